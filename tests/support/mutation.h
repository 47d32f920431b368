#pragma once

#include <random>
#include <string>

namespace amphase::test
{
/// Damages a text as a slip of the finger or a bad transfer would. The same seed gives the same
/// damage on every platform, which the standard distributions do not promise.
inline std::string mutated(std::string text, const unsigned int seed)
{
  static const std::string letters("0123456789.,;eE+-\"'#=()/\\ \t\r\nxyzf\xFF\xC2\0", 35);
  std::mt19937 random(seed);
  const std::size_t position = random() % text.size();
  const char letter = letters[random() % letters.size()];
  switch (random() % 5)
  {
  case 0:
    return text.erase(position, 1 + random() % 3);
  case 1:
    return text.insert(position, 1, letter);
  case 2:
    return text.insert(position, text.substr(position, 1 + random() % 4));
  case 3:
    return text.substr(0, position);
  default:
    return text.replace(position, 1, 1, letter);
  }
}
} // namespace amphase::test
