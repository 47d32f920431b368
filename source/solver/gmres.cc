#include "solver/gmres.h"

#include "base/activity.h"
#include "base/memory.h"
#include "solver/blas.h"

namespace amphase
{
namespace
{
/// Longer cycles converge sooner, and hold more vectors.
constexpr std::size_t restart_length = 100;
/// The true residual may lie this far above the recurrence's without another cycle.
constexpr double residual_margin = 1.1;
/// Of the solution's norm: a residual that no iteration can lower.
constexpr double round_off = 1e-14;
/// A short run keeps its preconditioned vectors, which spares the preconditioner's last call.
constexpr std::size_t kept_directions = 8;

/// An orthonormal basis of scaled residuals, and the least-squares problem over it.
class KrylovSpace
{
public:
  KrylovSpace(const Communicator communicator, const bool is_complex, Vector start)
      : communicator(communicator), is_complex(is_complex)
  {
    projected.emplace_back(append(std::move(start)));
  }

  const Vector &newest() const { return basis.back(); }
  std::size_t size() const { return triangle.size(); }
  double residual() const { return std::abs(projected.back()); }

  /// Takes the operator's image of the newest vector.
  void extend(Vector image)
  {
    Vector column = orthogonalise(image);
    const double below = append(std::move(image));
    for (std::size_t i = 0; i + 1 < column.size(); ++i)
      rotate(rotations[i], column[i], column[i + 1]);
    const double pivot = std::hypot(std::abs(column.back()), below);
    rotations.emplace_back(column.back() / pivot, below / pivot);
    column.back() = pivot;
    triangle.push_back(std::move(column));
    projected.emplace_back(0.);
    rotate(rotations.back(), projected[size() - 1], projected[size()]);
  }

  /// The factors on the basis that minimise the residual.
  Vector best_weights() const
  {
    Vector weights(projected.begin(), projected.end() - 1);
    for (std::size_t j = size(); j-- > 0;)
    {
      weights[j] /= triangle[j][j];
      for (std::size_t i = 0; i < j; ++i)
        weights[i] -= weights[j] * triangle[j][i];
    }
    return weights;
  }

  Vector minimiser() const { return minimiser_in(basis); }
  /// The same combination of other vectors, one for each of the basis.
  Vector minimiser_in(const std::vector<Vector> &vectors) const
  {
    return combination(best_weights(), vectors);
  }

  Vector minimiser_plus_residual() const
  {
    Vector weights(size() + 1);
    weights.back() = projected.back();
    for (std::size_t i = size(); i-- > 0;)
      rotate({std::conj(rotations[i].first), -rotations[i].second}, weights[i], weights[i + 1]);
    const Vector best = best_weights();
    std::transform(best.begin(), best.end(), weights.begin(), weights.begin(), std::plus<>());
    return combination(weights, basis);
  }

private:
  using Rotation = std::pair<Complex, double>;

  static Vector combination(const Vector &weights, const std::vector<Vector> &vectors)
  {
    Vector result(vectors[0].size());
    for (std::size_t j = 0; j < weights.size(); ++j)
      add_product('N', result.size(), 1, 1., vectors[j].data(), &weights[j], result.data());
    return result;
  }

  static void rotate(const Rotation &rotation, Complex &a, Complex &b)
  {
    const Complex first = std::conj(rotation.first) * a + rotation.second * b;
    b = rotation.first * b - rotation.second * a;
    a = first;
  }

  /// Classical Gram-Schmidt needs one reduction. What it loses shows in the true residual of
  /// `solve_by_gmres`, and lies far below the few digits that `solve_preconditioned` is asked for.
  Vector orthogonalise(Vector &vector) const
  {
    std::vector<double> parts;
    for (const Vector &earlier : basis)
    {
      Complex product;
      add_product('C', vector.size(), 1, 1., earlier.data(), vector.data(), &product);
      parts.insert(parts.end(), {product.real(), is_complex ? product.imag() : 0.});
    }
    communicator.sum(parts);
    Vector products;
    for (std::size_t j = 0; j < basis.size(); ++j)
    {
      const Complex product = products.emplace_back(parts[2 * j], parts[2 * j + 1]);
      add_product('N', vector.size(), 1, -1., basis[j].data(), &product, vector.data());
    }
    return products;
  }

  double append(Vector vector)
  {
    const double norm = norm_of(communicator, vector);
    if (norm > 0.)
      for (Complex &value : vector)
        value /= norm;
    basis.push_back(std::move(vector));
    return norm;
  }

