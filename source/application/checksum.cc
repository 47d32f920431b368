#include "application/checksum.h"

#include "base/input_file.h"
#include "base/text.h"

#include <amphase/base/error.h>

#include <boost/crc.hpp>

#include <filesystem>
#include <set>

namespace amphase
{
namespace
{
namespace fs = std::filesystem;

void add_checksums(const InputFile &file, std::set<fs::path> &seen, std::string &checksums)
{
  checksums += checksum(file.contents);
  if (lower_case(fs::path(file.path).extension().string()) != ".geo")
    return;
  // Any quoted text may be a file's name: Include, Merge and ShapeFromFile also take variables.
  for (const char quote : {'"', '\''})
    for (const std::string &piece : split(file.contents, quote))
    {
      std::error_code error;
      const std::string path = path_beside(file.path, piece);
      if (!fs::is_regular_file(path, error) || !seen.insert(fs::canonical(path, error)).second)
        continue;
      try
      {
        add_checksums(read_file(path), seen, checksums);
      }
      catch (const InputError &)
      {
        checksums += "unreadable";
      }
    }
}
} // namespace

std::string checksum(const std::string_view bytes)
{
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ~0ULL, ~0ULL, true, true> crc;
  crc.process_bytes(bytes.data(), bytes.size());
  std::string digits;
  for (int shift = 60; shift >= 0; shift -= 4)
    digits += "0123456789abcdef"[crc.checksum() >> shift & 15];
  return digits;
}

std::string checksum_with_includes(const InputFile &file)
{
  std::set<fs::path> seen;
  std::string checksums;
  add_checksums(file, seen, checksums);
  return checksum(checksums);
}
} // namespace amphase
