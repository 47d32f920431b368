#include "geometry/operations/mitre.h"

#include "geometry/charts.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// Normals nearer than this are of one surface. More rounds off real edges; less mitres facets.
constexpr double smooth_angle = 35. * pi / 180.;
/// A wall that is nearer than this sine to those before it bars no further direction.
constexpr double least_wall_sine = .1;
/// Each takes out most of the damping's bias, and lets in more of the ill-determined directions.
constexpr unsigned int damped_steps = 6;

Point without(const std::vector<Point> &orthonormal_directions, Point vector)
{
  for (const Point &direction : orthonormal_directions)
    vector -= dot(vector, direction) * direction;
  return vector;
}
} // namespace

void Mitre::add_to(std::vector<Sheet> &sheets, const Point &normal, const double distance)
{
  const auto is_alike = [&](const Sheet &sheet)
  { return dot(normalized(sheet.normal_sum), normal) > std::cos(smooth_angle); };
  auto sheet = std::find_if(sheets.begin(), sheets.end(), is_alike);
  if (sheet == sheets.end())
    sheet = sheets.emplace(sheets.end());
  sheet->normal_sum += normal;
  sheet->distance_sum += distance;
  sheet->count += 1.;
}

void Mitre::add_face(const Point &normal, const double distance)
{
  add_to(faces, normal, distance);
}

void Mitre::add_wall(const Point &normal)
{
  add_to(walls, normal, 0.);
}

std::vector<Point> Mitre::barred_directions() const
{
  std::vector<Point> barred;
  for (const Sheet &wall : walls)
    if (const Point rest = without(barred, normalized(wall.normal_sum));
        length(rest) > least_wall_sine)
      barred.push_back(normalized(rest));
  return barred;
}

Point Mitre::along_walls(const Point &displacement) const
{
  return without(barred_directions(), displacement);
}

Point Mitre::displacement_along(const Point &direction) const
{
  return faces[0].distance_sum / faces[0].count * normalized(along_walls(direction));
}

Point Mitre::displacement() const
{
  const std::vector<Point> barred = barred_directions();
  // Repeated damped least squares give the shortest displacement that fits the faces best.
  constexpr double damping = 1e-3;
  std::array<Point, 3> matrix{{{damping, 0., 0.}, {0., damping, 0.}, {0., 0., damping}}};
  Point load;
  for (const Sheet &face : faces)
  {
    const Point normal = without(barred, normalized(face.normal_sum));
    for (unsigned int row = 0; row < 3; ++row)
      matrix[row] += normal[row] * normal;
    load += (face.distance_sum / face.count) * normal;
  }
  Point result;
  for (unsigned int step = 0; step < damped_steps; ++step)
    result = solve_symmetric(matrix, load + damping * result);
  return without(barred, result);
}
} // namespace amphase
