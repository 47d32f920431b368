#pragma once

#include <amphase/discretization/field.h>

#include <vector>

namespace amphase
{
inline double angular_frequency(const Field &field)
{
  return 2. * pi * field.description().frequency;
}

/// The factor that turns a pressure gradient into a particle velocity.
inline Complex mobility(const MediumValue &medium, const double omega)
{
  return imaginary_unit / (omega * medium.density);
}

/// A face, on a named boundary, of a cell that this rank owns.
struct FieldFace
{
  std::size_t cell = 0;
  unsigned int number = 0;
  unsigned int boundary = 0;
  const BoundaryCondition *condition = nullptr;
};

/// The faces that bound the physical domain: none of a layer, and none between fluid and solid.
std::vector<FieldFace> boundary_faces(const Field &field);

/// Those of them through which the fluid goes on for ever.
std::vector<FieldFace> open_faces(const Field &field);

struct FieldFacePoint
{
  Location location;
  Placement placement;
  /// The unit normal, pointing out of the cell.
  Point normal;
  /// Area per unit of the face's coordinates; of the whole ring when axisymmetric.
  double area = 0.;
};

/// The point at the face's coordinates (u, v). In two dimensions v is ignored.
FieldFacePoint face_point(const Field &field, const FieldFace &face, double u, double v);

/// Volume per unit of the cell's coordinates; of the whole ring when axisymmetric.
double volume_element(const Placement &placement, Dimension dimension);

/// The gradients of the unit coordinates.
std::array<Point, 3> unit_gradients(const Placement &placement);

BoundaryPoint boundary_point(const Field &field, const FieldFacePoint &point,
                             const MediumValue &medium);

/// A wave on a face. The slope is ∂p/∂n, with n pointing out of the fluid.
struct Trace
{
  Complex pressure;
  Complex slope;
  MediumValue medium;
};

/// The wave to which the face's condition applies: the scattered one on an open boundary, and the
/// total one elsewhere.
Trace trace_on(const Field &field, const FieldFace &face, const FieldFacePoint &point);
} // namespace amphase
