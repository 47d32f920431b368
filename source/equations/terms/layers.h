#pragma once

#include "equations/terms/term.h"

namespace amphase
{
/// Perfectly matched layers: the Helmholtz equation in complex coordinates (Chew and Weedon,
/// Microw. Opt. Technol. Lett. 7, 599, 1994), and the condition at their outer end.
class LayerTerm : public Term
{
public:
  void assemble(const Wave &wave, Assembler &assembler) const override;
  void prescribe(const Wave &wave, Prescriptions &prescriptions) const override;
};

/// The nodal residual of this rank's layer cells alone, with hanging nodes as they are.
std::vector<Complex> residual_of_layers(const Wave &wave);
} // namespace amphase
