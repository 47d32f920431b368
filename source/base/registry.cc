#include "base/text.h"

#include <amphase/base/registry.h>

namespace amphase
{
bool internal::is_same_type(const std::string &a, const std::string &b)
{
  return same_name(a, b);
}

void internal::refuse_shared_type(const std::string &type)
{
  throw InputError("Two plugins are registered as " + in_quotes(type) +
                   ". Give yours a name that amphase and the other libraries do not use.");
}
} // namespace amphase
