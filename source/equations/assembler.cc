#include "equations/assembler.h"

namespace amphase
{
void LocalSystem::reset(const Assembly assembly)
{
  const std::size_t n = values.size();
  residual.assign(n, 0.);
  by_amplitude.assign(assembly != Assembly::residual ? n * n : 0, 0.);
  by_phase.assign(assembly == Assembly::newton ? n * n : 0, 0.);
}

void project(Vector &matrix, const std::vector<Share> &shares, const std::size_t values,
             const std::size_t targets)
{
  if (matrix.empty())
    return;
  thread_local Vector rows;
  rows.assign(targets * values, 0.);
  for (const auto [value, target, weight] : shares)
  {
    const Complex *source = &matrix[value * values];
    Complex *row = &rows[target * values];
    for (std::size_t j = 0; j < values; ++j)
      row[j] += weight * source[j];
  }
  matrix.assign(targets * targets, 0.);
  for (std::size_t i = 0; i < targets; ++i)
  {
    const Complex *source = &rows[i * values];
    Complex *row = &matrix[i * targets];
    for (const auto [value, target, weight] : shares)
      row[target] += weight * source[value];
  }
}
} // namespace amphase
