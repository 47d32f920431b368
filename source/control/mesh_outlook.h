#pragma once

#include "control/decisions/situation.h"
#include "control/refinement/forecast.h"
#include "estimate/estimate.h"

namespace amphase
{
/// Answers the controller's questions from a mesh and its estimate. Its members are collective.
class MeshOutlook : public Outlook
{
public:
  MeshOutlook(const Discretization &discretization, const Estimate &estimate);

  double most_unknowns() const override;
  double cost_to(double target) const override;
  std::optional<Reshaping> better_proportions(double target) const override;
  std::optional<CostedPlan> pressure_plan() const override;
  double unknowns_for_echoes() const override;
  double iteration_factor() const override;

private:
  /// What would take each cell's place, with these factors on the coarse mesh's proportions.
  std::vector<Forecast::Patch> reshaped(const Proportions &factors) const;
  /// On which those would reach an error.
  Forecast::Terms terms_for(const std::vector<Forecast::Patch> &patches, double target) const;

  const Discretization &discretization;
  const Estimate &estimate;
  Forecast forecast;
};
} // namespace amphase
