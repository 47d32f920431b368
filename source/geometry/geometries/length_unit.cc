#include "geometry/geometries/length_unit.h"

#include <map>

namespace amphase
{
void declare_length_unit(ParameterSchema &schema)
{
  schema.add("Length unit", "m",
             "Of the coordinates in the file: m, km, dm, cm, mm, um, in or ft. Everything else "
             "stays in metres. If it is unset, a STEP or IGES file that states a unit other than "
             "millimetres is read in that unit.");
}

double metres_per_unit(const ParameterSection &parameters)
{
  const std::map<std::string, double> units{{"m", 1.},    {"km", 1e3},   {"dm", .1},
                                            {"cm", 1e-2}, {"mm", 1e-3},  {"um", 1e-6},
                                            {"µm", 1e-6}, {"in", .0254}, {"ft", .3048}};
  std::vector<std::string> names;
  names.reserve(units.size());
  for (const auto &unit : units)
    names.push_back(unit.first);
  return units.at(parameters.choice("Length unit", names));
}
} // namespace amphase
