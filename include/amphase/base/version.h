#pragma once

namespace amphase
{
inline constexpr const char *version = "1.1.0";
} // namespace amphase
