#pragma once

#include <amphase/discretization/settings.h>
#include <amphase/geometry/geometry.h>
#include <amphase/model/model.h>
#include <amphase/postprocess/postprocessor.h>

#include <map>
#include <memory>
#include <string>
#include <vector>

namespace amphase
{
/// All that a parameter file describes.
struct Case
{
  /// Reads every input, and checks the model against the mesh. Collective.
  Case(const Communicator &communicator, const std::string &path,
       const std::vector<std::string> &overrides);
  /// Postprocessors may refer to the model and the mesh.
  Case(const Case &) = delete;
  Case &operator=(const Case &) = delete;

  /// A run is one frequency, or one load case at one frequency. They go frequency by frequency.
  std::size_t runs_per_frequency() const
  {
    return std::max<std::size_t>(1, model.load_cases.size());
  }
  std::size_t run_count() const { return frequencies.size() * runs_per_frequency(); }

  /// One with nothing but its frequency and its load.
  FrequencyResult blank_result(std::size_t run) const;

  Dimension dimension = Dimension::planar;
  std::vector<double> frequencies;
  Settings settings;
  int rank_groups = 1;
  std::shared_ptr<const Geometry> geometry;
  /// The geometry's coarsest, for checks.
  CoarseMesh mesh;
  Model model;
  std::string directory;
  std::vector<std::unique_ptr<const Postprocessor>> postprocessors;

  /// The Type of each medium, condition and incident wave.
  std::map<const void *, std::string> types;
  std::vector<std::string> notes;
  std::vector<std::string> input_paths;
  /// A parameter file that runs the same case.
  std::string parameters_used;
  /// On rank 0: changes with any input that could change the results.
  std::string fingerprint;
  /// The same for one frequency's stored result, whichever others there are. Empty if unknown.
  std::string fingerprint_of_a_frequency;
};
} // namespace amphase
