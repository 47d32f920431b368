#pragma once

#include <amphase/model/boundary_condition.h>

#include <memory>

namespace amphase
{
/// A sheet inside the fluid. With n pointing out of the fluid on either side, ∂p/∂n + α (p − p') =
/// 0, where p' is the pressure on the other side and α the `coefficient`.
class Sheet : public RobinCondition
{
};

/// The fluid whose inertia and friction, over a thickness far below the wavelength, are the
/// sheet's.
std::shared_ptr<const Medium> medium_of_sheet(std::shared_ptr<const Sheet> sheet,
                                              std::shared_ptr<const Medium> fluid,
                                              double thickness);
} // namespace amphase
