#include "base/input_file.h"

#include <amphase/base/error.h>

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <string_view>

namespace amphase
{
namespace
{
bool starts_with(const std::string_view text, const std::string_view start)
{
  return text.substr(0, start.size()) == start;
}

/// The file starts with a byte-order mark.
std::string from_utf16(const InputFile &file)
{
  // Two bytes become at most three.
  std::string text(file.contents.size() / 2 * 3, '\0');
  char *from = const_cast<char *>(file.contents.data());
  char *to = text.data();
  std::size_t unread = file.contents.size();
  std::size_t room = text.size();
  const iconv_t converter = iconv_open("UTF-8", "UTF-16");
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw InputError(file.path + " is in UTF-16, which this system cannot read. Save it in UTF-8.");
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  if (unread > 0)
    throw InputError(file.path + " starts as UTF-16, but is damaged. Save it again, in UTF-8.");
  text.resize(text.size() - room);
  return text;
}

std::string with_plain_characters(std::string_view text)
{
  // Byte-order marks, zero-width and no-break spaces, minus signs, and line ends.
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 8> replacements{
      {{"\xEF\xBB\xBF", ""},
       {"\xE2\x80\x8B", ""},
       {"\xC2\xA0", " "},
       {"\xE2\x80\xAF", " "},
       {"\xE2\x88\x92", "-"},
       {"\r\n", "\n"},
       {"\r", "\n"},
       {"\x1A", "\n"}}};
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty())
  {
    std::string_view taken = text.substr(0, 1);
    std::string_view given = taken;
    if (text[0] < ' ' || text[0] > '~')
      for (const auto &[from, to] : replacements)
        if (starts_with(text, from))
        {
          taken = from;
          given = to;
          break;
        }
    plain += given;
    text.remove_prefix(taken.size());
  }
  return plain;
}
} // namespace

InputFile read_file(const std::string &path, const std::size_t most_bytes)
{
  const auto failure = [&](const std::string &cause)
  { return InputError("Cannot read " + path + ": " + cause + "."); };
  const std::string too_large =
      "it is larger than the limit of " + std::to_string(most_bytes / 1000000) + " MB";

  std::error_code error;
  if (std::filesystem::is_directory(path, error))
    throw failure("it is a folder");
  if (const auto size = std::filesystem::file_size(path, error); !error && size > most_bytes)
    throw failure(too_large);
  std::ifstream stream(path, std::ios::binary);
  if (!stream)
    throw failure(std::strerror(errno));

  // In blocks, because a pipe has no size.
  InputFile file{path, {}};
  std::array<char, 65536> block{};
  while (stream.read(block.data(), block.size()).gcount() > 0)
  {
    file.contents.append(block.data(), stream.gcount());
    if (file.contents.size() > most_bytes)
      throw failure(too_large);
  }
  if (stream.bad())
    throw failure(std::strerror(errno));
  return file;
}

InputFile read_file(const Communicator &communicator, const std::string &path,
                    const std::size_t most_bytes)
{
  InputFile file{path, {}};
  communicator.fail_together(
      [&]
      {
        if (communicator.is_root())
          file = read_file(path, most_bytes);
      });
  communicator.broadcast(file.contents);
  return file;
}

std::string path_beside(const std::string &file, const std::string &path)
{
  // Files written on Windows.
  std::string portable = path;
  std::replace(portable.begin(), portable.end(), '\\', '/');
  return (std::filesystem::path(file).parent_path() / portable).string();
}

std::string plain_text(const InputFile &file)
{
  const std::string &bytes = file.contents;
  std::string text = starts_with(bytes, "\xFE\xFF") || starts_with(bytes, "\xFF\xFE")
                         ? with_plain_characters(from_utf16(file))
                         : with_plain_characters(bytes);
  if (text.find('\0') != std::string::npos)
    throw InputError(file.path + " is not a text file. Save it as plain text or CSV, in UTF-8.");
  return text;
}
} // namespace amphase
