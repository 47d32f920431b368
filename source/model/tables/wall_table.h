#pragma once

#include <amphase/base/parameters.h>

#include <string>
#include <vector>

namespace amphase
{
/// What the numbers that describe a locally reacting wall stand for.
struct WallQuantity
{
  /// As the keys Quantity and Normalised say.
  explicit WallQuantity(const ParameterSection &parameters);

  std::string name() const { return is_admittance ? "admittance" : "impedance"; }

  bool is_admittance;
  /// True if relative to the fluid's ρc.
  bool is_normalised;
};

/// A wall's impedance or admittance against frequency, linear between the rows.
class WallTable
{
public:
  /// Reads the section's Table file. Its header decides what the keys leave unset.
  explicit WallTable(const ParameterSection &parameters);

  const WallQuantity &quantity() const { return meaning; }
  /// Throws InputError beyond the table's frequencies.
  Complex at(double frequency) const;

private:
  WallQuantity meaning;
  std::string path;
  std::vector<double> frequencies;
  std::vector<Complex> values;
};
} // namespace amphase
