#pragma once

#include "formulation/layer_stretching.h"
#include "mesh/by_degree.h"
#include "mesh/space.h"
#include "mesh/tensor_product.h"

#include <memory>

namespace amphase
{
/// A mapping's derivatives at one point: real, or complex where a layer stretches it.
template <typename Number>
struct Frame
{
  /// The gradients of the unit coordinates: the rows of J⁻¹.
  std::array<Vector3<Number>, 3> cotangents;
  /// det J, times 2π r when axisymmetric.
  Number volume{};
  /// 1 / r when axisymmetric, and otherwise zero.
  Number inverse_radius{};

  /// J⁻¹J⁻ᵀ
  Symmetric<Number> metric() const
  {
    const auto &[a, b, c] = cotangents;
    return {dot(a, a), dot(b, b), dot(c, c), dot(a, b), dot(a, c), dot(b, c)};
  }

  template <typename Value>
  auto physical(const Vector3<Value> &unit_gradient) const
  {
    return unit_gradient[0] * cotangents[0] + unit_gradient[1] * cotangents[1] +
           unit_gradient[2] * cotangents[2];
  }

  template <typename Value>
  auto unit(const Vector3<Value> &vector) const
  {
    return Vector3<decltype(dot(cotangents[0], vector))>(
        dot(cotangents[0], vector), dot(cotangents[1], vector), dot(cotangents[2], vector));
  }

  /// The b in Δf = J⁻¹J⁻ᵀ : ∇∇f + b·∇f, with the derivatives in unit coordinates.
  Vector3<Number> drift(const Jet<Vector3<Number>> &position) const
  {
    return unit(Vector3<Number>(inverse_radius, 0.) - contract(metric(), position.hessian));
  }

  /// The surface element on a face, whose real outward normal picks the root.
  Number area(const unsigned int face, const Point &normal) const
  {
    const Vector3<Number> scaled = (face % 2 == 0 ? -volume : volume) * cotangents[face / 2];
    const Number root = std::sqrt(dot(scaled, scaled));
    return std::real(std::conj(root) * dot(scaled, normal)) < 0. ? -root : root;
  }
};

template <typename Number>
Frame<Number> frame_of(const Jet<Vector3<Number>> &position, const Dimension dimension)
{
  const Vector3<Number> &a = position.gradient[0];
  const Vector3<Number> &b = position.gradient[1];
  const bool is_spatial = dimension == Dimension::spatial;
  const Vector3<Number> c = is_spatial ? position.gradient[2] : Vector3<Number>(0., 0., 1.);
  const Vector3<Number> normal = cross(a, b);
  Frame<Number> frame;
  frame.volume = dot(normal, c);
  const Number inverse = 1. / frame.volume;
  frame.cotangents = {inverse * cross(b, c), inverse * cross(c, a),
                      is_spatial ? inverse * normal : Vector3<Number>()};
  if (dimension == Dimension::axisymmetric)
  {
    frame.volume *= 2. * pi * position.value[0];
    frame.inverse_radius = position.value[0] == 0. ? 0. : 1. / position.value[0];
  }
  return frame;
}

inline Point outward_normal(const Frame<double> &frame, const unsigned int face)
{
  const Point &gradient = frame.cotangents[face / 2];
  return ((face % 2 == 0 ? -1. : 1.) / length(gradient)) * gradient;
}

/// Maps one grid into cell after cell.
class Mapping
{
public:
  /// Computes derivatives up to `order`; frames need the first, drifts the second.
  Mapping(Dimension dimension, const Grid &grid, unsigned int order);

  void move_to(const Cell &cell);
  /// The positions stretched into the complex plane, for the current cell, which is in this layer.
  const std::vector<Jet<ComplexVector>> &stretch(const Cell &cell, const LayerStretching &layer);

  unsigned int size() const { return grid.size(); }
  const Point &position(const unsigned int q) const { return jets[q].value; }
  /// The quadrature weight, with the volume element.
  double volume(const unsigned int q) const { return grid.weight(q) * frames[q].volume; }

  const Dimension dimension;
  const Grid grid;
  std::vector<Jet<Point>> jets;
  std::vector<Frame<double>> frames;

private:
  const Basis &basis(unsigned int degree);

  unsigned int order;
  std::array<std::unique_ptr<Basis>, highest_degree + 1> bases;
  std::vector<Jet<Point>> shifts;
  std::vector<Jet<ComplexVector>> stretched;
};

/// Maps the nodes of each degree.
inline ByDegree<Mapping> node_mappings(const Dimension dimension, const unsigned int order)
{
  return ByDegree<Mapping>(
      [=](const unsigned int degree)
      { return Mapping(dimension, Grid::nodes(coordinate_count(dimension), degree), order); });
}

/// Mapped Gauss points in cell after cell, whatever their degrees.
class CellQuadrature
{
public:
  /// Takes `extra` more points along each edge than a cell has degree in `space`.
  CellQuadrature(const Space &space, Dimension dimension, unsigned int extra);

  /// Valid until the next call.
  const Mapping &in(std::size_t c);

private:
  const Space &space;
  ByDegree<Mapping> mappings;
};
} // namespace amphase
