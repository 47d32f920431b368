#include "postprocess/power/face_integrals.h"

#include "base/sum_over_ranks.h"

#include <algorithm>
#include <tuple>

namespace amphase::postprocess
{
namespace
{
constexpr std::size_t quantity_count = std::tuple_size_v<Densities>;
/// Of half an interval. Keeps the outer nodes off its ends, at an error of that order.
constexpr double end_inset = 1e-6;
/// For an edge, and each way on a face. More place a jump better; on a face their costs multiply.
constexpr std::size_t most_edge_intervals = 64;
constexpr std::size_t most_inner_intervals = 20;
constexpr std::size_t most_outer_intervals = 10;
/// The relative error allowed. Less costs samples where data jump; more would show in the powers.
constexpr double share_of_tolerance = 0.1;
constexpr double finest_accuracy = 1e-7;
constexpr double coarsest_accuracy = 1e-3;
using Magnitudes = std::array<double, quantity_count>;

struct Integral
{
  Densities value{};
  Magnitudes error{};

  void add(const double weight, const Integral &other)
  {
    for (std::size_t i = 0; i < quantity_count; ++i)
    {
      value[i] += weight * other.value[i];
      error[i] += weight * other.error[i];
    }
  }

  /// The largest error, in units of its allowance.
  double excess(const Magnitudes &allowance) const
  {
    double largest = 0.;
    for (std::size_t i = 0; i < quantity_count; ++i)
      if (allowance[i] > 0.)
        largest = std::max(largest, error[i] / allowance[i]);
    return largest;
  }
};

using LineIntegrand = std::function<Integral(double)>;

struct Interval
{
  double start;
  double end;
  Integral integral;
};

/// The 4-point Lobatto rule and its 7-point Kronrod extension (Gander and Gautschi 2000). Unlike a
/// Gauss rule, they see a jump near either end. The ends are drawn in a little, for a jump may lie
/// exactly there.
Interval apply_rule(const LineIntegrand &integrand, const double start, const double end)
{
  static const std::array<double, 4> nodes{
      {0., std::sqrt(0.2), std::sqrt(2. / 3.), 1. - end_inset}};
  constexpr std::array<double, 4> kronrod{{16. / 35., 125. / 294., 72. / 245., 11. / 210.}};
  constexpr std::array<double, 4> lobatto{{0., 5. / 6., 0., 1. / 6.}};

  const double half = 0.5 * (end - start);
  Integral fine;
  Integral coarse;
  for (int i = -3; i <= 3; ++i)
  {
    const Integral sample = integrand(start + half * (1. + std::copysign(nodes[std::abs(i)], i)));
    fine.add(half * kronrod[std::abs(i)], sample);
    coarse.add(half * lobatto[std::abs(i)], sample);
  }
  for (std::size_t i = 0; i < quantity_count; ++i)
    fine.error[i] += std::abs(fine.value[i] - coarse.value[i]);
  return {start, end, fine};
}

/// Halves the worst interval of [0, 1] until the errors add up to their allowance.
Integral integrate_line(const LineIntegrand &integrand, const Magnitudes &allowance,
                        const std::size_t most_intervals)
{
  std::vector<Interval> intervals{apply_rule(integrand, 0., 1.)};
  while (true)
  {
    Integral sum;
    for (const Interval &interval : intervals)
      sum.add(1., interval.integral);
    if (intervals.size() >= most_intervals || !(sum.excess(allowance) > 1.))
      return sum;

    Interval &worst =
        *std::max_element(intervals.begin(), intervals.end(),
                          [&](const Interval &a, const Interval &b)
                          { return a.integral.excess(allowance) < b.integral.excess(allowance); });
    const double middle = 0.5 * (worst.start + worst.end);
    const Interval upper = apply_rule(integrand, middle, worst.end);
    worst = apply_rule(integrand, worst.start, middle);
    intervals.push_back(upper);
  }
}

/// An allowance of zero asks for a single rule.
Integral integrate_face(const Field &field, const FieldFace &face, const FaceIntegrand &integrand,
                        const Magnitudes &allowance)
{
  const auto sample = [&](const double u, const double v)
  {
    const FieldFacePoint point = face_point(field, face, u, v);
    Integral weighted;
    weighted.add(point.area, {integrand(face, point), {}});
    return weighted;
  };
  if (field.description().dimension != Dimension::spatial)
    return integrate_line([&](const double u) { return sample(u, 0.); }, allowance,
                          most_edge_intervals);

  Magnitudes inner_allowance = allowance;
  for (double &share : inner_allowance)
    share *= 0.5;
  const auto across = [&](const double v)
  {
    return integrate_line([&](const double u) { return sample(u, v); }, inner_allowance,
                          most_inner_intervals);
  };
  return integrate_line(across, allowance, most_outer_intervals);
}

/// Each face's share of the error that the integrals may have.
Magnitudes allowance_for(const Field &field, const std::vector<Integral> &parts)
{
  std::vector<double> sums(quantity_count + 1, 0.);
  for (const Integral &part : parts)
    for (std::size_t i = 0; i < quantity_count; ++i)
      sums[i] += std::abs(part.value[i]);
  sums.back() = static_cast<double>(parts.size());
  field.description().communicator.sum(sums);

  const double accuracy = std::clamp(share_of_tolerance * field.description().tolerance,
                                     finest_accuracy, coarsest_accuracy);
  Magnitudes allowance{};
  for (std::size_t i = 0; i + 1 < quantity_count; ++i)
    allowance[i] = accuracy * sums[i] / std::sqrt(std::max(sums.back(), 1.));
  return allowance;
}
} // namespace

std::vector<Densities> integrate_by_boundary(const Field &field,
                                             const std::vector<FieldFace> &faces,
                                             const FaceIntegrand &integrand)
{
  const Communicator &communicator = field.description().communicator;
  std::vector<Integral> parts;
  communicator.fail_together(
      [&]
      {
        for (const FieldFace &face : faces)
          parts.push_back(integrate_face(field, face, integrand, {}));
      });

  const Magnitudes allowance = allowance_for(field, parts);
  communicator.fail_together(
      [&]
      {
        for (std::size_t f = 0; f < faces.size(); ++f)
          if (parts[f].excess(allowance) > 1.)
            parts[f] = integrate_face(field, faces[f], integrand, allowance);
      });

  std::vector<Densities> integrals(field.description().boundary_names.size());
  for (std::size_t f = 0; f < faces.size(); ++f)
    for (std::size_t i = 0; i < quantity_count; ++i)
      integrals[faces[f].boundary][i] += parts[f].value[i];
  sum_over_ranks(communicator, integrals);
  return integrals;
}
} // namespace amphase::postprocess
