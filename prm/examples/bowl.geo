// A focused bowl in a baffle, in millimetres. x is the radius and y the axis.
curvature = 50; aperture = 40; width = 24; height = 75; size = 3;
rim = curvature - Sqrt(curvature^2 - (aperture/2)^2);

Point(1) = {0, 0, 0, size};
Point(2) = {aperture/2, rim, 0, size};
Point(3) = {width, rim, 0, size};
Point(4) = {width, height, 0, size};
Point(5) = {0, height, 0, size};
Point(6) = {0, curvature, 0, size};
Circle(1) = {1, 6, 2};
Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 1};
Curve Loop(1) = {1:5};
Plane Surface(1) = {1};

Physical Surface("tissue") = {1};
Physical Curve("bowl") = {1};
Physical Curve("baffle") = {2};
Physical Curve("outer") = {3, 4};
