#pragma once

#include <string>

namespace amphase::postprocess
{
std::string to_base64(const std::string &bytes);

/// Text that stays text in HTML and XML, in elements and in attributes.
std::string escape_markup(const std::string &text);
} // namespace amphase::postprocess
