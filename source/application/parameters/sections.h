#pragma once

#include "application/parameters/file_section.h"

#include <list>

namespace amphase
{
/// The sections of a parameter file, by kind. Unnamed ones exist even if the file lacks them.
class Sections
{
public:
  /// Refuses unknown sections, types and keys.
  Sections(const Communicator &communicator, const ParameterFile &file);
  Sections(const Sections &) = delete;
  Sections &operator=(const Sections &) = delete;

  const FileSection &operator[](const std::string &title) const;
  /// The sections "`kind` NAME".
  std::vector<const FileSection *> named(const std::string &kind) const;
  const std::list<FileSection> &all() const { return sections; }

private:
  std::vector<SectionKind> kinds;
  std::list<FileSection> sections;
};
} // namespace amphase
