#include "geometry/surface/facet_file.h"

#include "base/input_file.h"
#include "base/text.h"
#include "geometry/surface/faceted_surface.h"

#include <amphase/base/error.h>

#include <cstdint>
#include <cstring>
#include <sstream>

namespace amphase
{
namespace
{
constexpr std::size_t stl_header_bytes = 84;
constexpr std::size_t stl_facet_bytes = 50;

std::size_t count_of(const std::string_view text, const std::string_view word)
{
  std::size_t count = 0;
  for (std::size_t at = text.find(word); at != std::string::npos; at = text.find(word, at + 1))
    ++count;
  return count;
}

/// Empty for text. Binary files too may start with "solid", but their count has a zero byte.
std::optional<std::size_t> binary_stl_count(const std::string &bytes)
{
  const bool is_utf16 = bytes.rfind("\xff\xfe", 0) == 0 || bytes.rfind("\xfe\xff", 0) == 0;
  if (bytes.size() < stl_header_bytes || is_utf16 ||
      std::string_view(bytes).substr(0, 2 * stl_header_bytes).find('\0') == std::string::npos)
    return {};
  std::uint32_t count = 0;
  std::memcpy(&count, &bytes[stl_header_bytes - sizeof(count)], sizeof(count));
  return count;
}

std::string copy_binary_stl(const std::string &bytes, const std::size_t count)
{
  limit_facets(static_cast<double>(count));
  const std::size_t size = stl_header_bytes + stl_facet_bytes * count;
  if (bytes.size() < size)
    throw InputError("it announces " + std::to_string(count) + " facets, but ends after " +
                     std::to_string((bytes.size() - stl_header_bytes) / stl_facet_bytes) + ".");
  return bytes.substr(0, size);
}

std::string copy_ply(const InputFile &file)
{
  const std::string header = file.contents.substr(0, file.contents.find("end_header"));
  const bool is_binary = header.find("format binary") != std::string::npos;
  std::string copy = is_binary ? file.contents : plain_text(file);
  std::istringstream lines(copy.substr(0, copy.find("end_header")));
  double faces = 0.;
  for (std::string line; std::getline(lines, line);)
    if (const std::vector<std::string> words = split(single_spaced(line), ' ');
        words.size() == 3 && words[0] == "element")
    {
      const double count = parse_number(words[2]).value_or(0.);
      faces += words[1] == "face" ? count : 0.;
      limit_facets(faces);
      if (count > static_cast<double>(copy.size()))
        throw InputError("it announces more entries than it can hold.");
    }
  if (faces == 0.)
    throw InputError("its header announces no faces. A cloud of points is not a surface.");
  return copy;
}
} // namespace

void limit_facets(const double count)
{
  if (count > limits::surface_facets)
    throw InputError("it has " + format_number(count, 15) + " facets, and the limit is " +
                     std::to_string(limits::surface_facets) + ". Decimate it.");
}

FacetFile::FacetFile(const InputFile &file, const std::string &extension)
    : is_obj(extension == ".obj")
{
  if (extension == ".ply")
    contents = copy_ply(file);
  else if (is_obj)
  {
    limit_facets(static_cast<double>(count_of(file.contents, "\nf ")));
    // Assimp skips a line that is indented.
    std::istringstream lines(plain_text(file));
    for (std::string line; std::getline(lines, line);)
      contents.append(trim(line)).push_back('\n');
  }
  else if (const std::optional<std::size_t> count = binary_stl_count(file.contents))
    contents = copy_binary_stl(file.contents, *count);
  else
  {
    limit_facets(static_cast<double>(count_of(file.contents, "endfacet")));
    copy_text_stl(plain_text(file));
  }
}

void FacetFile::copy_text_stl(const std::string &text)
{
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);)
  {
    const std::string plain = lower_case(trim(line));
    if (plain.rfind("solid", 0) == 0)
    {
      contents += "solid " + std::to_string(solids.size()) + "\n";
      solids.push_back(single_spaced(trim(line).substr(std::strlen("solid"))));
    }
    else if (plain.rfind("endsolid", 0) == 0 || plain.rfind("end solid", 0) == 0)
      contents += "endsolid\n";
    else if (!solids.empty() && !plain.empty())
      contents += plain + "\n";
  }
  if (solids.empty())
    throw InputError(
        "it is not an STL file: as text, it would have a line that starts with 'solid'.");
}

std::string FacetFile::patch_name(const std::string &part) const
{
  std::string name = is_obj && part != "defaultobject" ? single_spaced(part) : "";
  if (const std::optional<double> number = parse_number(part); number && !solids.empty())
    name = solids.at(static_cast<std::size_t>(*number));
  return name.empty() ? unnamed_patch : name;
}
} // namespace amphase
