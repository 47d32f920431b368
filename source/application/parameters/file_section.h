#pragma once

#include "application/parameters/parameter_file.h"
#include "application/parameters/section_kinds.h"

#include <amphase/base/registry.h>

#include <map>
#include <string>
#include <vector>

namespace amphase
{
/// A file that a key named.
struct UsedFile
{
  std::string path;
  /// Of its contents, and of the files that it names in turn.
  std::string checksum;
};

/// A section of a parameter file, seen through the keys of its kind.
class FileSection : public ParameterSection
{
public:
  FileSection(Communicator communicator, const SectionKind &kind, std::string name,
              SectionText written);

  bool is_set(const std::string &key) const override;
  std::string text(const std::string &key) const override;
  InputFile file(const std::string &key) const override;
  std::string origin(const std::string &key) const override;
  void note(const std::string &key, const std::string &text) const override;

  const std::string &name() const { return own_name; }
  const std::string &place() const { return written.place; }
  /// "Boundary outer"; empty for the top level.
  std::string title() const;
  /// The plugin that `check_keys` found; perhaps empty.
  const std::string &type() const { return chosen_type; }
  /// True if the user gave any key a value.
  bool is_used() const;

  /// Adds the keys of the plugin that the section chooses, or else of `implied_type`, and refuses
  /// all other keys.
  void check_keys(const std::string &implied_type = "");
  /// Makes `other`'s value of `key`, if it has one, the default here.
  void inherit(const FileSection &other, const std::string &key);

  template <typename Kind>
  std::shared_ptr<const Kind> create(const typename Kind::Context &context) const
  {
    return Registry<Kind>::entries().at(chosen_type).create(*this, context);
  }

  const ParameterSchema &keys() const { return schema; }
  /// By key.
  const std::map<std::string, UsedFile> &files() const { return used_files; }
  const std::vector<std::string> &notes() const { return own_notes; }

private:
  /// "Boundary outer/Type", or the key alone at the top level.
  std::string path_of(const std::string &key) const
  {
    return kind.title.empty() ? key : title() + "/" + key;
  }
  const Assignment *find(const std::string &key) const;
  [[noreturn]] void refuse_key(const Assignment &assignment) const;

  Communicator communicator;
  const SectionKind &kind;
  std::string own_name;
  SectionText written;
  std::string chosen_type;
  ParameterSchema schema;
  std::map<std::string, Assignment> inherited;
  mutable std::map<std::string, UsedFile> used_files;
  mutable std::vector<std::string> own_notes;
};
} // namespace amphase
