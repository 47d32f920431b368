#pragma once

#include <gtest/gtest.h>

#include <string>

namespace amphase::test
{
inline testing::AssertionResult mentions(const std::string &text, const std::string &part)
{
  if (text.find(part) != std::string::npos)
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << "expected \"" << part << "\" in \"" << text << '"';
}
} // namespace amphase::test
