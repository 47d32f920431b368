#pragma once

#include "geometry/shell/envelope.h"

#include <optional>

namespace amphase
{
/// For each of a body's vertices, the point of the envelope that a straight column from it ends at.
/// Empty unless sound prisms between those fill the gap, none longer than `longest`. That takes one
/// body without handles or deep recesses, which stands squarely on each of its planes.
std::optional<std::vector<Point>> find_column_tops(const CoarseSurface &body,
                                                   const Envelope &envelope, double longest);
} // namespace amphase
