#include "base/input_file.h"
#include "base/text.h"

#include <amphase/base/create.h>

#include <limits>
#include <set>

namespace amphase
{
namespace
{
class ListedSection : public ParameterSection
{
public:
  ListedSection(std::string type, const ParameterSchema &schema,
                const std::vector<Parameter> &parameters)
      : type(std::move(type))
  {
    std::vector<std::string> names;
    for (const ParameterSchema::Key &key : schema.keys())
    {
      names.push_back(key.name);
      values[lower_case(key.name)] = key.default_value;
    }
    for (const Parameter &parameter : parameters)
    {
      const auto entry = values.find(lower_case(parameter.key));
      if (entry == values.end())
        throw InputError(this->type + ": unknown key " + in_quotes(parameter.key) + "." +
                         (names.empty() ? "" : alternatives(parameter.key, names, "keys")));
      if (!given.insert(entry->first).second)
        throw InputError(this->type + ": the key " + in_quotes(parameter.key) + " is given twice.");
      entry->second = trim(parameter.text);
    }
  }

  bool is_set(const std::string &key) const override
  {
    return given.count(lower_case(key)) > 0 && !text(key).empty();
  }

  std::string text(const std::string &key) const override
  {
    const auto entry = values.find(lower_case(key));
    if (entry == values.end())
      fail(key, "a plugin reads this key without declaring it.");
    return entry->second;
  }

  InputFile file(const std::string &key) const override { return read_file(text(key)); }
  std::string origin(const std::string &key) const override { return type + "/" + key; }

private:
  std::string type;
  std::map<std::string, std::string> values;
  std::set<std::string> given;
};
} // namespace

Parameter::Parameter(std::string key, std::string text) : key(std::move(key)), text(std::move(text))
{
}

Parameter::Parameter(std::string key, const double number)
    : Parameter(std::move(key), format_number(number, std::numeric_limits<double>::max_digits10))
{
}

bool internal::is_same_type(const std::string &a, const std::string &b)
{
  return same_name(a, b);
}

void internal::refuse_shared_type(const std::string &type)
{
  throw InputError("Two plugins are registered as " + in_quotes(type) +
                   ". Give yours a name that amphase and the other libraries do not use.");
}

void internal::refuse_type(const std::string &type, const std::vector<std::string> &known)
{
  throw InputError("Unknown type " + in_quotes(type) + "." + alternatives(type, known, "types"));
}

std::unique_ptr<const ParameterSection>
internal::make_section(const std::string &type, const ParameterSchema &schema,
                       const std::vector<Parameter> &parameters)
{
  return std::make_unique<ListedSection>(type, schema, parameters);
}
} // namespace amphase
