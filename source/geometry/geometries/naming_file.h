#pragma once

#include <amphase/base/error.h>

#include <string>

namespace amphase
{
/// Runs `work`, and starts the message of its InputError with the file, unless it does already.
template <typename Work>
void naming_file(const std::string &path, const Work &work)
{
  try
  {
    work();
  }
  catch (const InputError &error)
  {
    const std::string cause = error.what();
    throw InputError(cause.rfind(path + " ", 0) == 0 ? cause : path + ": " + cause);
  }
}
} // namespace amphase
