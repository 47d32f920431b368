#pragma once

#include "model/datum.h"
#include "model/tables/boundary_table.h"
#include "model/tables/tabulated.h"

#include <amphase/model/boundary_condition.h>

#include <optional>

namespace amphase
{
/// What drives a boundary, from expressions or a table. Conditions derive from it, which lets the
/// checks find their tables.
class BoundaryDatum : public Tabulated
{
public:
  static void declare_datum(ParameterSchema &schema, const std::string &description,
                            bool may_be_vector = false);

  BoundaryDatum(const ParameterSection &parameters, const BoundaryQuantity &quantity,
                Dimension dimension);

  void check_fit(const Point &position, double model_size) const override;

protected:
  /// Of a vector, the component along the inward normal.
  Polar scalar_datum(const BoundaryPoint &point) const;
  /// A scalar points along the inward normal.
  ComplexVector vector_datum(const BoundaryPoint &point) const;
  bool datum_is_polar() const { return expressions && expressions->is_polar(); }
  bool datum_is_zero() const { return expressions && expressions->is_zero(); }
  bool datum_is_uniform() const { return expressions && expressions->is_uniform(); }
  bool datum_uses_azimuth() const { return expressions && expressions->uses_azimuth(); }
  bool datum_has_long_flanks() const { return expressions && expressions->has_long_flanks(); }

private:
  std::optional<Datum> expressions;
  std::optional<BoundaryTable> table;
  std::optional<Point> direction;
};

/// A condition of the class `Kind` that a datum drives.
template <typename Kind>
class Driven : public Kind, public BoundaryDatum
{
public:
  using BoundaryDatum::BoundaryDatum;

  bool is_driven() const override { return !datum_is_zero(); }
  bool is_uniform() const override { return datum_is_uniform(); }
  bool has_long_flanks() const override { return datum_has_long_flanks(); }
  bool varies_round_axis() const override { return datum_uses_azimuth(); }
};

/// `factor` times `datum`, keeping the turns of its phase.
inline Polar operator*(const Complex factor, const Polar &datum)
{
  return {std::abs(factor) * datum.amplitude, datum.phase + std::arg(factor)};
}
} // namespace amphase
