#pragma once

#include "field/orders/order_sum.h"

/// Squared L2 norms over the fluid of a body of revolution, of fields that vary round its axis.
/// Each Gauss point of the meridian is taken at one azimuth, and those are spread evenly, which is
/// good to a few percent. The mesh must be on one rank.
namespace amphase
{
struct KnownNorms
{
  double incident = 0.;
  double radiated = 0.;
};

KnownNorms known_norms(const Space &space, const Load &load);

/// Of the pressure without the incident wave.
double squared_norm_of(const OrderSum &sum);

/// The relative error against the model's exact solution.
double true_error_of(const OrderSum &sum);
} // namespace amphase
