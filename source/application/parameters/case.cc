#include "application/parameters/case.h"

#include "application/parameters/checksum.h"
#include "application/parameters/frequencies.h"
#include "application/parameters/numbers.h"
#include "application/parameters/plugin_libraries.h"
#include "application/parameters/read_model.h"
#include "application/results/provenance.h"
#include "base/text.h"
#include "control/arrivals/splitting.h"
#include "control/loads/shared_solve.h"
#include "geometry/matching/model_check.h"
#include "geometry/operations/inner_walls.h"
#include "geometry/strata/strata.h"
#include "postprocess/errors/goal_names.h"
#include "postprocess/files/load_cases.h"

#include <amphase/discretization/refinement_criterion.h>

#include <algorithm>
#include <filesystem>

namespace amphase
{
namespace
{
/// With fewer frequencies for each rank, ranks that work alone idle too long at the end.
constexpr int frequencies_per_own_rank = 4;
/// In decibels. Anything weaker is round-off.
constexpr double widest_dynamic_range = 300.;

template <typename Value>
Value choose(const ParameterSection &parameters, const std::string &key,
             const std::vector<std::pair<std::string, Value>> &choices)
{
  std::vector<std::string> names;
  names.reserve(choices.size());
  for (const auto &choice : choices)
    names.push_back(choice.first);
  return choices[std::find(names.begin(), names.end(), parameters.choice(key, names)) -
                 names.begin()]
      .second;
}

Goal read_goal(const ParameterSection &section)
{
  std::vector<std::pair<std::string, Goal::Kind>> kinds;
  for (const Goal::Kind kind : {Goal::Kind::field, Goal::Kind::probes, Goal::Kind::far_field})
    kinds.emplace_back(postprocess::goal_name(kind), kind);
  Goal goal;
  goal.kind = choose(section, "Goal", kinds);
  goal.dynamic_range = section.number("Dynamic range");
  if (goal.dynamic_range < 0. || goal.dynamic_range > widest_dynamic_range)
    section.fail("Dynamic range", "it must be from 0 to " + format_number(widest_dynamic_range) +
                                      " dB, counted down from the largest value.");
  return goal;
}

void read_refinement(const FileSection &section, const Dimension dimension, Settings &settings)
{
  settings.strategy = choose<RefinementStrategy>(
      section, "Strategy",
      {{"adaptive", RefinementStrategy::adaptive}, {"uniform", RefinementStrategy::uniform}});
  settings.tolerance = section.positive_number("Tolerance");
  if (settings.tolerance >= 1.)
    section.fail("Tolerance", "the value is a fraction below 1: write 0.01 for 1%.");
  settings.goal = read_goal(section);
  settings.maximum_unknowns = section.integer("Maximum unknowns", 1, 1000000000000);
  settings.initial_refinements = section.integer("Initial refinements", 0, 20);
  if (section.is_set("Cycles"))
    settings.cycles = section.integer("Cycles", 1, 100);
  if (!section.type().empty())
    settings.criterion = section.create<RefinementCriterion>({dimension});
}

Settings read_settings(const Sections &sections, const Dimension dimension)
{
  Settings settings;
  std::vector<std::pair<std::string, Formulation>> formulations;
  for (const Formulation formulation : {Formulation::automatic, Formulation::amplitude_phase,
                                        Formulation::envelope, Formulation::pressure})
    formulations.emplace_back(name_of(formulation), formulation);
  settings.formulation = choose(sections[""], "Formulation", formulations);
  if (sections[""].is_set("Degree"))
    settings.degree = sections[""].integer("Degree", 1, 8);
  settings.linear_solver = choose<LinearSolverChoice>(sections["Solver"], "Linear solver",
                                                      {{"automatic", LinearSolverChoice::automatic},
                                                       {"amg", LinearSolverChoice::amg},
                                                       {"direct", LinearSolverChoice::direct}});
  settings.splitting = choose<Splitting>(sections["Solver"], "Split into arrivals",
                                         {{"automatic", Splitting::automatic},
                                          {"always", Splitting::always},
                                          {"never", Splitting::never}});
  settings.cross_check = sections["Solver"].boolean("Cross-check");
  read_refinement(sections["Refinement"], dimension, settings);
  return settings;
}

int count_rank_groups(const ParameterSection &sweep, const Case &the_case, const int ranks)
{
  const int frequencies = static_cast<int>(the_case.frequencies.size());
  if (sweep.is_set("Rank groups"))
    return std::min(
        {static_cast<int>(sweep.integer("Rank groups", 1, 1000000)), ranks, frequencies});
  // Two-dimensional problems fit on one rank, where they lose no time to communication.
  return the_case.dimension != Dimension::spatial && frequencies >= frequencies_per_own_rank * ranks
             ? ranks
             : 1;
}

void read_output(const ParameterSection &output, const std::string &path, Case &the_case)
{
  the_case.directory = output.text("Directory");
  const Postprocessor::Context context{the_case.dimension,
                                       the_case.directory,
                                       output.positive_number("Reference pressure"),
                                       the_case.model,
                                       the_case.mesh,
                                       the_case.geometry.get(),
                                       std::filesystem::path(path).stem().string()};
  for (const auto &postprocessor : Registry<Postprocessor>::entries())
    the_case.postprocessors.push_back(postprocessor.second.create(output, context));
}

/// The first of the probes and the far field that the outputs have values for.
Goal::Kind goal_of_outputs(const Case &the_case)
{
  for (const Goal::Kind kind : {Goal::Kind::probes, Goal::Kind::far_field})
  {
    Goal goal;
    goal.kind = kind;
    for (const auto &postprocessor : the_case.postprocessors)
      postprocessor->add_values_to(goal);
    if (!goal.points.empty() || !goal.directions.empty())
      return kind;
  }
  return Goal::Kind::field;
}

void collect_goal_values(const ParameterSection &refinement, Case &the_case)
{
  Goal &goal = the_case.settings.goal;
  const bool has_echoes = !the_case.model.aspect_angles.empty();
  if (has_echoes && !refinement.is_set("Goal"))
    goal.kind = Goal::Kind::far_field;
  else if ((the_case.geometry->is_body() || Strata::of(the_case.geometry.get()) != nullptr) &&
           !refinement.is_set("Goal"))
    goal.kind = goal_of_outputs(the_case);
  if (goal.kind == Goal::Kind::field)
    return;
  for (const auto &postprocessor : the_case.postprocessors)
    postprocessor->add_values_to(goal);
  if (goal.points.empty() && goal.directions.empty() &&
      !(has_echoes && goal.kind == Goal::Kind::far_field))
    refinement.fail("Goal", goal.kind == Goal::Kind::probes
                                ? "`probes` has nothing to measure without an `Output/Probe file`."
                                : "`far field` has nothing to measure without `Output/Far field = "
                                  "polars` or `balloon`.");
}

void check_against_mesh(const Case &the_case, const std::string &path)
{
  try
  {
    check_model(the_case.model, the_case.mesh);
    CoarseMesh parted = the_case.mesh;
    part_at_inner_walls(the_case.model, parted);
    if (needs_orders(the_case.model, the_case.dimension))
      check_orders(the_case.model, the_case.settings);
    check_splitting(the_case.model, the_case.settings, parted);
  }
  catch (const InputError &error)
  {
    throw InputError(path + ": " + error.what());
  }
}
} // namespace

Case::Case(const Communicator &communicator, const std::string &path,
           const std::vector<std::string> &overrides)
{
  ParameterFile file = read_parameter_file(communicator, path, overrides);
  const NamedNumbers named = put_in_numbers(file);
  const Numbers &numbers = named.values;
  const std::vector<std::string> libraries = load_plugin_libraries(communicator, file);
  const Sections sections(communicator, file);

  dimension = choose<Dimension>(sections[""], "Dimension",
                                {{"2", Dimension::planar},
                                 {"3", Dimension::spatial},
                                 {"axisymmetric", Dimension::axisymmetric}});
  frequencies = read_frequencies(sections[""]);
  settings = read_settings(sections, dimension);
  rank_groups = count_rank_groups(sections["Sweep"], *this, communicator.size());
  geometry = sections["Geometry"].create<Geometry>({dimension, communicator, numbers});
  communicator.fail_together([&] { mesh = geometry->create_mesh({}); });
  read_model(sections, *this);
  check_against_mesh(*this, path);
  read_output(sections["Output"], path, *this);
  collect_goal_values(sections["Refinement"], *this);

  notes = file.notes;
  input_paths = file.paths;
  input_paths.insert(input_paths.end(), libraries.begin(), libraries.end());
  const std::vector<std::string> further_inputs = geometry->further_inputs();
  input_paths.insert(input_paths.end(), further_inputs.begin(), further_inputs.end());
  for (const FileSection &section : sections.all())
  {
    notes.insert(notes.end(), section.notes().begin(), section.notes().end());
    for (const auto &used : section.files())
      input_paths.push_back(used.second.path);
  }
  parameters_used = parameters_as_used(sections, libraries) + section_of(numbers);
  communicator.fail_together(
      [&]
      {
        if (!communicator.is_root())
          return;
        const std::vector<std::string> on_numbers = notes_on_unused(
            named.unused, geometry->is_body() ? std::vector<std::string>() : input_paths);
        notes.insert(notes.end(), on_numbers.begin(), on_numbers.end());
        const auto with_numbers = [&](const std::string &print)
        { return numbers.empty() ? print : checksum(print + section_of(numbers)); };
        fingerprint = with_numbers(fingerprint_of(sections, libraries, further_inputs));
        // A plugin's outputs may depend on anything.
        if (libraries.empty())
          fingerprint_of_a_frequency =
              with_numbers(fingerprint_of(sections, libraries, further_inputs,
                                          {"/Frequencies", "Output/Bands", "Output/FRD files"}));
      });
}

FrequencyResult Case::blank_result(const std::size_t run) const
{
  FrequencyResult result;
  result.report.frequency = frequencies.at(run / runs_per_frequency());
  if (!model.load_cases.empty())
  {
    const std::size_t load = run % runs_per_frequency();
    result.values[postprocess::load_key] = static_cast<double>(load + 1);
    result.attachments[postprocess::load_key] = model.load_cases[load];
  }
  return result;
}
} // namespace amphase
