#pragma once

#include "field/value_errors.h"

namespace amphase
{
/// One of the numbers that a goal names.
struct GoalValue : ComparedValue
{
  /// In the model's coordinates: a position, or a direction of the far field.
  Point place;
  bool is_far = false;
  /// What its error counts against.
  double scale = 0.;
};

/// Those of a goal's values that the field has. Throws InputError if there is none. Collective.
std::vector<GoalValue> values_of(const Goal &goal, const Field &field, const Field &richer);
} // namespace amphase
