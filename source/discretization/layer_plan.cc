#include "discretization/layer_plan.h"

#include "geometry/face.h"
#include "geometry/operations/layers.h"
#include "geometry/strata/strata.h"
#include "model/boundary_conditions/multimode_port.h"
#include "model/elastic_waves.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
/// The share of the tolerance that the layers may send back. Less makes them steeper, and dearer.
constexpr double reflected_share = 0.15;
/// The nepers that a linear profile takes on the usual cells, and the steps in which they are
/// tried.
constexpr double least_decay = 2.;
constexpr double most_ungraded_decay = 16.;
constexpr double decay_step = 0.125;
/// Waves that graze more than this carry too little out to be worth a stronger layer.
constexpr double grazing_cosine = 0.15;
/// The same for a layer close round a body. Waves that graze it leave at the next edge, and a
/// steeper layer would not resolve the near field that reaches into it.
constexpr double grazing_cosine_when_close = 0.6;

/// With a carrier, a layer's cells should be about as long as their neighbours. Without one they
/// must resolve the waves, so it stays thin.
constexpr double thickness_in_diameters = 0.07;
constexpr double thickness_in_wavelengths = 1.5;
/// Across a layer of the usual profile, and more for each unit of growth.
constexpr double usual_nodes = 8.;
constexpr double nodes_per_growth = 2.;

/// The decay grows exponentially once the stretched depth is `long_wave_ratio` times shorter than
/// the model, by this much for each factor of e. Less would leave the near field rough.
constexpr double growth_per_logarithm = 1.3;
constexpr double long_wave_ratio = 1.5;
/// See `LayerStretching::real_share`. More shortens the waves in the layer.
constexpr double real_share_when_thin = 0.7;
constexpr double real_share_when_strong = 0.5;
/// A plate's near field has a phase that runs backward, by 0.53 of its fading at low frequencies.
/// With less than that, a layer would amplify it.
constexpr double real_share_with_solids = 0.8;

/// The estimate's layers must send back far less than the solution's: by a factor, and by nepers.
constexpr double checking_factor = 1.3;
constexpr double checking_margin = 1.;

struct Ball
{
  Point centre;
  double radius = 0.;
};

Ball ball_around(const std::vector<Point> &points, const Dimension dimension)
{
  Ball ball;
  for (const Point &point : points)
    ball.centre += point / static_cast<double>(points.size());
  if (dimension == Dimension::axisymmetric)
    ball.centre[0] = 0.;
  for (const Point &point : points)
    ball.radius = std::max(ball.radius, length(point - ball.centre));
  return ball;
}

std::vector<Face> faces_on_boundaries(const CoarseMesh &mesh)
{
  std::vector<Face> faces;
  for (unsigned int c = 0; c < mesh.cells.size(); ++c)
    for (unsigned int face = 0; face < 2 * coordinate_count(mesh.dimension); ++face)
      if (mesh.cells[c].boundaries[face] >= 0)
        faces.emplace_back(mesh, c, face);
  return faces;
}

/// Where the waves come from: the point sources, and every wall but the infinite planes.
Ball find_origin(const std::vector<Face> &faces, const CoarseMesh &mesh, const Problem &problem)
{
  std::vector<Point> points;
  for (const PointSource &source : problem.model.sources)
    points.push_back(source.position);
  for (const Face &face : faces)
  {
    const BoundaryRole &role = problem.roles[face.boundary];
    const Point middle = face.position(0.5, 0.5);
    if (!role.is_open() && (role.is_driven || !problem.lies_in_mirror(middle)))
      points.push_back(middle);
  }
  if (points.empty())
    return {ball_around(mesh.vertices, mesh.dimension).centre, 0.25 * problem.diameter};
  return ball_around(points, mesh.dimension);
}

