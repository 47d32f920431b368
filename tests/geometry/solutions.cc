#include "base/csv/csv.h"
#include "gmsh_models.h"
#include "support/scratch_folder.h"

#include <amphase/application/application.h>

namespace amphase::test
{
namespace
{
using Exact = std::function<Complex(const Point &)>;

/// Solves whole cases, in a fluid with ρc = 1 whose wavenumber is 2π times the frequency.
class Solution : public ScratchFolder, public testing::Test
{
protected:
  /// The relative L2 error over the probes.
  double error_of(const std::vector<std::string> &settings, const std::vector<Point> &probes,
                  const Exact &exact)
  {
    std::ostringstream table;
    table << "x,y,z\n";
    for (const Point &probe : probes)
      table << probe[0] << ',' << probe[1] << ',' << probe[2] << '\n';
    write("probes.csv", table.str());
    const std::string parameters = "subsection Medium\nset Sound speed = 1\nset Density = 1\nend\n"
                                   "subsection Output\nset Probe file = probes.csv\nend\n";
    std::vector<std::string> arguments{write("case.prm", parameters),
                                       "--set=Output/Directory=" + path("results")};
    for (const std::string &setting : settings)
      arguments.push_back("--set=" + setting);
    EXPECT_EQ(run_command_line(Communicator(MPI_COMM_SELF), arguments, log, log), 0) << log.str();

    const CsvTable result =
        read_csv(read_file(path("results/probes.csv")), {{{"real"}, ""}, {{"imag"}, ""}});
    double error = 0.;
    double norm = 0.;
    for (std::size_t i = 0; i < probes.size(); ++i)
    {
      error += std::norm(Complex(result["real"].at(i), result["imag"].at(i)) - exact(probes[i]));
      norm += std::norm(exact(probes[i]));
    }
    RecordProperty("error", testing::PrintToString(std::sqrt(error / norm)));
    return std::sqrt(error / norm);
  }

  static std::string frequency_for(const double wavenumber)
  {
    return "Frequencies=" + std::to_string(wavenumber / (2. * pi));
  }

  /// For the boundaries `body`, a sphere of radius 1 that pulsates at ka = 20, and `outer`.
  double pulsating_sphere_error(const std::string &mesh_file, const std::string &dimension,
                                std::vector<std::string> settings = {})
  {
    std::vector<Point> probes;
    for (unsigned int i = 0; i < 50; ++i)
    {
      const double height = .99 - .02 * i;
      const double turn = dimension == "3" ? .05 + .1 * (7 * i % 15) : 0.;
      const double width = std::sqrt(1. - height * height);
      probes.push_back((1.1 + .1 * (i % 8)) *
                       Point(width * std::cos(turn), height, width * std::sin(turn)));
    }
    const Complex ik(0., 20.);
    settings.insert(settings.end(),
                    {"Dimension=" + dimension, frequency_for(20.),
                     "Geometry/Mesh file=" + mesh_file, "Boundary body/Type=velocity",
                     "Boundary body/Amplitude=1", "Boundary outer/Type=spherical",
                     "Refinement/Tolerance=0.005"});
    return error_of(settings, probes,
                    [&](const Point &point) {
                      return ik / (1. + ik) * std::exp(-ik * (length(point) - 1.)) / length(point);
                    });
  }

  /// On the axis of a baffled piston of radius 1 at ka = 6, where Rayleigh's integral is
  /// elementary.
  double piston_error(const std::string &geometry)
  {
    const Complex ik(0., 6.);
    return error_of(
        {"Dimension=axisymmetric", frequency_for(6.), geometry, "Boundary piston/Type=velocity",
         "Boundary piston/Amplitude=1", "Boundary baffle/Type=rigid", "Boundary outer/Type=pml",
         "Refinement/Tolerance=0.002"},
        {{0., .2}, {0., .5}, {0., 1.}, {0., 1.8}, {0., 10.}},
        [&](const Point &point)
        { return std::exp(-ik * point[1]) - std::exp(-ik * std::hypot(1., point[1])); });
  }

