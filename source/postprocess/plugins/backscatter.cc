#include "postprocess/errors/error_bars.h"
#include "postprocess/files/tables.h"

#include <amphase/base/registry.h>

namespace amphase::postprocess
{
namespace
{
class Backscatter : public Postprocessor
{
public:
  static void declare_parameters(ParameterSchema &) {}

  Backscatter(const ParameterSection &, const Context &context)
      : directory(context.directory), angles(context.model.aspect_angles)
  {
  }

  void evaluate(const Field &field, std::size_t, FrequencyResult &result) const override
  {
    const std::vector<Echo> echoes = field.echoes();
    if (echoes.empty())
      return;
    Table table{{"angle", "real", "imag", "target_strength_db", error_column}, {}};
    bool has_gap = false;
    for (std::size_t a = 0; a < echoes.size(); ++a)
    {
      const auto &[value, error] = echoes[a];
      const double magnitude = std::abs(value);
      has_gap = has_gap || std::isnan(magnitude);
      table.values.insert(table.values.end(), {angles.at(a), value.real(), value.imag(),
                                               20. * std::log10(std::max(magnitude, faintest)),
                                               error_in_decibels(error, magnitude)});
    }
    result.tables["backscatter"] = std::move(table);
    if (has_gap)
      result.report.warnings.emplace_back(
          "At some aspect angles the wave would come from behind a baffle, ground or surface, so "
          "backscatter.csv has nan there.");
  }

  void write(const Results &results) const override
  {
    write_tables(directory + "/backscatter.csv", results, "backscatter");
  }

private:
  /// Silence gets a very low level, not an infinite one.
  static constexpr double faintest = 1e-300;

  std::string directory;
  std::vector<double> angles;
};

AMPHASE_REGISTER(Postprocessor, Backscatter, "backscatter",
                 "The echo and the target strength at each aspect angle.");
} // namespace
} // namespace amphase::postprocess
