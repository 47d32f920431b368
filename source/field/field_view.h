#pragma once

#include <amphase/discretization/field.h>

namespace amphase
{
/// Another field, with a description and cells that a derived class may change.
class FieldView : public Field
{
public:
  explicit FieldView(std::shared_ptr<const Field> given)
      : field(std::move(given)), about(field->description()), field_cells(field->cells())
  {
  }

  const Description &description() const override { return about; }
  const std::vector<FieldCell> &cells() const override { return field_cells; }
  Placement placement(const Location &at) const override { return field->placement(behind(at)); }
  FieldValue value(const Location &at) const override { return field->value(behind(at)); }
  std::optional<Location> locate(const Point &at) const override { return field->locate(at); }
  WaveValue incident_wave(const Point &at) const override { return field->incident_wave(at); }
  double point_source_power() const override { return field->point_source_power(); }
  Complex slope_defect(const Location &at, const Point &outward_normal) const override
  {
    return field->slope_defect(behind(at), outward_normal);
  }
  const Uncertainty *uncertainty() const override { return field->uncertainty(); }
  std::shared_ptr<const Field> section() const override { return field->section(); }
  std::vector<Echo> echoes() const override { return field->echoes(); }
  std::vector<std::string> arrival_names() const override { return field->arrival_names(); }
  ArrivalValue arrival(const std::size_t index, const Location &at) const override
  {
    return field->arrival(index, behind(at));
  }

  const Field &viewed() const { return *field; }

protected:
  /// The same place in the other field.
  virtual Location behind(const Location &at) const { return at; }

  std::shared_ptr<const Field> field;
  Description about;
  std::vector<FieldCell> field_cells;
};
} // namespace amphase
