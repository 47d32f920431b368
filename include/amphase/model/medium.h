#pragma once

#include <amphase/base/types.h>

#include <string>

namespace amphase
{
/// A fluid at one point and frequency. Losses make Im(wavenumber) negative.
struct MediumValue
{
  Complex wavenumber;
  Complex density;
};

/// The fluid of one region. A plugin kind.
class Medium
{
public:
  struct Context
  {
    Dimension dimension;
  };

  virtual ~Medium() = default;

  /// Throws InputError where the values are not physical.
  virtual MediumValue at(const Point &position, double frequency) const = 0;
  /// True promises the same values everywhere. They may then be asked for outside the region.
  virtual bool is_uniform() const { return false; }
  /// True if the values may jump inside the region, and so reflect at any frequency.
  virtual bool may_jump() const { return false; }
  /// Why the values here should not be trusted, as for a law outside its range; or empty. Each
  /// distinct text becomes one warning of the run, so it should not name the point.
  virtual std::string warning(const Point & /*position*/, double /*frequency*/) const { return {}; }
  /// False promises that the values do not change along x, y or z, given as 0, 1 or 2. A medium
  /// that varies along one of them alone is searched for thin features much faster.
  virtual bool varies_along(unsigned int /*coordinate*/) const { return true; }
  /// False promises that a medium which is smooth at one frequency is so at all. It is then
  /// searched for thin features only once in a sweep.
  virtual bool changes_shape_with_frequency() const { return true; }
};
} // namespace amphase
