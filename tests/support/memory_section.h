#pragma once

#include "base/input_file.h"

#include <amphase/base/registry.h>

#include <map>
#include <string>
#include <utility>

namespace amphase::test
{
using Texts = std::map<std::string, std::string>;

/// A section with no parameter file. Files come from `files`, by name, or else from disk.
class MemorySection : public ParameterSection
{
public:
  explicit MemorySection(Texts values, ParameterSchema schema = {}, Texts files = {})
      : values(std::move(values)), schema(std::move(schema)), files(std::move(files))
  {
  }

  bool is_set(const std::string &key) const override { return values.count(key) > 0; }
  std::string origin(const std::string &key) const override { return key; }
  void note(const std::string &, const std::string &text) const override { last_note = text; }

  std::string text(const std::string &key) const override
  {
    if (is_set(key))
      return values.at(key);
    for (const ParameterSchema::Key &declared : schema.keys())
      if (declared.name == key)
        return declared.default_value;
    throw std::logic_error("The key " + key + " is not declared.");
  }

  InputFile file(const std::string &key) const override
  {
    const std::string path = text(key);
    return files.count(path) > 0 ? InputFile{path, files.at(path)} : read_file(path);
  }

  /// Of any section, since plugins are created from temporary ones.
  static inline std::string last_note;

private:
  Texts values;
  ParameterSchema schema;
  Texts files;
};

/// The registered plugin `name`, with its declared defaults under `values`.
template <typename Kind>
std::shared_ptr<Kind> create(const std::string &name, const Texts &values,
                             const typename Kind::Context &context, const Texts &files = {})
{
  const auto &entry = Registry<Kind>::entries().at(name);
  ParameterSchema schema;
  entry.declare_parameters(schema);
  return entry.create(MemorySection(values, schema, files), context);
}

/// The message of the InputError that `action` throws; empty if it throws none.
template <typename Action>
std::string input_error_of(const Action &action)
{
  try
  {
    action();
  }
  catch (const InputError &error)
  {
    return error.what();
  }
  return {};
}
} // namespace amphase::test
