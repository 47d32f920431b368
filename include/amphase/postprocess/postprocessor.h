#pragma once

#include <amphase/discretization/field.h>
#include <amphase/discretization/solve_report.h>

#include <map>
#include <string>
#include <vector>

namespace amphase
{
class Geometry;

/// Rows of numbers under named columns.
struct Table
{
  std::vector<std::string> columns;
  /// Row by row.
  std::vector<double> values;
};

/// All that is kept of one frequency, on rank 0. A sweep stores it, and resumes from it.
///
/// With load cases there is one for each frequency and load, in that order. Its value `load` counts
/// the loads from 1, and its attachment `load` is the name.
struct FrequencyResult
{
  SolveReport report;
  /// Fields of this frequency's entry in summary.json.
  std::map<std::string, double> values;
  std::map<std::string, Table> tables;
  /// Any other bytes, such as a picture.
  std::map<std::string, std::string> attachments;
};

/// Turns fields into results. A plugin kind. Every registered postprocessor is created, with the
/// keys of the section `Output`, and is called for every frequency. One that is optional must look
/// at its keys and return.
class Postprocessor
{
public:
  struct Context
  {
    Dimension dimension;
    std::string directory;
    /// In pascals, for levels.
    double reference_pressure;
    const Model &model;
    /// Without layers; for checking input before anything is solved.
    const CoarseMesh &mesh;
    /// What made that mesh; may be null.
    const Geometry *geometry = nullptr;
    /// For titles; may be empty.
    std::string case_name = {};
  };

  virtual ~Postprocessor() = default;

  /// Collective on the field's communicator. Adds to `result` on its rank 0, warnings included, and
  /// writes the files of this frequency alone, the `index`th of the run.
  virtual void evaluate(const Field &field, std::size_t index, FrequencyResult &result) const = 0;

  /// On one rank: writes the files that cover the run, from its finished frequencies by index. A
  /// sweep calls it again as more are finished.
  virtual void write(const std::map<std::size_t, FrequencyResult> &) const {}

  /// Adds the points or directions of the values that it writes, if they are of the goal's kind.
  virtual void add_values_to(Goal &) const {}
};
} // namespace amphase
