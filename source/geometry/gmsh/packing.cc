#include "geometry/gmsh/packing.h"

#include <type_traits>

namespace amphase
{
namespace
{
struct Writer
{
  template <typename Value>
  void value(const Value &item)
  {
    static_assert(std::is_trivially_copyable_v<Value>);
    bytes.append(reinterpret_cast<const char *>(&item), sizeof(Value));
  }

  template <typename List>
  void list(const List &items)
  {
    value(items.size());
    for (const auto &item : items)
      value(item);
  }

  std::string bytes;
};

struct Reader
{
  template <typename Value>
  Value value()
  {
    Value item{};
    position += bytes.copy(reinterpret_cast<char *>(&item), sizeof(Value), position);
    return item;
  }

  template <typename List>
  void list(List &items)
  {
    items.resize(value<std::size_t>());
    for (auto &item : items)
      item = value<typename List::value_type>();
  }

  const std::string &bytes;
  std::size_t position = 0;
};
} // namespace

std::string pack(const ElementMesh &mesh)
{
  Writer writer;
  writer.list(mesh.nodes);
  writer.list(mesh.elements);
  writer.value(mesh.bulges.size());
  for (const auto &[key, bulge] : mesh.bulges)
  {
    writer.value(key);
    writer.value(bulge.frame);
    writer.value(bulge.degree);
    writer.list(bulge.coefficients);
  }
  writer.value(mesh.group_names.size());
  for (const auto &[group, name] : mesh.group_names)
  {
    writer.value(group.first);
    writer.value(group.second);
    writer.list(name);
  }
  return std::move(writer.bytes);
}

ElementMesh unpack(const std::string &bytes)
{
  Reader reader{bytes};
  ElementMesh mesh;
  reader.list(mesh.nodes);
  reader.list(mesh.elements);
  for (auto left = reader.value<std::size_t>(); left > 0; --left)
  {
    Bulge &bulge = mesh.bulges[reader.value<PartKey>()];
    bulge.frame = reader.value<decltype(bulge.frame)>();
    bulge.degree = reader.value<unsigned int>();
    reader.list(bulge.coefficients);
  }
  for (auto left = reader.value<std::size_t>(); left > 0; --left)
  {
    const int dimension = reader.value<int>();
    reader.list(mesh.group_names[{dimension, reader.value<int>()}]);
  }
  return mesh;
}
} // namespace amphase
