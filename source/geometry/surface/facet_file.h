#pragma once

#include <amphase/base/parameters.h>

namespace amphase
{
/// An STL, PLY or OBJ file in the one spelling that Assimp reads rightly.
struct FacetFile
{
  /// `extension` is in lower case, with its dot. Throws InputError if the file is not of that kind
  /// or has too many facets, which takes no more than a glance at it.
  FacetFile(const InputFile &file, const std::string &extension);

  /// The patch for a part that Assimp gives this name.
  std::string patch_name(const std::string &part) const;

  std::string contents;

private:
  void copy_text_stl(const std::string &text);

  bool is_obj;
  /// The copy of a text STL file calls them by their numbers: Assimp would keep only a first word.
  std::vector<std::string> solids;
};

/// Throws InputError beyond the limit.
void limit_facets(double count);
} // namespace amphase
