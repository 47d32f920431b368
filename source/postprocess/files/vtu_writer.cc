#include "postprocess/files/vtu_writer.h"

#include "base/output_file.h"

#include <deal.II/base/data_out_base.h>

#include <algorithm>
#include <cassert>
#include <tuple>

namespace amphase::postprocess
{
namespace
{
namespace out = dealii::DataOutBase;
namespace interpretation = dealii::DataComponentInterpretation;

/// The quantities as deal.II wants them described.
struct ArrayLayout
{
  explicit ArrayLayout(const std::vector<Quantity> &quantities)
  {
    for (const Quantity &quantity : quantities)
    {
      if (quantity.components > 1)
        vectors.emplace_back(names.size(), names.size() + quantity.components - 1, quantity.name,
                             interpretation::component_is_part_of_vector);
      names.insert(names.end(), quantity.components, quantity.name);
    }
    flags.write_higher_order_cells = true;
    flags.print_date_and_time = false;
    // The enumeration has changed its name between releases.
    flags.compression_level = decltype(flags.compression_level)::best_speed;
  }

  std::vector<std::string> names;
  std::vector<std::tuple<unsigned int, unsigned int, std::string,
                         interpretation::DataComponentInterpretation>>
      vectors;
  out::VtkFlags flags;
};

template <int dim>
void fill_patch(out::Patch<dim, dim> &patch, const Field &field, const std::size_t cell,
                const std::size_t value_count, const PointValues &point_values)
{
  // Two subdivisions at least, so that curved cells look curved.
  const unsigned int subdivisions = std::max(field.description().degree, 2U);
  const unsigned int side = subdivisions + 1;
  const unsigned int point_count = side * side * (dim == 3 ? side : 1);
  patch.n_subdivisions = subdivisions;
  patch.reference_cell = dealii::ReferenceCells::get_hypercube<dim>();
  patch.points_are_available = true;
  patch.data.reinit(value_count + dim, point_count);

  std::vector<double> values;
  unsigned int vertex = 0;
  for (unsigned int p = 0; p < point_count; ++p)
  {
    Location location{cell, {}};
    bool is_vertex = true;
    for (unsigned int d = 0, rest = p; d < dim; ++d, rest /= side)
    {
      location.unit[d] = static_cast<double>(rest % side) / subdivisions;
      is_vertex = is_vertex && rest % side % subdivisions == 0;
    }
    values.clear();
    point_values(location, values);
    assert(values.size() == value_count);
    const Point position = field.placement(location).position;
    for (unsigned int d = 0; d < dim; ++d)
    {
      values.push_back(position[d]);
      if (is_vertex)
        patch.vertices[vertex][d] = position[d];
    }
    vertex += is_vertex ? 1 : 0;
    for (std::size_t i = 0; i < values.size(); ++i)
      patch.data(i, p) = static_cast<float>(values[i]);
  }
}

template <int dim>
void write_piece(const std::string &path, const Field &field, const std::vector<std::size_t> &cells,
                 const ArrayLayout &layout, const PointValues &point_values)
{
  std::vector<out::Patch<dim, dim>> patches(cells.size());
  for (unsigned int i = 0; i < cells.size(); ++i)
  {
    patches[i].patch_index = i;
    fill_patch(patches[i], field, cells[i], layout.names.size(), point_values);
  }
  write_file(path,
             [&](std::ostream &stream)
             {
               try
               {
                 out::write_vtu(patches, layout.names, layout.vectors, layout.flags, stream);
               }
               catch (const dealii::ExceptionBase &)
               {
                 // `write_file` has the better message for a full disk.
                 if (stream)
                   throw;
               }
             });
}
} // namespace

void write_parallel_vtu(const std::string &folder, const std::string &stem, const Field &field,
                        const std::vector<std::size_t> &cells,
                        const std::vector<Quantity> &quantities, const PointValues &point_values)
{
  const Communicator &communicator = field.description().communicator;
  const ArrayLayout layout(quantities);
  const auto piece_name = [&](const int rank)
  { return stem + "." + std::to_string(rank) + ".vtu"; };

  std::vector<int> writers;
  communicator.fail_together(
      [&]
      {
        if (cells.empty())
          return;
        const auto write =
            field.description().dimension == Dimension::spatial ? write_piece<3> : write_piece<2>;
        write(folder + "/" + piece_name(communicator.rank()), field, cells, layout, point_values);
        writers.push_back(communicator.rank());
      });

  std::vector<std::string> pieces;
  for (const int rank : communicator.gather(writers))
    pieces.push_back(piece_name(rank));
  communicator.fail_together(
      [&]
      {
        if (communicator.is_root())
          write_file(folder + "/" + stem + ".pvtu",
                     [&](std::ostream &stream) {
                       out::write_pvtu_record(stream, pieces, layout.names, layout.vectors,
                                              layout.flags);
                     });
      });
}
} // namespace amphase::postprocess