/// A wave that meets a layer at an angle θ comes back from its end weakened by exp(−2S cos θ), and
/// by what the radiation condition there lets through.
double choose_decay(const std::vector<Face> &faces, const int boundary, const Ball &origin,
                    const double wavenumber, const double reflection, const double least_cosine,
                    const bool ends_in_wall)
{
  std::vector<std::array<double, 2>> arrivals;
  for (const Face &face : faces)
    if (face.boundary == boundary)
    {
      const Point ray = face.position(0.5, 0.5) - origin.centre;
      const double distance = length(ray) + 1e-100;
      // Rays from the edge of the origin arrive more obliquely than those from its centre.
      const double angle =
          std::acos(std::clamp(dot(ray, face.normal(0.5, 0.5)) / distance, 0., 1.)) +
          0.5 * std::asin(std::min(1., origin.radius / distance));
      const double cosine = std::max(least_cosine, std::cos(angle));
      // The radiation condition reflects oblique waves, and curved ones by about 1/(2kr).
      arrivals.push_back(
          {cosine,
           ends_in_wall ? 1. : (1. - cosine) / (1. + cosine) + 0.5 / (wavenumber * distance + 3.)});
    }
  double decay = least_decay;
  for (; decay < most_ungraded_decay; decay += decay_step)
  {
    double sum = 0.;
    for (const auto &[cosine, at_end] : arrivals)
      sum += std::pow(at_end * std::exp(-2. * decay * cosine), 2);
    if (sum <= reflection * reflection * static_cast<double>(arrivals.size()))
      break;
  }
  return decay;
}

/// In a solid, that of the fastest wave, which a layer damps least.
double wavenumber_at(const Face &face, const Problem &problem)
{
  const std::optional<Solid> &solid = problem.solids[face.region];
  return (solid ? compressional_wavenumber(*solid, problem.angular_frequency)
                : problem.medium(face.region, face.position(0.5, 0.5)).wavenumber)
      .real();
}

/// How far the layers must stretch for the solids, as the decay over the wavenumber. No radiation
/// condition helps at their end. Zero if no layer grows from a solid.
double stretch_for_solids(const std::vector<Face> &faces, const Problem &problem,
                          const Ball &origin, const double reflection)
{
  std::map<std::pair<int, unsigned int>, std::vector<Face>> parts;
  for (const Face &face : faces)
    if (problem.solids[face.region] && problem.roles[face.boundary].layer != nullptr)
      parts[{face.boundary, face.region}].push_back(face);
  double stretch = 0.;
  for (const auto &[key, part] : parts)
  {
    const double wavenumber = wavenumber_at(part[0], problem);
    stretch = std::max(stretch, choose_decay(part, key.first, origin, wavenumber, reflection,
                                             grazing_cosine, true) /
                                    wavenumber);
  }
  return stretch;
}

double choose_thickness(const Problem &problem, const Plan &plan)
{
  const double share = thickness_in_diameters * problem.diameter;
  if (plan.formulation != Formulation::pressure && !plan.is_along_range)
    return share;
  const double wavelength = 2. * pi / problem.largest_wavenumber * problem.frequency;
  return std::min(share, thickness_in_wavelengths * wavelength / plan.design_frequency);
}

double factor_on_decay(const std::size_t boundary, const Plan &plan)
{
  return boundary == Strata::top || boundary == Strata::bottom ? plan.grazing_factor : 1.;
}

/// Cells that are far longer than the model would reflect its near field, in both solutions of the
/// error estimate. A thinner layer with the same decay stands for the same outside.
double thickness_of(const std::size_t boundary, const Problem &problem, const Plan &plan)
{
  // All stretch alike, so one that is to absorb less is thinner.
  const double chosen =
      choose_thickness(problem, plan) * factor_on_decay(boundary, plan) / plan.grazing_factor;
  return std::min(problem.roles[boundary].layer->thickness.value_or(chosen), problem.diameter);
}

/// True for the layer behind a multimode port, which has no settings of its own.
bool is_port(const BoundaryRole &role)
{
  return role.layer != nullptr && role.robin != nullptr;
}

/// The profile and decay that the user set, and the least thickness.
LayerCondition common_condition(const Problem &problem, const Plan &plan)
{
  std::optional<LayerCondition> common;
  double thinnest = HUGE_VAL;
  for (std::size_t b = 0; b < problem.roles.size(); ++b)
    if (const BoundaryRole &role = problem.roles[b]; role.layer != nullptr)
    {
      thinnest = std::min(thinnest, thickness_of(b, problem, plan));
      if (is_port(role))
        continue;
      if (!common)
        common = *role.layer;
      if (common->profile != role.layer->profile || common->decay != role.layer->decay)
        throw InputError("All pml boundaries must have the same Profile and Decay.");
    }
  LayerCondition condition = common.value_or(LayerCondition());
  condition.thickness = thinnest;
  return condition;
}

/// A layer that is far stronger than usual is there for slow waves. Its decay then grows in equal
/// ratios, so that each wave fades over a few cells, and it is stretched along the real axis too,
/// which absorbs the modes just below their cut-off.
void grade_strong_layer(const double usual_decay, const double thickest, LayerStretching &layer)
{
  const double strongest = layer.total_decay * thickest / layer.thickness;
  layer.least_cosine = std::min(1., usual_decay / layer.total_decay);
  layer.growth += std::max(0., growth_per_logarithm * std::log(strongest / most_ungraded_decay));
  layer.real_share = std::max(layer.real_share, real_share_when_strong - layer.least_cosine);
}
} // namespace

