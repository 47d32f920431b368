#include "application/parameters/checksum.h"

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

bool is_script(const std::string &path)
{
  return lower_case(fs::path(path).extension().string()) == ".geo";
}

/// True if a script's text ends in a command that writes the file named next.
bool ends_in_writing(const std::string &text)
{
  const std::string word = text.substr(text.find_last_of(" \t\r\n;)") + 1);
  return word == "Save" || word == "Print" || word == ">" || word == ">>";
}

void add_checksums(const std::string &path, std::set<fs::path> &seen, std::string &checksums);

void add_checksums(const InputFile &file, std::set<fs::path> &seen, std::string &checksums)
{
  checksums += checksum(file.contents);
  if (!is_script(file.path))
    return;
  // Any quoted text may be a file's name: Include, Merge and ShapeFromFile also take variables.
  for (const char quote : {'"', '\''})
  {
    const std::vector<std::string> pieces = split(file.contents, quote);
    for (std::size_t i = 0; i < pieces.size(); ++i)
      if (i == 0 || !ends_in_writing(pieces[i - 1]))
        add_checksums(path_beside(file.path, pieces[i]), seen, checksums);
  }
}

void add_checksums(const std::string &path, std::set<fs::path> &seen, std::string &checksums)
{
  std::error_code error;
  if (!fs::is_regular_file(path, error) || !seen.insert(fs::canonical(path, error)).second)
    return;
  try
  {
    add_checksums(read_file(path), seen, checksums);
  }
  catch (const InputError &)
  {
    checksums += "unreadable";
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

std::string checksums_beyond(const std::vector<std::string> &named_files,
                             const std::vector<std::string> &paths)
{
  std::set<fs::path> seen;
  std::string known;
  for (const std::string &path : named_files)
    if (!paths.empty() && is_script(path))
      add_checksums(path, seen, known);
  std::string checksums;
  for (const std::string &path : paths)
    add_checksums(path, seen, checksums);
  return checksums;
}
} // namespace amphase
