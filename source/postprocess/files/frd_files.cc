#include "postprocess/files/frd_files.h"

#include "base/output_file.h"
#include "base/text.h"

namespace amphase::postprocess
{
void write_frd_files(const std::string &folder, const Results &results)
{
  std::map<std::string, std::string> files;
  for (const FrequencyResult *result : by_frequency(results))
  {
    const Table *table = find_table(*result, "polars");
    if (table == nullptr)
      continue;
    const std::string own_folder = load_number(*result) > 0 ? "/" + load_file_name(*result) : "";
    const std::vector<double> planes = column_of(*table, "plane");
    const std::vector<double> angles = column_of(*table, "angle");
    const std::vector<double> levels = column_of(*table, "spl_db");
    const std::vector<double> phases = column_of(*table, "phase");
    for (std::size_t i = 0; i < angles.size(); ++i)
      if (!std::isnan(levels[i]))
        files[own_folder + (planes[i] == 0. ? "/polar hor " : "/polar ver ") +
              format_number(angles[i]) + ".frd"] += format_number(result->report.frequency, 10) +
                                                    " " + format_number(levels[i]) + " " +
                                                    format_number(phases[i] * 180. / pi) + "\n";
  }
  for (const auto &file : files)
    write_file(folder + file.first, [&](std::ostream &stream)
               { stream << "* Freq(Hz) SPL(dB) Phase(degrees)\n"
                        << file.second; });
}
} // namespace amphase::postprocess
