#pragma once

#include "equations/wave.h"
#include "geometry/box.h"

namespace amphase
{
/// A wave's cells, as far as they may overlap this rank's box, from whichever ranks own them. The
/// copy lives on this rank alone, and its cells share no nodes. `layer_defect` is that of
/// `find_slope_defect`, and is replaced by its copy. Collective.
Wave copy_over(const Box &wanted, Wave wave, std::vector<Complex> &layer_defect);

/// Holds those of the cells that are not in a layer.
Box box_round(const Cells &cells);
} // namespace amphase
