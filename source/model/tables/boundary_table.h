#pragma once

#include "model/tables/scattered_field.h"

#include <amphase/base/parameters.h>

#include <map>
#include <string>

namespace amphase
{
/// What a boundary's data stand for.
struct BoundaryQuantity
{
  /// As a column's name may start: "velocity" and "v".
  std::string name;
  std::string symbol;
  std::string unit;
  bool may_be_vector = false;
};

/// A complex scalar or vector at scattered points, for all frequencies or for each.
class BoundaryTable
{
public:
  /// Reads the section's Table file.
  BoundaryTable(const ParameterSection &parameters, const BoundaryQuantity &quantity,
                Dimension dimension);

  bool is_vector() const { return has_components; }
  /// A scalar is the first component. Throws InputError where the table has no data.
  ComplexVector at(const Point &position, double frequency) const;
  /// Throws InputError if the points spread far beyond a model of this size.
  void check_size(double model_size) const;

private:
  const ScatteredField &field_at(double frequency) const;

  std::string path;
  bool has_components = false;
  double extent = 0.;
  /// By frequency, or under zero for all frequencies.
  std::map<double, ScatteredField> fields;
};
} // namespace amphase
