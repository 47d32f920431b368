#include "field/exterior/faces.h"

#include "model/boundary_conditions/multimode_port.h"

#include <algorithm>

namespace amphase
{
namespace
{
double ring_factor(const Point &position, const Dimension dimension)
{
  return dimension == Dimension::axisymmetric ? 2. * pi * position[0] : 1.;
}

double determinant(const Placement &placement)
{
  return dot(placement.tangents[0], cross(placement.tangents[1], placement.tangents[2]));
}
} // namespace

std::vector<FieldFace> boundary_faces(const Field &field)
{
  const Field::Description &description = field.description();
  std::vector<const BoundaryCondition *> conditions;
  for (const std::string &name : description.boundary_names)
  {
    const auto found = description.model.boundaries.find(name);
    conditions.push_back(found == description.model.boundaries.end() ? nullptr
                                                                     : found->second.get());
  }

  std::vector<FieldFace> faces;
  for (std::size_t c = 0; c < field.cells().size(); ++c)
    for (unsigned int f = 0; f < 2 * coordinate_count(description.dimension); ++f)
    {
      const FieldCell &cell = field.cells()[c];
      const int boundary = cell.boundaries[f];
      if (!cell.is_layer && !cell.touches_solid[f] && boundary >= 0 &&
          conditions[boundary] != nullptr)
        faces.push_back({c, f, static_cast<unsigned int>(boundary), conditions[boundary]});
    }
  return faces;
}

std::vector<FieldFace> open_faces(const Field &field)
{
  std::vector<FieldFace> faces = boundary_faces(field);
  faces.erase(std::remove_if(faces.begin(), faces.end(),
                             [&](const FieldFace &face) {
                               return !is_open(*face.condition) ||
                                      field.cells()[face.cell].is_solid;
                             }),
              faces.end());
  return faces;
}

FieldFacePoint face_point(const Field &field, const FieldFace &face, const double u, const double v)
{
  const Dimension dimension = field.description().dimension;
  const unsigned int count = coordinate_count(dimension);
  const unsigned int across = face.number / 2;

  FieldFacePoint point;
  point.location.cell = face.cell;
  point.location.unit[across] = face.number % 2;
  point.location.unit[(across + 1) % count] = u;
  if (count == 3)
    point.location.unit[(across + 2) % count] = v;
  point.placement = field.placement(point.location);

  const auto &tangents = point.placement.tangents;
  const Point area = cross(tangents[(across + 1) % 3], tangents[(across + 2) % 3]);
  point.normal = ((face.number % 2 == 1 ? 1. : -1.) / length(area)) * area;
  point.area = length(area) * ring_factor(point.placement.position, dimension);
  return point;
}

double volume_element(const Placement &placement, const Dimension dimension)
{
  return determinant(placement) * ring_factor(placement.position, dimension);
}

std::array<Point, 3> unit_gradients(const Placement &placement)
{
  const auto &t = placement.tangents;
  const double volume = determinant(placement);
  return {{cross(t[1], t[2]) / volume, cross(t[2], t[0]) / volume, cross(t[0], t[1]) / volume}};
}

BoundaryPoint boundary_point(const Field &field, const FieldFacePoint &point,
                             const MediumValue &medium)
{
  BoundaryPoint result;
  result.position = point.placement.position;
  result.inward_normal = -point.normal;
  result.frequency = field.description().frequency;
  result.dimension = field.description().dimension;
  result.medium = medium;
  return result;
}

Trace trace_on(const Field &field, const FieldFace &face, const FieldFacePoint &point)
{
  const FieldValue value = field.value(point.location);
  const WaveValue &wave = is_open(*face.condition) ? value.scattered : value.total;
  Trace trace{wave.pressure, 0., value.medium};

  const auto *robin = dynamic_cast<const RobinCondition *>(face.condition);
  if (robin != nullptr && !robin->follows_rays() && duct_behind(*robin) == nullptr)
  {
    const BoundaryPoint where = boundary_point(field, point, value.medium);
    trace.slope = robin->source(where).value() - robin->coefficient(where) * trace.pressure;
  }
  // A solid's condition is a rigid wall to the fluid. One that follows the rays has no more to say
  // than the field from which their direction would have to be taken.
  else if (dynamic_cast<const SolidCondition *>(face.condition) == nullptr)
    trace.slope =
        dot(wave.gradient, point.normal) + field.slope_defect(point.location, point.normal);
  return trace;
}
} // namespace amphase
