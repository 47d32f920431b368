#include "adapter/remote_values.h"

#include "geometry/box.h"
#include "geometry/charts.h"

#include <algorithm>
#include <numeric>

namespace amphase
{
namespace
{
/// A rank's cells follow a space-filling curve, so a few boxes fit them much better than one.
constexpr std::size_t boxes_per_rank = 16;

std::vector<Box> own_boxes(const Field &field)
{
  const unsigned int dim = coordinate_count(field.description().dimension);
  const std::size_t cells = field.cells().size();
  std::vector<Box> boxes(boxes_per_rank);
  for (std::size_t cell = 0; cell < cells; ++cell)
    for (unsigned int vertex = 0; vertex < 1U << dim && !field.cells()[cell].is_layer; ++vertex)
    {
      const Placement corner = field.placement({cell, unit_corner(vertex)});
      // Curved or not, the cell lies within half an edge, in each direction, of some corner.
      double reach = 0.;
      for (unsigned int d = 0; d < dim; ++d)
        reach += 0.5 * length(corner.tangents[d]);
      boxes[cell * boxes_per_rank / cells].include(
          Box{corner.position, corner.position}.widened(reach));
    }
  return boxes;
}

std::vector<int> offsets_of(const std::vector<int> &counts)
{
  std::vector<int> offsets(counts.size() + 1, 0);
  std::partial_sum(counts.begin(), counts.end(), offsets.begin() + 1);
  return offsets;
}

/// The counts say how many values go to each rank, and come from it.
template <typename T>
std::vector<T> exchange(const Communicator &communicator, const std::vector<T> &values,
                        const std::vector<int> &to, const std::vector<int> &from)
{
  static_assert(std::is_trivially_copyable_v<T>);
  const std::vector<int> offsets = offsets_of(from);
  std::vector<T> received;
  communicator.fail_together([&] { received.resize(offsets.back()); });
  MPI_Datatype type = MPI_DATATYPE_NULL;
  MPI_Type_contiguous(sizeof(T), MPI_BYTE, &type);
  MPI_Type_commit(&type);
  MPI_Alltoallv(values.data(), to.data(), offsets_of(to).data(), type, received.data(), from.data(),
                offsets.data(), type, communicator.raw());
  MPI_Type_free(&type);
  return received;
}

PointValue local_value(const Field &field, const Point &point)
{
  const std::optional<Location> location = field.locate(point);
  if (!location)
    return {};
  if (field.cells()[location->cell].is_solid)
    return {PointValue::Place::solid, 0., 0.};
  const FieldValue value = field.value(*location);
  return {PointValue::Place::fluid, value.total.pressure, value.phase};
}

/// The points that each rank may hold, rank by rank.
struct Questions
{
  std::vector<Point> points;
  std::vector<std::size_t> origins;
  std::vector<int> counts;
};

Questions address(const std::vector<Point> &points, const std::vector<Box> &boxes)
{
  Questions questions;
  for (auto first = boxes.begin(); first != boxes.end(); first += boxes_per_rank)
  {
    int &count = questions.counts.emplace_back(0);
    for (std::size_t i = 0; i < points.size(); ++i)
      if (std::any_of(first, first + boxes_per_rank,
                      [&](const Box &box) { return box.contains(points[i]); }))
      {
        questions.points.push_back(points[i]);
        questions.origins.push_back(i);
        ++count;
      }
  }
  return questions;
}
} // namespace

std::vector<PointValue> remote_values(const Field &field, const std::vector<Point> &points)
{
  const Communicator &communicator = field.description().communicator;
  const std::vector<Box> boxes = communicator.all_gather(own_boxes(field));
  Questions questions;
  communicator.fail_together([&] { questions = address(points, boxes); });
  std::vector<int> asked(questions.counts.size());
  MPI_Alltoall(questions.counts.data(), 1, MPI_INT, asked.data(), 1, MPI_INT, communicator.raw());

  const std::vector<Point> received =
      exchange(communicator, questions.points, questions.counts, asked);
  std::vector<PointValue> answers;
  communicator.fail_together(
      [&]
      {
        for (const Point &point : received)
          answers.push_back(local_value(field, point));
      });
  answers = exchange(communicator, answers, asked, questions.counts);

  std::vector<PointValue> values(points.size());
  for (std::size_t i = 0; i < answers.size(); ++i)
    if (PointValue &value = values[questions.origins[i]]; answers[i].place > value.place)
      value = answers[i];
  return values;
}
} // namespace amphase
