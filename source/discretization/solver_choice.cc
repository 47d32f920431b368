#include "discretization/solver_choice.h"

#include "discretization/cost.h"
#include "discretization/memory.h"

namespace amphase
{
namespace
{
using Method = LinearSolver::Method;

/// The iterations with ILU that cost as much as blocks, which in space are dear to factorise.
constexpr unsigned int ilu_patience_in_plane = 30;
constexpr unsigned int ilu_patience_in_space = 50;
/// Those with blocks that cost as much as factors of the whole, and those that are allowed where
/// such factors are unwanted or would not fit.
constexpr unsigned int block_patience = 100;
constexpr unsigned int long_block_patience = 1000;
/// In a duct with fewer nodes across, factors grow only with its length, and blocks do badly.
constexpr double nodes_across_duct = 32.;
/// Of the memory: factors that are forecast to take more may not fit.
constexpr double share_for_factors = 0.7;

double nodes_of(const Discretization &discretization, const double cells)
{
  return cells * std::pow(discretization.mesh().mean_degree(), discretization.problem()->dim);
}

double cells_across(const Discretization &discretization, const double cells)
{
  const unsigned int dim = discretization.problem()->dim;
  const auto coarse_cells = static_cast<double>(discretization.coarse_mesh()->cells.size());
  double outer_faces = 0.;
  for (const CoarseCell &cell : discretization.coarse_mesh()->cells)
    for (unsigned int face = 0; face < 2 * dim; ++face)
      outer_faces += cell.boundaries[face] >= 0 ? 1. : 0.;
  // Both give a cube's side; the second is less for a duct or a slab.
  return std::min(std::pow(coarse_cells, 1. / dim),
                  2. * dim * coarse_cells / std::max(1., outer_faces)) *
         std::pow(cells / coarse_cells, 1. / dim);
}

double bytes_with(const Method method, const Discretization &discretization, const double cells)
{
  const Problem &problem = *discretization.problem();
  // With solids, the estimate's equations are assembled and factorised.
  const double degree = discretization.mesh().mean_degree();
  const double solved = degree + (problem.has_solids() ? 1. : 0.);
  return std::pow(solved / degree, problem.dim) *
         bytes_per_unknown(problem.dimension, solved, method,
                           {!discretization.needs_rays(), cells_across(discretization, cells)});
}

bool factors_fit(const Discretization &discretization, const double cells)
{
  return 2. * nodes_of(discretization, cells) * bytes_with(Method::direct, discretization, cells) <
         share_for_factors * discretization.input().memory;
}

bool factors_are_slower(const Discretization &discretization, const double cells)
{
  // Each further load costs blocks as much as the first, and factors next to nothing.
  const Model &model = discretization.input().model;
  const auto loads = static_cast<double>(
      std::max<std::size_t>(1, model.load_cases.size() + model.aspect_angles.size()));
  return CostModel::blocks_beat_factors(nodes_of(discretization, cells), loads) &&
         discretization.mesh().mean_degree() * cells_across(discretization, cells) >
             nodes_across_duct;
}
} // namespace

Method first_method(const Discretization &discretization, const double cells)
{
  // ILU is made for transport along rays.
  const Method iterative = discretization.plan().formulation == Formulation::pressure
                               ? Method::multigrid_with_blocks
                               : Method::multigrid_with_ilu;
  if (const LinearSolverChoice choice = discretization.input().settings.linear_solver;
      choice != LinearSolverChoice::automatic)
    return choice == LinearSolverChoice::direct ? Method::direct : iterative;
  // Sparse LU stays cheap in two dimensions, and blocks do not carry a shell's bending waves well.
  if (const Problem &problem = *discretization.problem(); problem.dim == 2 || problem.has_solids())
    return Method::direct;
  return iterative == Method::multigrid_with_ilu || !factors_fit(discretization, cells) ||
                 factors_are_slower(discretization, cells)
             ? iterative
             : Method::direct;
}

double bytes_per_unknown(const Discretization &discretization, const double cells)
{
  return bytes_with(
      std::max(first_method(discretization, cells), discretization.plan().least_method),
      discretization, cells);
}

LinearSolver::Options linear_solver_options(const Discretization &discretization,
                                            const Method least)
{
  const Problem &problem = *discretization.problem();
  const auto cells = static_cast<double>(discretization.mesh().total_cell_count());
  LinearSolver::Options options{std::max(least, first_method(discretization, cells)),
                                Method::direct, !discretization.needs_rays()};
  options.has_carrier = discretization.plan().formulation != Formulation::pressure;
  options.is_spatial = problem.dim == 3;
  // There the matrix takes most of the memory.
  if (problem.dim == 3 && options.first != Method::direct && !problem.has_solids())
    options.precision = Precision::single;
  options.block_precision = problem.has_solids() ? Precision::full : Precision::single;
  const bool may_factorise =
      discretization.input().settings.linear_solver != LinearSolverChoice::amg &&
      factors_fit(discretization, cells);
  options.patience = {problem.dim == 2 ? ilu_patience_in_plane : ilu_patience_in_space,
                      may_factorise ? block_patience : long_block_patience};
  return options;
}
} // namespace amphase
