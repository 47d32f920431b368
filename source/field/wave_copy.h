#pragma once

#include "equations/wave.h"

namespace amphase
{
/// A wave's cells, as far as they may overlap the given ones, from whichever ranks own them. The
/// copy lives on this rank alone, and its cells share no nodes. `layer_defect` is that of
/// `find_slope_defect`, and is replaced by its copy. Collective.
Wave copy_over(const Cells &cells, Wave wave, std::vector<Complex> &layer_defect);
} // namespace amphase
