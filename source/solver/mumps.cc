#include "solver/mumps.h"

#include "base/memory.h"
#include "base/roll_call.h"

#include <amphase/base/error.h>

#include <cmumps_c.h>
#include <zmumps_c.h>

#include <algorithm>

namespace amphase
{
namespace
{
enum class Job
{
  start = -1,
  end = -2,
  analyse = 1,
  factorise = 2,
  solve = 3
};

bool is_singular(const int status)
{
  return status == -6 || status == -10;
}

/// Of reals and of integers in the analysis, and of anything later.
bool allocation_failed(const int status)
{
  return status == -5 || status == -7 || status == -13;
}

bool workspace_was_too_small(const int status)
{
  return status == -8 || status == -9 || status == -14 || status == -17 || status == -20;
}

template <typename To, typename From>
std::vector<To> converted(std::vector<From> values)
{
  if constexpr (std::is_same_v<To, From>)
    return values;
  else
    return std::vector<To>(values.begin(), values.end());
}

void call(CMUMPS_STRUC_C &mumps)
{
  cmumps_c(&mumps);
}

void call(ZMUMPS_STRUC_C &mumps)
{
  zmumps_c(&mumps);
}
} // namespace

struct Mumps::Implementation
{
  virtual ~Implementation() = default;
  virtual void solve(std::vector<Vector> &sides, Sense sense) = 0;
};

namespace
{
template <typename Structure>
class Factors : public Mumps::Implementation
{
public:
  Factors(const Communicator communicator, const bool is_symmetric) : communicator(communicator)
  {
    mumps.comm_fortran = MPI_Comm_c2f(communicator.raw());
    mumps.par = 1;
    mumps.sym = is_symmetric ? 2 : 0;
    run(Job::start);
    for (const int stream : {1, 2, 3, 4})
      control(stream) = 0;
    // MUMPS's own permutation and scaling took as long as the factorisation of a plane mesh.
    control(6) = 0;
    control(7) = 2; // approximate minimum fill
    if (scales_here())
      control(8) = 0;
    // The margin on the workspace, in percent. It stays with the factors, and blocks are many.
    if (std::is_same_v<Number, std::complex<float>>)
      control(14) = 5;
    control(18) = communicator.size() > 1 ? 3 : 0; // each rank holds its own entries
  }

  ~Factors() override
  {
    if (!answer_from_destructor(communicator))
      return;
    mumps.job = static_cast<int>(Job::end);
    call(mumps);
  }

  void factorise(const Layout &layout, const RowSource &rows, std::vector<int> order);
  void solve(std::vector<Vector> &sides, Sense sense) override;

private:
  using Entry = std::remove_pointer_t<decltype(Structure::a)>;
  using Number = std::complex<decltype(Entry::r)>;

  /// MUMPS is never handed the scales: after a failure, it would free them as its own.
  bool scales_here() const { return communicator.size() == 1; }

  void scale(Vector &values) const
  {
    for (std::size_t row = 0; row < scales.size(); ++row)
      values[row] *= scales[row];
  }

  /// ICNTL, numbered as in the MUMPS manual.
  int &control(const int number) { return mumps.icntl[number - 1]; }

  int run(const Job job)
  {
    answer_roll_call(communicator);
    mumps.job = static_cast<int>(job);
    call(mumps);
    return mumps.infog[0];
  }

  void check(const int status) const
  {
    if (is_singular(status))
      throw SolverError(
          "The matrix is singular: the frequency is a resonance of a lossless model.");
    if (allocation_failed(status))
      throw SolverError(out_of_memory + (" in MUMPS, for " + std::to_string(2L * mumps.n)) +
                        " unknowns. Ask for more memory, or run on more nodes.");
    if (status < 0)
      throw SolverError("MUMPS failed with code " + std::to_string(status) + ".");
  }

