#include "problem/features/roughness.h"

#include <algorithm>
#include <numeric>

namespace amphase
{
namespace
{
template <typename Value>
auto fourth_difference(const DataSample *first, const std::size_t stride, const Value &value)
{
  return value(first[0]) + value(first[4 * stride]) + 6. * value(first[2 * stride]) -
         4. * (value(first[stride]) + value(first[3 * stride]));
}

double summed_squares(const DataSample *line, const std::size_t stride, const unsigned int count,
                      const unsigned int channel)
{
  double sum = 0.;
  for (unsigned int i = 0; i + 4 < count; ++i, line += stride)
  {
    sum += std::norm(fourth_difference(
        line, stride, [channel](const DataSample &sample) { return sample.values[channel]; }));
    if (channel > 0)
      continue;
    const double turn =
        fourth_difference(line, stride, [](const DataSample &sample) { return sample.phase; });
    sum += std::norm(line[2 * stride].values[0]) *
           std::pow(std::abs(turn) > pi ? std::remainder(turn, 2. * pi) : turn, 2);
  }
  return sum;
}

/// Σ |value − the nearest cubic|, by Gram's polynomials, which are orthogonal on even points.
double summed_residuals(const DataSample *line, const std::size_t stride, const unsigned int count,
                        const unsigned int channel)
{
  std::vector<Complex> residuals(count);
  std::vector<double> polynomial(count, 1.);
  std::vector<double> before(count);
  for (unsigned int i = 0; i < count; ++i)
    residuals[i] = line[i * stride].values[channel];
  for (int n = 0; n <= 3; ++n)
  {
    const Complex coefficient =
        std::inner_product(residuals.begin(), residuals.end(), polynomial.begin(), Complex()) /
        std::inner_product(polynomial.begin(), polynomial.end(), polynomial.begin(), 0.);
    const double beta = n * n * (std::pow(count, 2) - n * n) / (16. * n * n - 4.);
    for (unsigned int i = 0; i < count; ++i)
    {
      residuals[i] -= coefficient * polynomial[i];
      before[i] = (i - 0.5 * (count - 1)) * polynomial[i] - beta * before[i];
    }
    polynomial.swap(before);
  }
  return std::accumulate(residuals.begin(), residuals.end(), 0.,
                         [](const double sum, const Complex r)
                         { return sum + std::sqrt(std::norm(r)); });
}
} // namespace

Roughnesses roughness_of(const std::vector<DataSample> &samples,
                         const std::array<unsigned int, 3> &counts, const Point &extents,
                         const unsigned int used_channels, const Measure measure)
{
  const auto total = static_cast<double>(samples.size());
  Roughnesses result;
  for (unsigned int channel = 0; channel < used_channels; ++channel)
  {
    Roughness &roughness = result[channel];
    // Most pieces lie beside a patch or a sheet, or within it.
    if (std::all_of(samples.begin(), samples.end(),
                    [&](const DataSample &sample)
                    {
                      return sample.values[channel] == samples[0].values[channel] &&
                             (channel > 0 || sample.phase == samples[0].phase);
                    }))
    {
      roughness.magnitude = std::abs(samples[0].values[channel]);
      continue;
    }
    for (const DataSample &sample : samples)
      roughness.magnitude += std::sqrt(std::norm(sample.values[channel])) / total;
    std::size_t stride = 1;
    for (unsigned int d = 0; d < 3; stride *= counts[d++])
    {
      if (counts[d] == 1)
        continue;
      const double spacing = extents[d] / (counts[d] - 1);
      const double share = counts[d] / (total * extents[d]);
      for (std::size_t block = 0; block < samples.size(); block += stride * counts[d])
        for (std::size_t line = block; line < block + stride; ++line)
        {
          const double thickness =
              measure == Measure::residual
                  ? spacing * summed_residuals(&samples[line], stride, counts[d], channel)
                  : 0.25 * spacing *
                        std::sqrt(summed_squares(&samples[line], stride, counts[d], channel));
          roughness.misfit += share * thickness;
          roughness.square += share * thickness * thickness;
        }
    }
  }
  return result;
}
} // namespace amphase
