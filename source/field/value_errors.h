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

/// A field's value beside the richer field's.
struct ComparedValue
{
  double error(const Uncertainty &uncertainty) const;

  Complex value;
  Complex better;
  /// What is left of the lost waves' pressure where the value is taken.
  double stray_share = 1.;
};

/// For the `pressures_at` those points, and for the `Exterior::far_field` in those directions, of a
/// field on the same cells as `richer`. Collective.
std::vector<ComparedValue> compare_pressures(const Field &richer, const std::vector<Point> &points,
                                             PressurePart part, const std::vector<Complex> &values);
std::vector<ComparedValue> compare_far_field(const Field &richer,
                                             const std::vector<Point> &directions,
                                             const Point &origin,
                                             const std::vector<Complex> &values);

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
