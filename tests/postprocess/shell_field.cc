#include "postprocess/shell_field.h"

#include <algorithm>

namespace amphase::test
{
namespace
{
struct Air : Medium
{
  explicit Air(const Complex wavenumber) : wavenumber(wavenumber) {}
  MediumValue at(const Point &, double) const override { return {wavenumber, ShellCase::density}; }
  bool is_uniform() const override { return true; }
  Complex wavenumber;
};

struct GivenPressure : PressureCondition
{
  explicit GivenPressure(ShellCase shell) : shell(std::move(shell)) {}
  Polar pressure(const BoundaryPoint &point) const override
  {
    const Complex value = shell.exact(point.position).pressure;
    return {std::abs(value), std::arg(value)};
  }
  ShellCase shell;
};

/// Maps the unit cube to radius, an angle from the x axis towards y, and an angle round y.
struct ShellChart : Chart
{
  explicit ShellChart(const ShellCase &shell) : spatial(shell.dimension == Dimension::spatial)
  {
    const bool planar = shell.dimension == Dimension::planar;
    start = {ShellCase::inner_radius, shell.mirror_sign != 0. ? 0. : planar ? -pi : -0.5 * pi, -pi};
    span = Point(ShellCase::outer_radius, planar ? pi : 0.5 * pi, pi) - start;
  }

  Placement place(const Point &unit) const
  {
    const double r = start[0] + span[0] * unit[0];
    const double a = start[1] + span[1] * unit[1];
    const double b = spatial ? start[2] + span[2] * unit[2] : 0.;
    const Point outward(std::cos(a) * std::cos(b), std::sin(a), std::cos(a) * std::sin(b));
    const Point north(-std::sin(a) * std::cos(b), std::cos(a), -std::sin(a) * std::sin(b));
    const Point east(-std::sin(b), 0., std::cos(b));
    return {r * outward,
            {{span[0] * outward, r * span[1] * north,
              spatial ? r * std::cos(a) * span[2] * east : east}}};
  }

  Point position(const Point &unit) const override { return place(unit).position; }

  Point unit_of(const Point &p) const
  {
    const Point polar(length(p), std::atan2(p[1], spatial ? std::hypot(p[0], p[2]) : p[0]),
                      spatial ? std::atan2(p[2], p[0]) : -pi);
    return {(polar[0] - start[0]) / span[0], (polar[1] - start[1]) / span[1],
            (polar[2] - start[2]) / span[2]};
  }

  bool spatial;
  Point start;
  Point span;
};

class ShellField : public Field
{
public:
  explicit ShellField(const ShellCase &shell)
      : shell(shell), chart(shell),
        counts(2., 6., chart.spatial ? 6. : 1.), about{Communicator(MPI_COMM_WORLD),
                                                       shell.dimension,
                                                       shell.frequency(),
                                                       3,
                                                       1e-4,
                                                       shell.model(),
                                                       {},
                                                       {"fluid"},
                                                       {"body", "outer"}}
  {
    about.surroundings = {{}, shell.obstacle, true, about.model.background};
    if (shell.mirror_sign != 0.)
      about.surroundings.mirrors.push_back({{}, {0., 1.}, shell.mirror_sign});

    const int owners = std::min(2, about.communicator.size());
    for (int k = 0; k < counts[2]; ++k)
      for (int j = 0; j < counts[1]; ++j)
        for (int i = 0; i < counts[0]; ++i)
          if ((i + j + k) % owners == about.communicator.rank())
          {
            FieldCell &cell = owned.emplace_back();
            cell.boundaries.fill(no_boundary);
            cell.boundaries[i] = i;
            corners.emplace_back(i, j, k);
          }
  }

  const Description &description() const override { return about; }
  const std::vector<FieldCell> &cells() const override { return owned; }
  WaveValue incident_wave(const Point &) const override { return {}; }
  double point_source_power() const override { return 0.; }

  Placement placement(const Location &location) const override
  {
    const Point index = corners[location.cell] + location.unit;
    Placement placed =
        chart.place({index[0] / counts[0], index[1] / counts[1], index[2] / counts[2]});
    for (unsigned int d = 0; d < 3; ++d)
      placed.tangents[d] = placed.tangents[d] / counts[d];
    return placed;
  }

  FieldValue value(const Location &location) const override
  {
    FieldValue result;
    result.total = result.scattered = shell.exact(placement(location).position);
    result.phase = std::arg(result.total.pressure);
    result.medium = {shell.wavenumber, ShellCase::density};
    return result;
  }

  std::optional<Location> locate(const Point &position) const override
  {
    const Point global = chart.unit_of(position);
    for (std::size_t c = 0; c < corners.size(); ++c)
    {
      const Point unit =
          Point(global[0] * counts[0], global[1] * counts[1], global[2] * counts[2]) - corners[c];
      if (std::all_of(unit.components.begin(), unit.components.end(),
                      [](const double x) { return std::abs(x - 0.5) <= 0.5 + 1e-10; }))
        return Location{c, unit};
    }
    return {};
  }

private:
  ShellCase shell;
  ShellChart chart;
  Point counts;
  Description about;
  std::vector<FieldCell> owned;
  std::vector<Point> corners;
};
} // namespace

WaveValue ShellCase::exact(const Point &position) const
{
  WaveValue sum{};
  const auto add = [&](const Point &source, const Complex strength)
  {
    const WaveValue wave = green_function(position - source, wavenumber, dimension);
    sum.pressure += strength * wave.pressure;
    sum.gradient += strength * wave.gradient;
  };
  for (const auto &[source, strength] : monopoles)
  {
    add(source, strength);
    if (mirror_sign != 0.)
      add({source[0], -source[1], source[2]}, mirror_sign * strength);
  }
  return sum;
}

Model ShellCase::model() const
{
  Model result;
  result.background = std::make_shared<Air>(wavenumber);
  result.boundaries["body"] = body ? body : std::make_shared<GivenPressure>(*this);
  result.boundaries["outer"] = std::make_shared<LayerCondition>();
  return result;
}

CoarseMesh ShellCase::mesh() const
{
  CoarseMesh result;
  result.dimension = dimension;
  result.boundary_names = {"body", "outer"};
  CoarseCell &cell = result.cells.emplace_back();
  cell.chart = std::make_shared<ShellChart>(*this);
  cell.boundaries[0] = 0;
  cell.boundaries[1] = 1;
  return result;
}

std::shared_ptr<const Field> shell_field(const ShellCase &shell)
{
  return std::make_shared<ShellField>(shell);
}
} // namespace amphase::test
