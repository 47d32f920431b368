#pragma once

#include "postprocess/files/tables.h"
#include "postprocess/shell_field.h"
#include "support/memory_section.h"

#include <gtest/gtest.h>

#include <filesystem>

namespace amphase::test
{
/// Runs postprocessors in a folder of its own.
class Bench : public testing::Test
{
protected:
  void SetUp() override
  {
    if (world.is_root())
    {
      folder = (std::filesystem::temp_directory_path() / "amphase-XXXXXX").string();
      ASSERT_NE(mkdtemp(folder.data()), nullptr);
    }
    world.broadcast(folder);
  }

  void TearDown() override
  {
    MPI_Barrier(world.raw());
    if (world.is_root())
      std::filesystem::remove_all(folder);
  }

  std::shared_ptr<Postprocessor> plugin(const std::string &name, const Texts &keys,
                                        const Model &model, const CoarseMesh &mesh) const
  {
    return create<Postprocessor>(name, keys, {mesh.dimension, folder, 20e-6, model, mesh}, files);
  }

  /// Adds to the `index`th of `results`, which is complete on rank 0, and writes the run's files.
  const FrequencyResult &run(const std::string &name, const Texts &keys, const Field &field,
                             const CoarseMesh &mesh, const std::size_t index = 0)
  {
    const auto postprocessor = plugin(name, keys, field.description().model, mesh);
    results[index].report.frequency = field.description().frequency;
    postprocessor->evaluate(field, index, results[index]);
    if (world.is_root())
      postprocessor->write(results);
    return results[index];
  }

  const FrequencyResult &run(const std::string &name, const Texts &keys, const ShellCase &shell,
                             const std::size_t index = 0)
  {
    return run(name, keys, *shell_field(shell), shell.mesh(), index);
  }

  std::string contents_of(const std::string &name) const
  {
    return read_file(folder + "/" + name).contents;
  }

  Communicator world{MPI_COMM_WORLD};
  std::string folder;
  Texts files;
  postprocess::Results results;
};

inline std::vector<Complex> complex_column(const Table &table, const std::string &prefix = "")
{
  const std::vector<double> real = postprocess::column_of(table, prefix + "real");
  const std::vector<double> imaginary = postprocess::column_of(table, prefix + "imag");
  std::vector<Complex> values;
  values.reserve(real.size());
  for (std::size_t i = 0; i < real.size(); ++i)
    values.emplace_back(real[i], imaginary[i]);
  return values;
}

inline bool contains(const std::string &text, const std::string &part)
{
  return text.find(part) != std::string::npos;
}
} // namespace amphase::test
