#pragma once

#include "geometry/remeshing/editable_surface.h"

namespace amphase
{
/// Turns a file's facets into as few curved triangles as meet the demands, by collapsing, splitting
/// and flipping edges and relaxing vertices. No edit may make a flaw worse than is allowed or than
/// it was, so the mesh is sound at every step.
class Remesher
{
public:
  /// Throws InputError if the demands need too many triangles.
  Remesher(const Sheets &sheets, const Demands &demands);

  /// Halves these triangles, and mends their surroundings.
  void refine(const std::vector<unsigned int> &triangles);

  const Sheets &sheets;
  const Judge judge;
  EditableSurface mesh;

private:
  /// From a triangle's vertex to its next.
  using Edge = std::array<unsigned int, 2>;

  /// Each once, from the shortest. Only those at a vertex that has changed since `since`.
  std::vector<Edge> edges(std::size_t since) const;
  double length_of(const Edge &edge) const;
  const Flaws &fitted_flaws(unsigned int triangle);

  void apply(const Edit &edit, const std::vector<Flaws> &new_flaws);
  /// Makes the edit if it is no worse than allowed or than before, and then returns true.
  bool attempt(const std::optional<Edit> &edit, double growth = 1.);
  std::optional<Flaws> guess_without_fit(const Edit &edit) const;
  /// Flips an edge if that gives better triangles.
  void flip(unsigned int triangle, unsigned int side);
  bool split(unsigned int triangle, unsigned int side, double fraction);
  unsigned int side_to_split(unsigned int triangle);

  void coarsen();
  void collapse_edges(double longest, std::size_t since);
  void flip_edges(std::size_t since);
  void split_flawed();
  void relax_vertices();
  void polish();

  Demands demands;
  std::vector<Flaws> flaws;
  /// The number of edits so far, and what it was when each vertex's triangles last changed.
  std::size_t clock = 1;
  std::vector<std::size_t> changed_at;
};
} // namespace amphase
