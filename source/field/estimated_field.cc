#include "field/estimated_field.h"

#include <cassert>

namespace amphase
{
namespace
{
class EstimatedField : public Field
{
public:
  EstimatedField(std::shared_ptr<const Field> given, const Goal &goal,
                 const std::vector<double> &squared_errors, std::optional<Uncertainty> uncertainty)
      : field(std::move(given)), about(field->description()), field_cells(field->cells()),
        known_error(std::move(uncertainty))
  {
    assert(squared_errors.size() == field_cells.size());
    about.goal = goal.kind;
    about.dynamic_range = goal.dynamic_range;
    for (std::size_t c = 0; c < field_cells.size(); ++c)
      field_cells[c].indicator = std::sqrt(squared_errors[c]);
  }

  const Description &description() const override { return about; }
  const std::vector<FieldCell> &cells() const override { return field_cells; }
  const Uncertainty *uncertainty() const override { return known_error ? &*known_error : nullptr; }

  Placement placement(const Location &at) const override { return field->placement(at); }
  FieldValue value(const Location &at) const override { return field->value(at); }
  std::optional<Location> locate(const Point &at) const override { return field->locate(at); }
  WaveValue incident_wave(const Point &at) const override { return field->incident_wave(at); }
  double point_source_power() const override { return field->point_source_power(); }
  Complex slope_defect(const Location &at, const Point &outward_normal) const override
  {
    return field->slope_defect(at, outward_normal);
  }

private:
  std::shared_ptr<const Field> field;
  Description about;
  std::vector<FieldCell> field_cells;
  std::optional<Uncertainty> known_error;
};
} // namespace

std::shared_ptr<const Field> with_estimate(std::shared_ptr<const Field> field, const Goal &goal,
                                           const std::vector<double> &squared_errors,
                                           std::optional<Uncertainty> uncertainty)
{
  return std::make_shared<EstimatedField>(std::move(field), goal, squared_errors,
                                          std::move(uncertainty));
}
} // namespace amphase
