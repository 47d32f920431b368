#include "equations/integration/sum_factorisation.h"

#include <algorithm>

extern "C" void dgemm_(const char *, const char *, const int *, const int *, const int *,
                       const double *, const double *, const int *, const double *, const int *,
                       const double *, double *, const int *);

namespace amphase
{
namespace
{
using Term = SumFactorisation::Term;

/// A term's derivatives in the first `count` directions.
std::array<unsigned int, 6> key_of(const Term &term, const std::size_t count)
{
  std::array<unsigned int, 6> key{};
  for (std::size_t d = 0; d < count; ++d)
  {
    key[2 * d] = term.test[d];
    key[2 * d + 1] = term.trial[d];
  }
  return key;
}

void append_rows(const Basis &basis, const Term &term, const unsigned int d,
                 const bool has_trial_functions, std::vector<double> &table)
{
  const unsigned int nodes = basis.node_counts[d];
  for (unsigned int q = 0; q < basis.point_counts[d]; ++q)
    for (unsigned int i = 0; i < nodes; ++i)
      for (unsigned int j = 0; j < (has_trial_functions ? nodes : 1); ++j)
        table.push_back(basis.row(d, term.test[d], q)[i] *
                        (has_trial_functions ? basis.row(d, term.trial[d], q)[j] : 1.));
}

std::vector<int> places_of_sums(const Basis &basis, const bool has_trial_functions)
{
  const auto nodes = static_cast<int>(basis.node_counts[0]);
  const auto size = static_cast<int>(basis.size());
  const int trials = has_trial_functions ? nodes : 1;
  std::vector<int> places;
  for (int test = 0; test < size; ++test)
    for (int trial = 0; trial < (has_trial_functions ? size : 1); ++trial)
    {
      int place = 0;
      for (int stride = size / nodes; stride > 0; stride /= nodes)
        place = (place * nodes + test / stride % nodes) * trials + trial / stride % nodes;
      places.push_back(place);
    }
  return places;
}
} // namespace

SumFactorisation::SumFactorisation(const Basis &basis, const std::vector<Term> &terms,
                                   const bool has_trial_functions)
    : points(static_cast<int>(basis.point_counts[0])),
      width(static_cast<int>(basis.node_counts[0] *
                             (has_trial_functions ? basis.node_counts[0] : 1))),
      places(places_of_sums(basis, has_trial_functions))
{
  const auto precedes = [&](const Term &a, const Term &b)
  { return key_of(a, basis.dim) < key_of(b, basis.dim); };
  std::vector<Term> sorted = terms;
  std::sort(sorted.begin(), sorted.end(), precedes);
  const std::size_t point_count =
      std::size_t{basis.point_counts[0]} * basis.point_counts[1] * basis.point_counts[2];
  for (const Term &term : terms)
    term_starts.push_back(
        point_count *
        (std::lower_bound(sorted.begin(), sorted.end(), term, precedes) - sorted.begin()));
  coefficients.resize(point_count * terms.size());

  for (unsigned int d = basis.dim; d-- > 0;)
  {
    std::vector<Group> &groups = steps.emplace_back();
    std::vector<Term> merged;
    for (const Term &term : sorted)
    {
      if (merged.empty() || key_of(term, d) != key_of(merged.back(), d))
      {
        merged.push_back(term);
        groups.emplace_back();
      }
      groups.back().rows += points;
      append_rows(basis, term, d, has_trial_functions, groups.back().table);
    }
    sorted = merged;
  }
}

void SumFactorisation::add_sums_to(Vector &sums)
{
  // A step sums over the slowest index, and makes its own the fastest. So the last one leaves all
  // real parts, and then all imaginary ones.
  const auto *in = reinterpret_cast<const double *>(coefficients.data());
  auto length = static_cast<int>(2 * coefficients.size() / term_starts.size());
  const double one = 1.;
  const double zero = 0.;
  for (std::size_t step = 0; step < steps.size(); ++step)
  {
    const int rest = length / points;
    length = rest * width;
    std::vector<double> &results = work[step % 2];
    results.resize(std::max(results.size(), steps[step].size() * length));
    double *out = results.data();
    for (const Group &group : steps[step])
    {
      dgemm_("N", "T", &width, &rest, &group.rows, &one, group.table.data(), &width, in, &rest,
             &zero, out, &width);
      in += std::ptrdiff_t{group.rows} * rest;
      out += length;
    }
    in = results.data();
  }
  const double *imaginary = in + places.size();
  for (std::size_t i = 0; i < places.size(); ++i)
    sums[i] += Complex(in[places[i]], imaginary[places[i]]);
}
} // namespace amphase
