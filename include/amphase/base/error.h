#pragma once

#include <stdexcept>

namespace amphase
{
/// Every failure that amphase reports. The message names the cause.
class Error : public std::runtime_error
{
public:
  using std::runtime_error::runtime_error;
};

/// Input that cannot be used.
class InputError : public Error
{
public:
  using Error::Error;
};

/// Output that cannot be written.
class OutputError : public Error
{
public:
  using Error::Error;
};

/// A solve that could give no result at all, for instance for lack of memory.
class SolverError : public Error
{
public:
  using Error::Error;
};
} // namespace amphase
