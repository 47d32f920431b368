#pragma once

#include "mesh/forest.h"

namespace amphase
{
/// How closely the mapping must follow the charts. A point misplaced by δ costs a phase error kδ.
struct MappingAccuracy
{
  double absolute = 0.;
  /// In cell sizes.
  double relative = 0.;
};

/// Makes the cells of a coarse mesh's refinement tree.
class CellFactory
{
public:
  CellFactory(std::shared_ptr<const CoarseMesh> coarse, std::vector<bool> solid_regions,
              MappingAccuracy accuracy);

  Cell make(const Forest::Leaf &leaf);
  /// These are far cheaper than the cell.
  Point middle_of(const CellKey &key) const;
  bool is_solid(const CellKey &key) const;

private:
  std::vector<Point> sample(const CellKey &key, unsigned int degree) const;
  double deviation(unsigned int coarse_cell, unsigned int degree);

  std::shared_ptr<const CoarseMesh> coarse;
  std::vector<bool> solid_regions;
  MappingAccuracy accuracy;
  unsigned int dim;
  /// For each coarse cell and degree from 1, as far as they were needed.
  std::vector<std::vector<double>> deviations;
};
} // namespace amphase
