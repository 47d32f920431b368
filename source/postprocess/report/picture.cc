#include "postprocess/report/picture.h"

#include "postprocess/acoustics.h"
#include "postprocess/report/slice.h"

#include <algorithm>

namespace amphase::postprocess
{
namespace
{
/// In pixels. More show finer detail, in a larger page.
constexpr double longer_side = 480.;
constexpr double shortest_side = 40.;
/// Levels are linear between samples. Fewer pixels are truer to the field, and slower.
constexpr double pixels_per_sample = 7.;
/// Stand-ins for a level, below any real one.
constexpr double empty = -1e6;
constexpr double in_solid = -1e5;
/// Along a cell's edge. A slice costs the cube of its steps, so it takes fewer, and longer ones.
constexpr double most_planar_steps = 80.;
constexpr double most_slice_steps = 8.;
constexpr double slice_density = 0.4;
/// Of its edges, how far a curved cell may bulge towards the slice. More cuts more cells in vain.
constexpr double bulge_allowance = 0.1;
/// Twice the area, in pixels, below which a triangle is not worth its three samples.
constexpr double least_painted_area = 0.05;
/// Of a triangle's height. More closes wider slits, and blurs the outline.
constexpr double slit_overlap = 0.08;
/// The colour scale looks at one pixel in so many, which spares sorting them all.
constexpr std::size_t scale_stride = 11;
/// One in so many may lie off the scale. Fewer let a source or a zero take the contrast.
constexpr std::size_t one_in_above_scale = 1000;
constexpr std::size_t one_in_below_scale = 50;
/// In decibels. More shows quieter places, with less contrast elsewhere.
constexpr double widest_scale = 60.;
/// In sides of the box, from its middle. Above a half, so that an origin on its face is inside.
constexpr double origin_reach = 0.501;

/// Paints cells forward, which costs far less than locating each pixel.
class Canvas
{
public:
  Canvas(const Field &field, const Picture &picture, const double reference_pressure)
      : field(field), picture(picture), reference_pressure(reference_pressure),
        width(picture.image.width), height(picture.image.height), levels(width * height, empty),
        owners(width * height, -1.)
  {
  }

  void paint_cell(const std::size_t cell)
  {
    owner = static_cast<double>(cell) * field.description().communicator.size() +
            field.description().communicator.rank();
    if (field.description().dimension == Dimension::spatial)
      paint_slice(cell);
    else
      paint_quadrilateral(cell);
  }

  /// Collective. Returns the levels, and marks where the cell changes.
  std::vector<double> finish(std::vector<bool> &lines)
  {
    field.description().communicator.max(levels);
    field.description().communicator.max(owners);
    lines.assign(owners.size(), false);
    for (std::size_t i = 0; i + width < owners.size(); ++i)
      lines[i] = owners[i] != owners[i + 1] || owners[i] != owners[i + width];
    return std::move(levels);
  }

private:
  Point pixel_of(const Point &position) const
  {
    const auto fraction = [&](const unsigned int d)
    {
      return (position[d] - picture.extent.lower[d]) /
             (picture.extent.upper[d] - picture.extent.lower[d]);
    };
    return {fraction(picture.axes[0]) * picture.image.width - 0.5,
            (1. - fraction(picture.axes[1])) * picture.image.height - 0.5};
  }

  /// The pixel's coordinates, and the level as the third.
  Point corner(const Location &location, const Point &position) const
  {
    Point result = pixel_of(position);
    result[2] = in_solid;
    if (!field.cells()[location.cell].is_solid)
    {
      const double amplitude = std::sqrt(std::norm(field.value(location).scattered.pressure));
      result[2] = pressure_level(std::isfinite(amplitude) ? std::max(amplitude, 1e-30) : 1e30,
                                 reference_pressure);
    }
    return result;
  }

  static unsigned int steps_for(const double pixels, const double most)
  {
    return static_cast<unsigned int>(std::clamp(std::ceil(pixels / pixels_per_sample), 1., most));
  }

  void paint_quadrilateral(const std::size_t cell)
  {
    const Placement middle = field.placement({cell, {0.5, 0.5}});
    std::array<unsigned int, 2> steps{};
    for (unsigned int d = 0; d < 2; ++d)
      steps[d] = steps_for(
          length(pixel_of(middle.position + middle.tangents[d]) - pixel_of(middle.position)),
          most_planar_steps);

    std::vector<Point> nodes;
    for (unsigned int j = 0; j <= steps[1]; ++j)
      for (unsigned int i = 0; i <= steps[0]; ++i)
      {
        const Location location{cell, {1. * i / steps[0], 1. * j / steps[1]}};
        nodes.push_back(corner(location, field.placement(location).position));
        if (i == 0 || j == 0)
          continue;
        const std::size_t last = nodes.size() - 1;
        const std::size_t below = last - steps[0] - 1;
        paint_triangle(nodes[last], nodes[last - 1], nodes[below]);
        paint_triangle(nodes[below - 1], nodes[last - 1], nodes[below]);
      }
  }

