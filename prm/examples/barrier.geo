DefineConstant[ height = 3 ];
Point(1) = {-6, 0, 0, 1}; Point(2) = {0, 0, 0, 1}; Point(3) = {1, 0, 0, 1};
Point(4) = {1, height + 1, 0, 1}; Point(5) = {-6, height + 1, 0, 1}; Point(6) = {0, height, 0, 0.5};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 1};
Curve Loop(1) = {1:5}; Plane Surface(1) = {1};
Line(6) = {2, 6}; Curve{6} In Surface{1};
Physical Surface("air") = {1};
Physical Curve("ground") = {1, 2}; Physical Curve("outer") = {3:5}; Physical Curve("barrier") = {6};
