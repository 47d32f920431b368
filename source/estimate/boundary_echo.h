#pragma once

#include "equations/wave.h"

namespace amphase
{
/// The part of the squared relative `difference` between two solutions that is the echo of a local
/// radiation condition.
///
/// Such a condition sends a weak wave back against the rays. A mesh made for the outgoing wave
/// loses it, and is the better for that, but one degree more begins to carry it. If it counted,
/// refinement would chase it with no gain, and the estimate would hover at its strength until the
/// mesh resolved every wavelength. The part is what runs against the rays in the difference, and as
/// much again for its way back out, but no more than the condition reflects. Collective.
double squared_boundary_echo(const Wave &wave, const Wave &richer, double difference,
                             double squared_norm);
} // namespace amphase
