#pragma once

#include <amphase/base/types.h>

#include <array>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

namespace amphase
{
/// The exact, smooth map from the unit square or cube to one coarse cell. Refined cells are placed
/// by it, so curved boundaries stay curved. Neighbours' charts agree, point for point, on the face
/// that they share.
class Chart
{
public:
  virtual ~Chart() = default;
  virtual Point position(const Point &unit) const = 0;
};

/// Values of `CoarseCell::boundaries` that are not indices into `CoarseMesh::boundary_names`.
inline constexpr int no_boundary = -1;
inline constexpr int axis_boundary = -2;

/// The name of the boundary or region that a mesh file leaves out of its physical groups.
inline constexpr const char *unnamed_part = "unnamed";

/// A quadrilateral or hexahedron with a positive Jacobian. Vertex v lies at the unit point
/// (v & 1, v >> 1 & 1, v >> 2), and face f at unit coordinate f / 2 equal to f % 2, as in deal.II.
struct CoarseCell
{
  std::array<unsigned int, 8> vertices{};
  std::shared_ptr<const Chart> chart;
  unsigned int region = 0;
  /// The face from which a layer grows keeps its boundary, though it is then inside the mesh.
  std::array<int, 6> boundaries{
      {no_boundary, no_boundary, no_boundary, no_boundary, no_boundary, no_boundary}};
  /// In a layer, the boundary that it grows from, which its outer edge also carries. The chart is
  /// then linear in the first unit coordinate, which points outward.
  int layer = no_boundary;
  /// In a layer, the fractions of its thickness at which the cell starts and ends.
  std::array<double, 2> depth{};
  /// How often the cell is refined before the first solve.
  unsigned int initial_refinements = 0;
};

/// The faces inside a mesh that have one name.
struct InnerFaces
{
  /// Cells and their faces. Each face is listed from both sides.
  std::vector<std::array<unsigned int, 2>> sides;
  /// As `CoarseMesh::boundary_deviations`.
  double deviation = 0.;
};

/// A region of flat cells that stands for a sheet.
struct SheetRegion
{
  std::string name;
  /// A region beside it.
  std::string fluid;
  double thickness = 0.;
};

/// A conforming mesh in metres, the same on every rank.
struct CoarseMesh
{
  Dimension dimension = Dimension::planar;
  std::vector<Point> vertices;
  std::vector<CoarseCell> cells;
  std::vector<std::string> region_names;
  std::vector<std::string> boundary_names;
  /// Empty, or for each boundary a second name, perhaps shared with others, whose condition holds
  /// where the boundary has none of its own.
  std::vector<std::string> boundary_groups;
  /// Empty, or for each region the name, perhaps empty, of a larger group that contains it.
  std::vector<std::string> region_groups;
  /// Names that a mesh file gives to faces inside the mesh and on the axis. Neither needs a
  /// condition.
  std::set<std::string> interface_names;
  std::set<std::string> axis_names;
  /// For each boundary, an estimate of how far the charts lie from the true surface, in metres: the
  /// root mean square, or for a triangulation the largest. Empty if they are exact.
  std::vector<double> boundary_deviations;
  /// The same, over all the faces between regions.
  double interface_deviation = 0.;
  /// True if that deviation comes from a file's flat facets or nodes, not from known CAD geometry.
  bool deviation_is_guessed = false;
  /// By vertex, the unit normals of a convex surface that an outer boundary follows. Layers then
  /// grow along them, whether or not its faces are convex themselves.
  std::map<unsigned int, Point> layer_directions;
  /// By those of `interface_names` that may become thin walls or sheets.
  std::map<std::string, InnerFaces> inner_faces = {};
  /// By boundary. The solver adds these; a geometry leaves them out.
  std::map<std::string, SheetRegion> sheets = {};
};
} // namespace amphase
