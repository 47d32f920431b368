#include "geometry/gmsh/packing.h"

#include <boost/archive/binary_iarchive.hpp>
#include <boost/archive/binary_oarchive.hpp>
#include <boost/archive/text_iarchive.hpp>
#include <boost/archive/text_oarchive.hpp>
#include <boost/serialization/array.hpp>
#include <boost/serialization/map.hpp>
#include <boost/serialization/string.hpp>
#include <boost/serialization/vector.hpp>

#include <sstream>

namespace amphase
{
template <typename Archive>
void serialize(Archive &archive, Point &point, unsigned int /*version*/)
{
  archive &point.components;
}

template <typename Archive>
void serialize(Archive &archive, Element &element, unsigned int /*version*/)
{
  auto &[topology, nodes, number, entity, group, deviation] = element;
  archive &topology &nodes &number &entity &group &deviation;
}

template <typename Archive>
void serialize(Archive &archive, Bulge &bulge, unsigned int /*version*/)
{
  auto &[frame, degree, coefficients] = bulge;
  archive &frame &degree &coefficients;
}

template <typename Archive>
void serialize(Archive &archive, ElementMesh &mesh, unsigned int /*version*/)
{
  auto &[nodes, elements, bulges, group_names] = mesh;
  archive &nodes &elements &bulges &group_names;
}

template <typename Archive>
void serialize(Archive &archive, SurfaceTriangle &triangle, unsigned int /*version*/)
{
  auto &[corners, patch, face, bend] = triangle;
  archive &corners &patch &face &bend;
}

template <typename Archive>
void serialize(Archive &archive, GmshRequest &request, unsigned int /*version*/)
{
  auto &[format, path, seconds, dimension, attempt, unit, converts, numbers, is_body, edge] =
      request;
  archive &format &path &seconds &dimension &attempt &unit &converts &numbers &is_body &edge;
}

template <typename Archive>
void serialize(Archive &archive, GmshReply &reply, unsigned int /*version*/)
{
  auto &[outcome, error, mesh, facets, warnings, inputs] = reply;
  archive &outcome &error &mesh &warnings &inputs;
  archive &facets.vertices &facets.triangles &facets.patch_names;
}

namespace
{
template <typename Archive, typename Value>
std::string saved(const Value &value)
{
  std::ostringstream stream;
  Archive(stream) << value;
  return stream.str();
}

template <typename Archive, typename Value>
Value loaded(const std::string &bytes)
{
  std::istringstream stream(bytes);
  Value value;
  Archive(stream) >> value;
  return value;
}
} // namespace

std::string pack(const GmshRequest &request)
{
  return saved<boost::archive::text_oarchive>(request);
}

GmshRequest unpack_request(const std::string &text)
{
  return loaded<boost::archive::text_iarchive, GmshRequest>(text);
}

std::string pack(const GmshReply &reply)
{
  return saved<boost::archive::binary_oarchive>(reply);
}

GmshReply unpack_reply(const std::string &bytes)
{
  return loaded<boost::archive::binary_iarchive, GmshReply>(bytes);
}
} // namespace amphase
