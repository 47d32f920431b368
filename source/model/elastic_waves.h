#pragma once

#include <amphase/model/solid.h>

#include <vector>

namespace amphase
{
/// Of the waves in an unbounded solid.
Complex compressional_wavenumber(const Solid &solid, double angular_frequency);
Complex shear_wavenumber(const Solid &solid, double angular_frequency);

/// The wavenumbers of a free plate's Lamb waves exp(−ikx) that travel or fade towards +x, while
/// their phase runs towards −x: the roots of the Rayleigh-Lamb equations with Re k < 0 and Im k <
/// 0. Leaves out those that fade by many nepers within a thickness, and may list one several times.
std::vector<Complex> backward_lamb_waves(const Solid &solid, double thickness,
                                         double angular_frequency);
} // namespace amphase
