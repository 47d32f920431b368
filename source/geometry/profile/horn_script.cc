#include "geometry/profile/horn_script.h"

#include "base/polynomials.h"

#include <limits>
#include <locale>
#include <sstream>

namespace amphase
{
namespace
{
/// An element's size, in local radii on the wall and in radii of the sphere outside, and the
/// elements on a whole turn of the wall. Smaller ones leave less to the adaptive refinement.
constexpr double size_on_wall = 1.5;
constexpr double size_outside = 0.4;
constexpr int elements_per_turn = 8;

using Nodes = decltype(ProfilePiece::nodes);

/// The control points of the same polynomial, from Newton's form by Horner's rule.
Nodes bezier_points(const ProfilePiece &piece)
{
  constexpr unsigned int degree = std::tuple_size_v<Nodes> - 1;
  const std::vector<double> &knots = lobatto_nodes(degree);
  Nodes differences = piece.nodes;
  for (unsigned int order = 1; order <= degree; ++order)
    for (unsigned int i = degree; i >= order; --i)
      differences[i] = (differences[i] - differences[i - 1]) / (knots[i] - knots[i - order]);
  Nodes points{differences[degree]};
  for (unsigned int n = 1; n <= degree; ++n)
  {
    const double knot = knots[degree - n];
    for (unsigned int i = n + 1; i-- > 0;)
      points[i] = differences[degree - n] - (knot * (n - i) / n) * points[i] +
                  (i > 0 ? ((1. - knot) * i / n) * points[i - 1] : Point());
  }
  return points;
}

class Script
{
public:
  Script()
  {
    text.imbue(std::locale::classic());
    text.precision(std::numeric_limits<double>::max_digits10);
    text << "Mesh.MeshSizeFromCurvature = " << elements_per_turn << ";\n";
  }

  int add_point(const Point &point, const double size)
  {
    text << "Point(" << ++points << ") = {" << point[0] << ", " << point[1] << ", 0, " << size
         << "};\n";
    return points;
  }

  int add_curve(const char *kind, const std::vector<int> &through)
  {
    add_list(kind + ("(" + std::to_string(++curves) + ")"), through);
    return curves;
  }

  void add_group(const std::string &name, const std::vector<int> &members)
  {
    add_list("Physical Curve(\"" + name + "\")", members);
  }

  void add_fluid(const std::vector<int> &loop)
  {
    add_list("Curve Loop(1)", loop);
    text << "Plane Surface(1) = {1};\nPhysical Surface(\"fluid\") = {1};\n";
  }

  void embed(const int first, const int last)
  {
    text << "Curve{" << first << ":" << last << "} In Surface{1};\n";
  }

  std::string finished() const { return text.str(); }

private:
  void add_list(const std::string &name, const std::vector<int> &members)
  {
    text << name << " = {";
    for (std::size_t i = 0; i < members.size(); ++i)
      text << (i > 0 ? ", " : "") << members[i];
    text << "};\n";
  }

  std::ostringstream text;
  int points = 0;
  int curves = 0;
};
} // namespace

std::string horn_script(const ProfileCurve &curve, const HornSetting &setting)
{
  Script script;
  const auto on_wall = [&](const Point &point)
  { return script.add_point(point, size_on_wall * point[0]); };
  const auto outside = [&](const Point &direction)
  {
    return script.add_point(setting.centre + setting.outer_radius * direction,
                            size_outside * setting.outer_radius);
  };

  const Point start = curve.pieces[0].nodes[0];
  const int on_axis = script.add_point({0., start[1]}, size_on_wall * start[0]);
  int end = on_wall(start);
  const int throat = script.add_curve("Line", {on_axis, end});
  std::vector<int> wall;
  for (const ProfilePiece &piece : curve.pieces)
  {
    const Nodes controls = bezier_points(piece);
    std::vector<int> through{end};
    for (std::size_t i = 1; i + 1 < controls.size(); ++i)
      through.push_back(on_wall(controls[i]));
    through.push_back(end = on_wall(piece.nodes.back()));
    wall.push_back(script.add_curve("Bezier", through));
  }

  const int centre = outside({});
  const int side = outside({1., 0.});
  const int top = outside({0., 1.});
  std::vector<int> outer{script.add_curve("Circle", {side, centre, top})};
  std::vector<int> loop{outer[0], script.add_curve("Line", {top, on_axis})};
  script.add_group("throat", {throat});
  script.add_group("wall", wall);
  if (setting.has_baffle)
  {
    loop.push_back(throat);
    loop.insert(loop.end(), wall.begin(), wall.end());
    loop.push_back(script.add_curve("Line", {end, side}));
    script.add_group("baffle", {loop.back()});
    script.add_fluid(loop);
  }
  else
  {
    const int bottom = outside({0., -1.});
    loop.push_back(script.add_curve("Line", {on_axis, bottom}));
    loop.push_back(outer.emplace_back(script.add_curve("Circle", {bottom, centre, side})));
    script.add_fluid(loop);
    script.embed(throat, wall.back());
  }
  script.add_group("outer", outer);
  return script.finished();
}
} // namespace amphase
