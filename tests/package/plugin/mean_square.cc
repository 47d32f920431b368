#include <amphase/base/registry.h>
#include <amphase/postprocess/postprocessor.h>

using namespace amphase;

class MeanSquare : public Postprocessor
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Mean square", "false", "Adds the mean of |p|² over a 2D domain to summary.json.");
  }

  MeanSquare(const ParameterSection &parameters, const Context &context)
      : is_wanted(parameters.boolean("Mean square"))
  {
    if (is_wanted && context.dimension != Dimension::planar)
      parameters.fail("Mean square", "this needs Dimension = 2.");
  }

  void evaluate(const Field &field, std::size_t, FrequencyResult &result) const override
  {
    if (!is_wanted)
      return;
    const double offset = 0.5 / std::sqrt(3.);
    std::vector<double> sums{0., 0.};
    for (std::size_t cell = 0; cell < field.cells().size(); ++cell)
      if (!field.cells()[cell].is_layer && !field.cells()[cell].is_solid)
        for (const double u : {0.5 - offset, 0.5 + offset})
          for (const double v : {0.5 - offset, 0.5 + offset})
          {
            const Location location{cell, {u, v}};
            const auto tangents = field.placement(location).tangents;
            const double area = length(cross(tangents[0], tangents[1]));
            sums[0] += area * std::norm(field.value(location).total.pressure);
            sums[1] += area;
          }
    field.description().communicator.sum(sums);
    result.values["mean_square"] = sums[0] / sums[1];
  }

private:
  bool is_wanted;
};

AMPHASE_REGISTER(Postprocessor, MeanSquare, "mean square", "The mean of |p|².");
