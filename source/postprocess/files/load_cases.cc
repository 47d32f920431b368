#include "postprocess/files/load_cases.h"

#include "base/text.h"
#include "postprocess/files/tables.h"

#include <cctype>

namespace amphase::postprocess
{
std::string load_name(const FrequencyResult &result)
{
  const auto found = result.attachments.find(load_key);
  return found == result.attachments.end() ? "" : found->second;
}

std::size_t load_number(const FrequencyResult &result)
{
  return load_name(result).empty() ? 0 : static_cast<std::size_t>(result.values.at(load_key));
}

std::string run_name(const FrequencyResult &result)
{
  return format_hertz(result.report.frequency) +
         (load_number(result) > 0 ? ", " + load_name(result) : "");
}

std::string load_file_name(const FrequencyResult &result)
{
  constexpr std::size_t longest = 60;
  std::string name = load_name(result).substr(0, longest);
  for (char &c : name)
    c = std::isalnum(static_cast<unsigned char>(c)) != 0 ? c : '_';
  return std::to_string(load_number(result)) + "-" + name;
}

std::vector<SortedResults> by_load(const Results &results)
{
  std::map<std::size_t, SortedResults> by_number;
  for (const FrequencyResult *result : by_frequency(results))
    by_number[load_number(*result)].push_back(result);
  std::vector<SortedResults> lists;
  lists.reserve(by_number.size());
  for (auto &entry : by_number)
    lists.push_back(std::move(entry.second));
  return lists;
}
} // namespace amphase::postprocess
