#pragma once

#include "gmsh_models.h"

#include <sstream>

namespace amphase::test
{
using FacetList = std::vector<std::array<Point, 3>>;

/// The faces in the order −x, +x, −y and so on, two facets each.
inline FacetList box_facets(const Point &lower, const Point &upper)
{
  FacetList facets;
  for (unsigned int face = 0; face < 6; ++face)
  {
    const auto at = [&](const bool u, const bool v)
    {
      Point point;
      const std::array<bool, 3> is_upper{face % 2 == 1, face % 2 == 1 ? u : v,
                                         face % 2 == 1 ? v : u};
      for (unsigned int step = 0; step < 3; ++step)
        point[(face / 2 + step) % 3] = (is_upper[step] ? upper : lower)[(face / 2 + step) % 3];
      return point;
    };
    facets.push_back({at(false, false), at(true, false), at(true, true)});
    facets.push_back({at(false, false), at(true, true), at(false, true)});
  }
  return facets;
}

inline std::string stl_solid(const std::string &name, const FacetList &facets)
{
  std::ostringstream text;
  text.precision(9);
  text << "solid " << name << '\n';
  for (const auto &facet : facets)
  {
    text << " facet normal 0 0 0\n  outer loop\n";
    for (const Point &corner : facet)
      text << "   vertex " << corner[0] << ' ' << corner[1] << ' ' << corner[2] << '\n';
    text << "  endloop\n endfacet\n";
  }
  text << "endsolid " << name << '\n';
  return text.str();
}

inline CoarseMesh from_surface(const std::string &name, const std::string &contents,
                               Texts values = {}, const MeshRequest &request = {})
{
  values["Surface file"] = name;
  return mesh_of("surface file", values, Dimension::spatial, {{name, contents}}, request);
}

inline std::string refusal_of(const std::string &name, const std::string &contents,
                              const Texts &values = {})
{
  return input_error_of([&] { from_surface(name, contents, values); });
}
} // namespace amphase::test
