#pragma once

#include "discretization/solver_input.h"
#include "mesh/mesh.h"
#include "problem/load.h"

namespace amphase
{
/// A wave that was solved on its own, with its estimate.
struct Arrival
{
  std::string name;
  std::shared_ptr<const Field> field;
  /// The root mean square of its pressure.
  double level = 0.;
  /// The relative error of its datum, which its own estimate cannot see.
  double inherited_error = 0.;
};

/// Adds arrivals up on a mesh of the model's own geometry, and estimates the error of the sum.
/// Every member is collective.
class ArrivalSum
{
public:
  struct Result
  {
    std::shared_ptr<const Field> field;
    /// Of the goal: in all, without the echoes that were left out, and for each pascal of those.
    double error = 0.;
    double error_of_arrivals = 0.;
    double error_per_pascal = 0.;
    std::optional<double> true_error;
  };

  /// `mesh` has no layers. Throws InputError for a source that is not in the fluid.
  ArrivalSum(const SolverInput &input, const CoarseMesh &mesh, double frequency);

  /// Of the fluid.
  double volume() const;

  /// `left_out` is the pressure of the echoes that were not solved.
  Result add(const std::vector<Arrival> &arrivals, double left_out);

private:
  void follow(const std::vector<Arrival> &arrivals);

  const SolverInput &input;
  std::shared_ptr<const Problem> problem;
  Mesh frame;
  Load load;
};
} // namespace amphase
