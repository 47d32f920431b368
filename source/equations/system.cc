#include "equations/system.h"

#include <algorithm>

namespace amphase
{
System::System(std::shared_ptr<const Space> space, const unsigned int components)
    : unknowns(std::move(space), components), matrix(unknowns.layout, unknowns.couplings()),
      fixed(unknowns.layout.local_count())
{
}

void System::fix(const std::vector<std::vector<double>> &flags)
{
  for (unsigned int slot = 0; slot < unknowns.slot_count(); ++slot)
    for (int node = 0; node < unknowns.space->node_count; ++node)
      if (const int unknown = unknowns.index({node, slot}); unknown != Unknowns::none)
        fixed[unknown] = static_cast<char>(flags[slot][node] > 0.);
}

void System::start(const Assembly what, const std::vector<Complex> &amplitude)
{
  current = what;
  right_side.assign(unknowns.layout.local_count(), 0.);
  if (what != Assembly::residual)
    matrix.set_zero(what == Assembly::newton);
  if (what != Assembly::newton)
    return;
  inverse_amplitudes.assign(unknowns.layout.local_count(), 0.);
  for (int node = 0; node < unknowns.space->node_count; ++node)
    if (const int unknown = unknowns.index({node, 0});
        unknown != Unknowns::none && unknowns.space->is_physical[node] > 0.)
      inverse_amplitudes[unknown] = 1. / amplitude[node].real();
}

void System::eliminate_hanging_nodes(LocalSystem &local)
{
  std::vector<Share> shares;
  indices.clear();
  for (std::size_t i = 0; i < local.values.size(); ++i)
    unknowns.resolve(local.values[i],
                     [&](const int unknown, const double weight)
                     {
                       const std::size_t target =
                           std::find(indices.begin(), indices.end(), unknown) - indices.begin();
                       if (target == indices.size())
                         indices.push_back(unknown);
                       shares.push_back({i, target, weight});
                     });
  Vector residual(indices.size());
  for (const Share &share : shares)
    residual[share.target] += share.weight * local.residual[share.value];
  local.residual = std::move(residual);
  project(local.by_amplitude, shares, local.values.size(), indices.size());
  project(local.by_phase, shares, local.values.size(), indices.size());
}

void System::add(LocalSystem &local)
{
  assert(local.residual.size() == local.values.size());
  indices.clear();
  for (const NodeSlot &value : local.values)
    indices.push_back(unknowns.index(value));
  if (std::find(indices.begin(), indices.end(), Unknowns::none) != indices.end())
    eliminate_hanging_nodes(local);

  const std::size_t n = indices.size();
  if (current == Assembly::newton)
    for (std::size_t i = 0; i < n; ++i)
      for (std::size_t j = 0; j < n; ++j)
      {
        Complex &linear = local.by_amplitude[i * n + j];
        Complex &conjugate = local.by_phase[i * n + j];
        const Complex turned =
            inverse_amplitudes[indices[j]] == 0.
                ? -linear
                : inverse_amplitudes[indices[j]] * Complex(-conjugate.imag(), conjugate.real());
        conjugate = 0.5 * (linear + turned);
        linear = 0.5 * (linear - turned);
      }

  for (std::size_t i = 0; i < n; ++i)
    if (is_fixed(indices[i]))
      indices[i] = Unknowns::none;
    else
      right_side[indices[i]] -= local.residual[i];
  if (current != Assembly::residual)
    matrix.add(indices, local.by_amplitude.data(),
               current == Assembly::newton ? local.by_phase.data() : nullptr);
}

Vector System::right_side_of(const Vector &integrals) const
{
  Vector owned(unknowns.layout.owned);
  for (int node = 0; node < unknowns.space->owned_count; ++node)
    if (const int unknown = unknowns.index({node, 0});
        unknown != Unknowns::none && !is_fixed(unknown))
      owned[unknown] = integrals[node];
  return owned;
}

void System::finish()
{
  matrix.halo.collect(right_side);
  if (current != Assembly::residual)
    matrix.finish();
}
} // namespace amphase
