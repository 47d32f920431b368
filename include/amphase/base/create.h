#pragma once

#include <amphase/base/registry.h>

#include <memory>
#include <string>
#include <vector>

namespace amphase
{
/// A key and its value, as a parameter file would have them.
struct Parameter
{
  Parameter(std::string key, std::string text);
  Parameter(std::string key, double number);

  std::string key;
  std::string text;
};

namespace internal
{
[[noreturn]] void refuse_type(const std::string &type, const std::vector<std::string> &known);
std::unique_ptr<const ParameterSection> make_section(const std::string &type,
                                                     const ParameterSchema &schema,
                                                     const std::vector<Parameter> &parameters);
} // namespace internal

/// Makes the plugin that parameter files call `type`, with no such file. Every rank reads the files
/// that the parameters name. Throws InputError for an unknown type or key, or a bad value.
template <typename Kind>
std::shared_ptr<Kind> create(const std::string &type, const typename Kind::Context &context,
                             const std::vector<Parameter> &parameters = {})
{
  std::vector<std::string> known;
  for (const auto &[name, entry] : Registry<Kind>::entries())
  {
    if (name == type)
    {
      ParameterSchema schema;
      entry.declare_parameters(schema);
      return entry.create(*internal::make_section(type, schema, parameters), context);
    }
    known.push_back(name);
  }
  internal::refuse_type(type, known);
}
} // namespace amphase
