#pragma once

#include <amphase/base/expression.h>
#include <amphase/base/types.h>

#include <memory>
#include <string>
#include <vector>

namespace amphase
{
/// The keys that one section of a parameter file takes.
class ParameterSchema
{
public:
  struct Key
  {
    std::string name;
    /// Empty for a key that is required, optional or chosen automatically.
    std::string default_value;
    std::string documentation;
  };

  /// A key that is already there keeps its first declaration, so plugins can share keys.
  void add(const std::string &name, const std::string &default_value,
           const std::string &documentation);
  const std::vector<Key> &keys() const { return declared_keys; }

private:
  std::vector<Key> declared_keys;
};

/// The contents of a file that a parameter names, on every rank.
struct InputFile
{
  std::string path;
  std::string contents;
};

/// The values of one section. For a bad value, a reader throws an InputError that starts with the
/// key's `origin`.
class ParameterSection
{
public:
  virtual ~ParameterSection() = default;

  /// True if the user gave the key a value.
  virtual bool is_set(const std::string &key) const = 0;
  virtual std::string text(const std::string &key) const = 0;
  /// Collective. The path is relative to the file that sets the key, or under `create` to the
  /// working directory.
  virtual InputFile file(const std::string &key) const = 0;
  /// Where the key was set, as messages name it.
  virtual std::string origin(const std::string &key) const = 0;
  /// Tells the user, before anything is solved, how the key's value was understood. Under `create`
  /// it does nothing.
  virtual void note(const std::string & /*key*/, const std::string & /*text*/) const {}

  double number(const std::string &key) const;
  double positive_number(const std::string &key) const;
  long integer(const std::string &key, long minimum, long maximum) const;
  bool boolean(const std::string &key) const;
  /// One of `choices`, spelled as it is there.
  std::string choice(const std::string &key, const std::vector<std::string> &choices) const;
  /// A comma-separated list, perhaps empty.
  std::vector<std::string> list(const std::string &key) const;
  std::vector<double> numbers(const std::string &key) const;
  /// Two or three coordinates, as many as `dimension` has. In two, a third that is zero may follow.
  Point point(const std::string &key, Dimension dimension) const;

  /// The same, but when axisymmetric it may be any point of space.
  Point point_in_space(const std::string &key, Dimension dimension) const;
  Expression expression(const std::string &key,
                        Expression::Place place = Expression::Place::volume) const;

  [[noreturn]] void fail(const std::string &key, const std::string &cause) const;
};
} // namespace amphase
