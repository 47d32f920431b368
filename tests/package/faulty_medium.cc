#include <amphase/base/communicator.h>
#include <amphase/base/registry.h>
#include <amphase/model/medium.h>

#include <dlfcn.h>

#include <new>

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

/// Takes effect only if this library is preloaded: rank 1 then runs out of memory just after a
/// factorisation, where no medium is called.
extern "C" void zmumps_c(int *const instance)
{
  // The instance starts with SYM, PAR and JOB.
  const bool factorises = instance[2] == 2;
  reinterpret_cast<void (*)(int *)>(dlsym(RTLD_NEXT, "zmumps_c"))(instance);
  if (factorises && amphase::Communicator(MPI_COMM_WORLD).rank() == 1)
    throw std::bad_alloc();
}
