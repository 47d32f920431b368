#pragma once

#include <amphase/discretization/goal.h>

#include <string>

namespace amphase::postprocess
{
/// As the key `Refinement/Goal` spells it.
inline std::string goal_name(const Goal::Kind kind)
{
  return kind == Goal::Kind::field ? "field" : kind == Goal::Kind::probes ? "probes" : "far field";
}
} // namespace amphase::postprocess