  Communicator communicator;
  Structure mumps{};
  std::vector<int> counts;
  std::vector<int> offsets;
  /// Of the rows and columns; empty if MUMPS finds its own.
  std::vector<double> scales;
};

template <typename Structure>
void Factors<Structure>::factorise(const Layout &layout, const RowSource &rows,
                                   std::vector<int> order)
{
  const bool is_symmetric = mumps.sym != 0;
  counts = layout.communicator.all_gather(std::vector<int>{layout.owned});
  offsets = layout.communicator.all_gather(std::vector<int>{layout.first});
  mumps.n = layout.total;
  if (mumps.n == 0)
    return;

  std::vector<int> all_rows;
  std::vector<int> all_columns;
  Vector all_values;
  const std::size_t expected = rows.expected_entries();
  require_memory(layout.communicator,
                 static_cast<double>(expected * (2 * sizeof(int) + sizeof(Complex))) /
                     (is_symmetric ? 2. : 1.));
  all_rows.reserve(expected);
  all_columns.reserve(expected);
  all_values.reserve(expected);
  std::vector<int> columns;
  Vector values;
  for (int local = 0; local < rows.count; ++local)
  {
    rows.read(local, columns, values);
    const int row = layout.global_index(local);
    double largest = 0.;
    for (std::size_t i = 0; i < columns.size(); ++i)
    {
      largest = std::max(largest, std::norm(values[i]));
      if (columns[i] < 0 || values[i] == 0.)
        continue;
      if (const int column = layout.global_index(columns[i]); !is_symmetric || column <= row)
      {
        all_rows.push_back(row + 1);
        all_columns.push_back(column + 1);
        all_values.push_back(values[i]);
      }
    }
    if (scales_here())
      scales.push_back(largest > 0. ? 1. / std::sqrt(std::sqrt(largest)) : 1.);
  }
  if (scales_here())
    for (std::size_t i = 0; i < all_values.size(); ++i)
      all_values[i] *= scales[all_rows[i] - 1] * scales[all_columns[i] - 1];
  std::vector<Number> entries = converted<Number>(std::move(all_values));
  mumps.nnz = mumps.nnz_loc = static_cast<MUMPS_INT8>(entries.size());
  mumps.irn = mumps.irn_loc = all_rows.data();
  mumps.jcn = mumps.jcn_loc = all_columns.data();
  mumps.a = mumps.a_loc = reinterpret_cast<Entry *>(entries.data());

  if (!order.empty())
  {
    control(7) = 1;
    control(12) = 1; // no pairing of pivots, which would need an order of its own
    mumps.perm_in = order.data();
  }
  check(run(Job::analyse));
  mumps.perm_in = nullptr;
  // INFO(15) is what this rank will need, in megabytes.
  require_memory(layout.communicator, 1e6 * mumps.info[14]);
  int status = run(Job::factorise);
  for (int attempt = 0; attempt < 6 && workspace_was_too_small(status); ++attempt)
  {
    control(14) *= 2;
    status = run(Job::factorise);
  }
  check(status);
  mumps.irn = mumps.jcn = mumps.irn_loc = mumps.jcn_loc = nullptr;
  mumps.a = mumps.a_loc = nullptr;
}

template <typename Structure>
void Factors<Structure>::solve(std::vector<Vector> &sides, const Sense sense)
{
  if (mumps.n == 0)
    return;
  const std::size_t size = communicator.is_root() ? mumps.n : 0;
  Vector all(size * sides.size());
  answer_roll_call(communicator);
  for (std::size_t i = 0; i < sides.size(); ++i)
  {
    scale(sides[i]);
    MPI_Gatherv(sides[i].data(), static_cast<int>(sides[i].size()), MPI_C_DOUBLE_COMPLEX,
                all.data() + i * size, counts.data(), offsets.data(), MPI_C_DOUBLE_COMPLEX, 0,
                communicator.raw());
  }
  std::vector<Number> numbers = converted<Number>(std::move(all));
  mumps.rhs = reinterpret_cast<Entry *>(numbers.data());
  mumps.nrhs = static_cast<int>(sides.size());
  mumps.lrhs = mumps.n;
  control(9) = sense == Sense::forward ? 1 : 0;
  check(run(Job::solve));
  all = converted<Complex>(std::move(numbers));
  for (std::size_t i = 0; i < sides.size(); ++i)
  {
    MPI_Scatterv(all.data() + i * size, counts.data(), offsets.data(), MPI_C_DOUBLE_COMPLEX,
                 sides[i].data(), static_cast<int>(sides[i].size()), MPI_C_DOUBLE_COMPLEX, 0,
                 communicator.raw());
    scale(sides[i]);
  }
}

template <typename Structure>
std::unique_ptr<Mumps::Implementation> factors_of(const Layout &layout, const RowSource &rows,
                                                  const bool is_symmetric, std::vector<int> order)
{
  auto factors = std::make_unique<Factors<Structure>>(layout.communicator, is_symmetric);
  factors->factorise(layout, rows, std::move(order));
  return factors;
}
} // namespace

Mumps::Mumps(const Layout &layout, const RowSource &rows, const bool is_symmetric,
             std::vector<int> order, const Precision precision)
    : implementation(precision == Precision::full
                         ? factors_of<ZMUMPS_STRUC_C>(layout, rows, is_symmetric, std::move(order))
                         : factors_of<CMUMPS_STRUC_C>(layout, rows, is_symmetric, std::move(order)))
{
}

Mumps::~Mumps() = default;

void Mumps::solve(std::vector<Vector> &sides, const Sense sense) const
{
  implementation->solve(sides, sense);
}
} // namespace amphase
