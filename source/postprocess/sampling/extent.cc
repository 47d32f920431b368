#include "postprocess/sampling/extent.h"

#include "field/exterior/faces.h"

#include <algorithm>
#include <limits>

namespace amphase::postprocess
{
Box extent_of(const Field &field)
{
  std::vector<double> lower(3, std::numeric_limits<double>::max());
  std::vector<double> upper(3, std::numeric_limits<double>::lowest());
  const bool spatial = field.description().dimension == Dimension::spatial;
  // Along each side of a face. More find the crest of a curved one better.
  const unsigned int steps = spatial ? 2 : 4;
  for (const FieldFace &face : boundary_faces(field))
    for (unsigned int j = 0; j <= (spatial ? steps : 0); ++j)
      for (unsigned int i = 0; i <= steps; ++i)
      {
        const Point point =
            face_point(field, face, 1. * i / steps, 1. * j / steps).placement.position;
        for (unsigned int d = 0; d < 3; ++d)
        {
          lower[d] = std::min(lower[d], point[d]);
          upper[d] = std::max(upper[d], point[d]);
        }
      }
  field.description().communicator.min(lower);
  field.description().communicator.max(upper);
  return {{lower[0], lower[1], lower[2]}, {upper[0], upper[1], upper[2]}};
}

double largest_wavenumber(const Field &field)
{
  const Point middle(0.5, 0.5, field.description().dimension == Dimension::spatial ? 0.5 : 0.);
  double largest = 0.;
  field.description().communicator.fail_together(
      [&]
      {
        for (std::size_t c = 0; c < field.cells().size(); ++c)
          if (!field.cells()[c].is_solid && !field.cells()[c].is_layer)
            largest = std::max(largest, field.value({c, middle}).medium.wavenumber.real());
      });
  return field.description().communicator.max(largest);
}
} // namespace amphase::postprocess
