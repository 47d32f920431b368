#pragma once

#include "geometry/strata/interfaces.h"

#include <amphase/geometry/geometry.h>

namespace amphase
{
/// Layers of fluid over a long range, in columns of cells that follow their borders.
class Strata : public Geometry
{
public:
  /// The indices of its boundaries. There is no `near` on an axis.
  enum Side
  {
    top,
    bottom,
    far,
    near
  };

  struct Layout
  {
    /// The x of the columns' sides. They include the interfaces' breaks.
    std::vector<double> edges;
    /// For each stratum.
    std::vector<unsigned int> rows;
  };

  /// Null for any other geometry.
  static const Strata *of(const Geometry *geometry)
  {
    return dynamic_cast<const Strata *>(geometry);
  }

  static void declare_parameters(ParameterSchema &schema);
  Strata(const ParameterSection &parameters, const Context &context);

  /// With cells about as long as they are high.
  CoarseMesh create_mesh(const MeshRequest &request) const override;
  /// How many columns and rows that has.
  std::array<double, 2> counts_for(const MeshRequest &request) const;
  CoarseMesh mesh_of(const Layout &layout) const;
  bool follows_rays() const override { return true; }

  const Interfaces &interfaces() const { return *borders; }
  /// For each stratum: the index of its region, and its largest thickness.
  const std::vector<unsigned int> &regions() const { return stratum_regions; }
  const std::vector<double> &thicknesses() const { return thickest; }
  bool starts_on_axis() const;

private:
  /// The longest and the highest cell.
  std::array<double, 2> cell_sizes(const MeshRequest &request) const;

  Dimension dimension;
  std::vector<std::string> region_names;
  std::vector<unsigned int> stratum_regions;
  std::shared_ptr<const Interfaces> borders;
  std::vector<double> thickest;
};
} // namespace amphase
