#include "postprocess/files/vtk_files.h"

#include "base/output_file.h"
#include "base/text.h"
#include "postprocess/files/encoding.h"

#include <cassert>
#include <cstdint>
#include <numeric>

namespace amphase::postprocess
{
namespace
{
void write_vtk_file(const std::string &path, const std::string &type,
                    const std::function<void(std::ostream &)> &write_body)
{
  const std::uint16_t one = 1;
  const bool is_little_endian = *reinterpret_cast<const char *>(&one) == 1;
  write_file(path,
             [&](std::ostream &stream)
             {
               stream << "<?xml version='1.0'?>\n<VTKFile type='" << type
                      << "' version='1.0' header_type='UInt64' byte_order='"
                      << (is_little_endian ? "LittleEndian" : "BigEndian") << "'>\n";
               write_body(stream);
               stream << "</VTKFile>\n";
             });
}

template <typename Number>
void write_array(std::ostream &stream, const std::string &name, const std::vector<Number> &values,
                 const unsigned int components = 1)
{
  const std::uint64_t size = values.size() * sizeof(Number);
  std::string bytes(reinterpret_cast<const char *>(&size), sizeof(size));
  bytes.append(reinterpret_cast<const char *>(values.data()), size);
  stream << "<DataArray type='" << (std::is_integral_v<Number> ? "Int" : "Float")
         << 8 * sizeof(Number) << "' Name='" << name << "' NumberOfComponents='" << components
         << "' format='binary'>" << to_base64(bytes) << "</DataArray>\n";
}

void write_point_data(std::ostream &stream, const PointArrays &arrays)
{
  stream << "<PointData Scalars='" << arrays.at(0).first << "'>\n";
  for (const auto &[name, values] : arrays)
    write_array(stream, name, values);
  stream << "</PointData>\n";
}

std::string spaced(const Point &point)
{
  return join(
      {format_number(point[0], 15), format_number(point[1], 15), format_number(point[2], 15)}, " ");
}
} // namespace

Point Lattice::point(std::size_t index) const
{
  Point position = origin;
  for (unsigned int d = 0; d < 3; index /= counts[d++])
    position[d] += spacing[d] * static_cast<double>(index % counts[d]);
  return position;
}

void write_image_data(const std::string &path, const Lattice &lattice, const PointArrays &arrays)
{
  assert(arrays.at(0).second.size() == lattice.size());
  std::vector<std::string> ranges;
  for (const std::size_t count : lattice.counts)
    ranges.push_back("0 " + std::to_string(count - 1));
  const std::string extent = join(ranges, " ");
  write_vtk_file(path, "ImageData",
                 [&](std::ostream &stream)
                 {
                   stream << "<ImageData WholeExtent='" << extent << "' Origin='"
                          << spaced(lattice.origin) << "' Spacing='" << spaced(lattice.spacing)
                          << "'>\n<Piece Extent='" << extent << "'>\n";
                   write_point_data(stream, arrays);
                   stream << "</Piece>\n</ImageData>\n";
                 });
}

void write_lines(const std::string &path, const std::vector<Point> &points,
                 const std::vector<std::size_t> &ends, const PointArrays &arrays)
{
  assert(arrays.at(0).second.size() == points.size());
  std::vector<double> coordinates;
  for (const Point &point : points)
    coordinates.insert(coordinates.end(), point.components.begin(), point.components.end());
  std::vector<std::int64_t> connectivity(points.size());
  std::iota(connectivity.begin(), connectivity.end(), 0);

  write_vtk_file(path, "PolyData",
                 [&](std::ostream &stream)
                 {
                   stream << "<PolyData>\n<Piece NumberOfPoints='" << points.size()
                          << "' NumberOfLines='" << ends.size() << "'>\n";
                   write_point_data(stream, arrays);
                   stream << "<Points>\n";
                   write_array(stream, "position", coordinates, 3);
                   stream << "</Points>\n<Lines>\n";
                   write_array(stream, "connectivity", connectivity);
                   write_array(stream, "offsets",
                               std::vector<std::int64_t>(ends.begin(), ends.end()));
                   stream << "</Lines>\n</Piece>\n</PolyData>\n";
                 });
}

void write_collection(const std::string &stem, const Results &results,
                      const std::string &attachment)
{
  for (const SortedResults &sweep : by_load(results))
  {
    std::string entries;
    for (const FrequencyResult *result : sweep)
      if (const auto file = result->attachments.find(attachment); file != result->attachments.end())
        entries += "<DataSet timestep='" + format_number(result->report.frequency, 10) +
                   "' file='" + escape_markup(file->second) + "'/>\n";
    if (!entries.empty())
      write_vtk_file(stem + (load_number(*sweep[0]) > 0 ? "-" + load_file_name(*sweep[0]) : "") +
                         ".pvd",
                     "Collection",
                     [&](std::ostream &stream) {
                       stream << "<Collection>\n" << entries << "</Collection>\n";
                     });
  }
}
} // namespace amphase::postprocess
