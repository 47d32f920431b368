// A sphere in a ball of water, in millimetres. x is the radius and y the axis.
radii[] = {19.05, 30}; size = 6;

Point(1) = {0, 0, 0, size};
For i In {0:1}
  n = 10 * (i + 1);
  Point(n) = {0, -radii[i], 0, size};
  Point(n + 1) = {radii[i], 0, 0, size};
  Point(n + 2) = {0, radii[i], 0, size};
  Circle(n) = {n, 1, n + 1};
  Circle(n + 1) = {n + 1, 1, n + 2};
EndFor
Line(1) = {12, 10}; Line(2) = {22, 12}; Line(3) = {10, 20};
Curve Loop(1) = {10, 11, 1}; Plane Surface(1) = {1};
Curve Loop(2) = {20, 21, 2, -11, -10, 3}; Plane Surface(2) = {2};

Physical Surface("sphere") = {1};
Physical Surface("water") = {2};
Physical Curve("outer") = {20, 21};
