#include "field/wave_field.h"

#include "equations/wave_values.h"
#include "field/slope_defect.h"
#include "formulation/elasticity.h"
#include "mesh/locator.h"
#include "mesh/mapping.h"

#include <mutex>

namespace amphase
{
namespace
{
class DiscreteField : public Field
{
public:
  DiscreteField(const Stage &stage, std::shared_ptr<const Problem> given_problem, State given_state,
                const Estimate &estimate)
      : problem(std::move(given_problem)), state(std::move(given_state)),
        defect(find_slope_defect(*problem, state)),
        mesh_cells(*state.space->cells), about{stage.task.communicator,
                                               problem->dimension,
                                               problem->frequency,
                                               state.space->degree,
                                               stage.task.settings.tolerance,
                                               problem->model,
                                               problem->surroundings,
                                               stage.coarse->region_names,
                                               stage.coarse->boundary_names}
  {
    for (std::size_t c = 0; c < mesh_cells.size(); ++c)
    {
      const Cell &cell = mesh_cells[c];
      FieldCell &shown = field_cells.emplace_back();
      shown.region = cell.region;
      shown.is_solid = problem->is_solid(cell.region);
      shown.is_layer = cell.is_layer();
      shown.boundaries = cell.boundaries;
      for (unsigned int face = 0; face < 2 * problem->dim; ++face)
        shown.touches_solid[face] = problem->is_wet(cell, face);
      shown.level = cell.key.level;
      shown.indicator = std::sqrt(estimate.surplus[c].total());
    }
    for (const PointSource &source : problem->model.sources)
      source_power += power_of(source);
  }

  const Description &description() const override { return about; }
  const std::vector<FieldCell> &cells() const override { return field_cells; }

  Placement placement(const Location &location) const override
  {
    const Jet<Point> mapped = map_point(mesh_cells[location.cell], problem->dim, location.unit);
    return {mapped.value,
            {{mapped.gradient[0], mapped.gradient[1],
              problem->dim == 3 ? mapped.gradient[2] : Point(0., 0., 1.)}}};
  }

  FieldValue value(const Location &location) const override
  {
    const Cell &cell = mesh_cells[location.cell];
    const Jet<Point> mapped = map_point(cell, problem->dim, location.unit);
    const Frame<double> frame = frame_of(mapped, problem->dimension);
    const Basis basis(state.space->degree, Grid::single(problem->dim, location.unit));
    return problem->is_solid(cell.region) ? in_solid(location.cell, frame, basis)
                                          : in_fluid(location.cell, mapped.value, frame, basis);
  }

  std::optional<Location> locate(const Point &position) const override
  {
    std::call_once(locator_made, [this] { locator.emplace(mesh_cells, problem->dimension); });
    const std::vector<Location> found = locator->find(position);
    for (const Location &location : found)
      if (!field_cells[location.cell].is_solid)
        return location;
    return found.empty() ? std::optional<Location>() : found.front();
  }

  WaveValue incident_wave(const Point &position) const override
  {
    return problem->known.incident(position);
  }

  double point_source_power() const override { return source_power; }

  std::optional<Complex> slope_defect(const Location &location) const override
  {
    if (defect.empty())
      return {};
    const Basis basis(state.space->degree, Grid::single(problem->dim, location.unit));
    thread_local StateValues values;
    thread_local std::vector<Complex> local;
    values.move_to(state, location.cell, basis, 0);
    state.space->gather(location.cell, defect, local);
    evaluate(basis, local.data(), 0, values.amplitude);
    return values.pressure(0);
  }

private:
  /// The source's own singularity is out of phase with its flow, and does no work.
  double power_of(const PointSource &source) const
  {
    std::vector<double> sums(2);
    if (const std::optional<Location> location = locate(source.position))
    {
      const Point beside = source.position + Point(1e-6 / problem->largest_wavenumber, 0.);
      StateValues values;
      values.move_to(state, location->cell,
                     Basis(state.space->degree, Grid::single(problem->dim, location->unit)), 0);
      const Complex pressure = values.pressure(0) + problem->known.pressure(beside);
      sums = {0.5 * std::real(pressure * std::conj(source.volume_velocity)), 1.};
    }
    about.communicator.sum(sums);
    return sums[0] / sums[1];
  }

  FieldValue in_fluid(const std::size_t c, const Point &position, const Frame<double> &frame,
                      const Basis &basis) const
  {
    thread_local StateValues values;
    values.move_to(state, c, basis, 1);
    const Complex turn = std::polar(1., values.phase[0].value);
    FieldValue value;
    value.medium = problem->medium(mesh_cells[c].region, position);
    value.scattered = {turn * values.amplitude[0].value,
                       turn * frame.physical(values.turned_gradient(0))};
    value.total = value.scattered;
    if (!problem->known.is_empty() && !mesh_cells[c].is_layer())
    {
      const WaveValue radiated = problem->known.radiated(position, 1e-12 * problem->diameter);
      const WaveValue incident = problem->known.incident(position);
      value.scattered.pressure += radiated.pressure;
      value.scattered.gradient += radiated.gradient;
      value.total = {value.scattered.pressure + incident.pressure,
                     value.scattered.gradient + incident.gradient};
    }
    value.phase = values.phase[0].value + std::arg(value.total.pressure * std::conj(turn));
    return value;
  }

  FieldValue in_solid(const std::size_t c, const Frame<double> &frame, const Basis &basis) const
  {
    FieldValue value;
    Symmetric<Complex> strain{};
    std::vector<Complex> local;
    std::vector<Jet<Complex>> jets;
    for (unsigned int d = 0; d < problem->dim; ++d)
    {
      state.space->gather(c, state.displacement[d], local);
      evaluate(basis, local.data(), 1, jets);
      value.displacement[d] = problem->displacement_unit * jets[0].value;
      const Symmetric<Complex> part = elasticity::strain(
          d, value.displacement[d], problem->displacement_unit * frame.physical(jets[0].gradient),
          frame.inverse_radius);
      std::transform(strain.begin(), strain.end(), part.begin(), strain.begin(), std::plus<>());
    }
    // On the axis the hoop strain u / r is the radial one.
    if (problem->dimension == Dimension::axisymmetric &&
        (frame.inverse_radius == 0. || std::abs(frame.inverse_radius) * mesh_cells[c].size() > 1e9))
      strain[2] = strain[0];

    const Solid &solid = *problem->solids[mesh_cells[c].region];
    const Symmetric<Complex> stress =
        elasticity::stress(solid.lame_modulus(), solid.shear_modulus(), strain);
    value.stress = {stress[0], stress[1], stress[2], stress[3], stress[5], stress[4]};
    for (Complex &component : strain)
      component = std::conj(component);
    value.dissipation = 0.5 * problem->angular_frequency * contract(stress, strain).imag();
    return value;
  }

  std::shared_ptr<const Problem> problem;
  State state;
  std::vector<Complex> defect;
  const std::vector<Cell> &mesh_cells;
  Description about;
  std::vector<FieldCell> field_cells;
  double source_power = 0.;
  /// Made when first needed: most meshes on the way to the last are never searched.
  mutable std::optional<Locator> locator;
  mutable std::once_flag locator_made;
};
} // namespace

std::shared_ptr<const Field> make_field(const Stage &stage, State state, const Estimate &estimate)
{
  return make_field(stage, stage.problem, std::move(state), estimate);
}

std::shared_ptr<const Field> make_field(const Stage &stage, std::shared_ptr<const Problem> problem,
                                        State state, const Estimate &estimate)
{
  return std::make_shared<DiscreteField>(stage, std::move(problem), std::move(state), estimate);
}
} // namespace amphase
