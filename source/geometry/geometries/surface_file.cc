#include "base/text.h"
#include "geometry/geometries/length_unit.h"
#include "geometry/geometries/naming_file.h"
#include "geometry/shell/fluid_shell.h"
#include "geometry/surface/clipping.h"
#include "geometry/surface/mending.h"
#include "geometry/surface/surface_reader.h"

#include <amphase/base/registry.h>

#include <algorithm>
#include <mutex>

namespace amphase
{
namespace
{
/// In metres. A body beyond these is more likely to be in another unit than to be real.
constexpr double largest_likely = 20.;
constexpr double smallest_likely = 1e-3;
/// The mesh for no frequency, and those for a frequency with and without a carrier.
constexpr std::size_t kept_meshes = 3;

/// Reads "y > 0.1".
Plane read_plane(const ParameterSection &parameters, const std::string &key,
                 const std::string &text)
{
  const std::size_t sign = text.find_first_of("<>");
  const std::string axis = lower_case(trim(text.substr(0, sign)));
  const std::optional<double> level =
      sign == std::string::npos
          ? std::nullopt
          : parse_number(
                trim(text.substr(std::min(text.size(), text.find_first_not_of("<>=", sign)))));
  if (!level || (axis != "x" && axis != "y" && axis != "z"))
    parameters.fail(
        key,
        in_quotes(text) +
            " does not say where the fluid is. Write it like 'y > 0' or 'z < 0.25', in metres.");
  const bool is_wall = key != "Symmetry";
  return {is_wall ? lower_case(key) : "symmetry " + axis, static_cast<unsigned int>(axis[0] - 'x'),
          *level, text[sign] == '>' ? 1. : -1., is_wall};
}

std::vector<Plane> read_planes(const ParameterSection &parameters)
{
  std::vector<Plane> planes;
  for (const std::string key : {"Baffle", "Ground", "Symmetry"})
    for (const std::string &text : parameters.list(key))
    {
      const Plane plane = read_plane(parameters, key, text);
      for (const Plane &other : planes)
        if (other.axis == plane.axis || other.name == plane.name)
          parameters.fail(key, "the planes must be at right angles to one another, and only "
                               "Symmetry takes several.");
      planes.push_back(plane);
    }
  return planes;
}

class SurfaceFile : public Geometry
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add(
        "Surface file", "",
        "A body's closed surface: STL, PLY, OBJ, STEP, a surface .msh, or a .geo script. The "
        "fluid is all that lies outside. Its solids or groups are the boundaries, "
        "and `body` stands for those that have no section. A STEP file is read in its own "
        "unit unless Length unit is set.");
    declare_length_unit(schema);
    schema.add("Ground", "",
               "Where the fluid is above an endless plane, such as `y > 0`, in metres. It is the "
               "boundary `ground`, rigid unless it has a section. It cuts off what lies below it, "
               "but for recesses.");
    schema.add("Baffle", "", "The same, for the boundary `baffle`.");
    schema.add(
        "Symmetry", "",
        "The part that is solved, such as `x > 0, y > 0`, in metres. The planes are the "
        "boundaries `symmetry x` and so on. The file may hold all of the body or only that part.");
  }

  SurfaceFile(const ParameterSection &parameters, const Context &context)
  {
    if (context.dimension != Dimension::spatial)
      parameters.fail("Surface file", "a surface needs Dimension = 3.");
    std::optional<double> unit;
    if (parameters.is_set("Length unit"))
      unit = metres_per_unit(parameters);
    const std::vector<Plane> planes = read_planes(parameters);
    const InputFile file = parameters.file("Surface file");
    path = file.path;
    std::vector<std::string> notes;
    naming_file(path,
                [&]
                {
                  reading = read_surface(context.communicator, file, unit);
                  context.communicator.fail_together([&] { notes = prepare(planes); });
                });
    if (const double size = reading.surface.bounds().diagonal();
        !reading.states_unit &&
        (unit ? size < smallest_likely || size > largest_likely / smallest_likely
              : size > largest_likely))
      reading.warnings.push_back(
          "The body is " + format_number(size, 3) + " m across, with Length unit " +
          (unit ? "= " + parameters.text("Length unit") + ". Check that this is the file's unit."
                : "unset. Set it to mm, or to m if that size is right."));
    notes.insert(notes.end(), reading.warnings.begin(), reading.warnings.end());
    for (const std::string &note : notes)
      parameters.note("Surface file", note);
  }

  CoarseMesh create_mesh(const MeshRequest &request) const override
  {
    const ShellPlan plan = plan_shell(reading.surface, request);
    const std::array<double, 4> key{plan.longest_side, plan.gap, plan.deviation, plan.grading};
    const std::lock_guard<std::mutex> lock(made_mutex);
    for (const auto &[known, mesh] : made)
      if (known == key)
        return mesh;
    if (made.size() == kept_meshes)
      made.erase(made.begin() + 1);
    naming_file(path, [&] { made.emplace_back(key, mesh_shell(reading.surface, plan)); });
    return made.back().second;
  }

  std::vector<std::string> warnings() const override { return reading.warnings; }
  std::vector<std::string> further_inputs() const override { return reading.inputs; }
  bool fits_waves() const override { return true; }
  bool is_body() const override { return true; }

  std::map<std::string, std::string> usual_conditions() const override
  {
    std::map<std::string, std::string> types{{outer_boundary, "pml"}};
    for (const Plane &plane : reading.surface.planes)
      types[plane.name] = plane.is_wall ? "rigid" : "symmetry";
    return types;
  }

private:
  /// Returns what the user should be told.
  std::vector<std::string> prepare(const std::vector<Plane> &planes)
  {
    FacetedSurface &surface = reading.surface;
    std::vector<std::string> notes = mend(surface, planes);
    // Those of symmetry come first, while both halves of the body are whole.
    std::for_each(planes.rbegin(), planes.rend(),
                  [&](const Plane &plane) { clip(surface, plane); });
    for (const auto &[name, type] : usual_conditions())
      rename(name, notes);
    return notes;
  }

  void rename(const std::string &taken, std::vector<std::string> &notes)
  {
    for (std::string &patch : reading.surface.patch_names)
      if (same_name(patch, taken))
      {
        notes.push_back(in_quotes(taken) + " names another boundary, so that part of the body is " +
                        in_quotes("body " + patch) + ".");
        patch = "body " + patch;
      }
  }

  std::string path;
  SurfaceReading reading;
  /// The solver asks for a mesh more than once, and each takes up to seconds.
  mutable std::vector<std::pair<std::array<double, 4>, CoarseMesh>> made;
  mutable std::mutex made_mutex;
};

AMPHASE_REGISTER(
    Geometry, SurfaceFile, "surface file",
    "The fluid round a body, from its surface alone. The boundary `outer` needs no section.");
} // namespace
} // namespace amphase