  void paint_slice(const std::size_t cell)
  {
    const unsigned int normal = 3 - picture.axes[0] - picture.axes[1];
    const Placement middle = field.placement({cell, {0.5, 0.5, 0.5}});
    double reach = 0.;
    double pixels = 0.;
    for (const Point &tangent : middle.tangents)
    {
      reach += std::abs(tangent[normal]) + bulge_allowance * length(tangent);
      pixels =
          std::max(pixels, length(pixel_of(middle.position + tangent) - pixel_of(middle.position)));
    }
    if (std::abs(middle.position[normal] - picture.offset) > reach)
      return;

    for (const SliceTriangle &triangle :
         slice_cell(field, cell, steps_for(slice_density * pixels, most_slice_steps), normal,
                    picture.offset))
    {
      const auto at = [&](const unsigned int i) {
        return corner({cell, triangle[i].unit}, triangle[i].position);
      };
      const Point first = pixel_of(triangle[0].position);
      if (length(cross(pixel_of(triangle[1].position) - first,
                       pixel_of(triangle[2].position) - first)) > least_painted_area)
        paint_triangle(at(0), at(1), at(2));
    }
  }

  /// Also fills empty pixels just outside, which closes the slits between curved neighbours.
  void paint_triangle(const Point &a, const Point &b, const Point &c)
  {
    const double area = cross(b - a, c - a)[2];
    if (!(std::abs(area) > 1e-9))
      return;
    const auto span = [&](const unsigned int d, const unsigned int size)
    {
      return std::array<long, 2>{{std::max(0L, std::lround(std::min({a[d], b[d], c[d]}))),
                                  std::min(size - 1L, std::lround(std::max({a[d], b[d], c[d]})))}};
    };
    const auto columns = span(0, picture.image.width);
    const auto rows = span(1, picture.image.height);
    for (long row = rows[0]; row <= rows[1]; ++row)
      for (long column = columns[0]; column <= columns[1]; ++column)
      {
        const Point p(static_cast<double>(column), static_cast<double>(row));
        const double u = cross(b - p, c - p)[2] / area;
        const double v = cross(c - p, a - p)[2] / area;
        const std::size_t pixel = row * width + column;
        if (std::min({u, v, 1. - u - v}) < (levels[pixel] == empty ? -slit_overlap : 0.))
          continue;
        levels[pixel] = c[2] + u * (a[2] - c[2]) + v * (b[2] - c[2]);
        owners[pixel] = owner;
      }
  }

  const Field &field;
  const Picture &picture;
  double reference_pressure;
  std::size_t width;
  std::size_t height;
  std::vector<double> levels;
  std::vector<double> owners;
  double owner = 0.;
};

Picture frame_for(const Field &field, const unsigned int normal)
{
  Picture picture;
  picture.extent = extent_of(field);
  const Point sides = picture.extent.upper - picture.extent.lower;
  if (field.description().dimension == Dimension::spatial)
  {
    picture.axes = {{normal == 0 ? 1U : 0U, normal == 2 ? 1U : 2U}};
    const double middle = picture.extent.lower[normal] + 0.5 * sides[normal];
    const double wanted = std::abs(middle) <= origin_reach * sides[normal] ? 0. : middle;
    // A little to the inside, since the plane often lies along faces.
    picture.offset = std::clamp(wanted + 1e-6 * sides[normal], middle - 0.499999 * sides[normal],
                                middle + 0.499999 * sides[normal]);
  }
  const double scale = longer_side / std::max(sides[picture.axes[0]], sides[picture.axes[1]]);
  const auto pixels = [&](const unsigned int d)
  { return static_cast<unsigned int>(std::max(shortest_side, scale * sides[picture.axes[d]])); };
  picture.image.width = pixels(0);
  picture.image.height = pixels(1);
  return picture;
}

/// Leaves out the extremes, which sources and zeros would otherwise set.
void choose_scale(const std::vector<double> &levels, Picture &picture)
{
  std::vector<double> sample;
  for (std::size_t i = 0; i < levels.size(); i += scale_stride)
    if (levels[i] > in_solid)
      sample.push_back(levels[i]);
  if (sample.empty())
    sample.push_back(0.);
  std::sort(sample.begin(), sample.end());
  picture.top = std::ceil(sample[sample.size() - 1 - sample.size() / one_in_above_scale]);
  picture.range =
      std::clamp(10. * std::ceil((picture.top - sample[sample.size() / one_in_below_scale]) / 10.),
                 10., widest_scale);
}
} // namespace

Picture draw_picture(const Field &field, const unsigned int normal, const double reference_pressure)
{
  Picture picture = frame_for(field, normal);
  Canvas canvas(field, picture, reference_pressure);
  field.description().communicator.fail_together(
      [&]
      {
        for (std::size_t cell = 0; cell < field.cells().size(); ++cell)
          if (!field.cells()[cell].is_layer)
            canvas.paint_cell(cell);
      });

  picture.image.shades = canvas.finish(picture.image.lines);
  choose_scale(picture.image.shades, picture);
  for (double &value : picture.image.shades)
    value = value == empty      ? no_value
            : value == in_solid ? Image::solid
                                : shade_of(value, picture.top, picture.range);
  return picture;
}
} // namespace amphase::postprocess
