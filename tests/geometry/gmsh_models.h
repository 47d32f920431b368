#pragma once

#include "mesh_checks.h"

namespace amphase::test
{
/// Circles of radius 1, 2 and 4: the boundaries `core` and `outer`, the regions `coat` and `water`.
inline const std::string rings = R"(
Point(1) = {0, 0, 0}; radius[] = {1, 2, 4};
For j In {0:2}
  For i In {0:3}
    Point(10*(j+1)+i) = {radius[j]*Cos(i*Pi/2), radius[j]*Sin(i*Pi/2), 0, 0.55*radius[j]};
  EndFor
  For i In {0:3}
    Circle(10*(j+1)+i) = {10*(j+1)+i, 1, 10*(j+1)+(i+1)%4};
  EndFor
  Curve Loop(j+1) = {10*(j+1):10*(j+1)+3};
EndFor
Plane Surface(1) = {2, 1}; Plane Surface(2) = {3, 2};
Physical Surface("coat", 5) = {1}; Physical Surface("water", 6) = {2};
Physical Curve("core", 7) = {10:13}; Physical Curve("outer", 8) = {30:33};
)";

/// A quarter of the disc of radius 3. Its curves are 1 and 2 along x, the arc 3, and 4 along y.
inline const std::string quarter_disc = R"(
Point(1) = {0, 0, 0, 1}; Point(2) = {1, 0, 0, 1}; Point(3) = {3, 0, 0, 1}; Point(4) = {0, 3, 0, 1};
Line(1) = {1, 2}; Line(2) = {2, 3}; Circle(3) = {3, 1, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
)";

inline const std::string baffled_piston = quarter_disc + R"(
Physical Curve("piston") = {1}; Physical Curve("baffle") = {2}; Physical Curve("outer") = {3};
Physical Surface("air") = {1};
)";

/// Tetrahedra between the spheres `body`, of radius 1, and `outer`, of radius 2.
inline const std::string spherical_shell = R"(
SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 2}; Sphere(2) = {0, 0, 0, 1};
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
body() = Surface In BoundingBox{-1.1, -1.1, -1.1, 1.1, 1.1, 1.1};
outer() = Surface{:}; outer() -= body();
Physical Surface("body") = {body()}; Physical Surface("outer") = {outer()};
Physical Volume("air") = {3};
MeshSize{PointsOf{Surface{outer()};}} = 1.2; MeshSize{PointsOf{Surface{body()};}} = 0.6;
)";

inline CoarseMesh from_file(const std::string &name, const std::string &contents,
                            const Dimension dimension, const std::string &unit = "m")
{
  return mesh_of("mesh file", {{"Mesh file", name}, {"Length unit", unit}}, dimension,
                 {{name, contents}});
}

inline CoarseMesh from_script(const std::string &script, const Dimension dimension)
{
  return from_file("model.geo", script, dimension);
}

struct MshFormat
{
  double version = 4.1;
  bool is_binary = false;
  int order = 1;
  /// To run once the mesh is made.
  std::string commands = {};
};

/// What Gmsh saves under `name` at the end of a script.
std::string saved_file(const std::string &script, const std::string &name);

/// The mesh that Gmsh saves for a script.
std::string saved_mesh(const std::string &script, unsigned int dimension, const MshFormat &format);
} // namespace amphase::test
