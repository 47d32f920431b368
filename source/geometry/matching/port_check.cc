#include "geometry/matching/port_check.h"

#include "base/text.h"
#include "geometry/face.h"
#include "geometry/matching/conditions.h"
#include "geometry/matching/model_check.h"
#include "model/boundary_conditions/multimode_port.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
/// Between the normals of a flat face. Covers coordinates saved in single precision.
constexpr double largest_tilt = 1e-3;

[[noreturn]] void refuse(const CoarseMesh &mesh, const Face &face, const std::string &cause)
{
  throw InputError("Boundary " + mesh.boundary_names[face.boundary] + ", near " +
                   format_point(face.position(.5, .5)) + " m: a multimode port " + cause);
}

/// `first` is another face of the same port, or the same.
void check_face(const Model &model, const CoarseMesh &mesh, const Face &face, const Face &first)
{
  const Point normal = first.normal(.5, .5);
  for (unsigned int corner = 0; corner < face.corner_count(); ++corner)
    if (length(face.corner_normal(corner) - normal) > largest_tilt)
      refuse(mesh, face, "must be flat.");
  if (mesh.dimension == Dimension::axisymmetric && std::abs(normal[0]) > largest_tilt)
    refuse(mesh, face, "must be at right angles to the axis.");
  const auto medium = medium_of(model, mesh.region_names[face.region]);
  if (!medium->is_uniform() || medium != medium_of(model, mesh.region_names[first.region]))
    refuse(mesh, face,
           "must lie on one uniform Medium. Give the end of the duct a region of its own.");
}

void check_rim(const Model &model, const CoarseMesh &mesh, const Surface &surface,
               const unsigned int index)
{
  const Face &face = surface.faces[index];
  for (unsigned int side = 0; side < face.corner_count(); ++side)
    if (const int other = surface.faces[surface.neighbor(index, side)].boundary;
        other >= 0 && other != face.boundary)
      if (const auto condition = condition_of(model, mesh, other);
          is_open(*condition) || duct_behind(*condition) != nullptr)
        refuse(mesh, face,
               "needs a wall round it, but it meets " + in_quotes(mesh.boundary_names[other]) +
                   ".");
}
} // namespace

void check_multimode_ports(const Model &model, const CoarseMesh &mesh)
{
  if (!has_multimode_port(model))
    return;
  if (model.incident_wave)
    throw InputError("Incident wave: it would run on into the duct behind a multimode port. Use "
                     "the Type port, or drive the field with a Source.");
  const Surface surface(mesh);
  std::vector<bool> is_taken(surface.faces.size());
  for (unsigned int f = 0; f < surface.faces.size(); ++f)
  {
    const Face &first = surface.faces[f];
    if (is_taken[f] || first.boundary < 0 ||
        duct_behind(*condition_of(model, mesh, first.boundary)) == nullptr)
      continue;
    const auto is_same_port = [&](const Face &face) { return face.boundary == first.boundary; };
    for (const unsigned int index : surface.connected(f, is_same_port, is_taken))
    {
      check_face(model, mesh, surface.faces[index], first);
      check_rim(model, mesh, surface, index);
    }
  }
}
} // namespace amphase
