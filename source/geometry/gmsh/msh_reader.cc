#include "geometry/gmsh/msh_reader.h"

#include "base/input_file.h"
#include "base/text.h"
#include "geometry/gmsh/element_collector.h"
#include "geometry/gmsh/msh_scanner.h"

#include <amphase/base/error.h>

#include <set>

namespace amphase
{
namespace
{
class MshReader
{
public:
  explicit MshReader(MshScanner &scanner) : scanner(scanner) {}

  ElementMesh read()
  {
    while (!scanner.is_at_end())
    {
      const std::string_view title = scanner.line();
      if (title.empty() || title[0] != '$' ||
          (sections.empty() && title != "$MeshFormat" && title != "$Comments"))
        throw InputError("expected " + std::string(sections.empty() ? "$MeshFormat" : "a section") +
                         ", but found " + in_quotes(title) + ".");
      read_section(std::string(title.substr(1)));
    }
    for (const std::string name : {"MeshFormat", "Nodes", "Elements"})
      if (sections.count(name) == 0)
        throw InputError("the file has no $" + name + " section: it is truncated, or not meshed.");
    return std::move(collector.mesh);
  }

private:
  void read_section(const std::string &name)
  {
    scanner.set_binary(false);
    if (name == "MeshFormat")
      read_format();
    else if (name == "PhysicalNames")
      read_names();
    else if (name == "Entities" && is_version_4)
      read_entities();
    else if (name == "Nodes")
      is_version_4 ? read_node_blocks() : read_node_list();
    else if (name == "Elements")
      is_version_4 ? read_element_blocks() : read_element_list();
    else if (name == "PartitionedEntities" || name == "ParametricNodes")
      throw InputError("$" + name +
                       " cannot be read. Save the mesh without partitions or parametric nodes.");
    else
      return scanner.skip_past("$End" + name);
    scanner.expect_line("$End" + name);
    if (!sections.insert(name).second)
      throw InputError("the file has two $" + name + " sections.");
  }

  void read_format()
  {
    const double version = scanner.real();
    const int file_type = scanner.integer();
    const int data_size = scanner.integer();
    scanner.end_record();
    is_version_4 = version == 4.1;
    is_binary = file_type == 1;
    if (!is_version_4 && !(version >= 2. && version <= 2.2))
      throw InputError("the format version is " + format_number(version) +
                       ". Save the mesh as version 4.1 or 2.2.");
    if (file_type != 0 && !(is_binary && data_size == 8))
      throw InputError("the file is neither text nor binary with numbers of 8 bytes.");
    if (is_binary)
      scanner.read_byte_order();
  }

  /// A count on a line of its own, which is text even in a binary file.
  std::size_t read_count()
  {
    const int count = scanner.integer();
    scanner.end_record();
    return scanner.plausible(count);
  }

  std::size_t count() { return scanner.plausible(static_cast<long long>(scanner.size())); }

  Point point()
  {
    Point position;
    for (double &coordinate : position.components)
      coordinate = scanner.real();
    return position;
  }

  void read_names()
  {
    for (std::size_t left = read_count(); left > 0; --left)
    {
      const std::string line = std::string(scanner.line()) + "\n";
      MshScanner fields(line);
      const int dimension = fields.integer();
      const int group = std::abs(fields.integer());
      const std::string_view name = fields.line();
      if (name.size() < 2 || name.front() != '"' || name.back() != '"')
        throw InputError("expected a name in double quotes, but found " + in_quotes(name) + ".");
      if (!collector.mesh.group_names
               .emplace(std::pair(dimension, group), name.substr(1, name.size() - 2))
               .second)
        throw InputError("the physical group " + std::to_string(group) + " has two names.");
    }
  }

  void read_node_list()
  {
    const std::size_t total = read_count();
    scanner.set_binary(is_binary);
    for (std::size_t i = 0; i < total; ++i)
    {
      const int number = scanner.integer();
      collector.add_node(number, point());
      scanner.end_record();
    }
  }

  void read_element_list()
  {
    std::size_t left = read_count();
    scanner.set_binary(is_binary);
    while (left > 0)
    {
      // Binary elements come in runs that share one type and one number of tags.
      const int first = scanner.integer();
      const int second = scanner.integer();
      const std::size_t tag_count = scanner.plausible(scanner.integer());
      const GmshType &type = GmshType::of(is_binary ? first : second);
      const std::size_t run = is_binary ? scanner.plausible(second) : 1;
      if (run > left)
        throw InputError("there are more elements than the section's count.");
      for (std::size_t i = 0; i < run; ++i, --left)
        read_listed_element(is_binary ? scanner.integer() : first, type, tag_count);
    }
  }

