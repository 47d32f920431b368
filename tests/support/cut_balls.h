#pragma once

#include "base/text.h"

#include <amphase/base/types.h>

#include <string>

/// Gmsh scripts for the fluid between two balls round the origin, cut by planes through it. The
/// boundaries are `body`, `outer`, and `cut_x` and so on for the plane x = 0.
namespace amphase::test
{
inline std::string ball_sizes(const double radius, const double reach)
{
  return "a = " + format_number(radius, 17) + "; b = " + format_number(reach, 17) + ";\n";
}

/// In the plane: y ≥ 0.
inline std::string half_disc(const double radius, const double reach)
{
  return ball_sizes(radius, reach) + R"(Point(1) = {0, 0, 0};
Point(2) = {a, 0, 0, a / 2}; Point(3) = {0, a, 0, a / 2}; Point(4) = {-a, 0, 0, a / 2};
Point(5) = {b, 0, 0, b / 2}; Point(6) = {0, b, 0, b / 2}; Point(7) = {-b, 0, 0, b / 2};
Circle(1) = {2, 1, 3}; Circle(2) = {3, 1, 4}; Circle(3) = {5, 1, 6}; Circle(4) = {6, 1, 7};
Line(5) = {2, 5}; Line(6) = {7, 4};
Curve Loop(1) = {5, 3, 4, 6, -2, -1}; Plane Surface(1) = {1}; Physical Surface("fluid") = {1};
Physical Curve("body") = {1, 2}; Physical Curve("outer") = {3, 4}; Physical Curve("cut_y") = {5, 6};
)";
}

/// In the plane: x ≥ 0 and y ≥ 0. When axisymmetric, `cut_x` is the axis.
inline std::string quarter_disc(const double radius, const double reach)
{
  return ball_sizes(radius, reach) + R"(Point(1) = {0, 0, 0};
Point(2) = {a, 0, 0, a / 2}; Point(3) = {0, a, 0, a / 2};
Point(4) = {b, 0, 0, b / 2}; Point(5) = {0, b, 0, b / 2};
Circle(1) = {2, 1, 3}; Circle(2) = {4, 1, 5}; Line(3) = {2, 4}; Line(4) = {5, 3};
Curve Loop(1) = {3, 2, 4, -1}; Plane Surface(1) = {1}; Physical Surface("fluid") = {1};
Physical Curve("body") = {1}; Physical Curve("outer") = {2};
Physical Curve("cut_y") = {3}; Physical Curve("cut_x") = {4};
)";
}

/// In space: x ≥ 0 and y ≥ 0, in twelve hexahedra.
inline std::string quarter_ball(const double radius, const double reach)
{
  return ball_sizes(radius, reach) + R"(Point(1) = {0, 0, 0};
// The corners of a quarter of a cube's surface: a roof, two sides above, two below, and a floor.
xs[] = {0, 1, 1, 0,  1, 1, 0,  0, 1, 1, 0};
ys[] = {0, 0, 1, 1,  0, 1, 1,  0, 0, 1, 1};
zs[] = {1, 1, 1, 1,  0, 0, 0,  -1, -1, -1, -1};
from[] = {0, 1, 2, 3,  1, 2, 3,  4, 5,  4, 5, 6,  7, 8, 9, 10};
to[]   = {1, 2, 3, 0,  4, 5, 6,  5, 6,  8, 9, 10,  8, 9, 10, 7};
loops[] = {1, 2, 3, 4,  5, 8, -6, -2,  6, 9, -7, -3,  10, 14, -11, -8,  11, 15, -12, -9,  13, 14, 15, 16};
For i In {0:10}
  r = Sqrt(xs[i]^2 + ys[i]^2 + zs[i]^2);
  Point(100 + i) = {a * xs[i] / r, a * ys[i] / r, a * zs[i] / r};
  Point(200 + i) = {b * xs[i] / r, b * ys[i] / r, b * zs[i] / r};
  Line(300 + i) = {100 + i, 200 + i};
EndFor
For e In {0:15}
  Circle(101 + e) = {100 + from[e], 1, 100 + to[e]};
  Circle(201 + e) = {200 + from[e], 1, 200 + to[e]};
  Curve Loop(301 + e) = {101 + e, 300 + to[e], -201 - e, -300 - from[e]};
  Plane Surface(301 + e) = {301 + e};
EndFor
For f In {0:5}
  For side In {100:200:100}
    edges[] = {};
    For j In {0:3}
      e = loops[4 * f + j];
      edges[] += {e + side * e / Fabs(e)};
      walls[j] = 300 + Fabs(e);
    EndFor
    Curve Loop(side + f) = edges[];
    Surface(side + f) = {side + f} In Sphere {1};
  EndFor
  Surface Loop(f + 1) = {100 + f, 200 + f, walls[]};
  Volume(f + 1) = {f + 1};
EndFor
Transfinite Curve{:} = 2; Transfinite Curve{300:310} = 3;
Transfinite Surface{:}; Recombine Surface{:}; Transfinite Volume{:};
Physical Volume("fluid") = {1:6};
Physical Surface("body") = {100:105}; Physical Surface("outer") = {200:205};
Physical Surface("cut_y") = {301, 305, 310, 313}; Physical Surface("cut_x") = {304, 307, 312, 316};
)";
}
} // namespace amphase::test
