#pragma once

#include "equations/assembler.h"

namespace amphase
{
/// Finds the echoes of many plane waves on one operator in pressure form, each in far less time
/// than its solve.
///
/// Far back along its path, the kernel of the exterior integral is the incident wave q itself, so
/// the echo of the scattered pressure p is a constant times ∮ p ∂q/∂n − q ∂p/∂n over the open
/// boundaries. Before a layer, the second term is the layer's residual for the test function q,
/// which is as accurate as the pressure is. All is collective.
class EchoMeter : private Assembler
{
public:
  /// Takes the problem and the space from `like`. Its surroundings must have no obstacle.
  explicit EchoMeter(const Wave &like);

  /// For a wave that its load's unit incident wave alone drives. Of a pattern round the axis, it is
  /// to be multiplied by the mean square.
  Complex echo_of(const Wave &wave) const;

private:
  struct OpenPoint
  {
    Point position;
    Point normal;
    Complex area;

    /// The α of a radiation condition.
    Complex coefficient;
    std::vector<double> shapes;
  };

  struct OpenFace
  {
    std::vector<int> nodes;
    std::vector<OpenPoint> points;
  };

  Assembly assembly() const override { return Assembly::linear; }
  void add(LocalSystem &local) override { layer_cells.push_back(local); }
  void add_face(const Wave &like, const CellFace &at);
  void place_shared_nodes(const Wave &like, std::vector<double> is_shared);

  std::vector<OpenFace> faces;

  /// The layers' first cells, and the owned nodes that they share with the fluid.
  std::vector<LocalSystem> layer_cells;
  std::vector<std::pair<int, Point>> shared_nodes;

  /// For each node, true if its residual goes to a shared one.
  std::vector<bool> is_counted;
};
} // namespace amphase
