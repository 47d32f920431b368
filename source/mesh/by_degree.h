#pragma once

#include "base/polynomials.h"

#include <array>
#include <functional>
#include <memory>

namespace amphase
{
/// One tool for each polynomial degree, made when a cell first needs it.
template <typename Tool>
class ByDegree
{
public:
  explicit ByDegree(std::function<Tool(unsigned int)> make) : make(std::move(make)) {}

  Tool &operator[](const unsigned int degree)
  {
    std::unique_ptr<Tool> &tool = tools.at(degree);
    if (!tool)
      tool.reset(new Tool(make(degree))); // NOLINT(modernize-make-unique): a tool need not move.
    return *tool;
  }

private:
  std::function<Tool(unsigned int)> make;
  std::array<std::unique_ptr<Tool>, highest_degree + 1> tools;
};
} // namespace amphase
