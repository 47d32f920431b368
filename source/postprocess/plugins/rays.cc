#include "base/text.h"
#include "postprocess/acoustics.h"
#include "postprocess/files/vtk_files.h"
#include "postprocess/sampling/ray_tracer.h"

#include <amphase/base/registry.h>

#include <algorithm>
#include <limits>

namespace amphase::postprocess
{
namespace
{
/// In unit coordinates. Keeps a seed inside its cell in spite of round-off.
constexpr double seed_inset = 1e-5;
/// More spread the seeds more evenly, in proportionally more time.
constexpr double candidates_per_seed = 16.;

using CoarseFace = std::pair<const CoarseCell *, unsigned int>;

std::vector<CoarseFace> faces_named(const CoarseMesh &mesh, const std::string &name)
{
  std::vector<CoarseFace> faces;
  for (const CoarseCell &cell : mesh.cells)
    for (unsigned int f = 0; f < 2 * coordinate_count(mesh.dimension); ++f)
    {
      const int b = cell.boundaries[f];
      if (b >= 0 && (mesh.boundary_names[b] == name ||
                     (!mesh.boundary_groups.empty() && mesh.boundary_groups[b] == name)))
        faces.emplace_back(&cell, f);
    }
  return faces;
}

/// At least `count` points on the faces, just inside their cells, so that each is in the mesh.
std::vector<Point> points_on(const std::vector<CoarseFace> &faces, const Dimension dimension,
                             const double count)
{
  const unsigned int coordinates = coordinate_count(dimension);
  const auto side = static_cast<unsigned int>(
      std::ceil(std::pow(count / static_cast<double>(faces.size()), 1. / (coordinates - 1.))));
  std::vector<Point> points;
  for (const auto &[cell, face] : faces)
    for (unsigned int j = 0; j < (coordinates == 3 ? side : 1); ++j)
      for (unsigned int i = 0; i < side; ++i)
      {
        Point unit;
        unit[face / 2] = face % 2 == 0 ? seed_inset : 1. - seed_inset;
        unit[(face / 2 + 1) % coordinates] = (i + 0.5) / side;
        if (coordinates == 3)
          unit[(face / 2 + 2) % 3] = (j + 0.5) / side;
        points.push_back(cell->chart->position(unit));
      }
  return points;
}

/// Farthest-point sampling: each next point is the candidate farthest from those already chosen.
std::vector<Point> spread_out(const std::vector<Point> &candidates, const std::size_t count)
{
  std::vector<double> gaps(candidates.size(), std::numeric_limits<double>::max());
  std::vector<Point> chosen;
  while (chosen.size() < count)
  {
    chosen.push_back(candidates[std::max_element(gaps.begin(), gaps.end()) - gaps.begin()]);
    for (std::size_t i = 0; i < candidates.size(); ++i)
      gaps[i] = std::min(gaps[i], length(candidates[i] - chosen.back()));
  }
  return chosen;
}

class Rays : public Postprocessor
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Ray boundary", "",
               "The boundary from which rays start. They follow the intensity, of the scattered "
               "field if there is an incident wave, and go to VTP files that rays.pvd collects.");
    schema.add("Ray count", "64", "The number of rays, up to 4096, spread over that boundary.");
  }

  Rays(const ParameterSection &parameters, const Context &context)
      : directory(context.directory), reference_pressure(context.reference_pressure)
  {
    const long count = parameters.integer("Ray count", 1, 4096);
    if (!parameters.is_set("Ray boundary"))
    {
      if (parameters.is_set("Ray count"))
        parameters.fail("Ray count", "it has no effect without `Ray boundary`.");
      return;
    }
    const std::string name = parameters.text("Ray boundary");
    const std::vector<CoarseFace> faces = faces_named(context.mesh, name);
    if (faces.empty())
      parameters.fail("Ray boundary",
                      "there is no boundary " + in_quotes(name) + "." +
                          alternatives(name, context.mesh.boundary_names, "boundaries"));
    seeds = spread_out(
        points_on(faces, context.dimension, candidates_per_seed * static_cast<double>(count)),
        count);
  }

  void evaluate(const Field &field, const std::size_t index, FrequencyResult &result) const override
  {
    if (seeds.empty())
      return;
    const Communicator &communicator = field.description().communicator;
    const std::vector<RayPoint> points = trace_rays(field, seeds);
    communicator.fail_together(
        [&]
        {
          if (communicator.is_root())
            write_rays(points, "rays/" + numbered("rays", index) + ".vtp", result);
        });
  }

  void write(const Results &results) const override
  {
    write_collection(directory + "/rays", results, "ray file");
  }

private:
  void write_rays(const std::vector<RayPoint> &points, const std::string &name,
                  FrequencyResult &result) const
  {
    std::vector<Point> positions;
    std::vector<std::size_t> ends;
    PointArrays arrays{{"level_db", {}}, {"distance", {}}};
    for (std::size_t i = 0; i < points.size(); ++i)
    {
      const bool is_last = i + 1 == points.size() || points[i + 1].ray != points[i].ray;
      if (is_last && points[i].distance == 0.)
        continue;
      positions.push_back(points[i].position);
      arrays[0].second.push_back(
          static_cast<float>(pressure_level(std::abs(points[i].pressure), reference_pressure)));
      arrays[1].second.push_back(static_cast<float>(points[i].distance));
      if (is_last)
        ends.push_back(positions.size());
    }
    if (ends.empty())
      result.report.warnings.emplace_back(
          "There are no rays: no sound enters the fluid through `Ray boundary`.");
    write_lines(directory + "/" + name, positions, ends, arrays);
    result.attachments["ray file"] = name;
  }

  std::string directory;
  double reference_pressure;
  std::vector<Point> seeds;
};
} // namespace

AMPHASE_REGISTER(Postprocessor, Rays, "rays", "The paths along which the sound's energy flows.");
} // namespace amphase::postprocess