  void read_listed_element(const int number, const GmshType &type, const std::size_t tag_count)
  {
    std::array<int, 2> group_and_entity{};
    for (std::size_t i = 0; i < tag_count; ++i)
      if (const int tag = scanner.integer(); i < 2)
        group_and_entity[i] = tag;
    for (unsigned int i = 0; i < type.node_count; ++i)
      nodes[i] = scanner.integer();
    scanner.end_record();
    collector.add_element(number, type, nodes.data(), group_and_entity[1], {group_and_entity[0]});
  }

  std::vector<int> tag_list()
  {
    std::vector<int> tags;
    for (std::size_t left = count(); left > 0; --left)
      tags.push_back(scanner.integer());
    return tags;
  }

  void read_entities()
  {
    if (sections.count("Elements") > 0)
      throw InputError("$Entities must come before $Elements.");
    scanner.set_binary(is_binary);
    const std::array<std::size_t, 4> counts{{count(), count(), count(), count()}};
    scanner.end_record();
    for (int dimension = 0; dimension < 4; ++dimension)
      for (std::size_t i = 0; i < counts[dimension]; ++i)
      {
        const int entity = scanner.integer();
        for (int bound = 0; bound < (dimension == 0 ? 3 : 6); ++bound)
          scanner.skip_real();
        if (!entity_groups.emplace(std::pair(dimension, entity), tag_list()).second)
          throw InputError("the entity " + std::to_string(entity) + " is defined twice.");
        if (dimension > 0)
          tag_list();
        scanner.end_record();
      }
  }

  /// Calls `read_block` with each block's dimension, entity, third number and count.
  template <typename ReadBlock>
  void read_blocks(const ReadBlock &read_block)
  {
    scanner.set_binary(is_binary);
    const std::size_t block_count = count();
    const std::size_t total = count();
    // The least and the greatest tag.
    scanner.size();
    scanner.size();
    scanner.end_record();
    std::size_t found = 0;
    for (std::size_t block = 0; block < block_count; ++block)
    {
      const std::array<int, 3> head{{scanner.integer(), scanner.integer(), scanner.integer()}};
      const std::size_t block_size = count();
      scanner.end_record();
      read_block(head[0], head[1], head[2], block_size);
      found += block_size;
    }
    if (found != total)
      throw InputError("the section announces " + std::to_string(total) + " entries, but has " +
                       std::to_string(found) + ".");
  }

  void read_node_blocks()
  {
    read_blocks(
        [&](const int dimension, int, const int is_parametric, const std::size_t size)
        {
          std::vector<std::size_t> numbers;
          for (std::size_t i = 0; i < size; ++i)
          {
            numbers.push_back(scanner.size());
            scanner.end_record();
          }
          for (const std::size_t number : numbers)
          {
            collector.add_node(number, point());
            for (int i = 0; is_parametric != 0 && i < dimension; ++i)
              scanner.skip_real();
            scanner.end_record();
          }
        });
  }

  void read_element_blocks()
  {
    read_blocks(
        [&](const int dimension, const int entity, const int type_number, const std::size_t size)
        {
          const GmshType &type = GmshType::of(type_number);
          if (int(ReferenceElement::of(type.topology).dimension) != dimension)
            throw InputError("the element type does not suit the dimension of its entity.");
          if (sections.count("Entities") > 0 && entity_groups.count({dimension, entity}) == 0)
            throw InputError("the entity " + std::to_string(entity) + " is not in $Entities.");
          const std::vector<int> &groups = entity_groups[{dimension, entity}];
          for (std::size_t element = 0; element < size; ++element)
          {
            const std::size_t number = scanner.size();
            for (unsigned int i = 0; i < type.node_count; ++i)
              nodes[i] = scanner.size();
            scanner.end_record();
            collector.add_element(number, type, nodes.data(), entity, groups);
          }
        });
  }

  MshScanner &scanner;
  ElementCollector collector;
  std::set<std::string> sections;
  bool is_version_4 = false;
  bool is_binary = false;
  std::map<std::pair<int, int>, std::vector<int>> entity_groups;
  std::array<std::size_t, 27> nodes{};
};

/// Binary files have zero bytes from their first integer on; text has none, unless it is UTF-16.
bool is_binary_msh(const std::string &bytes)
{
  const std::size_t start = bytes.find("$MeshFormat");
  return start != std::string::npos && bytes.find('\0', start) < start + 64;
}
} // namespace

ElementMesh read_msh(const InputFile &file)
{
  const bool is_binary = is_binary_msh(file.contents);
  const std::string text = is_binary ? "" : plain_text(file);
  MshScanner scanner(is_binary ? file.contents : text);
  try
  {
    return MshReader(scanner).read();
  }
  catch (const InputError &error)
  {
    throw InputError(file.path + ", " + scanner.place() + ": " + error.what());
  }
}
} // namespace amphase
