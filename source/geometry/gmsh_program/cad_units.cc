#include "geometry/gmsh_program/cad_units.h"

#include "base/text.h"
#include "geometry/gmsh_program/entities.h"
#include "geometry/gmsh_program/stated_unit.h"

#include <gmsh.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace amphase
{
namespace
{
constexpr const char *import_scale = "Geometry.OCCScaling";
/// The last bit tells it from a scale that the script has set.
const double conversion = std::nextafter(1e-3, 1.);

std::string contents_of(const std::string &path)
{
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

bool dilates(const std::string &script_path)
{
  std::ifstream script(script_path);
  for (std::string line; std::getline(script, line);)
    if (std::min(line.find("Dilate"), line.find("Affine")) < line.find("//"))
      return true;
  return false;
}
} // namespace

void CadUnits::prepare_for(const std::string &path)
{
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  if (path == request.path || extension == ".geo")
    script_dilates = script_dilates || dilates(path);
  const bool is_step = extension == ".step" || extension == ".stp";
  const bool is_iges = extension == ".iges" || extension == ".igs";
  if (number_option(import_scale) == conversion)
    gmsh::option::setNumber(import_scale, 1.);
  if (!is_step && !is_iges)
    return;

  Import &import = imports[path];
  if (import.unit.empty())
    import.unit = (is_step ? unit_of_step : unit_of_iges)(contents_of(path));
  std::string target;
  gmsh::option::getString("Geometry.OCCTargetUnit", target);
  import.has_target_unit = !target.empty();
  if (request.converts_cad_files && import.unit != millimetres && target.empty() &&
      number_option(import_scale) == 1.)
  {
    gmsh::option::setNumber(import_scale, conversion);
    has_converted = true;
  }
  import.scale = number_option(import_scale);
}

bool CadUnits::is_scaled_twice() const
{
  return has_converted && (script_dilates || number_option("Mesh.ScalingFactor") != 1.);
}

std::vector<std::string> CadUnits::warnings() const
{
  const bool is_unit_set = request.length_unit > 0.;
  std::vector<std::string> warnings;
  for (const auto &[path, import] : imports)
  {
    const double scale = import.scale * number_option("Mesh.ScalingFactor");
    const double ratio = 1e3 * scale * (is_unit_set ? request.length_unit : 1.);
    // Gmsh labels all that it writes as millimetres, so any other choice overrules that label.
    const bool is_overruled = import.unit == millimetres && (is_unit_set || scale != 1.);
    if (import.has_target_unit || is_overruled || std::abs(ratio - 1.) < 1e-9)
      continue;
    const std::string start = in_quotes(std::filesystem::path(path).filename().string()) +
                              " says that it is in " + import.unit;
    if (import.unit == millimetres)
      warnings.push_back(start +
                         ", as does every such file that Gmsh writes, but its numbers are "
                         "taken for metres. Set Length unit to mm or m, whichever is right.");
    else
      warnings.push_back(
          start + ", but is read at " + format_number(ratio) + " times that size" +
          (script_dilates ? ", unless the script's Dilate or Affine makes up for it" : "") +
          ". Gmsh converts it to millimetres, so Length unit = mm gives its own size.");
  }
  return warnings;
}
} // namespace amphase
