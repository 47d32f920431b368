#include "postprocess/report/charts.h"

#include "base/no_value.h"
#include "base/text.h"
#include "postprocess/files/encoding.h"
#include "postprocess/report/image.h"

#include <algorithm>
#include <locale>
#include <sstream>

namespace amphase::postprocess
{
namespace
{
/// The room that a label needs along the x axis. Ticks are skipped to give it.
constexpr double label_pixels = 40.;
/// More marks would hide the curve.
constexpr std::size_t most_marked_points = 40;
constexpr std::size_t most_loose_marks = 300;
/// In decibels: how far an axis grows to show a band. More would flatten the curves.
constexpr double widest_fitted_band = 6.;

constexpr std::array<const char *, 6> colours{
    {"#1565c0", "#d84315", "#2e7d32", "#8e24aa", "#b8860b", "#455a64"}};

/// Where the data go, in pixels.
struct Area
{
  double left;
  double top;
  double width;
  double height;

  double x(const double fraction) const { return left + fraction * width; }
  double y(const double fraction) const { return top + (1. - fraction) * height; }
};

class Svg
{
public:
  Svg(const double width, const double height)
  {
    stream.imbue(std::locale::classic());
    stream.precision(5);
    stream << "<figure style='width:" << width << "px'><svg role='img' viewBox='0 0 " << width
           << ' ' << height << "'>";
  }

  void text(const double x, const double y, const std::string &words, const char *anchor = "middle",
            const double turn = 0.)
  {
    stream << "<text transform='translate(" << x << ' ' << y << ") rotate(" << turn
           << ")' dy='.35em' text-anchor='" << anchor << "'>" << escape_markup(words) << "</text>";
  }

  void rule(const double x, const double y, const double right, const double down)
  {
    stream << "<path class='rule' d='M" << x << ' ' << y << 'l' << right << ' ' << down << "'/>";
  }

  void circle(const Point &centre, const double radius, const std::string &attributes)
  {
    stream << "<circle cx='" << centre[0] << "' cy='" << centre[1] << "' r='" << radius << "' "
           << attributes << "/>";
  }

  /// The line breaks at points that are not finite.
  void curve(const std::vector<Point> &points, const std::size_t number, const bool with_marks)
  {
    const std::string colour = colours[number % colours.size()];
    stream << "<path fill='none' stroke-width='1.6' stroke='" << colour << "' d='";
    bool is_drawing = false;
    for (const Point &point : points)
    {
      if (std::isfinite(length(point)))
        stream << (is_drawing ? 'L' : 'M') << point[0] << ' ' << point[1];
      is_drawing = std::isfinite(length(point));
    }
    stream << "'/>";
    for (const Point &point : points)
      if (with_marks && std::isfinite(length(point)))
        circle(point, 2.6, "fill='" + colour + "'");
  }

  /// The area between two lines, which breaks where either is not finite.
  void band(const std::vector<Point> &lower, const std::vector<Point> &upper,
            const std::size_t number)
  {
    const auto is_known = [&](const std::size_t i)
    { return i < lower.size() && std::isfinite(length(lower[i]) + length(upper[i])); };
    for (std::size_t first = 0, end = 0; first < lower.size(); first = end + 1)
    {
      for (end = first; is_known(end);)
        ++end;
      if (end == first)
        continue;
      // With an outline, a band at a single point shows as a bar.
      const char *colour = colours[number % colours.size()];
      stream << "<polygon class='band' fill='" << colour << "' stroke='" << colour << "' points='";
      for (std::size_t i = first; i < end; ++i)
        stream << upper[i][0] << ',' << upper[i][1] << ' ';
      for (std::size_t i = end; i-- > first;)
        stream << lower[i][0] << ',' << lower[i][1] << ' ';
      stream << "'/>";
    }
  }

  void image(const Area &area, const std::string &png)
  {
    stream << "<image preserveAspectRatio='none' x='" << area.left << "' y='" << area.top
           << "' width='" << area.width << "' height='" << area.height
           << "' href='data:image/png;base64," << to_base64(png) << "'/>";
  }

  void axes(const Area &area, const Axis &x, const Axis &y, const bool with_grid)
  {
    const std::vector<double> ticks = x.ticks();
    const auto stride =
        1 + static_cast<std::size_t>(label_pixels * static_cast<double>(ticks.size()) / area.width);
    for (std::size_t i = 0; i < ticks.size(); i += stride)
    {
      rule(area.x(x.fraction(ticks[i])), area.y(0.) + 5., 0., with_grid ? -area.height - 5. : -5.);
      text(area.x(x.fraction(ticks[i])), area.y(0.) + 14., format_number(ticks[i], 7));
    }
    for (const double tick : y.ticks())
    {
      rule(area.left - 5., area.y(y.fraction(tick)), with_grid ? area.width + 5. : 5., 0.);
      text(area.left - 8., area.y(y.fraction(tick)), format_number(tick), "end");
    }
    text(area.x(0.5), area.y(0.) + 32., x.label);
    text(10., area.y(0.5), y.label, "middle", -90.);
  }

