#pragma once

#include "equations/terms/term.h"

namespace amphase
{
/// Elastic solids, ∫ ε(v) : σ(u) − ω²ρ v·u, with the loads and supports on their dry surfaces.
class SolidTerm : public Term
{
public:
  void assemble(const Wave &wave, Assembler &assembler) const override;
  void prescribe(const Wave &wave, Prescriptions &prescriptions) const override;
};
} // namespace amphase
