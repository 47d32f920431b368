#include "model/boundary_conditions/sheet.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
class SheetMedium : public Medium
{
public:
  SheetMedium(std::shared_ptr<const Sheet> sheet, std::shared_ptr<const Medium> fluid,
              const double thickness)
      : sheet(std::move(sheet)), fluid(std::move(fluid)), thickness(thickness)
  {
  }

  MediumValue at(const Point &position, const double frequency) const override
  {
    BoundaryPoint point;
    point.position = position;
    point.frequency = frequency;
    point.medium = fluid->at(position, frequency);
    const Complex coefficient = sheet->coefficient(point);
    if (coefficient == 0.)
      throw InputError("A sheet lets nothing pass. Give it the Type rigid.");
    const Complex density = point.medium.density / (coefficient * thickness);
    // Its stiffness does not matter, but must have no losses of either sign.
    return {point.medium.wavenumber.real() * std::sqrt(density / std::abs(density)), density};
  }

  bool is_uniform() const override { return sheet->is_uniform() && fluid->is_uniform(); }

private:
  std::shared_ptr<const Sheet> sheet;
  std::shared_ptr<const Medium> fluid;
  double thickness;
};
} // namespace

std::shared_ptr<const Medium> medium_of_sheet(std::shared_ptr<const Sheet> sheet,
                                              std::shared_ptr<const Medium> fluid,
                                              const double thickness)
{
  return std::make_shared<SheetMedium>(std::move(sheet), std::move(fluid), thickness);
}
} // namespace amphase
