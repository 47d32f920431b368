// A hull with a round nose and a conical tail, in metres. x is the radius and y the axis.
radius = 0.1; tail = 0.7; shoulder = 0.4; gap = 0.1; size = 0.06;

Point(1) = {0, -radius, 0, size};
Point(2) = {radius, 0, 0, size};
Point(3) = {radius, shoulder, 0, size};
Point(4) = {0, tail, 0, size};
Point(5) = {0, tail + gap, 0, size};
Point(6) = {radius + gap, tail + gap, 0, size};
Point(7) = {radius + gap, -radius - gap, 0, size};
Point(8) = {0, -radius - gap, 0, size};
Point(9) = {0, 0, 0, size};
Circle(1) = {1, 9, 2};
For i In {2:8}
  Line(i) = {i, i % 8 + 1};
EndFor
Curve Loop(1) = {1:8};
Plane Surface(1) = {1};

Physical Surface("water") = {1};
Physical Curve("hull") = {1:3};
Physical Curve("outer") = {5:7};
