#pragma once

#include <amphase/base/error.h>
#include <amphase/base/parameters.h>

#include <functional>
#include <map>
#include <memory>
#include <string>

namespace amphase
{
namespace internal
{
bool is_same_type(const std::string &a, const std::string &b);
[[noreturn]] void refuse_shared_type(const std::string &type);
} // namespace internal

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
    std::function<std::unique_ptr<Kind>(const ParameterSection &, const typename Kind::Context &)>
        create;
  };

  static const std::map<std::string, Entry> &entries() { return storage(); }

  /// Returns false if the name is taken, in any letter case. Creating a plugin of that name then
  /// throws InputError, since either could be meant.
  template <typename Plugin>
  static bool add(const char *name, const char *description) noexcept
  {
    for (auto &entry : storage())
      if (internal::is_same_type(entry.first, name))
      {
        entry.second.create = Refusal{entry.first};
        return false;
      }
    const Entry entry{description, &Plugin::declare_parameters, &construct<Plugin>};
    return storage().emplace(name, entry).second;
  }

private:
  struct Refusal
  {
    std::unique_ptr<Kind> operator()(const ParameterSection &, const typename Kind::Context &) const
    {
      internal::refuse_shared_type(type);
    }

    std::string type;
  };

  template <typename Plugin>
  static std::unique_ptr<Kind> construct(const ParameterSection &parameters,
                                         const typename Kind::Context &context)
  {
    return std::make_unique<Plugin>(parameters, context);
  }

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
