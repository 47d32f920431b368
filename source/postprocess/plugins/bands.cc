#include "base/output_file.h"
#include "base/text.h"
#include "postprocess/acoustics.h"
#include "postprocess/files/tables.h"

#include <amphase/base/registry.h>

#include <algorithm>

namespace amphase::postprocess
{
namespace
{
/// The factor on power, from the poles that IEC 61672-1 gives. It is 1 at 1 kHz.
double a_weighting(const double frequency)
{
  const auto response = [](const double f)
  {
    const auto pole = [&](const double corner) { return f * f + corner * corner; };
    return std::pow(f, 8) /
           (std::pow(pole(20.598997) * pole(12194.217), 2) * pole(107.65265) * pole(737.86223));
  };
  return response(frequency) / response(1000.);
}

/// Powers, relative to the reference of their level.
struct Total
{
  std::size_t count = 0;
  double plain = 0.;
  double weighted = 0.;

  void add(const double power, const double weighted_power)
  {
    ++count;
    plain += power;
    weighted += weighted_power;
  }
};

/// By the band's number n, whose centre is 10^(n/10) Hz.
using Spectrum = std::map<long, Total>;

std::string level(const double power)
{
  return format_number(10. * std::log10(power), 8);
}

void write_spectrum(std::ostream &stream, const std::string &quantity, const Spectrum &spectrum)
{
  if (spectrum.empty())
    return;
  Total tones;
  Total means;
  std::size_t frequencies = 0;
  for (const auto &[number, band] : spectrum)
  {
    const auto count = static_cast<double>(band.count);
    tones.add(band.plain, band.weighted);
    means.add(band.plain / count, band.weighted / count);
    frequencies += band.count;
    stream << join({quantity, format_number(std::pow(10., 0.1 * static_cast<double>(number))),
                    std::to_string(band.count), level(band.plain), level(band.weighted),
                    level(band.plain / count), level(band.weighted / count)},
                   ",")
           << '\n';
  }
  stream << join({quantity, "total", std::to_string(frequencies), level(tones.plain),
                  level(tones.weighted), level(means.plain), level(means.weighted)},
                 ",")
         << '\n';
}

class Bands : public Postprocessor
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Bands", "false",
               "Write bands.csv: the sound power and each probe's level by third octaves and in "
               "total, plain and A-weighted.");
  }

  Bands(const ParameterSection &parameters, const Context &context)
      : directory(context.directory), is_wanted(parameters.boolean("Bands")),
        has_load_cases(!context.model.load_cases.empty())
  {
  }

  void evaluate(const Field &, std::size_t, FrequencyResult &) const override {}

  void write(const Results &results) const override
  {
    if (!is_wanted)
      return;
    write_file(directory + "/bands.csv",
               [&](std::ostream &stream)
               {
                 stream << (has_load_cases ? "load," : "")
                        << "quantity,band,frequencies,sum_db,sum_dba,mean_db,mean_dba\n";
                 for (const SortedResults &sweep : by_load(results))
                 {
                   const std::string load =
                       has_load_cases ? std::to_string(load_number(*sweep[0])) + "," : "";
                   const std::vector<Spectrum> spectra = spectra_of(sweep);
                   for (std::size_t i = 0; i < spectra.size(); ++i)
                     write_spectrum(stream,
                                    load + (i == 0 ? "power" : "probe " + std::to_string(i)),
                                    spectra[i]);
                 }
               });
  }

private:
  /// The power first, then the probes.
  static std::vector<Spectrum> spectra_of(const SortedResults &sweep)
  {
    std::vector<Spectrum> spectra(1);
    for (const FrequencyResult *entry : sweep)
    {
      const FrequencyResult &result = *entry;
      const auto power = result.values.find("radiated_power");
      if (power == result.values.end())
        continue;
      std::vector<double> powers{power->second / reference_power};
      if (const Table *probes = find_table(result, "probes"))
        for (const double probe_level : column_of(*probes, "spl_db"))
          powers.push_back(std::pow(10., 0.1 * probe_level));

      const long band = std::lround(10. * std::log10(result.report.frequency));
      const double weight = a_weighting(result.report.frequency);
      spectra.resize(std::max(spectra.size(), powers.size()));
      for (std::size_t i = 0; i < powers.size(); ++i)
        // A probe outside the fluid has no level, and neither has a negative power.
        if (powers[i] >= 0.)
          spectra[i][band].add(powers[i], weight * powers[i]);
    }

    return spectra;
  }

  std::string directory;
  bool is_wanted;
  bool has_load_cases;
};
} // namespace

AMPHASE_REGISTER(Postprocessor, Bands, "bands", "Third-octave and A-weighted totals of a sweep.");
} // namespace amphase::postprocess
