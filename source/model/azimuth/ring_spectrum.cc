#include "model/azimuth/ring_spectrum.h"

#include "base/polynomials.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// A panel's Gauss points follow one turn of a pattern, so there is a panel for each order.
constexpr unsigned int panel_points = 8;
constexpr unsigned int fewest_panels = 32;

/// Of the largest value: what one panel may add to the error of a mean.
constexpr double panel_error = 1e-9;

/// More orders at once save samples, and cost memory: at most half a gigabyte with these.
constexpr unsigned int orders_in_window = 16;
constexpr std::size_t most_rings = 250000;

struct RingSample
{
  double azimuth;

  /// Times the weight in a mean.
  RingValues values;
};

class RingSampler
{
public:
  RingSampler(const RingFunction &function, const unsigned int panels) : function(function)
  {
    std::vector<double> open(panels);
    double width = 2. * pi / panels;
    for (unsigned int i = 0; i < panels; ++i)
      open[i] = i * width - pi;
    for (; !open.empty(); width /= 2.)
    {
      std::vector<double> halves;
      for (const double start : open)
        if (!add_panel(start, width))
          halves.insert(halves.end(), {start, start + width / 2.});
      open = std::move(halves);
    }
  }

  std::vector<RingSample> samples;
  double mean_square = 0.;

private:
  double square_of(const RingValues &values)
  {
    double square = 0.;
    for (const Complex value : values)
      square += std::norm(value);
    largest_square = std::max(largest_square, square);
    return square;
  }

  /// False if the Gauss rule disagrees with one that reaches the panel's ends. Both are weighted
  /// with a ramp, or a jump in the middle would pass.
  bool add_panel(const double start, const double width)
  {
    static const Rule &gauss = gauss_rule(panel_points);
    static const Rule lobatto = lobatto_rule();
    const double share = width / (2. * pi);
    const std::size_t before = samples.size();
    RingValues difference{};
    double square = 0.;
    for (const Rule *rule : {&gauss, &lobatto})
      for (std::size_t q = 0; q < rule->points.size(); ++q)
      {
        const double azimuth = start + width * rule->points[q];
        const double weight = share * rule->weights[q];
        RingValues values = function(azimuth);
        const double own_square = square_of(values);
        for (std::size_t i = 0; i < values.size(); ++i)
          difference[i] +=
              (rule == &gauss ? 1. : -1.) * (1. + rule->points[q]) * (values[i] *= weight);
        if (rule == &gauss && own_square > 0.)
        {
          samples.push_back({azimuth, values});
          square += weight * own_square;
        }
      }
    const bool is_rough =
        share > panel_error && square_of(difference) > panel_error * panel_error * largest_square;
    if (is_rough)
      samples.resize(before);
    else
      mean_square += square;
    return !is_rough;
  }

  /// Its ends are drawn in by a hair, for a jump may lie exactly there.
  static Rule lobatto_rule()
  {
    constexpr unsigned int degree = panel_points;
    constexpr double hair = 1e-10;
    Rule rule;
    for (const double x : lobatto_nodes(degree))
    {
      rule.points.push_back(std::clamp(x, hair, 1. - hair));
      rule.weights.push_back(
          1. / (degree * (degree + 1.) * std::pow(std::legendre(degree, 2. * x - 1.), 2)));
    }
    return rule;
  }

  const RingFunction &function;
  double largest_square = 0.;
};
} // namespace

RingSpectrum::RingSpectrum(const RingFunction &function, const unsigned int first_order,
                           const unsigned int order_count)
    : first_order(first_order), moments(order_count)
{
  const RingSampler sampler(function, std::max(fewest_panels, first_order + order_count));
  square = sampler.mean_square;
  for (const auto &[azimuth, values] : sampler.samples)
  {
    const Complex step = std::polar(1., azimuth);
    const Complex first = std::polar(1., first_order * azimuth);
    for (std::size_t i = 0; i < values.size(); ++i)
    {
      Complex turn = first;
      for (std::size_t m = 0; m < moments.size() && values[i] != 0.; ++m, turn *= step)
      {
        moments[m][0][i] += turn.real() * values[i];
        moments[m][1][i] += turn.imag() * values[i];
      }
    }
  }
}

RingValues RingSpectrum::part(const Harmonic &harmonic) const
{
  const auto &[with_cosine, with_sine] = moments.at(harmonic.order - first_order);
  const Complex shift = std::polar(1. / harmonic.mean_square(), harmonic.shift);
  RingValues values;
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = shift.real() * with_cosine[i] + shift.imag() * with_sine[i];
  return values;
}

const RingSpectrum &RingSpectra::renew(const Key &key, const RingFunction &function,
                                       const unsigned int order)
{
  if (spectra.size() >= most_rings)
    spectra.clear();
  return spectra.insert_or_assign(key, RingSpectrum(function, order, orders_in_window))
      .first->second;
}

RingValues RingSpectra::part(const Key &key, const RingFunction &function, const Harmonic &harmonic)
{
  const auto found = spectra.find(key);
  return (found != spectra.end() && found->second.has(harmonic.order)
              ? found->second
              : renew(key, function, harmonic.order))
      .part(harmonic);
}

double RingSpectra::mean_square(const Key &key, const RingFunction &function)
{
  const auto found = spectra.find(key);
  return (found != spectra.end() ? found->second : renew(key, function, 0)).mean_square();
}
} // namespace amphase
