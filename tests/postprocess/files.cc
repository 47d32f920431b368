// Field files, grids, rays, bands and the report.

#include "base/text.h"
#include "postprocess/bench.h"
#include "postprocess/files/encoding.h"
#include "postprocess/report/picture.h"
#include "postprocess/sampling/ray_tracer.h"

#include <boost/archive/iterators/binary_from_base64.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <png.h>

namespace amphase::test
{
namespace
{
using ParallelFiles = Bench;
using ParallelRays = Bench;
using ParallelReport = Bench;
using Bands = Bench;

std::vector<float> array_in(const std::string &file, const std::string &name)
{
  namespace iterators = boost::archive::iterators;
  using Decoder = iterators::transform_width<iterators::binary_from_base64<const char *>, 8, 6>;
  const std::size_t start = file.find('>', file.find("Name='" + name + "'")) + 1;
  const std::string bytes(Decoder{&file[start]}, Decoder{&file[file.find('<', start)]});
  std::uint64_t size = 0;
  std::memcpy(&size, bytes.data(), sizeof(size));
  std::vector<float> values(size / sizeof(float));
  std::memcpy(values.data(), &bytes[sizeof(size)], size);
  return values;
}

TEST_F(ParallelFiles, ListOnePieceForEachRankWithCells)
{
  run("field files", {}, ShellCase(), 7);
  if (!world.is_root())
    return;
  EXPECT_TRUE(contains(contents_of("field.pvd"), "file='field/field-0007.pvtu'"));
  const std::string record = contents_of("field/field-0007.pvtu");
  EXPECT_TRUE(contains(record, "intensity"));
  EXPECT_EQ(contains(record, "field-0007.1.vtu"), world.size() > 1);
  EXPECT_FALSE(contains(record, "field-0007.2.vtu"));
  const int cells = world.size() > 1 ? 36 : 72;
  EXPECT_TRUE(contains(contents_of("field/field-0007.0.vtu"),
                       "NumberOfPoints=\"" + std::to_string(64 * cells) + "\" NumberOfCells=\"" +
                           std::to_string(cells) + "\""));
}

TEST_F(ParallelFiles, CanBeSwitchedOff)
{
  run("field files", {{"Field files", "false"}}, ShellCase());
  run("report", {{"Report", "false"}}, ShellCase());
  EXPECT_TRUE(std::filesystem::is_empty(folder));
}

TEST_F(ParallelFiles, FailOnEveryRankIfOneCannotWrite)
{
  if (world.is_root())
    std::filesystem::create_directories(folder + "/field/field-0000.0.vtu/taken");
  EXPECT_THROW(run("field files", {}, ShellCase()), OutputError);
}

TEST_F(ParallelFiles, GridHoldsTheWaveInsideAndOutsideTheMesh)
{
  ShellCase shell;
  shell.dimension = Dimension::axisymmetric;
  shell.wavenumber = 2. * pi / 0.08;
  run("grid",
      {{"Grid", "true"}, {"Grid lower corner", "-1, 0.05"}, {"Grid upper corner", "1, 0.05"}},
      shell);
  if (!world.is_root())
    return;
  const std::vector<float> values = array_in(contents_of("grid/grid-0000.vti"), "pressure_real");
  ASSERT_EQ(values.size(), 201U);
  for (int i = 0; i <= 200; ++i)
  {
    const Point point(0.01 * (i - 100), 0.05);
    if (length(point) < ShellCase::inner_radius)
      EXPECT_TRUE(std::isnan(values[i]));
    else
      EXPECT_NEAR(values[i], shell.exact(point).pressure.real(), 1e-5);
  }
}

TEST_F(ParallelFiles, GridThatIsTooLargeIsLeftOutWithAWarning)
{
  ShellCase shell;
  shell.wavenumber = 1000.;
  const FrequencyResult &result = run("grid", {{"Grid", "true"}}, shell);
  EXPECT_TRUE(contains(join(result.report.warnings), "20 million"));
  EXPECT_TRUE(std::filesystem::is_empty(folder));
}

TEST_F(ParallelRays, OfASpinningSourceAreTheExactSpirals)
{
  // Two dipoles in quadrature give H₁(kr) exp(−iθ), whose rays obey dθ/dr = π|H₁(kr)|² / (2r).
  constexpr double k = 20.;
  const Complex i = imaginary_unit;
  const ShellCase shell{Dimension::planar,
                        k,
                        {{{1e-5, 0.}, 1.}, {{-1e-5, 0.}, -1.}, {{0., 1e-5}, -i}, {{0., -1e-5}, i}},
                        0.,
                        {},
                        {}};
  const auto points = postprocess::trace_rays(*shell_field(shell), {{0.1, 0.}, {0., 0.05}});
  if (!world.is_root())
    return;

  double angle = 0.;
  for (int n = 0; n < 1000; ++n)
  {
    const double r = 0.1 + 0.2 * (n + 0.5) / 1000.;
    angle += 0.2 / 1000. * pi * (std::pow(j1(k * r), 2) + std::pow(y1(k * r), 2)) / (2. * r);
  }
  ASSERT_FALSE(points.empty());
  EXPECT_EQ(points.back().ray, 0U);
  EXPECT_LT(length(points.back().position - 0.3 * Point(std::cos(angle), std::sin(angle))), 1e-5);
}

TEST_F(ParallelRays, StartOnTheNamedBoundary)
{
  const ShellCase shell;
  run("rays", {{"Ray boundary", "body"}, {"Ray count", "12"}}, shell);
  EXPECT_TRUE(contains(input_error_of(
                           [&] {
                             plugin("rays", {{"Ray boundary", "bdy"}}, shell.model(), shell.mesh());
                           }),
                       "Did you mean 'body'"));
  if (!world.is_root())
    return;
  const std::string file = contents_of("rays/rays-0000.vtp");
  EXPECT_TRUE(contains(file, "NumberOfLines='12'"));
  EXPECT_NEAR(array_in(file, "distance").back(), 0.2, 1e-4);
}

TEST_F(Bands, AddTonesAndWeightThem)
{
  for (const double frequency : {100., 950., 1050.})
  {
    FrequencyResult &result = results[results.size()];
    result.report.frequency = frequency;
    result.values["radiated_power"] = 1e-3;
    result.tables["probes"] = {{"spl_db"}, {60.}};
  }
  plugin("bands", {{"Bands", "true"}}, {}, {})->write(results);

  std::map<std::string, std::vector<std::string>> rows;
  for (const std::string &line : split(contents_of("bands.csv"), '\n'))
    if (const std::vector<std::string> fields = split(line, ','); fields.size() == 7)
      rows[fields[0] + " " + fields[1]] = fields;
  EXPECT_NEAR(std::stod(rows.at("power 100")[4]), 90. - 19.145, 0.01);
  EXPECT_NEAR(std::stod(rows.at("power 1000")[3]), 93.0103, 1e-3);
  EXPECT_NEAR(std::stod(rows.at("power 1000")[5]), 90., 1e-3);
  EXPECT_NEAR(std::stod(rows.at("probe 1 total")[3]), 64.7712, 1e-3);
  EXPECT_NEAR(std::stod(rows.at("probe 1 total")[5]), 63.0103, 1e-3);
}

TEST_F(ParallelReport, PictureShowsTheLevel)
{
  for (const Dimension dimension : {Dimension::planar, Dimension::spatial})
  {
    const ShellCase shell{dimension, 20., {{{0.03, 0.02}, 1.}}, 0., {}, {}};
    const postprocess::Picture picture = postprocess::draw_picture(*shell_field(shell), 2, 1.);
    const postprocess::Image &image = picture.image;
    ASSERT_GT(std::min(image.width, image.height), 100U);
    for (unsigned int row = 0; row < image.height; row += 23)
      for (unsigned int column = 0; column < image.width; column += 23)
      {
        const Point point(0.6 * (column + 0.5) / image.width - 0.3,
                          0.3 - 0.6 * (row + 0.5) / image.height);
        const double shade = image.shades[row * image.width + column];
        const double level = 10. * std::log10(0.5 * std::norm(shell.exact(point).pressure));
        if (std::abs(length(point) - 0.2) < 0.09)
        {
          EXPECT_NEAR(shade, postprocess::shade_of(level, picture.top, picture.range), 0.02);
        }
        EXPECT_TRUE(std::abs(length(point) - 0.2) < 0.11 || std::isnan(shade));
      }
  }
}

TEST_F(ParallelReport, KeepsUsersTextAsTextAndShowsFailures)
{
  ShellCase shell;
  shell.dimension = Dimension::axisymmetric;
  results[0].report.converged = true;
  results[1].report.failure = "Boundary <script>alert('x')</script> & more";
  for (std::size_t index = 0; index < 2; ++index)
  {
    shell.wavenumber *= 2.;
    run("power", {}, shell, index);
    run("far field", {{"Far field", "polars"}}, shell, index);
    run("report", {}, shell, index);
  }
  if (!world.is_root())
    return;
  const std::string page = contents_of("report.html");
  EXPECT_FALSE(contains(page, "<script"));
  for (const char *part : {"&#60;script&#62;alert(&#39;x&#39;)", "1 of 2 frequencies did not",
                           "Radiated power", "Directivity map", "Level and mesh"})
    EXPECT_TRUE(contains(page, part)) << part;
}

TEST(Encoding, WritesAPngOfTheScaleWithLinesSolidsAndGaps)
{
  const std::string bytes = postprocess::to_png({3,
                                                 2,
                                                 {0., 1., NAN, postprocess::Image::solid, 1., 0.},
                                                 {false, false, false, false, true, false}});
  png_image header{};
  header.version = PNG_IMAGE_VERSION;
  ASSERT_NE(png_image_begin_read_from_memory(&header, bytes.data(), bytes.size()), 0);
  ASSERT_EQ(header.width, 3U);
  ASSERT_EQ(header.height, 2U);
  header.format = PNG_FORMAT_RGBA;
  using Colour = std::array<png_byte, 4>;
  std::array<Colour, 6> pixels{};
  ASSERT_NE(png_image_finish_read(&header, nullptr, pixels.data(), 0, nullptr), 0);
  EXPECT_EQ(pixels[0], (Colour{35, 30, 90, 255}));
  EXPECT_EQ(pixels[1], (Colour{255, 240, 120, 255}));
  EXPECT_EQ(pixels[2][3], 0);
  EXPECT_EQ(pixels[3], (Colour{190, 190, 190, 255}));
  EXPECT_EQ(pixels[4], (Colour{140, 132, 66, 255}));
}

TEST(Encoding, PadsBase64)
{
  EXPECT_EQ(postprocess::to_base64("f"), "Zg==");
  EXPECT_EQ(postprocess::to_base64("fo"), "Zm8=");
  EXPECT_EQ(postprocess::to_base64("\xff\xfe\x01"), "//4B");
}
} // namespace
} // namespace amphase::test
