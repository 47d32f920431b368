#pragma once

#include "geometry/remeshing/nearest.h"

namespace amphase
{
/// A triangle on one sheet.
struct SheetTriangle
{
  std::array<unsigned int, 3> corners{};
  unsigned int sheet = 0;
  /// The curve that each side lies on, if any.
  std::array<unsigned int, 3> curves{no_index, no_index, no_index};
};

/// A faceted surface as its shape: smooth sheets, the smooth curves that part them, and the corners
/// at which those end.
class Sheets
{
public:
  struct Foot
  {
    Point position;
    /// Of a facet there, and of any length.
    Point normal;
  };

  /// `deviation` is how far a mesh may lie from the surface, which must stay alive.
  Sheets(const FacetedSurface &surface, double deviation);

  Foot on_sheet(unsigned int sheet, const Point &point) const;
  Point on_curve(unsigned int curve, const Point &point) const;
  /// On the curve of a triangle's side, or else on its sheet.
  Point on_side(const SheetTriangle &triangle, unsigned int side, const Point &point) const;

  const FacetedSurface &surface;
  /// As given, or more on a noisy scan.
  double deviation = 0.;
  /// One for each of the surface's triangles.
  std::vector<SheetTriangle> triangles;
  /// For each of its vertices.
  std::vector<bool> is_corner;
  /// For each sheet.
  std::vector<unsigned int> patches;

private:
  Point on_shape(const Nearest::Foot &foot, const Point &point) const;

  std::vector<Nearest> sheets;
  std::vector<Nearest> curves;
};
} // namespace amphase