  Communicator communicator;
  bool is_complex;
  std::vector<Vector> basis;
  std::vector<Vector> triangle;
  std::vector<Rotation> rotations;
  Vector projected;
};

bool is_hopeless(const double reached, const double wanted, const unsigned int iterations,
                 const unsigned int limit)
{
  if (!std::isfinite(reached) || iterations >= limit)
    return true;
  // GMRES speeds up as it goes, so allow it twice the limit at the rate so far.
  return 4 * iterations >= limit && std::log(reached) * 2. * limit > std::log(wanted) * iterations;
}
} // namespace

double norm_of(const Communicator &communicator, const Vector &vector)
{
  double square = 0.;
  for (const Complex value : vector)
    square += std::norm(value);
  return std::sqrt(communicator.sum(square));
}

double scaled_norm(const Matrix &matrix, const Vector &residual)
{
  double square = 0.;
  for (std::size_t i = 0; i < residual.size(); ++i)
    square += std::norm(residual[i]) / std::norm(matrix.diagonal()[i]);
  return std::sqrt(matrix.layout.communicator.sum(square));
}

GmresResult solve_by_gmres(const Matrix &matrix, const LinearMap &preconditioner,
                           const Vector &right_side, Vector &solution, const double reduction,
                           const unsigned int iteration_limit, const Sense sense)
{
  const std::size_t size = right_side.size();
  std::vector<double> scales(size);
  for (std::size_t i = 0; i < size; ++i)
    scales[i] = std::sqrt(std::norm(matrix.diagonal()[i]));
  const auto precondition = [&](Vector scaled)
  {
    for (std::size_t i = 0; i < size; ++i)
      scaled[i] *= scales[i];
    Vector result;
    preconditioner(scaled, result);
    return result;
  };

  solution.assign(size, 0.);
  const double initial = scaled_norm(matrix, right_side);
  GmresResult result;
  Vector image(size);
  for (bool given_up = false;;)
  {
    for (std::size_t i = 0; i < size; ++i)
      image[i] = (right_side[i] - image[i]) / scales[i];
    KrylovSpace space(matrix.layout.communicator, matrix.is_complex_linear(), image);
    // A thin solid's matrix is so ill-conditioned that round-off may set the floor.
    result.converged = space.residual() <= residual_margin * reduction * initial ||
                       space.residual() < round_off * norm_of(matrix.layout.communicator, solution);
    if (result.converged || given_up || !std::isfinite(space.residual()))
      return result;

    std::vector<Vector> directions;
    while (space.residual() > reduction * initial && space.size() < restart_length && !given_up)
    {
      matrix.apply(directions.emplace_back(precondition(space.newest())), image, sense);
      if (space.size() >= kept_directions)
        directions.clear();
      for (std::size_t i = 0; i < size; ++i)
        image[i] /= scales[i];
      space.extend(image);
      given_up =
          is_hopeless(space.residual() / initial, reduction, ++result.iterations, iteration_limit);
    }
    const Vector step = directions.size() == space.size() ? space.minimiser_in(directions)
                                                          : precondition(space.minimiser());
    for (std::size_t i = 0; i < size; ++i)
      solution[i] += step[i];
    matrix.apply(solution, image, sense);
  }
}

bool solve_preconditioned(const Communicator &communicator, const LinearMap &map, Vector right_side,
                          Vector &solution, const std::vector<double> &relevance,
                          const StoppingTest &test)
{
  const Activity activity("iterating");
  KrylovSpace space(communicator, true, std::move(right_side));
  Verdict verdict = space.residual() == 0. ? Verdict::done : Verdict::go_on;
  while (verdict == Verdict::go_on && std::isfinite(space.residual()))
  {
    // The new vector stays, and the map needs a few of its own.
    constexpr double vectors_per_iteration = 8.;
    require_memory(communicator, vectors_per_iteration * sizeof(Complex) *
                                     static_cast<double>(space.newest().size()));
    Vector image;
    map(space.newest(), image);
    space.extend(std::move(image));
    solution = space.minimiser();
    for (std::size_t i = 0; i < solution.size(); ++i)
      solution[i] *= relevance[i];
    verdict = test(space.size(), space.residual(), norm_of(communicator, solution));
  }
  solution = space.minimiser_plus_residual();
  return verdict == Verdict::done;
}
} // namespace amphase
