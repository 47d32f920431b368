// The unit square of deal.II's step-29. A lens 0.2 m wide hangs from the middle of its lower side,
// and focuses 0.3 m above it.
size = 0.1;
Point(1) = {0.4, 0, 0, size};
Point(2) = {0.6, 0, 0, size};
Point(3) = {1, 0, 0, size};
Point(4) = {1, 1, 0, size};
Point(5) = {0, 1, 0, size};
Point(6) = {0, 0, 0, size};
focus = newp;
Point(focus) = {0.5, 0.3, 0};

Circle(1) = {1, focus, 2};
For side In {2:6}
  Line(side) = {side, side % 6 + 1};
EndFor
Curve Loop(1) = {1:6};
Plane Surface(1) = {1};

Physical Curve("transducer") = {1};
Physical Curve("absorbing") = {2:6};
Physical Surface("fluid") = {1};
