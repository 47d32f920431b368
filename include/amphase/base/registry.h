#pragma once

#include <amphase/base/error.h>
#include <amphase/base/parameters.h>

#include <map>
#include <memory>
#include <string>

namespace amphase
{
/// The plugins of one kind, by name. A plugin derives from `Kind`, and has
///
///     static void declare_parameters(ParameterSchema &);
///     Plugin(const ParameterSection &, const Kind::Context &);
template <typename Kind>
class Registry
{
public:
  struct Entry
  {
    std::string description;
    void (*declare_parameters)(ParameterSchema &);
    std::unique_ptr<Kind> (*create)(const ParameterSection &, const typename Kind::Context &);
  };

  static const std::map<std::string, Entry> &entries() { return storage(); }

  /// Returns false, and keeps the first plugin, if the name is taken.
  template <typename Plugin>
  static bool add(const char *name, const char *description) noexcept
  {
    const auto create = [](const ParameterSection &parameters,
                           const typename Kind::Context &context) -> std::unique_ptr<Kind>
    { return std::make_unique<Plugin>(parameters, context); };
    return storage().emplace(name, Entry{description, &Plugin::declare_parameters, create}).second;
  }

private:
  static std::map<std::string, Entry> &storage()
  {
    static std::map<std::string, Entry> entries;
    return entries;
  }
};
} // namespace amphase

/// Registers `Plugin`, an unqualified class name, as the `Kind` that parameter files call `name`.
#define AMPHASE_REGISTER(Kind, Plugin, name, description)                                          \
  [[maybe_unused]] static const bool amphase_registered_##Plugin =                                 \
      ::amphase::Registry<Kind>::add<Plugin>(name, description)
