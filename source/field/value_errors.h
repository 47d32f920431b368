#pragma once

#include <amphase/discretization/field.h>

/// The estimated errors of single values of a field, in the values' own units. They follow from
/// `Field::uncertainty`; without one, each is as large as its value. Where a value is nan, so is
/// its error.
namespace amphase
{
enum class PressurePart
{
  total,
  scattered
};

/// At points anywhere, as `Sampler` finds them; nan where there is none. Collective.
std::vector<Complex> pressures_at(const Field &field, const std::vector<Point> &points,
                                  PressurePart part);

/// `values` are the field's `pressures_at` those points. Collective.
std::vector<double> errors_of_pressures(const Field &field, const std::vector<Point> &points,
                                        PressurePart part, const std::vector<Complex> &values);

/// `values` are the field's `Exterior::far_field` in those directions. Collective.
std::vector<double> errors_of_far_field(const Field &field, const std::vector<Point> &directions,
                                        const Point &origin, const std::vector<Complex> &values);

/// What each value's error counts against: its magnitude, or the level `dynamic_range` decibels
/// below the largest, whichever is more.
std::vector<double> scales_of(const std::vector<Complex> &values, double dynamic_range);
} // namespace amphase
