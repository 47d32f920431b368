#pragma once

#include <cstddef>

/// Limits on input, well above real use. doc/input.md states them.
namespace amphase::limits
{
inline constexpr std::size_t file_bytes = 1000000000;
inline constexpr std::size_t parameter_file_bytes = 10000000;
inline constexpr std::size_t included_files = 100;
inline constexpr std::size_t sections = 10000;
inline constexpr std::size_t expression_length = 15000;
inline constexpr std::size_t expression_depth = 100;
inline constexpr std::size_t frequencies = 100000;
inline constexpr std::size_t aspect_angles = 10000;
inline constexpr std::size_t load_cases = 1000;

/// Azimuthal orders beyond those that travel.
inline constexpr unsigned int clinging_orders = 500;

inline constexpr std::size_t table_rows = 10000000;
inline constexpr std::size_t mesh_elements = 5000000;
inline constexpr std::size_t surface_facets = 3000000;
/// The curved triangles that those are turned into.
inline constexpr std::size_t surface_cells = 100000;
inline constexpr unsigned int meshing_seconds = 600;
inline constexpr std::size_t profile_points = 100000;
/// The smooth pieces of all interfaces between strata.
inline constexpr std::size_t strata_pieces = 20000;
} // namespace amphase::limits
