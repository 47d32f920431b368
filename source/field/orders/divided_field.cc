#include "field/orders/divided_field.h"

#include "field/field_view.h"

namespace amphase
{
namespace
{
/// The ranks take turns, which gives each its share of the boundaries.
class DividedField : public FieldView
{
public:
  DividedField(const Communicator &ranks, std::shared_ptr<const Field> whole)
      : FieldView(std::move(whole)), rank(ranks.rank()), rank_count(ranks.size())
  {
    about.communicator = ranks;
    field_cells.clear();
    for (std::size_t c = rank; c < field->cells().size(); c += rank_count)
      field_cells.push_back(field->cells()[c]);
    if (const Uncertainty *known = field->uncertainty())
      known_error.emplace(*known).richer = divided_among(ranks, known->richer);
  }

  std::optional<Location> locate(const Point &position) const override
  {
    const std::optional<Location> found = field->locate(position);
    if (!found || found->cell % rank_count != rank)
      return {};
    return Location{found->cell / rank_count, found->unit};
  }

  const Uncertainty *uncertainty() const override { return known_error ? &*known_error : nullptr; }
  std::shared_ptr<const Field> section() const override
  {
    return divided_among(about.communicator, field->section());
  }

private:
  Location behind(const Location &at) const override
  {
    return {at.cell * rank_count + rank, at.unit};
  }

  std::size_t rank;
  std::size_t rank_count;
  std::optional<Uncertainty> known_error;
};
} // namespace

std::shared_ptr<const Field> divided_among(const Communicator &ranks,
                                           std::shared_ptr<const Field> whole)
{
  return whole ? std::make_shared<DividedField>(ranks, std::move(whole)) : nullptr;
}
} // namespace amphase
