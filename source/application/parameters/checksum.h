#pragma once

#include <amphase/base/parameters.h>

#include <string>
#include <string_view>
#include <vector>

namespace amphase
{
/// CRC-64 with the polynomial of ECMA-182, as 16 hexadecimal digits.
std::string checksum(std::string_view bytes);

/// Of a file and, for a Gmsh script, of every file whose name it quotes other than to write it.
std::string checksum_with_includes(const InputFile &file);

/// The checksums of those `paths` that `checksum_with_includes` leaves out for all `named_files`,
/// such as one whose name a script computes. Usually empty, which keeps stored results valid.
std::string checksums_beyond(const std::vector<std::string> &named_files,
                             const std::vector<std::string> &paths);
} // namespace amphase
