// One file, because each that includes deal.II is slow to compile.

#include "geometry/charts.h"
#include "support/memory_section.h"

#include <amphase/amphase.h>

#include <deal.II/fe/fe_dgq.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/fe/mapping_q.h>
#include <deal.II/grid/grid_generator.h>
#include <deal.II/grid/manifold_lib.h>

#include <gtest/gtest.h>

namespace amphase
{
namespace
{
namespace generator = dealii::GridGenerator;
template <int dim>
using Triangulation = dealii::parallel::distributed::Triangulation<dim>;
using Names = std::vector<std::string>;

const Communicator world(MPI_COMM_WORLD);

template <int dim>
CoarseMesh mesh_of(const Triangulation<dim> &triangulation,
                   const Dimension dimension = dim == 2 ? Dimension::planar : Dimension::spatial)
{
  return geometry_of(triangulation, dimension)->create_mesh({});
}

template <typename Action>
void expect_refusal(const std::string &words, const Action &action)
{
  const std::string message = test::input_error_of(action);
  EXPECT_NE(message.find(words), std::string::npos) << words << " is not in: " << message;
}

double volume_of(const CoarseMesh &mesh)
{
  const dealii::QGauss<3> rule(7);
  double volume = 0.;
  for (const CoarseCell &cell : mesh.cells)
    for (unsigned int q = 0; q < rule.size(); ++q)
    {
      const dealii::Point<3> &unit = rule.point(q);
      volume += rule.weight(q) * jacobian(*cell.chart, {unit[0], unit[1], unit[2]}, mesh.dimension);
    }
  return volume;
}

TEST(ParallelImport, CurvesCellsOfWhichOnlyTheBoundaryHasAManifold)
{
  Triangulation<2> disc(world.raw());
  generator::hyper_ball(disc, {1., 2.}, 0.5);
  EXPECT_NEAR(volume_of(mesh_of(disc)), pi * 0.25, 1e-8);

  Triangulation<3> cylinder(world.raw());
  generator::cylinder(cylinder, 0.5, 1.);
  cylinder.refine_global(2);
  EXPECT_NEAR(volume_of(mesh_of(cylinder)), pi * 0.25 * 2., 1e-7);
}

TEST(ParallelImport, KeepsASphericalShellWithinTheStatedDeviation)
{
  Triangulation<3> shell(world.raw());
  generator::hyper_shell(shell, {}, 1., 2., 6, true);
  shell.refine_global(1);
  const CoarseMesh mesh = mesh_of(shell);
  EXPECT_NEAR(volume_of(mesh) / (4. / 3. * pi * 7.), 1., 1e-5);
  ASSERT_EQ(mesh.boundary_names.size(), 2U);
  for (const CoarseCell &cell : mesh.cells)
    for (unsigned int face = 0; face < 6; ++face)
      if (const int boundary = cell.boundaries[face]; boundary != no_boundary)
      {
        Point unit(0.3, 0.8, 0.6);
        unit[face / 2] = face % 2;
        EXPECT_LT(mesh.boundary_deviations.at(boundary), 1e-4);
        EXPECT_NEAR(length(cell.chart->position(unit)),
                    mesh.boundary_names[boundary] == "0" ? 1. : 2.,
                    mesh.boundary_deviations[boundary]);
      }
}

TEST(ParallelImport, FollowsATransfiniteManifoldAndOutlivesTheTriangulation)
{
  std::shared_ptr<const Geometry> geometry;
  {
    Triangulation<2> plate(world.raw());
    generator::plate_with_a_hole(plate, 0.4, 1., 0., 0., 0., 0., {}, 0, 1, 1., 2, false);
    plate.refine_global(2);
    geometry = geometry_of(plate, Dimension::planar);
  }
  EXPECT_NEAR(volume_of(geometry->create_mesh({})), 4. - pi * 0.16, 1e-7);
}

TEST(ParallelImport, TakesIdsAndLevelsFromEachRanksActiveCells)
{
  Triangulation<2> strip(world.raw());
  generator::subdivided_hyper_rectangle(strip, {2, 1}, {0., 0.}, {2., 1.});
  strip.begin_active()->set_refine_flag();
  strip.execute_coarsening_and_refinement();
  strip.refine_global(2);
  for (const auto &cell : strip.active_cell_iterators())
    if (cell->is_locally_owned())
    {
      cell->set_material_id(cell->center()[0] < 1. ? 7 : 3);
      if (cell->at_boundary(1))
        cell->face(1)->set_boundary_id(12);
    }
  const CoarseMesh mesh = mesh_of(strip);
  ASSERT_EQ(mesh.cells.size(), 2U);
  EXPECT_EQ(mesh.region_names.at(mesh.cells[0].region), "7");
  EXPECT_EQ(mesh.region_names.at(mesh.cells[1].region), "3");
  EXPECT_EQ(mesh.cells[0].boundaries[1], no_boundary);
  EXPECT_EQ(mesh.boundary_names.at(mesh.cells[1].boundaries[1]), "12");
  EXPECT_EQ(mesh.cells[0].initial_refinements, 3U);
  EXPECT_EQ(mesh.cells[1].initial_refinements, 2U);
}

TEST(ParallelImport, FindsTheAxis)
{
  Triangulation<2> shell(world.raw());
  generator::half_hyper_shell(shell, {}, 1., 2., 4, true);
  const CoarseMesh mesh = mesh_of(shell, Dimension::axisymmetric);
  Names names = mesh.boundary_names;
  std::sort(names.begin(), names.end());
  EXPECT_EQ(names, (Names{"0", "1"}));
  long faces = 0;
  for (const CoarseCell &cell : mesh.cells)
    faces += std::count(cell.boundaries.begin(), cell.boundaries.end(), axis_boundary);
  EXPECT_EQ(faces, 2);
}

TEST(ParallelImport, RefusesWhatItsCoarseMeshWouldLose)
{
  const auto refuses = [](const std::string &words, const auto &spoil)
  {
    Triangulation<2> square(world.raw());
    generator::hyper_cube(square, -1., 1., true);
    square.refine_global(1);
    spoil(square);
    expect_refusal(words, [&] { mesh_of(square); });
  };
  refuses("material ids 0 and 4", [](auto &square) { square.last()->set_material_id(4); });
  refuses("boundary ids 1 and 9", [](auto &square) { square.last()->face(1)->set_boundary_id(9); });
  refuses("before refining", [](auto &square) { square.last()->vertex(1)[0] += 0.01; });
  refuses("before refining",
          [](auto &square)
          {
            square.set_all_manifold_ids_on_boundary(0);
            square.set_manifold(0, dealii::SphericalManifold<2>());
          });

  Triangulation<2> square(world.raw());
  expect_refusal("empty", [&] { mesh_of(square); });
  generator::hyper_cube(square, -1., 1., true);
  expect_refusal("x is the radius", [&] { mesh_of(square, Dimension::axisymmetric); });
  expect_refusal("2 dimensions", [&] { mesh_of(square, Dimension::spatial); });
  if (world.size() > 1)
  {
    square.begin(0)->vertex(0)[0] -= 0.1 * world.rank();
    expect_refusal("every rank", [&] { mesh_of(square); });
  }
  square.begin(0)->vertex(0) = {0.9, 0.9};
  expect_refusal("folded", [&] { mesh_of(square); });
}

TEST(Create, PassesNumbersOnExactlyAndRefusesUnknownNames)
{
  const Medium::Context context{Dimension::planar};
  const auto medium =
      create<Medium>("fluid", context, {{"Sound speed", "300 + x"}, {"Density", 1. / 3.}});
  EXPECT_NEAR(medium->at({40., 0.}, 340.).wavenumber.real(), 2. * pi, 1e-14);
  EXPECT_DOUBLE_EQ(medium->at({}, 1.).density.real(), 1. / 3.);

  expect_refusal("Did you mean 'fluid'?", [&] { create<Medium>("fluids", context); });
  expect_refusal("unknown key 'Speed'", [&] { create<Medium>("fluid", context, {{"Speed", 1}}); });
  expect_refusal("fluid/Sound speed", [&] { create<Medium>("fluid", context); });
  const std::vector<Parameter> repeated{{"Density", 0}, {"density", 2}};
  expect_refusal("twice", [&] { create<Medium>("fluid", context, repeated); });
}

std::shared_ptr<const Medium> fluid(const Dimension dimension, const double sound_speed,
                                    const double density = 1.)
{
  return create<Medium>("fluid", {dimension}, {{"Sound speed", sound_speed}, {"Density", density}});
}

/// Boundary 0 has the pressure 1, and boundary 1 lets the wave out.
Model radiator(const Dimension dimension, const double sound_speed, const std::string &outlet)
{
  Model model;
  model.background = fluid(dimension, sound_speed);
  model.boundaries["0"] = create<BoundaryCondition>("pressure", {dimension}, {{"Amplitude", 1}});
  model.boundaries["1"] = create<BoundaryCondition>(outlet, {dimension});
  return model;
}

Settings settings_for(const Formulation formulation, const double tolerance)
{
  Settings settings;
  settings.formulation = formulation;
  settings.tolerance = tolerance;
  return settings;
}

struct Errors
{
  double pressure = 0.;
  double amplitude = 0.;
  double phase = 0.;
};

/// The largest errors at the nodes of the caller's cells, which reads ghost values too.
template <int dim>
Errors errors_of(const Solution &solution, const dealii::Triangulation<dim> &triangulation,
                 const dealii::FiniteElement<dim> &element,
                 const std::function<Polar(const dealii::Point<dim> &)> &exact)
{
  EXPECT_TRUE(solution.report.converged) << solution.report.failure;
  dealii::DoFHandler<dim> dofs(triangulation);
  dofs.distribute_dofs(element);
  const NodalField nodal = interpolate(*solution.field, dofs);
  const dealii::MappingQ<dim> mapping(element.degree);
  dealii::FEValues<dim> values(mapping, element,
                               dealii::Quadrature<dim>(element.get_unit_support_points()),
                               dealii::update_quadrature_points);
  std::vector<dealii::types::global_dof_index> nodes(element.n_dofs_per_cell());
  Errors errors;
  const auto note = [](double &largest, const double error)
  { largest = std::isnan(error) ? HUGE_VAL : std::max(largest, std::abs(error)); };
  for (const auto &cell : dofs.active_cell_iterators())
    if (cell->is_locally_owned())
    {
      values.reinit(cell);
      cell->get_dof_indices(nodes);
      for (unsigned int i = 0; i < nodes.size(); ++i)
      {
        const Polar wanted = exact(values.quadrature_point(i));
        const Complex found(nodal.real(nodes[i]), nodal.imaginary(nodes[i]));
        note(errors.pressure, std::abs(found - wanted.value()));
        note(errors.amplitude, nodal.amplitude(nodes[i]) - wanted.amplitude);
        note(errors.phase, nodal.phase(nodes[i]) - wanted.phase);
      }
    }
  return errors;
}

/// The wave of a sphere of radius 1.
template <int dim>
auto spherical_wave(const double wavenumber)
{
  return [wavenumber](const dealii::Point<dim> &point) {
    return Polar{1. / point.norm(), -wavenumber * (point.norm() - 1.)};
  };
}

TEST(ParallelLibrary, GivesAnUnwrappedPhaseOnAShellIn3D)
{
  Triangulation<3> shell(world.raw());
  generator::hyper_shell(shell, {}, 1., 2., 6, true);
  shell.refine_global(1);
  Solver solver(world, geometry_of(shell, Dimension::spatial),
                radiator(Dimension::spatial, 2. * pi, "spherical"),
                settings_for(Formulation::amplitude_phase, 1e-2));
  const Errors errors =
      errors_of<3>(solver.solve(40.), shell, dealii::FE_Q<3>(2), spherical_wave<3>(40.));
  EXPECT_LT(errors.amplitude, 1e-2);
  EXPECT_LT(errors.phase, 1e-2);
}

TEST(ParallelLibrary, GrowsALayerAndFillsAnotherMesh)
{
  const Dimension dimension = Dimension::axisymmetric;
  Triangulation<2> shell(world.raw());
  generator::half_hyper_shell(shell, {}, 1., 2., 4, true);
  Solver solver(world, geometry_of(shell, dimension), radiator(dimension, 2. * pi, "pml"),
                settings_for(Formulation::automatic, 1e-3));
  const Solution solution = solver.solve(10.);

  Triangulation<2> window(world.raw());
  generator::hyper_cube(window, 0.8, 1.4);
  window.refine_global(3);
  EXPECT_LT(errors_of<2>(solution, window, dealii::FE_DGQ<2>(1), spherical_wave<2>(10.)).pressure,
            3e-3);

  Triangulation<2> beyond(world.raw());
  generator::hyper_cube(beyond, 0.8, 1.5);
  dealii::DoFHandler<2> dofs(beyond);
  expect_refusal("distribute_dofs", [&] { interpolate(*solution.field, dofs); });
  dofs.distribute_dofs(dealii::FE_Q<2>(1));
  expect_refusal("(1.5, 1.5, 0) is outside", [&] { interpolate(*solution.field, dofs); });
}

TEST(ParallelLibrary, GivesEachMaterialItsMedium)
{
  const Dimension dimension = Dimension::planar;
  Triangulation<2> duct(world.raw());
  generator::subdivided_hyper_rectangle(duct, {2, 1}, {0., 0.}, {2., 1.}, true);
  for (const auto &cell : duct.active_cell_iterators())
    cell->set_material_id(cell->center()[0] < 1. ? 0 : 5);
  duct.refine_global(2);
  Model model = radiator(dimension, 2. * pi, "sommerfeld");
  model.media["5"] = fluid(dimension, pi, 6.);
  model.boundaries["2"] = model.boundaries["3"] = create<BoundaryCondition>("rigid", {dimension});
  Solver solver(world, geometry_of(duct, dimension), model,
                settings_for(Formulation::automatic, 1e-4));

  // The impedance triples at x = 1, which reflects half of the wave.
  const auto exact = [](const dealii::Point<2> &point)
  {
    const auto before = [](const double x)
    { return std::polar(1., -2. * x) + std::polar(0.5, 2. * (x - 2.)); };
    const double x = point[0];
    const Complex p = (x < 1. ? before(x) : before(1.) * std::polar(1., 4. - 4. * x)) / before(0.);
    return Polar{std::abs(p), std::arg(p)};
  };
  EXPECT_LT(errors_of<2>(solver.solve(2.), duct, dealii::FE_Q<2>(3), exact).pressure, 1e-3);
}

TEST(ParallelLibrary, StartsFromTheCallersRefinement)
{
  const Dimension dimension = Dimension::axisymmetric;
  Triangulation<2> shell(world.raw());
  generator::half_hyper_shell(shell, {}, 1., 2., 4, true);
  shell.refine_global(3);
  Settings settings;
  settings.cycles = 1;
  Solver solver(world, geometry_of(shell, dimension), radiator(dimension, 2. * pi, "spherical"),
                settings);
  EXPECT_EQ(solver.solve(1.).report.cycles.back().cells, shell.n_global_active_cells());
}

TEST(ParallelLibrary, TwoSolversOnTwoCommunicatorsTakeTurns)
{
  const Dimension dimension = Dimension::axisymmetric;
  Triangulation<2> shared(world.raw());
  Triangulation<2> own(MPI_COMM_SELF);
  generator::half_hyper_shell(shared, {}, 1., 2., 4, true);
  generator::half_hyper_shell(own, {}, 1., 3., 6, true);
  shared.refine_global(1);
  const double slowness = 1. + world.rank();
  auto first = std::make_unique<Solver>(world, geometry_of(shared, dimension),
                                        radiator(dimension, 2. * pi, "spherical"),
                                        settings_for(Formulation::amplitude_phase, 1e-3));
  Solver second(Communicator(MPI_COMM_SELF), geometry_of(own, dimension),
                radiator(dimension, 2. * pi / slowness, "spherical"),
                settings_for(Formulation::pressure, 1e-3));

  const Solution a = first->solve(50.);
  const Solution b = second.solve(1.);
  const Solution c = first->solve(55.);
  first.reset();
  const Solution d = second.solve(1.1);

  const dealii::FE_Q<2> element(2);
  EXPECT_LT(errors_of<2>(a, shared, element, spherical_wave<2>(50.)).pressure, 3e-3);
  EXPECT_LT(errors_of<2>(b, own, element, spherical_wave<2>(slowness)).pressure, 3e-3);
  EXPECT_LT(errors_of<2>(c, shared, element, spherical_wave<2>(55.)).pressure, 3e-3);
  EXPECT_LT(errors_of<2>(d, own, element, spherical_wave<2>(1.1 * slowness)).pressure, 3e-3);
}

TEST(ParallelLibrary, ThrowsWhenABoundaryHasNoCondition)
{
  Triangulation<2> square(world.raw());
  generator::hyper_cube(square, 0., 1., true);
  expect_refusal("'2' has no condition",
                 [&]
                 {
                   Solver(world, geometry_of(square, Dimension::planar),
                          radiator(Dimension::planar, 1., "sommerfeld"), {})
                       .solve(1.);
                 });
}
} // namespace
} // namespace amphase
