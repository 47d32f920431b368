#pragma once

#include <amphase/base/types.h>

#include <memory>
#include <string>

namespace amphase
{
/// A muparser expression in x, y, z, f and, on boundaries, nx, ny, nz, theta. Copies share their
/// state, so only one thread at a time may evaluate them.
class Expression
{
public:
  enum class Place
  {
    volume,
    boundary
  };

  /// `origin` says in messages where the text came from. Throws InputError if the text is bad.
  Expression(const std::string &text, const std::string &origin, Place place = Place::volume);

  /// Throws InputError, naming the place, if the value is not finite.
  double operator()(const Point &position, double frequency, const Point &normal = {},
                    double azimuth = 0.) const;

  /// Through the coordinates or the normal.
  bool depends_on_position() const;
  bool uses_coordinates() const;
  bool uses_frequency() const;
  bool uses_azimuth() const;
  /// x, y or z, given as 0, 1 or 2.
  bool uses_coordinate(unsigned int coordinate) const;
  /// True if it depends on the position and compares or rounds, so that its value may jump.
  bool may_jump() const;
  /// True if it has only arithmetic, squares, roots of sums, logarithms, sines and cosines. It then
  /// has no peak that does not show from afar.
  bool has_long_flanks() const;

private:
  struct Implementation;
  std::shared_ptr<Implementation> implementation;
};
} // namespace amphase
