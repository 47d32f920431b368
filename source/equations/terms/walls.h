#pragma once

#include "equations/terms/term.h"

namespace amphase
{
/// The conditions on the fluid's boundaries, which go on along the sides of layers: p is given, or
/// ∂p/∂n + αp = g. A solid's surface is a rigid wall here, and `CouplingTerm` adds its motion.
class WallTerm : public Term
{
public:
  void assemble(const Wave &wave, Assembler &assembler) const override;
  void prescribe(const Wave &wave, Prescriptions &prescriptions) const override;
};

/// Sets the direction of the rays and its divergence from a carrier.
void set_rays(const FacePoint &point, const Jet<double> &carrier, BoundaryPoint &boundary);

/// The α of a face that has a Robin condition.
Complex robin_coefficient(const Problem &problem, const Cell &cell, unsigned int face,
                          const FacePoint &point, const Jet<double> &carrier);
} // namespace amphase
