#pragma once

#include "postprocess/files/tables.h"

namespace amphase::postprocess
{
/// Values at points, under their names.
using PointArrays = std::vector<std::pair<std::string, std::vector<float>>>;

/// A regular grid. The index along x runs fastest.
struct Lattice
{
  Point origin;
  Point spacing{1., 1., 1.};
  std::array<std::size_t, 3> counts{{1, 1, 1}};

  std::size_t size() const { return counts[0] * counts[1] * counts[2]; }
  Point point(std::size_t index) const;
};

/// A .vti file.
void write_image_data(const std::string &path, const Lattice &lattice, const PointArrays &arrays);

/// A .vtp file of lines. Each runs through `points` from the end of the one before to its own end.
void write_lines(const std::string &path, const std::vector<Point> &points,
                 const std::vector<std::size_t> &ends, const PointArrays &arrays);

/// `stem`.pvd, or one such file for each load case, with frequency for time, of the files that each
/// result's `attachment` names. Writes nothing if there are none.
void write_collection(const std::string &stem, const Results &results,
                      const std::string &attachment);
} // namespace amphase::postprocess
