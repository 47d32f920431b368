#pragma once

#include "estimate/estimate.h"
#include "estimate/richer_solve.h"

namespace amphase
{
/// Solves one operator, or one azimuthal order's, for the plane wave of each aspect angle, and
/// keeps of each only its echo and what the estimate needs.
class EchoSurvey
{
public:
  /// A wave's echo, or one order's part of it, and the richer solution's.
  struct Term
  {
    Complex value;
    Complex better;
  };

  using Solve = std::function<void(const Loads &, const WaveReceiver &)>;

  /// `radius` is how far from the axis anything scatters, if there are orders. Throws InputError if
  /// there is no far field. Collective.
  EchoSurvey(const Discretization &discretization, std::optional<double> radius);

  /// How many aspects still need an order.
  std::size_t count_open(unsigned int order) const;

  /// A term for each aspect; zero for those that do not need the order. Collective.
  std::vector<Term> solve(unsigned int order, const Solve &solve_loads);

  /// Takes the terms of one order after the other, whichever rank has solved them.
  void add(unsigned int order, const std::vector<Term> &terms);

  struct Result
  {
    std::vector<Echo> echoes;

    /// Of the worst echo, with the cells' shares in all of them.
    Estimate estimate;
  };

  /// `shown` is the estimate for the model's own wave, whose unseen errors the echoes are taken to
  /// share. `solvers` are the ranks that have shared the orders. Collective on those.
  Result finish(const Estimate &shown, const Communicator &solvers) const;

private:
  struct Aspect
  {
    bool needs(const unsigned int order) const { return is_open && (order == 0 || reach > 0.); }

    std::shared_ptr<const Load> load;

    /// The largest kr sin a of the body.
    double reach = 0.;
    bool is_hidden = false;
    bool is_open = true;
    Term sum;
    double rest = 0.;

    /// Of the orders that this rank has solved.
    Differences differences;
  };

  std::vector<Surplus> shares_of(const std::vector<double> &errors,
                                 const Communicator &solvers) const;

  const Discretization &discretization;
  bool has_orders;
  std::vector<Aspect> aspects;
};

/// True if a plane wave would have to come from behind a real wall.
bool comes_from_behind(const Point &direction, const Surroundings &surroundings);

/// Throws InputError if the surroundings leave no far field.
void require_far_field(const Surroundings &surroundings);

/// Each echo's error over its scale, which is its magnitude or the foot of the dynamic range.
std::vector<double> relative_errors(const std::vector<Echo> &echoes, double dynamic_range);
} // namespace amphase
