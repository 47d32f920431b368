#pragma once

#include "discretization/drive_spectrum.h"
#include "estimate/estimate.h"
#include "field/orders/order_sum.h"

namespace amphase
{
/// One pattern of a load, solved twice.
struct SolvedPart
{
  OrderPart own;
  OrderPart richer;
  Differences differences;
};

/// One load's azimuthal orders on one mesh: says which are wanted, sums them as they come in
/// ascending order, and estimates the sum's error. The mesh must be on one rank.
///
/// The orders that are left out count with their share of the drive, times the largest response to
/// such a share so far. Beyond kr, a pattern clings to the body and its response falls, so there
/// only the last orders count.
class OrderSeries
{
public:
  OrderSeries(const Discretization &discretization, std::shared_ptr<const Load> load);

  /// None once the series is complete.
  std::vector<Harmonic> patterns(unsigned int order);

  std::shared_ptr<const Load> load_of(const Harmonic &pattern) const;
  void add(SolvedPart part);

  /// Says that all parts up to this order were added. Throws SolverError if the orders do not
  /// converge.
  void close(unsigned int order);

  bool is_complete() const { return has_ended; }
  double radius() const { return spectrum.radius(); }

  struct Result
  {
    /// The strongest part.
    Wave wave;
    Estimate estimate;
    std::optional<double> true_error;
  };
  Result finish() &&;

private:
  /// The squared norms of a part's pressure and displacement, over its share of the drive.
  struct Response
  {
    unsigned int order;
    double in_fluid;
    double in_solid;
  };

  Wave wave_of(const OrderPart &part, bool is_richer) const;
  double rest_above(unsigned int order, unsigned int first_counted) const;

  const Discretization &discretization;
  std::shared_ptr<const Load> load;
  bool is_symmetric;
  DriveSpectrum spectrum;

  /// Below this, the squared norm of what the elements carry does not matter.
  double least_norm;

  std::vector<OrderPart> parts;
  std::vector<OrderPart> richer_parts;
  std::vector<double> squared_norms;
  std::vector<Response> responses;
  Differences differences;
  double travelling_rest = 0.;
  double clinging_rest = 0.;
  bool has_ended = false;
};
} // namespace amphase
