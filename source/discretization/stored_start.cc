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
constexpr int format_version = 1;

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

void restore_cells(const std::map<CellKey, std::vector<double>> &leaves, Carrier carrier,
                   Discretization &discretization)
{
  std::set<CellKey> ancestors;
  for (const auto &leaf : leaves)
    for (CellKey key = leaf.first; key.level > 0;)
      ancestors.insert(key = key.parent());
  discretization.split_while([&](const Cell &cell) { return ancestors.count(cell.key) > 0; });

  const std::shared_ptr<const Space> space = discretization.mesh().space();
  carrier.phase.resize(space->node_count);
  bool is_complete = true;
  for (std::size_t c = 0; c < space->cells->size() && is_complete; ++c)
  {
    const auto leaf = leaves.find(space->cell(c).key);
    is_complete = leaf != leaves.end() &&
                  (leaf->second.empty() || leaf->second.size() == space->node_count_of(c));
    for (std::size_t i = 0; is_complete && i < leaf->second.size(); ++i)
      carrier.phase[space->nodes_of(c)[i]] = leaf->second[i];
  }
  if (space->communicator.any(!is_complete))
    refuse("does not fit this geometry");
  space->make_continuous(carrier.phase);
  discretization.set_carrier(std::move(carrier));
}
} // namespace

std::string store_start(const Discretization &discretization)
{
  const std::shared_ptr<const Space> space = discretization.mesh().space();
  Plan plan = discretization.plan();
  if (space->communicator.any(std::any_of(space->degrees.begin(), space->degrees.end(),
                                          [&](const unsigned int own)
                                          { return own != plan.degree; })))
    throw OutputError("A stored start has one degree for all cells.");
  Carrier carrier = discretization.carrier().value_or(Carrier());
  const unsigned int values_per_cell =
      carrier.has_sources ? std::lround(std::pow(plan.degree + 1, space->dim)) : 0;
  std::vector<CellKey> keys;
  std::vector<double> phases;
  for (std::size_t c = 0; c < space->cells->size(); ++c)
  {
    keys.push_back(space->cell(c).key);
    for (unsigned int i = 0; i < values_per_cell; ++i)
      phases.push_back(carrier.phase[space->nodes_of(c)[i]]);
  }
  keys = space->communicator.gather(keys);
  phases = space->communicator.gather(phases);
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
      << keys.size() << ' ' << values_per_cell << '\n';
  for (std::size_t c = 0; c < keys.size(); ++c)
  {
    transfer_key(keys[c], write);
    for (unsigned int i = 0; i < values_per_cell; ++i)
      write(phases[c * values_per_cell + i]);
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
  if (!(in >> word >> version) || word != format_name)
    refuse("is damaged");
  if (version > format_version)
    refuse("was written by a newer amphase");

  Plan plan;
  Carrier carrier;
  double frequency = 0.;
  unsigned int method = 0;
  std::size_t count = 0;
  unsigned int values_per_cell = 0;
  in >> word >> std::quoted(plan.reason);
  plan.formulation = formulation_named(word);
  transfer_plan(plan, read);
  transfer_carrier(carrier, read);
  in >> frequency >> method >> count >> values_per_cell;
  if (!in || plan.degree < 1 || plan.degree > highest_cell_degree ||
      values_per_cell > std::pow(plan.degree + 1, 3) ||
      method > static_cast<unsigned int>(LinearSolver::Method::direct) ||
      !(frequency > 0. && plan.design_frequency > 0.))
    refuse("is damaged");

  std::map<CellKey, std::vector<double>> leaves;
  for (std::size_t c = 0; c < count; ++c)
  {
    CellKey key;
    transfer_key(key, read);
    std::vector<double> &values = leaves[key] = std::vector<double>(values_per_cell);
    std::for_each(values.begin(), values.end(), read);
    if (!in || key.level > deepest_level(coordinate_count(input.usual_mesh.dimension)))
      refuse("is damaged");
  }
  plan.least_method = static_cast<LinearSolver::Method>(method);
  auto discretization = std::make_unique<Discretization>(input, plan, frequency);
  restore_cells(leaves, std::move(carrier), *discretization);
  return discretization;
}
} // namespace amphase
