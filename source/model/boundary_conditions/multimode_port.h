#pragma once

#include <amphase/model/model.h>

namespace amphase
{
/// The layer that stands for the straight, rigid duct behind a multimode port; null for any other
/// condition. Such a port is a RobinCondition whose α and g are those of its plane wave. The layer
/// takes the place of α, and g becomes a sheet of sources, which sends that wave both ways.
const LayerCondition *duct_behind(const BoundaryCondition &condition);

bool has_multimode_port(const Model &model);
} // namespace amphase
