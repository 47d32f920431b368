// A box that stands on the ground, z = 0, in a slightly larger box of air. In millimetres.
// Gmsh fills the air with tetrahedra.
SetFactory("OpenCASCADE");
Box(1) = {-350, -300, 0, 700, 600, 450};
Box(2) = {-200, -150, 0, 400, 300, 300};
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
Mesh.MeshSizeMin = 300;
Mesh.MeshSizeMax = 300;

casing[] = Surface In BoundingBox{-201, -151, -1, 201, 151, 301};
ground[] = Surface In BoundingBox{-351, -301, -1, 351, 301, 1};
outer[] = Surface{:};
outer[] -= {casing[], ground[]};

Physical Volume("air") = {3};
Physical Surface("casing") = {casing[]};
Physical Surface("ground") = {ground[]};
Physical Surface("outer") = {outer[]};