LayerPlan plan_layers(const CoarseMesh &mesh, const Problem &problem, const Plan &plan,
                      const double tolerance)
{
  if (!problem.has_layers())
    return {};
  const std::vector<Face> faces = faces_on_boundaries(mesh);
  const Ball origin = find_origin(faces, mesh, problem);
  double wavenumber = 0.;
  for (const Face &face : faces)
    if (problem.roles[face.boundary].layer != nullptr)
      wavenumber = std::max(wavenumber, wavenumber_at(face, problem));
  // In a guide or a varying fluid the angles are not known. Oblique waves come back from a wall
  // with the opposite sign, so the estimate sees them even if they are hardly absorbed.
  const bool is_checked_by_wall =
      !problem.surroundings.obstacle.empty() || has_multimode_port(problem.model);
  const double least_cosine =
      mesh.layer_directions.empty() ? grazing_cosine : grazing_cosine_when_close;
  double decay = 0.;
  double checking_decay = 0.;
  double thickest = 0.;
  double factor = 1.;
  const LayerCondition common = common_condition(problem, plan);
  for (std::size_t b = 0; b < problem.roles.size(); ++b)
    if (problem.roles[b].layer != nullptr)
    {
      const auto decay_for = [&](const bool ends_in_wall)
      {
        return choose_decay(faces, static_cast<int>(b), origin, wavenumber,
                            reflected_share * tolerance, least_cosine, ends_in_wall);
      };
      decay = std::max(decay, decay_for(false));
      checking_decay = std::max(checking_decay, is_checked_by_wall ? decay_for(true) : 0.);
      const double thickness = thickness_of(b, problem, plan);
      thickest = std::max(thickest, thickness);
      factor =
          std::max(factor, factor_on_decay(b, plan) * common.thickness.value_or(0.) / thickness);
    }
  const double for_solids = stretch_for_solids(faces, problem, origin, reflected_share * tolerance);
  factor = std::max(factor, wavenumber * for_solids / decay);

  // The decay is that of the thinnest, and a thicker one absorbs more.
  LayerStretching linear{LayerCondition::Profile::linear, common.thickness.value_or(0.),
                         common.decay.value_or(plan.decay_factor * factor * decay), wavenumber};
  LayerStretching stretching = linear;
  stretching.profile = common.profile;
  linear.real_share =
      std::max(0., real_share_when_thin - 0.5 * wavenumber * linear.thickness / decay);
  if (for_solids > 0.)
    linear.real_share = real_share_with_solids;
  linear.growth = std::max(0., growth_per_logarithm * std::log(long_wave_ratio * decay /
                                                               (wavenumber * problem.diameter)));
  grade_strong_layer(decay, thickest, linear);
  if (common.profile == LayerCondition::Profile::linear)
    stretching = linear;
  // The other profile returns nearly as much of an oblique wave at the next degree.
  LayerStretching checking = is_checked_by_wall ? linear : stretching;
  checking.total_decay = std::max({checking_factor * stretching.total_decay,
                                   stretching.total_decay + checking_margin, checking_decay});
  checking.ends_in_wall = is_checked_by_wall;
  return {stretching, checking};
}

double usual_cells_across(const unsigned int degree, const double growth)
{
  return std::max(2., std::ceil((usual_nodes + nodes_per_growth * growth) / degree));
}

CoarseMesh with_layers(CoarseMesh mesh, const Problem &problem, const Plan &plan,
                       const double tolerance)
{
  std::vector<LayerRequest> requests;
  for (std::size_t b = 0; b < problem.roles.size(); ++b)
    if (problem.roles[b].layer != nullptr)
      requests.push_back(
          {static_cast<int>(b), thickness_of(b, problem, plan), is_port(problem.roles[b])});
  if (requests.empty())
    return mesh;
  const double usual = usual_cells_across(
      plan.degree, plan_layers(mesh, problem, plan, tolerance).stretching.growth);
  add_layers(mesh, requests, static_cast<unsigned int>(usual * plan.proportions.across_layers));
  // The mesh takes every cell that names a layer for a fluid's. A solid's keep only their depth.
  for (CoarseCell &cell : mesh.cells)
    if (problem.solids[cell.region])
      cell.layer = no_boundary;
  return mesh;
}
} // namespace amphase
