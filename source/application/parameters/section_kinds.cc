#include "application/parameters/section_kinds.h"

#include "base/text.h"
#include "model/datum.h"

#include <amphase/base/registry.h>
#include <amphase/discretization/refinement_criterion.h>
#include <amphase/geometry/geometry.h>
#include <amphase/postprocess/postprocessor.h>

namespace amphase
{
namespace
{
using Naming = SectionKind::Naming;

SectionKind make_kind(const std::string &title, const Naming naming, const std::string &description)
{
  return {title, naming, description, {}, {}, {}};
}

template <typename Kind>
void add_types(SectionKind &kind, const ParameterSchema::Key &key)
{
  kind.type_key = key.name;
  std::vector<std::string> names;
  for (const auto &[name, entry] : Registry<Kind>::entries())
  {
    names.push_back(name);
    kind.types.push_back({name, entry.description, {}});
    entry.declare_parameters(kind.types.back().schema);
  }
  kind.schema.add(key.name, key.default_value, "One of: " + join(names) + "." + key.documentation);
}

SectionKind top_level()
{
  SectionKind kind = make_kind("", Naming::never, "Keys outside any subsection.");
  ParameterSchema &schema = kind.schema;
  schema.add("Dimension", "", "2, 3 or axisymmetric, in which x is the radius and y the axis.");
  schema.add("Frequencies", "",
             "In Hz: a comma-separated list of values and of the ranges linear(first, last, "
             "count), logarithmic(first, last, count) and octave(first, last, bands per octave).");
  schema.add("Load cases", "",
             "Names of driven boundaries and sources, separated by commas. Each is solved with all "
             "other drives set to zero, and gets results of its own.");
  schema.add("Formulation", "automatic", "automatic, amplitude-phase, envelope or pressure.");
  schema.add("Degree", "",
             "Of the finite elements in all cells, from 1 to 8. If unset, the solver chooses the "
             "degrees, from 2 to 8, or 1 on a very fine mesh. It keeps 2 with `Cycles` or uniform "
             "refinement, and for "
             "`amplitude-phase` with `Linear solver = amg`, which is the paper's method.");
  schema.add("Plugin libraries", "", "Shared libraries of plugins to load, separated by commas.");
  return kind;
}

SectionKind geometry()
{
  SectionKind kind = make_kind("Geometry", Naming::never, "The shape of the model.");
  add_types<Geometry>(kind, {"Type", "",
                             " If unset, it follows from Mesh file, Surface file, Profile file, "
                             "Heights or Height file, or else is built-in."});
  return kind;
}

SectionKind medium()
{
  SectionKind kind =
      make_kind("Medium", Naming::optional,
                "The fluid. With a NAME, the fluid of that region, which takes Sound speed, "
                "Density and Attenuation from the unnamed section unless it sets them.");
  add_types<Medium>(kind, {"Type", "fluid", ""});
  return kind;
}

SectionKind solid()
{
  SectionKind kind =
      make_kind("Solid", Naming::required,
                "Makes a region an isotropic elastic solid; in 2D, in plane strain.");
  kind.schema.add("Young modulus", "", "In Pa.");
  kind.schema.add("Poisson ratio", "", "Above -1 and below 0.5.");
  kind.schema.add(
      "Longitudinal wave speed", "",
      "In m/s, in the bulk. With Shear wave speed, instead of Young modulus and Poisson ratio.");
  kind.schema.add("Shear wave speed", "", "In m/s.");
  kind.schema.add("Density", "", "In kg/m³.");
  kind.schema.add("Loss factor", "0", "η, which makes the modulus E(1 + iη).");
  return kind;
}

SectionKind boundary()
{
  SectionKind kind = make_kind("Boundary", Naming::required,
                               "The condition on a boundary. Every boundary but the axis needs "
                               "one. The normal n points out of the fluid. When axisymmetric, what "
                               "drives a boundary may depend on the azimuth theta, from −π to π.");
  add_types<BoundaryCondition>(kind, {"Type", "", ""});
  return kind;
}

SectionKind incident_wave()
{
  SectionKind kind = make_kind(
      "Incident wave", Naming::never,
      "A wave that the model scatters. It travels in the unnamed Medium, which must be uniform.");
  add_types<IncidentWave>(kind, {"Type", "plane", ""});
  return kind;
}

SectionKind source()
{
  SectionKind kind = make_kind("Source", Naming::required, "A point monopole in the fluid.");
  kind.schema.add("Position", "", "In metres. When axisymmetric, it may have three coordinates.");
  kind.schema.add("Volume velocity", "", "The peak value, in m³/s, or in m²/s in 2D.");
  kind.schema.add("Level", "",
                  "Instead of Volume velocity: the level of its free field at 1 m, at every "
                  "frequency, in dB re Output/Reference pressure.");
  kind.schema.add("Phase", "0", "In radians.");
  return kind;
}

SectionKind exact_solution()
{
  SectionKind kind = make_kind("Exact solution", Naming::never,
                               "Adds the true error and the observed order to each cycle. With an "
                               "incident wave, give the scattered pressure.");
  Datum::declare_parameters(kind.schema, "the exact pressure, in Pa");
  return kind;
}

SectionKind refinement()
{
  const Settings defaults;
  SectionKind kind =
      make_kind("Refinement", Naming::never, "How the mesh is refined, and when to stop.");
  ParameterSchema &schema = kind.schema;
  schema.add("Tolerance", format_number(defaults.tolerance),
             "The target for the estimated relative error of the Goal. 0.01 is 1%.");
  schema.add(
      "Goal", "field",
      "What the tolerance bounds. `field`: the L2 error of the pressure in the mesh; with an "
      "incident wave, of the scattered pressure. `probes`: the error of the complex total "
      "pressure at each probe. `far field`: that of each value of the polars and balloon, "
      "and of the echo that gives the target strength. With Aspect angles it is the default, and "
      "the tolerance bounds each echo whatever the goal. With a Surface file or strata the default "
      "is "
      "`probes` if there are any, or else `far field` if one is written.");
  schema.add("Dynamic range", format_number(defaults.goal.dynamic_range),
             "In dB. The error of a probe or a far-field value counts relative to its own "
             "magnitude, or to the level this far below the largest value, whichever is more.");
  schema.add("Maximum unknowns", std::to_string(defaults.maximum_unknowns),
             "Refinement stops here, or sooner if memory would run out, with exit status 2.");
  schema.add("Strategy", "adaptive", "adaptive or uniform.");
  schema.add("Cycles", "", "If set, exactly this many meshes are solved, whatever their error.");
  schema.add("Initial refinements", "0", "Uniform refinements before the first solve.");
  add_types<RefinementCriterion>(
      kind, {"Criterion", "", " Says where to refine. If unset, the solver's own is used."});
  return kind;
}

SectionKind solver()
{
  SectionKind kind = make_kind("Solver", Naming::never, "How each mesh is solved.");
  kind.schema.add(
      "Linear solver", "automatic",
      "automatic; amg, for GMRES with algebraic multigrid, which gives way to MUMPS only if it "
      "cannot converge in 1,000 iterations; or direct, for MUMPS.");
  kind.schema.add(
      "Split into arrivals", "automatic",
      "automatic, always or never: whether distant sources and the echoes of flat walls "
      "and convex bodies are each solved on a carrier and a mesh of their own.");
  kind.schema.add("Cross-check", "false",
                  "Solve again in another formulation, and report the difference.");
  return kind;
}

SectionKind sweep()
{
  SectionKind kind = make_kind("Sweep", Naming::never, "How frequencies are shared among ranks.");
  kind.schema.add(
      "Rank groups", "",
      "How many frequencies are solved at once, each by its share of the ranks. If unset: one for "
      "each rank in two dimensions with four or more frequencies per rank, otherwise 1.");
  return kind;
}

SectionKind output()
{
  SectionKind kind = make_kind("Output", Naming::never, "What is written, and where.");
  kind.schema.add("Directory", "results",
                  "The folder for results, relative to the working directory.");
  kind.schema.add("Reference pressure", "20e-6", "For levels, in Pa. Use 1e-6 under water.");
  for (const auto &postprocessor : Registry<Postprocessor>::entries())
    postprocessor.second.declare_parameters(kind.schema);
  return kind;
}
} // namespace

std::vector<SectionKind> section_kinds()
{
  return {top_level(), geometry(),       medium(),     solid(),  boundary(), incident_wave(),
          source(),    exact_solution(), refinement(), solver(), sweep(),    output()};
}
} // namespace amphase
