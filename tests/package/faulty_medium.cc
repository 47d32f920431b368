#include <amphase/base/communicator.h>
#include <amphase/base/registry.h>
#include <amphase/model/medium.h>

#include <stdexcept>

namespace amphase::test
{
namespace
{
class FaultyMedium : public Medium
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Fault", "", "exception or allocation.");
    schema.add("Calls", "0", "How many calls succeed first.");
  }

  FaultyMedium(const ParameterSection &parameters, const Context &)
      : allocates(parameters.choice("Fault", {"exception", "allocation"}) == "allocation"),
        is_faulty(Communicator(MPI_COMM_WORLD).rank() == 1),
        calls_left(parameters.integer("Calls", 0, 1000000000))
  {
  }

  MediumValue at(const Point &, const double frequency) const override
  {
    if (is_faulty && calls_left-- <= 0)
    {
      if (!allocates)
        throw std::runtime_error("The medium broke on rank 1.");
      hoard.reserve(hoard.max_size() / 2);
    }
    return {2. * pi * frequency / 343., 1.2};
  }

private:
  bool allocates;
  bool is_faulty;
  mutable long calls_left;
  mutable std::vector<char> hoard;
};

AMPHASE_REGISTER(Medium, FaultyMedium, "faulty", "Air that fails on rank 1 alone.");
} // namespace
} // namespace amphase::test
