#include "field/wave_copy.h"

#include "base/roll_call.h"
#include "mesh/locator.h"

#include <deal.II/base/mpi.h>

#include <boost/serialization/array.hpp>
#include <boost/serialization/complex.hpp>
#include <boost/serialization/vector.hpp>

namespace boost::serialization
{
template <typename Archive>
void serialize(Archive &archive, amphase::Point &point, unsigned int /*version*/)
{
  archive &point.components;
}
} // namespace boost::serialization

namespace amphase
{
namespace
{
/// A cell with its values of each of a wave's vectors.
struct Parcel
{
  template <typename Archive>
  void serialize(Archive &archive, unsigned int /*version*/)
  {
    archive &cell.zone &cell.degree &cell.region &cell.boundaries &cell.mapping_degree;
    archive &cell.mapping_nodes &cell.extents &cell.centre &phase &complex_values;
  }

  Cell cell;
  std::vector<double> phase;
  std::vector<std::vector<Complex>> complex_values;
};

Box box_round(const Cell &cell)
{
  const auto [lower, upper] = bounding_corners(cell, Locator::widest_slack);
  return {lower, upper};
}

std::vector<std::vector<Complex> *> complex_vectors(Wave &wave, std::vector<Complex> &layer_defect)
{
  std::vector<std::vector<Complex> *> vectors{&wave.amplitude};
  for (std::vector<Complex> &component : wave.displacement)
    vectors.push_back(&component);
  if (wave.problem->has_layers())
    vectors.push_back(&layer_defect);
  return vectors;
}
} // namespace

Box box_round(const Cells &cells)
{
  Box box;
  for (const Cell &cell : cells)
    if (cell.zone != Zone::layer)
      box.include(box_round(cell));
  return box;
}

Wave copy_over(const Box &wanted, Wave wave, std::vector<Complex> &layer_defect)
{
  const Space &space = *wave.space;
  const std::vector<std::vector<Complex> *> vectors = complex_vectors(wave, layer_defect);
  const std::vector<Box> boxes = space.communicator.all_gather(std::vector{wanted});
  std::map<unsigned int, std::vector<Parcel>> parcels;
  for (std::size_t c = 0; c < space.cells->size(); ++c)
  {
    const Box box = box_round(space.cell(c));
    for (unsigned int rank = 0; rank < boxes.size(); ++rank)
      if (space.cell(c).zone != Zone::layer && length(box.gap_to(boxes[rank])) == 0.)
      {
        Parcel &parcel = parcels[rank].emplace_back(Parcel{space.cell(c), {}, {}});
        parcel.cell.degree = space.degree_of(c);
        space.gather(c, wave.phase, parcel.phase);
        for (const std::vector<Complex> *vector : vectors)
          space.gather(c, *vector, parcel.complex_values.emplace_back());
      }
  }
  answer_roll_call(space.communicator);
  parcels = dealii::Utilities::MPI::some_to_some(space.communicator.raw(), parcels);

  auto copy = std::make_shared<Space>();
  std::vector<Cell> copied;
  wave.phase.clear();
  for (std::vector<Complex> *vector : vectors)
    vector->clear();
  for (const auto &[rank, from_rank] : parcels)
    for (const Parcel &parcel : from_rank)
    {
      copied.push_back(parcel.cell);
      copy->degrees.push_back(parcel.cell.degree);
      for (const double phase : parcel.phase)
      {
        copy->cell_nodes.indices.push_back(copy->node_count++);
        wave.phase.push_back(phase);
      }
      copy->cell_nodes.end_list();
      for (std::size_t v = 0; v < vectors.size(); ++v)
        vectors[v]->insert(vectors[v]->end(), parcel.complex_values[v].begin(),
                           parcel.complex_values[v].end());
    }
  copy->dim = space.dim;
  copy->cells = std::make_shared<Cells>(space.dim, std::move(copied));
  wave.carrier = wave.phase;
  wave.space = copy;
  return wave;
}
} // namespace amphase
