#include "base/polynomials.h"

#include <deal.II/base/quadrature_lib.h>

#include <cassert>
#include <map>
#include <mutex>

namespace amphase
{
namespace
{
Rule to_rule(const dealii::Quadrature<1> &quadrature)
{
  Rule rule{{}, quadrature.get_weights()};
  for (const auto &point : quadrature.get_points())
    rule.points.push_back(point[0]);
  return rule;
}

struct Basis
{
  std::vector<double> nodes;
  std::vector<double> normalisations;
};

const Basis &basis(const unsigned int degree)
{
  static const std::vector<Basis> bases = []
  {
    std::vector<Basis> all(highest_degree + 1);
    for (unsigned int p = 1; p <= highest_degree; ++p)
    {
      all[p].nodes = to_rule(dealii::QGaussLobatto<1>(p + 1)).points;
      all[p].normalisations.assign(p + 1, 1.);
      for (unsigned int i = 0; i <= p; ++i)
        for (unsigned int j = 0; j <= p; ++j)
          if (j != i)
            all[p].normalisations[i] /= all[p].nodes[i] - all[p].nodes[j];
    }
    return all;
  }();
  return bases.at(degree);
}
} // namespace

const Rule &gauss_rule(const unsigned int point_count)
{
  assert(point_count > 0);
  static std::map<unsigned int, Rule> rules;
  static std::mutex mutex;
  const std::lock_guard<std::mutex> lock(mutex);
  Rule &rule = rules[point_count];
  if (rule.points.empty())
    rule = to_rule(dealii::QGauss<1>(point_count));
  return rule;
}

const std::vector<double> &lobatto_nodes(const unsigned int degree)
{
  return basis(degree).nodes;
}

void evaluate_lagrange(const unsigned int degree, const double x, double *values, double *first,
                       double *second)
{
  assert(degree >= 1 && degree <= highest_degree);
  const auto &[nodes, normalisations] = basis(degree);
  for (unsigned int i = 0; i <= degree; ++i)
  {
    double value = normalisations[i];
    double slope = 0.;
    double curvature = 0.;
    for (unsigned int j = 0; j <= degree; ++j)
      if (j != i)
      {
        const double factor = x - nodes[j];
        curvature = curvature * factor + 2. * slope;
        slope = slope * factor + value;
        value *= factor;
      }
    values[i] = value;
    if (first != nullptr)
      first[i] = slope;
    if (second != nullptr)
      second[i] = curvature;
  }
}
} // namespace amphase
