#include "geometry/gmsh/geo_mesher.h"

#include "base/input_file.h"
#include "base/text.h"
#include "geometry/gmsh/child_process.h"
#include "geometry/gmsh/model_reader.h"
#include "geometry/gmsh/packing.h"

#include <amphase/base/error.h>

#include <gmsh.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

namespace amphase
{
namespace
{
namespace fs = std::filesystem;

/// The script as a file that Gmsh can read: the user's own if possible, so that the files it names
/// are found, or else a copy without the byte-order mark or encoding that Gmsh would refuse.
class Script
{
public:
  explicit Script(const InputFile &file) : path(file.path)
  {
    const std::string text = plain_text(file);
    std::string with_line_feeds = file.contents;
    with_line_feeds.erase(std::remove(with_line_feeds.begin(), with_line_feeds.end(), '\r'),
                          with_line_feeds.end());
    std::error_code error;
    if (text == with_line_feeds && fs::is_regular_file(path, error))
      return;
    folder = (fs::temp_directory_path(error) / "amphase-XXXXXX").string();
    if (mkdtemp(folder.data()) == nullptr)
      throw InputError(file.path + ": no temporary folder could be made. Save the file as ASCII.");
    const fs::path original = fs::absolute(file.path);
    path = (folder / original.filename()).string();
    std::ofstream(path) << text << '\n';
    for (const fs::path &sibling : fs::directory_iterator(original.parent_path(), error))
      fs::create_symlink(sibling, folder / sibling.filename(), error);
  }

  Script(const Script &) = delete;
  Script &operator=(const Script &) = delete;

  ~Script()
  {
    std::error_code ignored;
    if (!folder.empty())
      fs::remove_all(folder, ignored);
  }

  std::string path;

private:
  std::string folder;
};

/// Gmsh goes on after most errors, and takes a missing file for a warning.
void throw_first_error(const std::string &script_path)
{
  std::vector<std::string> log;
  gmsh::logger::get(log);
  for (std::string line : log)
    if (line.rfind("Error", 0) == 0 || line.find("Unable to open file") != std::string::npos)
    {
      line.erase(0, line.find(':') + 1);
      const std::string own_name = "'" + script_path + "', ";
      if (const std::size_t start = line.find(own_name); start != std::string::npos)
        line.erase(start, own_name.size());
      throw InputError("Gmsh reports: " + single_spaced(line) + ".");
    }
}

void generate_unless_meshed(const int dimension, const double size_factor)
{
  gmsh::vectorpair volumes;
  gmsh::model::getEntities(volumes, 3);
  if (volumes.empty() == (dimension == 3))
    throw InputError(volumes.empty() ? "Dimension is 3, but the script defines no volume."
                                     : "the script defines a volume, but Dimension is not 3.");
  std::vector<int> types;
  gmsh::model::mesh::getElementTypes(types, dimension);
  if (!types.empty())
    return;
  double own_factor = 1.;
  gmsh::option::getNumber("Mesh.MeshSizeFactor", own_factor);
  gmsh::option::setNumber("Mesh.MeshSizeFactor", own_factor * size_factor);
  gmsh::option::setNumber("Mesh.ElementOrder", 1);
  gmsh::option::setNumber("Mesh.HighOrderOptimize", 0);
  gmsh::model::mesh::generate(dimension);
}

ElementMesh run_gmsh(const std::string &path, const unsigned int dimension,
                     const double size_factor)
{
  gmsh::initialize(0, nullptr, false);
  gmsh::option::setNumber("General.AbortOnError", 1);
  gmsh::option::setNumber("General.NumThreads", 1);
  gmsh::logger::start();
  try
  {
    gmsh::open(path);
    throw_first_error(path);
    generate_unless_meshed(int(dimension), size_factor);
    throw_first_error(path);
    return read_gmsh_model(dimension);
  }
  catch (const InputError &)
  {
    throw;
  }
  catch (...)
  {
    // What Gmsh throws differs between its versions; the log has the message in all.
    throw_first_error(path);
    throw InputError("Gmsh failed without giving a reason.");
  }
}

std::string packed_mesh(const InputFile &file, const unsigned int dimension,
                        const double size_factor)
{
  const Script script(file);
  try
  {
    // Gmsh keeps global state, and a script can make it exit or crash.
    return run_in_child_process("Gmsh", limits::meshing_seconds,
                                [&]
                                { return pack(run_gmsh(script.path, dimension, size_factor)); });
  }
  catch (const InputError &error)
  {
    throw InputError(file.path + ": " + error.what());
  }
}
} // namespace

ElementMesh mesh_geo(const Communicator &communicator, const InputFile &file,
                     const unsigned int dimension, const double size_factor)
{
  std::string bytes;
  communicator.fail_together(
      [&]
      {
        if (communicator.is_root())
          bytes = packed_mesh(file, dimension, size_factor);
      });
  communicator.broadcast(bytes);
  return unpack(bytes);
}
} // namespace amphase
