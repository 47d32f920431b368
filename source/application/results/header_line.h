#pragma once

#include <charconv>
#include <string>

namespace amphase
{
/// The first line of each file from which a run resumes.
inline std::string header_line(const std::string &kind, const unsigned int format_version,
                               const std::string &fingerprint)
{
  return "amphase " + kind + ", format " + std::to_string(format_version) + ", inputs " +
         fingerprint + "\n";
}

/// `bytes` must start with a header line.
inline std::string fingerprint_in(const std::string &bytes)
{
  const std::string line = bytes.substr(0, bytes.find('\n'));
  return line.substr(line.rfind(' ') + 1);
}

/// Zero if `bytes` do not start with a header line of this kind.
inline unsigned int format_version_of(const std::string &bytes, const std::string &kind)
{
  const std::string start = "amphase " + kind + ", format ";
  unsigned int format_version = 0;
  if (bytes.rfind(start, 0) == 0)
    std::from_chars(bytes.data() + start.size(), bytes.data() + bytes.size(), format_version);
  return format_version;
}
} // namespace amphase
