#include "field/orders/revolved_field.h"

#include "model/azimuth/revolution.h"
#include "problem/layer_cells.h"

namespace amphase
{
namespace
{
/// In radians of phase: near enough to a source for its regular part, and far enough for digits.
constexpr double phase_beside_source = 1e-6;

/// What the two views of a sum share. Each ring of the mesh has `in_ring` cells, one after the
/// other.
class FieldOfRings : public Field
{
public:
  FieldOfRings(std::shared_ptr<const OrderSum> given, const Dimension dimension,
               const unsigned int in_ring, const double tolerance)
      : sum(std::move(given)), in_ring(in_ring), about{sum->space->communicator,
                                                       dimension,
                                                       sum->problem->frequency,
                                                       sum->space->top_degree,
                                                       tolerance,
                                                       revolved(sum->load->model()),
                                                       sum->load->surroundings(),
                                                       sum->problem->region_names,
                                                       sum->problem->boundary_names}
  {
    for (const Cell &cell : *sum->space->cells)
    {
      FieldCell own{cell.region,         cell.zone == Zone::solid,
                    lies_in_layer(cell), cell.boundaries,
                    cell.is_wet,         cell.key.level};
      own.boundaries[4] = own.boundaries[5] = no_boundary;
      own.touches_solid[4] = own.touches_solid[5] = false;
      field_cells.insert(field_cells.end(), in_ring, own);
    }
  }

  const Description &description() const override { return about; }
  const std::vector<FieldCell> &cells() const override { return field_cells; }
  WaveValue incident_wave(const Point &position) const override
  {
    return sum->load->known().incident(position);
  }

  double point_source_power() const override
  {
    double power = 0.;
    for (const PointSource &source : about.model.sources)
    {
      const Point beside =
          source.position + Point(phase_beside_source / sum->problem->largest_wavenumber, 0.);
      const Complex pressure =
          sum->meshed_pressure(sum->locate(source.position).value(), azimuth_of(source.position)) +
          sum->load->known().pressure(beside);
      power += 0.5 * std::real(pressure * std::conj(source.volume_velocity));
    }
    return power;
  }

protected:
  Jet<Point> map(const Location &meridional) const
  {
    return map_point(sum->space->cell(meridional.cell), 2, meridional.unit);
  }

  std::shared_ptr<const OrderSum> sum;
  unsigned int in_ring;
  Description about;
  std::vector<FieldCell> field_cells;
};

/// A ring's second cell lies at x < 0. Its first unit coordinate is reversed, which keeps it
/// right-handed.
class Section : public FieldOfRings
{
public:
  Section(std::shared_ptr<const OrderSum> given, const double tolerance)
      : FieldOfRings(std::move(given), Dimension::planar, 2, tolerance)
  {
    for (std::size_t c = 1; c < field_cells.size(); c += 2)
    {
      std::swap(field_cells[c].boundaries[0], field_cells[c].boundaries[1]);
      std::swap(field_cells[c].touches_solid[0], field_cells[c].touches_solid[1]);
    }
  }

  Placement placement(const Location &location) const override
  {
    const Jet<Point> mapped = map(in_mesh(location));
    const double side = is_opposite(location) ? -1. : 1.;
    const auto mirrored = [side](const Point &v) { return Point(side * v[0], v[1]); };
    return {
        mirrored(mapped.value),
        {{side * mirrored(mapped.gradient[0]), mirrored(mapped.gradient[1]), Point(0., 0., 1.)}}};
  }

  FieldValue value(const Location &location) const override
  {
    return sum->value(in_mesh(location), is_opposite(location) ? pi : 0.);
  }

  std::optional<Location> locate(const Point &position) const override
  {
    const std::optional<Location> found = sum->locate(position);
    if (!found)
      return {};
    const Location own{2 * found->cell + (position[0] < 0. ? 1 : 0), found->unit};
    return Location{own.cell, in_mesh(own).unit};
  }

private:
  static bool is_opposite(const Location &location) { return location.cell % 2 == 1; }

  static Location in_mesh(const Location &location)
  {
    return {location.cell / 2,
            {is_opposite(location) ? 1. - location.unit[0] : location.unit[0], location.unit[1]}};
  }
};

/// The third unit coordinate runs round the axis, from the azimuth −π on.
class RevolvedField : public FieldOfRings
{
public:
  RevolvedField(std::shared_ptr<const OrderSum> given, const unsigned int sectors,
                const double tolerance)
      : FieldOfRings(std::move(given), Dimension::spatial, sectors, tolerance),
        sector_angle(2. * pi / sectors)
  {
  }

  Placement placement(const Location &location) const override
  {
    const Jet<Point> mapped = map(in_mesh(location));
    const Turn turn(azimuth_at(location));
    return {turn(mapped.value),
            {{turn(mapped.gradient[0]), turn(mapped.gradient[1]),
              turn(Point(0., 0.,
                         sector_angle *
                             std::max(mapped.value[0], least_radius * sum->problem->diameter)))}}};
  }

  FieldValue value(const Location &location) const override
  {
    return sum->value(in_mesh(location), azimuth_at(location));
  }

  Complex slope_defect(const Location &location, const Point &) const override
  {
    return sum->slope_defect(in_mesh(location), azimuth_at(location));
  }

  std::optional<Location> locate(const Point &position) const override
  {
    std::optional<Location> found = sum->locate(position);
    if (!found)
      return {};
    const double sectors = (azimuth_of(position) + pi) / sector_angle;
    const unsigned int sector = std::min(in_ring - 1, static_cast<unsigned int>(sectors));
    return Location{found->cell * in_ring + sector,
                    {found->unit[0], found->unit[1], sectors - sector}};
  }

  std::shared_ptr<const Field> section() const override
  {
    return std::make_shared<Section>(sum, about.tolerance);
  }

private:
  /// Of the model's size. A sector has no width on the axis, and a face there would have no normal.
  static constexpr double least_radius = 1e-12;

  Location in_mesh(const Location &location) const
  {
    return {location.cell / in_ring, {location.unit[0], location.unit[1]}};
  }

  double azimuth_at(const Location &location) const
  {
    return (static_cast<double>(location.cell % in_ring) + location.unit[2]) * sector_angle - pi;
  }

  double sector_angle;
};
} // namespace

std::shared_ptr<const Field> revolved_field(const std::shared_ptr<const OrderSum> &sum,
                                            const unsigned int sectors, const double tolerance)
{
  return std::make_shared<RevolvedField>(sum, sectors, tolerance);
}

unsigned int sectors_for(const OrderSum &sum)
{
  // The highest order is weak, so its phase across a sector may be as large as a wave's across a
  // cell. With fewer sectors, a face's rules would not follow its own curve.
  constexpr double phase_per_degree = 1.2;
  constexpr unsigned int fewest = 6;
  return std::max(fewest,
                  static_cast<unsigned int>(std::ceil(2. * pi * sum.highest_order() /
                                                      (phase_per_degree * sum.space->top_degree))));
}
} // namespace amphase