  std::ostringstream log;
};

TEST_F(Solution, APulsatingSphereOfSecondOrderTetrahedra)
{
  // One octant, between rigid planes of symmetry.
  const std::string script = R"(SetFactory("OpenCASCADE");
    Sphere(1) = {0, 0, 0, 2, 0, Pi/2, Pi/2}; Sphere(2) = {0, 0, 0, 1};
    BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
    body() = Surface In BoundingBox{-0.1, -0.1, -0.1, 1.1, 1.1, 1.1};
    planes() = Surface In BoundingBox{-0.1, -0.1, -0.1, 0.1, 3, 3};
    planes() += Surface In BoundingBox{-0.1, -0.1, -0.1, 3, 0.1, 3};
    planes() += Surface In BoundingBox{-0.1, -0.1, -0.1, 3, 3, 0.1};
    outer() = Surface{:}; outer() -= {body(), planes()};
    Physical Surface("body") = {body()}; Physical Surface("outer") = {outer()};
    Physical Surface("planes") = {planes()}; Physical Volume("air") = {3};
    MeshSize{PointsOf{Surface{outer()};}} = 0.8; MeshSize{PointsOf{Surface{body()};}} = 0.4;)";
  const std::string file = write("shell.msh", saved_mesh(script, 3, {4.1, false, 2}));
  EXPECT_LT(pulsating_sphere_error(file, "3", {"Boundary planes/Type=rigid"}), .01);
}

TEST_F(Solution, FacetsThatSpoilTheAnswerAreReported)
{
  const std::string script = R"(SetFactory("OpenCASCADE"); Mesh.MeshSizeMax = 0.2;
    Disk(1) = {0, 0, 0, 2}; Disk(2) = {0, 0, 0, 1}; Rectangle(3) = {-3, -3, 0, 3, 6};
    BooleanDifference(4) = {Surface{1}; Delete;}{Surface{2, 3}; Delete;};
    body() = Curve In BoundingBox{-0.1, -1.1, -1, 1.1, 1.1, 1}; outer() = Curve{:}; outer() -= body();
    Physical Curve("body") = {body()}; Physical Curve("outer") = {outer()}; Physical Surface(1) = {4};)";
  EXPECT_LT(pulsating_sphere_error(write("ring.geo", script), "axisymmetric"), .005);
  EXPECT_FALSE(mentions(log.str(), "facets"));
  EXPECT_GT(pulsating_sphere_error(write("ring.msh", saved_mesh(script, 2, {})), "axisymmetric"),
            .03);
  EXPECT_TRUE(mentions(log.str(), "facets"));
}

TEST_F(Solution, ABaffledPistonFromAScript)
{
  EXPECT_LT(piston_error("Geometry/Mesh file=" + write("piston.geo", baffled_piston)), .005);
}

TEST_F(Solution, ABaffledPistonFromAProfile)
{
  EXPECT_LT(piston_error("Geometry/Profile file=" + write("piston.csv", "0,0\n1,0\n")), .005);
}

TEST_F(Solution, ACurvedProfileReachesATightTolerance)
{
  // A pulsating hemisphere on a baffle radiates as the whole sphere does.
  std::ostringstream table;
  table.precision(12);
  for (unsigned int i = 0; i <= 60; ++i)
    table << std::sin(i * pi / 120.) << ',' << std::cos(i * pi / 120.) << '\n';
  const Complex ik(0., 20.);
  EXPECT_LT(error_of({"Dimension=axisymmetric", frequency_for(20.),
                      "Geometry/Profile file=" + write("dome.csv", table.str()),
                      "Boundary piston/Type=velocity", "Boundary piston/Amplitude=1",
                      "Boundary baffle/Type=rigid", "Boundary outer/Type=spherical",
                      "Refinement/Tolerance=0.00003"},
                     {{0., 1.2}, {.9, .9}, {1.5, .2}, {.4, 1.7}},
                     [&](const Point &point) {
                       return ik / (1. + ik) * std::exp(-ik * (length(point) - 1.)) / length(point);
                     }),
            6e-5);
}
} // namespace
} // namespace amphase::test
