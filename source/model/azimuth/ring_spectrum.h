#pragma once

#include "model/azimuth/harmonic.h"

#include <functional>
#include <map>
#include <vector>

namespace amphase
{
/// Up to four quantities at one point of a ring round the axis, and at each azimuth.
using RingValues = std::array<Complex, 4>;
using RingFunction = std::function<RingValues(double)>;

/// A window of a function's Fourier series. Its quadrature closes in on jumps and peaks, and finds
/// any patch that is wider than two degrees.
class RingSpectrum
{
public:
  RingSpectrum(const RingFunction &function, unsigned int first_order, unsigned int order_count);

  bool has(const unsigned int order) const
  {
    return order >= first_order && order - first_order < moments.size();
  }

  /// The factors on one pattern.
  RingValues part(const Harmonic &harmonic) const;

  /// Of the whole function, summed over the quantities.
  double mean_square() const { return square; }

private:
  unsigned int first_order;

  /// For each order, the means of the function times its cosine and its sine.
  std::vector<std::array<RingValues, 2>> moments;
  double square = 0.;
};

/// Keeps the spectra of many rings, since one order after the other asks for the same ones.
class RingSpectra
{
public:
  /// All that tells one ring's function from another's.
  using Key = std::array<double, 5>;

  RingValues part(const Key &key, const RingFunction &function, const Harmonic &harmonic);
  double mean_square(const Key &key, const RingFunction &function);

private:
  const RingSpectrum &renew(const Key &key, const RingFunction &function, unsigned int order);

  std::map<Key, RingSpectrum> spectra;
};
} // namespace amphase
