#pragma once

#include <amphase/base/communicator.h>
#include <amphase/geometry/coarse_mesh.h>

namespace amphase
{
/// What the solver asks of a coarse mesh.
struct MeshRequest
{
  /// The largest in the model, in rad/m. Zero where the mesh is wanted for no one frequency.
  double wavenumber = 0.;
  /// Factors, 1 or more, on the geometry's usual number of cells along and across the rays. Only
  /// geometries that follow the rays heed them.
  double along_rays = 1.;
  double across_rays = 1.;
  /// The solution's tolerance, for geometries that approximate their shape.
  double tolerance = 1.;
  /// In metres, the longest that cells should be to resolve the waves. Zero if they need not.
  double cell_size = 0.;
};

/// The shape of a case. A plugin kind.
class Geometry
{
public:
  struct Context
  {
    Dimension dimension;
    Communicator communicator;
    /// Those of the parameter file's section `Numbers`.
    std::map<std::string, double> numbers = {};
  };

  virtual ~Geometry() = default;

  /// Gives the same mesh on every rank without communicating. Names do not depend on the request.
  virtual CoarseMesh create_mesh(const MeshRequest &request) const = 0;
  /// True if every cell's first unit coordinate runs outward along the rays.
  virtual bool follows_rays() const { return false; }
  /// Doubts about how the input was understood, which every result carries. The same on all ranks.
  virtual std::vector<std::string> warnings() const { return {}; }
  /// The files that were read besides those that parameters name. Results go stale with them.
  virtual std::vector<std::string> further_inputs() const { return {}; }
  /// True if it heeds the request's `cell_size`, and makes the fluid only as thick as that needs.
  virtual bool fits_waves() const { return false; }
  /// True if it is a body alone. What matters then lies outside the mesh, and sets the usual goal.
  virtual bool is_body() const { return false; }
  /// The Type of the boundaries that need no section in a parameter file, by their names.
  virtual std::map<std::string, std::string> usual_conditions() const { return {}; }
};
} // namespace amphase
