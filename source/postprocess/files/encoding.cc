#include "postprocess/files/encoding.h"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include <string_view>

namespace amphase::postprocess
{
std::string to_base64(const std::string &bytes)
{
  namespace iterators = boost::archive::iterators;
  using Encoder = iterators::base64_from_binary<iterators::transform_width<const char *, 6, 8>>;
  std::string text(Encoder(bytes.data()), Encoder(bytes.data() + bytes.size()));
  return text.append((3 - bytes.size() % 3) % 3, '=');
}

std::string escape_markup(const std::string &text)
{
  std::string escaped;
  for (const char letter : text)
    if (std::string_view("<>&'\"").find(letter) == std::string_view::npos)
      escaped += letter;
    else
      escaped += "&#" + std::to_string(static_cast<int>(letter)) + ";";
  return escaped;
}
} // namespace amphase::postprocess
