#include "equations/enrichment/cell_forms.h"

#include "base/memory.h"

#include <cassert>

namespace amphase
{
namespace
{
using Number = std::complex<float>;

/// The pairs of directions in a symmetric tensor, those of a plane first, and their places in a
/// `Symmetric`.
constexpr std::array<std::array<unsigned int, 2>, 6> pairs{
    {{0, 0}, {0, 1}, {1, 1}, {0, 2}, {1, 2}, {2, 2}}};
constexpr std::array<unsigned int, 6> places{0, 3, 1, 4, 5, 2};

/// Where a point's numbers lie. For a trial function u, the test function v meets
///
///     v (m u − b·∇u) + ∇v·(G∇u + b u) − (τd·∇v) (s u + c·∇u + G:∇∇u),
///
/// and without a phase only G and m are left.
struct Record
{
  constexpr Record(const unsigned int dim, const bool has_phase)
      : pair_count(dim * (dim + 1) / 2), m(pair_count), b(m + 1), s(b + dim), c(s + 1),
        upwind(c + dim), size(has_phase ? upwind + (dim + 1) / 2 : b)
  {
  }

  unsigned int pair_count;
  unsigned int m;
  unsigned int b;
  unsigned int s;
  unsigned int c;
  /// Real, so two share a number.
  unsigned int upwind;
  unsigned int size;
};

/// A function and its derivatives at a cell's points, or the factors on a test function's.
struct Jets
{
  Vector value;
  std::array<Vector, 3> gradient;
  std::array<Vector, 6> hessian;
};

template <unsigned int dim, bool has_phase, bool is_transposed>
void apply_at_points(const Number *numbers, Jets &jets)
{
  constexpr Record at(dim, has_phase);
  for (std::size_t q = 0; q < jets.value.size(); ++q, numbers += at.size)
  {
    const auto number = [&](const unsigned int i) { return Complex(numbers[i]); };
    const Complex u = jets.value[q];
    std::array<Complex, dim> gradient;
    std::array<Complex, dim> flux{};
#pragma GCC unroll 3
    for (unsigned int d = 0; d < dim; ++d)
      gradient[d] = jets.gradient[d][q];
    Complex value = number(at.m) * u;
    Complex strong;
    std::array<double, dim> upwind{};
    if constexpr (has_phase)
    {
#pragma GCC unroll 3
      for (unsigned int d = 0; d < dim; ++d)
      {
        const Complex b = (is_transposed ? -1. : 1.) * number(at.b + d);
        const Number two = numbers[at.upwind + d / 2];
        upwind[d] = d % 2 == 0 ? two.real() : two.imag();
        value -= b * gradient[d];
        flux[d] = b * u;
        strong += is_transposed ? -upwind[d] * gradient[d] : number(at.c + d) * gradient[d];
      }
      if constexpr (is_transposed)
        value += number(at.s) * strong;
      else
        strong += number(at.s) * u;
    }
#pragma GCC unroll 6
    for (unsigned int i = 0; i < at.pair_count; ++i)
    {
      const auto [d, e] = pairs[i];
      const Complex metric = number(i);
      flux[d] += metric * gradient[e];
      if (d != e)
        flux[e] += metric * gradient[d];
      if constexpr (has_phase && is_transposed)
        jets.hessian[i][q] = (d == e ? 1. : 2.) * metric * strong;
      else if constexpr (has_phase)
        strong += (d == e ? 1. : 2.) * metric * jets.hessian[i][q];
    }
    jets.value[q] = value;
#pragma GCC unroll 3
    for (unsigned int d = 0; d < dim; ++d)
      if constexpr (!has_phase)
        jets.gradient[d][q] = flux[d];
      else
        jets.gradient[d][q] =
            flux[d] + (is_transposed ? number(at.c + d) * strong : -upwind[d] * strong);
  }
}

template <unsigned int dim>
auto kernel_for(const bool has_phase, const Sense sense)
{
  return !has_phase                ? &apply_at_points<dim, false, false>
         : sense == Sense::forward ? &apply_at_points<dim, true, false>
                                   : &apply_at_points<dim, true, true>;
}
} // namespace

CellForms::Tools::Tools(const unsigned int dim, const unsigned int degree)
    : to_points(dim, lobatto_nodes(degree), gauss_rule(degree + 1).points),
      derivative(TensorMap::derivative(dim, gauss_rule(degree + 1).points))
{
}

CellForms::CellForms(std::shared_ptr<const Space> given_space, const bool has_phase)
    : space(std::move(given_space)), has_phase(has_phase),
      tools([dim = space->dim](const unsigned int degree) { return Tools(dim, degree); })
{
  const std::size_t size = Record(space->dim, has_phase).size;
  for (const std::size_t first_node : space->cell_nodes.starts)
    starts.push_back(size * first_node);
  require_memory(space->communicator, static_cast<double>(starts.back() * sizeof(Number)));
  numbers.resize(starts.back());
}

void CellForms::add(const CellForm &form)
{
  assert(form.coefficients.size() == space->node_count_of(form.cell));
  const Record at(space->dim, has_phase);
  Number *point = &numbers[starts[form.cell]];
  for (std::size_t q = 0; q < form.coefficients.size(); ++q, point += at.size)
  {
    const Coefficients &c = form.coefficients[q];
    const Linearisation &by = form.by_amplitude[q];
    assert(by.flux_by_flux == 1. && by.strong_by_laplacian == 1.);
    const auto set = [&](const unsigned int i, const Complex value)
    { point[i] = Number(c.weight * value); };
    for (unsigned int i = 0; i < at.pair_count; ++i)
      set(i, c.metric[places[i]]);
    set(at.m, by.value_by_value);
    if (!has_phase)
      continue;
    set(at.s, by.strong_by_value);
    for (unsigned int d = 0; d < space->dim; ++d)
    {
      set(at.b + d, by.flux_by_value[d]);
      set(at.c + d, by.strong_by_gradient[d] + c.drift[d]);
      if (d % 2 == 0)
        point[at.upwind + d / 2] = Number(Complex(c.upwind[d], d == 0 ? c.upwind[1] : 0.));
    }
  }
}

void CellForms::apply(const Vector &source, Vector &integrals, const Sense sense) const
{
  const unsigned int dim = space->dim;
  const auto kernel = dim == 2 ? kernel_for<2>(has_phase, sense) : kernel_for<3>(has_phase, sense);
  const unsigned int hessians = has_phase ? Record(dim, true).pair_count : 0;
  Jets jets;
  Vector local;
  for (const std::size_t c : space->cells->in_fluid_and_layers())
  {
    const auto &[to_points, derivative] = tools[space->degree_of(c)];
    const auto add_transposed =
        [&, &along = derivative](const unsigned int d, const Vector &factors, Vector &sums)
    {
      along.apply_along(d, factors, local, Sense::transposed);
      for (std::size_t q = 0; q < sums.size(); ++q)
        sums[q] += local[q];
    };
    space->gather(c, source, local);
    to_points.apply(local, jets.value);
    for (unsigned int d = 0; d < dim; ++d)
      derivative.apply_along(d, jets.value, jets.gradient[d]);
    for (unsigned int i = 0; i < hessians; ++i)
      if (sense == Sense::forward)
        derivative.apply_along(pairs[i][1], jets.gradient[pairs[i][0]], jets.hessian[i]);
      else
        jets.hessian[i].resize(local.size());

    kernel(&numbers[starts[c]], jets);

    for (unsigned int i = 0; i < hessians && sense == Sense::transposed; ++i)
      add_transposed(pairs[i][1], jets.hessian[i], jets.gradient[pairs[i][0]]);
    for (unsigned int d = 0; d < dim; ++d)
      add_transposed(d, jets.gradient[d], jets.value);
    to_points.apply(jets.value, local, Sense::transposed);
    const int *nodes = space->nodes_of(c);
    for (std::size_t i = 0; i < local.size(); ++i)
      integrals[nodes[i]] += local[i];
  }
}
} // namespace amphase
