#include "field/estimated_field.h"

#include "field/field_view.h"

#include <cassert>

namespace amphase
{
namespace
{
class EstimatedField : public FieldView
{
public:
  EstimatedField(std::shared_ptr<const Field> given, const Goal &goal,
                 const std::vector<double> &squared_errors, std::optional<Uncertainty> uncertainty)
      : FieldView(std::move(given)), known_error(std::move(uncertainty))
  {
    about.goal = goal.kind;
    about.dynamic_range = goal.dynamic_range;
    const std::size_t in_ring =
        field_cells.empty() ? 1 : field_cells.size() / squared_errors.size();
    assert(in_ring * squared_errors.size() == field_cells.size());
    for (std::size_t c = 0; c < field_cells.size(); ++c)
      field_cells[c].indicator =
          std::sqrt(squared_errors[c / in_ring] / static_cast<double>(in_ring));
    if (std::shared_ptr<const Field> cut = field->section())
      estimated_section = with_estimate(std::move(cut), goal, squared_errors, {});
  }

  const Uncertainty *uncertainty() const override { return known_error ? &*known_error : nullptr; }
  std::shared_ptr<const Field> section() const override { return estimated_section; }

private:
  std::optional<Uncertainty> known_error;
  std::shared_ptr<const Field> estimated_section;
};

class EchoingField : public FieldView
{
public:
  EchoingField(std::shared_ptr<const Field> given, std::vector<Echo> echoes)
      : FieldView(std::move(given)), own_echoes(std::move(echoes))
  {
  }

  std::vector<Echo> echoes() const override { return own_echoes; }

private:
  std::vector<Echo> own_echoes;
};
} // namespace

std::shared_ptr<const Field> with_estimate(std::shared_ptr<const Field> field, const Goal &goal,
                                           const std::vector<double> &squared_errors,
                                           std::optional<Uncertainty> uncertainty)
{
  return std::make_shared<EstimatedField>(std::move(field), goal, squared_errors,
                                          std::move(uncertainty));
}

std::shared_ptr<const Field> with_echoes(std::shared_ptr<const Field> field,
                                         std::vector<Echo> echoes)
{
  return std::make_shared<EchoingField>(std::move(field), std::move(echoes));
}
} // namespace amphase
