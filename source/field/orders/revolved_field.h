#pragma once

#include "field/orders/order_sum.h"

namespace amphase
{
/// A sum of orders as a spatial field on this rank alone, whose rings are cut into `sectors`.
std::shared_ptr<const Field> revolved_field(const std::shared_ptr<const OrderSum> &sum,
                                            unsigned int sectors, double tolerance);

/// As many as give a sum's orders the resolution that its cells give the waves.
unsigned int sectors_for(const OrderSum &sum);
} // namespace amphase
