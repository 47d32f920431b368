#include "discretization/stored_start.h"

#include <amphase/base/error.h>

#include <iomanip>
#include <locale>
#include <map>
#include <set>
#include <sstream>

namespace amphase
{
namespace
{
const std::string format_name = "amphase-start";
/// Version 1 has the plan's degree in all cells.
constexpr int format_version = 2;

struct Leaf
{
  unsigned int degree = 1;
  /// At its nodes; empty if the carrier is zero.
  std::vector<double> phases;
};

/// Writes or reads the fields in one order.
template <typename Transfer>
void transfer_plan(Plan &plan, const Transfer &transfer)
{
  transfer(plan.degree);
  transfer(plan.design_frequency);
  transfer(plan.proportions.along_rays);
  transfer(plan.proportions.across_rays);
  transfer(plan.proportions.across_layers);
  transfer(plan.decay_factor);
}

template <typename Transfer>
void transfer_carrier(Carrier &carrier, const Transfer &transfer)
{
  transfer(carrier.seed_choice.whole_boundaries);
  transfer(carrier.seed_choice.data_phase);
  transfer(carrier.has_sources);
  transfer(carrier.roughness);
}

template <typename Transfer>
void transfer_key(CellKey &key, const Transfer &transfer)
{
  transfer(key.coarse);
  transfer(key.level);
  for (unsigned int &offset : key.offset)
    transfer(offset);
}

[[noreturn]] void refuse(const std::string &cause)
{
  throw InputError("The stored start of the sweep " + cause + ".");
}

Formulation formulation_named(const std::string &name)
{
  for (const Formulation formulation :
       {Formulation::amplitude_phase, Formulation::envelope, Formulation::pressure})
    if (name == name_of(formulation))
      return formulation;
  refuse("is damaged");
}

std::size_t phase_count(const Carrier &carrier, const unsigned int degree, const unsigned int dim)
{
  return carrier.has_sources ? std::lround(std::pow(degree + 1, dim)) : 0;
}

void restore_cells(const std::map<CellKey, Leaf> &leaves, Carrier carrier,
                   Discretization &discretization)
{
  std::set<CellKey> ancestors;
  for (const auto &leaf : leaves)
    for (CellKey key = leaf.first; key.level > 0;)
      ancestors.insert(key = key.parent());
  discretization.split_while([&](const Cell &cell) { return ancestors.count(cell.key) > 0; });

  const Cells &cells = discretization.cells();
  if (discretization.input().communicator.any(std::any_of(cells.begin(), cells.end(),
                                                          [&](const Cell &cell)
                                                          { return leaves.count(cell.key) == 0; })))
    refuse("does not fit this geometry");
  discretization.set_degrees([&](const Cell &cell) { return leaves.at(cell.key).degree; });
  discretization.balance();

  const std::shared_ptr<const Space> space = discretization.mesh().space();
  carrier.phase.resize(space->node_count);
  for (std::size_t c = 0; c < space->cells->size(); ++c)
  {
    const std::vector<double> &phases = leaves.at(space->cell(c).key).phases;
    for (std::size_t i = 0; i < phases.size(); ++i)
      carrier.phase[space->nodes_of(c)[i]] = phases[i];
  }
  space->make_continuous(carrier.phase);
  discretization.set_carrier(std::move(carrier));
}
} // namespace

std::string store_start(const Discretization &discretization)
{
  const std::shared_ptr<const Space> space = discretization.mesh().space();
  Plan plan = discretization.plan();
  Carrier carrier = discretization.carrier().value_or(Carrier());
  std::vector<CellKey> keys;
  std::vector<double> phases;
  for (std::size_t c = 0; c < space->cells->size(); ++c)
  {
    keys.push_back(space->cell(c).key);
    for (unsigned int i = 0; i < phase_count(carrier, space->degree_of(c), space->dim); ++i)
      phases.push_back(carrier.phase[space->nodes_of(c)[i]]);
  }
  keys = space->communicator.gather(keys);
  phases = space->communicator.gather(phases);
  const std::vector<unsigned int> degrees = space->communicator.gather(space->degrees);
  if (!space->communicator.is_root())
    return {};

  std::ostringstream out;
  out.imbue(std::locale::classic());
  out.precision(17);
  const auto write = [&](const auto &value) { out << value << ' '; };
  out << format_name << ' ' << format_version << '\n'
      << name_of(plan.formulation) << ' ' << std::quoted(plan.reason) << ' ';
  transfer_plan(plan, write);
  transfer_carrier(carrier, write);
  out << discretization.problem()->frequency << ' ' << static_cast<int>(plan.least_method) << ' '
      << keys.size() << '\n';
  for (std::size_t c = 0, next = 0; c < keys.size(); ++c)
  {
    transfer_key(keys[c], write);
    write(degrees[c]);
    for (std::size_t i = 0; i < phase_count(carrier, degrees[c], space->dim); ++i)
      write(phases[next++]);
    out << '\n';
  }
  return out.str();
}

std::unique_ptr<Discretization> restore_start(const SolverInput &input, const std::string &text)
{
  std::istringstream in(text);
  in.imbue(std::locale::classic());
  const auto read = [&](auto &value) { in >> value; };
  std::string word;
  int version = 0;
  if (!(in >> word >> version) || word != format_name || version < 1)
    refuse("is damaged");
  if (version > format_version)
    refuse("was written by a newer amphase");

  Plan plan;
  Carrier carrier;
  double frequency = 0.;
  unsigned int method = 0;
  std::size_t count = 0;
  const unsigned int dim = coordinate_count(input.usual_mesh.dimension);
  in >> word >> std::quoted(plan.reason);
  plan.formulation = formulation_named(word);
  transfer_plan(plan, read);
  transfer_carrier(carrier, read);
  in >> frequency >> method >> count;
  if (std::size_t phases_per_cell = 0; version == 1 && in >> phases_per_cell &&
                                       phases_per_cell != phase_count(carrier, plan.degree, dim))
    refuse("does not fit this geometry");
  const auto is_degree = [](const unsigned int degree)
  { return degree >= 1 && degree <= highest_cell_degree; };
  if (!in || !is_degree(plan.degree) ||
      method > static_cast<unsigned int>(LinearSolver::Method::direct) ||
      !(frequency > 0. && plan.design_frequency > 0.))
    refuse("is damaged");

  std::map<CellKey, Leaf> leaves;
  for (std::size_t c = 0; c < count; ++c)
  {
    CellKey key;
    transfer_key(key, read);
    Leaf &leaf = leaves[key] = {plan.degree, {}};
    if (version > 1)
      read(leaf.degree);
    if (!is_degree(leaf.degree) || key.level > deepest_level(dim))
      refuse("is damaged");
    leaf.phases.resize(phase_count(carrier, leaf.degree, dim));
    std::for_each(leaf.phases.begin(), leaf.phases.end(), read);
    if (!in)
      refuse("is damaged");
  }
  plan.least_method = static_cast<LinearSolver::Method>(method);
  auto discretization = std::make_unique<Discretization>(input, plan, frequency);
  restore_cells(leaves, std::move(carrier), *discretization);
  return discretization;
}
} // namespace amphase