  std::string finish(const std::string &caption, const std::vector<Curve> &legend = {})
  {
    stream << "</svg><figcaption>" << escape_markup(caption);
    for (std::size_t i = 0; i < legend.size(); ++i)
      if (!legend[i].name.empty())
        stream << " <span style='color:" << colours[i % colours.size()] << "'>&#9632; "
               << escape_markup(legend[i].name) << "</span>";
    stream << "</figcaption></figure>\n";
    return stream.str();
  }

private:
  std::ostringstream stream;
};

std::vector<double> all_of(const std::vector<Curve> &curves, std::vector<double> Curve::*values)
{
  std::vector<double> all;
  for (const Curve &curve : curves)
    all.insert(all.end(), (curve.*values).begin(), (curve.*values).end());
  return all;
}

std::vector<double> heights_to_show(const std::vector<Curve> &curves)
{
  std::vector<double> heights = all_of(curves, &Curve::y);
  for (const Curve &curve : curves)
    for (std::size_t i = 0; i < curve.above.size(); ++i)
      heights.insert(heights.end(), {curve.y[i] - std::min(curve.below[i], widest_fitted_band),
                                     curve.y[i] + std::min(curve.above[i], widest_fitted_band)});
  return heights;
}

/// `place` gives the pixel of an x and a y. Bands come first, so that none covers a curve.
template <typename Place>
void draw_curves(Svg &svg, const std::vector<Curve> &curves, const Place &place,
                 const bool with_marks)
{
  const auto line = [&](const Curve &curve, const std::vector<double> &offsets, const double sign)
  {
    std::vector<Point> points(offsets.size());
    for (std::size_t i = 0; i < offsets.size(); ++i)
      points[i] = place(curve.x[i], curve.y[i] + sign * offsets[i]);
    return points;
  };
  for (std::size_t c = 0; c < curves.size(); ++c)
    svg.band(line(curves[c], curves[c].below, -1.), line(curves[c], curves[c].above, 1.), c);
  for (std::size_t c = 0; c < curves.size(); ++c)
  {
    const std::vector<Point> points = line(curves[c], std::vector<double>(curves[c].x.size()), 1.);
    if (curves[c].is_joined)
      svg.curve(points, c, with_marks && points.size() <= most_marked_points);
    else
      for (std::size_t i = 0; i < points.size(); i += 1 + points.size() / most_loose_marks)
        svg.curve({points[i]}, c, true);
  }
}
} // namespace

std::string line_chart(const std::string &caption, Axis x, Axis y, const std::vector<Curve> &curves)
{
  x.fit(all_of(curves, &Curve::x));
  y.fit(heights_to_show(curves));
  const Area area{66., 10., 430., 250.};
  Svg svg(520., 302.);
  svg.axes(area, x, y, true);
  const auto place = [&](const double along, const double up)
  {
    const double height = y.can_show(up) ? std::clamp(y.fraction(up), 0., 1.) : no_value;
    return Point(area.x(x.fraction(along)), area.y(height));
  };
  draw_curves(svg, curves, place, true);
  return svg.finish(caption, curves);
}

std::string polar_chart(const std::string &caption, const std::vector<Curve> &curves)
{
  // In decibels. More shows weaker lobes, and flattens the main one.
  constexpr double range = 40.;
  const auto place = [](const double degrees, const double radius)
  {
    return Point(200., 195.) +
           (165. * radius) * Point(std::sin(degrees * pi / 180.), -std::cos(degrees * pi / 180.));
  };

  Svg svg(400., 390.);
  const Point centre = place(0., 0.);
  for (int angle = -150; angle <= 180; angle += 30)
  {
    const Point spoke = place(angle, 1.) - centre;
    svg.rule(centre[0], centre[1], spoke[0], spoke[1]);
    svg.text(place(angle, 1.11)[0], place(angle, 1.11)[1], std::to_string(angle) + "°");
  }
  for (int ring = 1; ring <= 4; ++ring)
  {
    const Point label = place(165., 0.25 * ring - 0.05);
    svg.circle(centre, 165. * 0.25 * ring, "class='rule'");
    svg.text(label[0], label[1], format_number(range * (0.25 * ring - 1.)) + " dB");
  }
  // A band rises above the highest level, but must stay clear of the labels.
  constexpr double headroom = 2.;
  const auto place_level = [&](const double angle, const double level)
  { return place(angle, 1. + std::clamp(level, -range, headroom) / range); };
  draw_curves(svg, curves, place_level, false);
  return svg.finish(caption, curves);
}

std::string image_chart(const std::string &caption, const std::string &png,
                        const std::array<double, 2> &size, const Axis &x, const Axis &y,
                        const Axis &scale)
{
  const Area area{62., 10., size[0], size[1]};
  const Area bar{area.x(1.) + 14., area.top, 14., std::max(area.height, 150.)};
  Svg svg(bar.x(1.) + 56., bar.height + 52.);
  svg.image(area, png);
  svg.axes(area, x, y, false);

  Image colour_scale{1, 120, {}, {}};
  for (unsigned int row = 0; row < colour_scale.height; ++row)
    colour_scale.shades.push_back(1. - (row + 0.5) / colour_scale.height);
  svg.image(bar, to_png(colour_scale));
  for (const double tick : scale.ticks())
    svg.text(bar.x(1.) + 5., bar.y(scale.fraction(tick)), format_number(tick), "start");
  svg.text(bar.x(1.) + 44., bar.y(0.5), scale.label, "middle", -90.);
  return svg.finish(caption);
}
} // namespace amphase::postprocess
