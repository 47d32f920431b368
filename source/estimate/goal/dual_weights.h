#pragma once

#include "estimate/surplus.h"

namespace amphase
{
/// Gives the cells of the fluid and the layers their shares of a goal's error, and keeps their sum.
///
/// The error is the equations' form a(u − uₕ, z − zₕ) of the errors of the wave and of the adjoint
/// (Becker and Rannacher, Acta Numerica 10, 1, 2001). In each cell those are about the top modes of
/// the richer solutions, and the form is bounded direction by direction. Collective.
void weigh_by_adjoint(const Wave &richer, const Wave &adjoint, std::vector<Surplus> &surplus);
} // namespace amphase
