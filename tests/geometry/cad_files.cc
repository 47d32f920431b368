#include "base/text.h"
#include "gmsh_models.h"
#include "support/scratch_folder.h"

namespace amphase::test
{
namespace
{
std::string replaced(std::string text, const std::string &part, const std::string &by)
{
  return text.replace(text.find(part), part.size(), by);
}

/// A square whose numbers run from 0 to 2. Gmsh says that they are millimetres.
const std::string &square_step()
{
  static const std::string step =
      saved_file("SetFactory(\"OpenCASCADE\"); Rectangle(1) = {0, 0, 0, 2, 2};", "square.step");
  return step;
}

const std::string millimetre = "LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) );";
const std::string metre = "LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT($,.METRE.) );";
const std::string centimetre =
    "LENGTH_UNIT()\n NAMED_UNIT(*) /* ; */ SI_UNIT ( .CENTI., .METRE. ) );";
const std::string inch = "CONVERSION_BASED_UNIT('INCH',#9001) LENGTH_UNIT() NAMED_UNIT(#9003) );\n"
                         "#9001 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#9002);\n"
                         "#9002 = ( " +
                         millimetre + "\n#9003 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);";

/// The same square as one bilinear patch, with the flag and name of a unit.
std::string square_iges(const std::string &unit)
{
  std::string text;
  const auto add = [&](std::string data, const char section, const int number)
  {
    data.resize(72, ' ');
    text += data + section + "      " + std::to_string(number) + "\n";
  };
  add("A square", 'S', 1);
  add("1H,,1H;,4Ha,b,,5Ha.igs,4Htest,4Htest,32,38,6,308,15,4Hpart,1.,", 'G', 1);
  add(unit + ",1,0.01,15H20000101.000000,1E-07,2.,,,11,0,15H20000101.000000,;", 'G', 2);
  add("     128       1       0       0       0       0       0       000000000", 'D', 1);
  add("     128       0       0       2       0                               0", 'D', 2);
  int number = 0;
  for (std::string data : {"128,1,1,1,1,0,0,1,0,0,0.,0.,1.,1.,0.,0.,1.,1.,1.,1.,1.,1.,",
                           "0.,0.,0.,2.,0.,0.,0.,2.,0.,2.,2.,0.,0.,1.,0.,1.;"})
  {
    data.resize(64, ' ');
    add(data + "       1", 'P', ++number);
  }
  add("S      1G      2D      2P      2", 'T', 1);
  return text;
}

class CadFile : public ScratchFolder, public testing::Test
{
protected:
  void write_step(const std::string &unit) const
  {
    write("part.step", replaced(square_step(), millimetre, unit));
  }

  /// In metres. Sets `warnings`.
  double side_of(const std::string &script, const std::string &unit = "")
  {
    Texts values{
        {"Mesh file", write("model.geo", "SetFactory(\"OpenCASCADE\");\n" + script + "\n")}};
    if (!unit.empty())
      values["Length unit"] = unit;
    geometry =
        create<Geometry>("mesh file", values, {Dimension::planar, Communicator(MPI_COMM_WORLD)});
    warnings = join(geometry->warnings());
    return std::sqrt(volume_of(geometry->create_mesh({})));
  }

  const std::string merge = "Merge \"part.step\";";
  std::shared_ptr<Geometry> geometry;
  std::string warnings;
};

TEST_F(CadFile, AStepFileHasTheUnitThatItStates)
{
  for (const auto &[unit, metres] : {std::pair(metre, 1.), {centimetre, .01}, {inch, .0254}})
    for (const std::string &script :
         {merge, std::string("a() = ShapeFromFile(StrCat(\"part\", \".step\"));")})
    {
      write_step(unit);
      EXPECT_NEAR(side_of(script), 2. * metres, 1e-9) << unit << script;
      EXPECT_EQ(warnings, "");
    }
}

TEST_F(CadFile, SoHasAnIgesFile)
{
  for (const auto &[unit, metres] : {std::pair("6,1HM", 1.), {"1,4HINCH", .0254}, {"2,2HMM", 1.}})
  {
    write("part.igs", square_iges(unit));
    EXPECT_NEAR(side_of("Merge \"part.igs\";"), 2. * metres, 1e-9) << unit;
    EXPECT_EQ(warnings.empty(), unit[0] != '2');
  }
}

TEST_F(CadFile, TheScriptsOwnNumbersAreMetresBesideIt)
{
  write_step(metre);
  EXPECT_NEAR(side_of(merge + R"(Rectangle(9) = {1, -1, 0, 2, 4};
    BooleanDifference{Surface{1}; Delete;}{Surface{9}; Delete;}
    Mesh.MeshSizeMax = 0.5; Mesh 2; Exit;)"),
              std::sqrt(2.), 1e-9);
}

TEST_F(CadFile, MillimetresAreTakenForMetresWithAWarning)
{
  for (const std::string &unit : {millimetre, millimetre + "\n#9001 = ( " + metre})
  {
    write_step(unit);
    EXPECT_NEAR(side_of(merge), 2., 1e-9);
    EXPECT_TRUE(mentions(warnings, "'part.step' says that it is in millimetres"));
  }
  EXPECT_NEAR(side_of(merge, "m"), 2., 1e-9);
  EXPECT_EQ(warnings, "");
}

TEST_F(CadFile, ASetUnitAppliesToTheMillimetresThatGmshGives)
{
  write_step(metre);
  EXPECT_NEAR(side_of(merge, "mm"), 2., 1e-9);
  EXPECT_EQ(warnings, "");
  EXPECT_NEAR(side_of(merge, "m"), 2000., 1e-6);
  EXPECT_TRUE(mentions(warnings, "in metres, but is read at 1000 times that size"));
}

TEST_F(CadFile, AScriptThatConvertsIsNotConvertedAgain)
{
  write_step(metre);
  for (const std::string &script :
       {"Geometry.OCCTargetUnit = \"M\";" + merge, "Geometry.OCCScaling = 0.001;" + merge,
        merge + "Mesh.ScalingFactor = 0.001;", merge + "Dilate {{0, 0, 0}, 0.001} {Surface{1};}"})
  {
    EXPECT_NEAR(side_of(script), 2., 1e-9) << script;
    EXPECT_EQ(warnings.empty(), !mentions(script, "Dilate")) << warnings;
  }
}

TEST_F(CadFile, EveryFileThatIsReadIsAnInput)
{
  write_step(metre);
  write("sizes.txt", "1 2\n");
  write("more 1.geo", "sizes() = ListFromFile(StrCat(\"sizes\", \".txt\"));\n");
  side_of(R"(Include Sprintf("more %g.geo", 1); a() = ShapeFromFile(StrCat("part", ".step"));
    Printf("b = 1;") > "written.geo"; Include "written.geo";)");
  std::vector<std::string> expected;
  for (const char *name : {"more 1.geo", "part.step", "sizes.txt"})
    expected.push_back(std::filesystem::canonical(path(name)).string());
  EXPECT_EQ(geometry->further_inputs(), expected);
}
} // namespace
} // namespace amphase::test
