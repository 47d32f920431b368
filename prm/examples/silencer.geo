// x is the radius, in millimetres.
Point(1) = {0, -100, 0, 25}; Point(2) = {25, -100, 0, 25}; Point(3) = {25, 0, 0, 25};
Point(4) = {25, 300, 0, 25}; Point(5) = {25, 400, 0, 25}; Point(6) = {0, 400, 0, 25};
Point(7) = {75, 0, 0, 25}; Point(8) = {75, 300, 0, 25};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 6};
Line(6) = {6, 1}; Line(7) = {3, 7}; Line(8) = {7, 8}; Line(9) = {8, 4};
Curve Loop(1) = {1:6}; Plane Surface(1) = {1};
Curve Loop(2) = {7, 8, 9, -3}; Plane Surface(2) = {2};
Physical Surface("air") = {1, 2};
Physical Curve("inlet") = {1}; Physical Curve("outlet") = {5}; Physical Curve("tube") = {3};
Physical Curve("wall") = {2, 4, 7:9};
