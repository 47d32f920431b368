#pragma once

#include "problem/problem.h"

namespace amphase
{
/// Where a layer does not stand for the endless solid that was meant. A layer damps the waves whose
/// phase runs outward, so of a backward wave it lets in what it should let out. Both solutions of
/// the error estimate then agree on the wrong answer. `mesh` has no layers.
std::vector<std::string> endless_solid_warnings(const Problem &problem, const CoarseMesh &mesh);

/// Why the result is wrong, if a backward wave is amplified even after crossing the model; or
/// empty.
std::string backward_wave_failure(const Problem &problem, const CoarseMesh &mesh);
} // namespace amphase
