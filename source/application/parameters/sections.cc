#include "application/parameters/sections.h"

#include "base/text.h"

#include <algorithm>
#include <cassert>

namespace amphase
{
namespace
{
using Naming = SectionKind::Naming;

/// What follows the kind in `title`, perhaps nothing, if the title is of this kind.
std::optional<std::string> name_in(const std::string &title, const SectionKind &kind)
{
  if (same_name(title, kind.title))
    return "";
  const std::string start = lower_case(kind.title) + " ";
  if (kind.naming == Naming::never || lower_case(title.substr(0, start.size())) != start)
    return {};
  std::string name = title.substr(start.size());
  if (name.size() > 2 && name.front() == '"' && name.back() == '"')
    return name.substr(1, name.size() - 2);
  return name;
}

void check_title(const SectionText &section, const std::vector<SectionKind> &kinds)
{
  const std::size_t space = section.title.find(' ');
  std::vector<std::string> titles;
  std::vector<std::string> guesses;
  for (const SectionKind &kind : kinds)
  {
    const std::optional<std::string> name = name_in(section.title, kind);
    if (name && name->empty() && kind.naming == Naming::required)
      throw InputError(section.place + ": this subsection needs a name: '" + kind.title +
                       " NAME'.");
    if (name)
      return;
    if (kind.title.empty())
      continue;
    titles.push_back(kind.title + (kind.naming == Naming::required ? " NAME" : ""));
    const bool takes_name = kind.naming != Naming::never && space != std::string::npos;
    guesses.push_back(kind.title + (takes_name ? section.title.substr(space) : ""));
  }
  throw InputError(section.place + ": unknown subsection " + in_quotes(section.title) + "." +
                   suggestion(section.title, guesses) + " The subsections are: " + join(titles) +
                   ".");
}

/// The sections of one kind, by name. A later assignment wins.
std::map<std::string, SectionText> collect(const ParameterFile &file, const SectionKind &kind)
{
  std::map<std::string, SectionText> found;
  for (const SectionText &section : file.sections)
    if (const std::optional<std::string> name = name_in(section.title, kind))
      if (const auto [entry, is_new] = found.try_emplace(*name, section); !is_new)
        for (const auto &[key, assignment] : section.assignments)
          entry->second.assignments[key] = assignment;
  if (kind.naming != Naming::required)
    found.try_emplace("", SectionText{kind.title, file.path, {}});
  return found;
}

std::string implied_type(const FileSection &section)
{
  if (section.title() != "Geometry")
    return {};
  if (section.is_set("Mesh file"))
    return "mesh file";
  if (section.is_set("Surface file"))
    return "surface file";
  if (section.is_set("Heights") || section.is_set("Height file"))
    return "strata";
  return section.is_set("Profile file") ? "profile" : "built-in";
}
} // namespace

Sections::Sections(const Communicator &communicator, const ParameterFile &file)
    : kinds(section_kinds())
{
  for (const SectionText &section : file.sections)
    check_title(section, kinds);
  for (const SectionKind &kind : kinds)
    for (auto &[name, written] : collect(file, kind))
    {
      FileSection &section = sections.emplace_back(communicator, kind, name, std::move(written));
      section.check_keys(implied_type(section));
      if (kind.title == "Boundary" && section.type().empty())
        section.fail("Type",
                     "this key needs a value. " + section.keys().keys().front().documentation);
      if (kind.title == "Medium" && !name.empty())
        for (const char *key : {"Sound speed", "Density", "Attenuation"})
          section.inherit((*this)["Medium"], key);
    }
}

const FileSection &Sections::operator[](const std::string &title) const
{
  const auto found =
      std::find_if(sections.begin(), sections.end(),
                   [&](const FileSection &section) { return section.title() == title; });
  assert(found != sections.end());
  return *found;
}

std::vector<const FileSection *> Sections::named(const std::string &kind) const
{
  std::vector<const FileSection *> found;
  for (const FileSection &section : sections)
    if (section.title() == kind + " " + section.name())
      found.push_back(&section);
  return found;
}
} // namespace amphase
