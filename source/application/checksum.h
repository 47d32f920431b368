#pragma once

#include <amphase/base/parameters.h>

#include <string>
#include <string_view>

namespace amphase
{
/// A 64-bit CRC, as 16 hexadecimal digits.
std::string checksum(std::string_view bytes);

/// Of a file and, for a Gmsh script, of every file whose name it quotes.
std::string checksum_with_includes(const InputFile &file);
} // namespace amphase
