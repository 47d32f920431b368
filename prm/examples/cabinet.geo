// A cabinet of 170 x 280 x 210 mm with edges rounded to 15 mm. Its front lies in z = 0.
SetFactory("OpenCASCADE");
Merge "cabinet.step";
Physical Surface("woofer") = Surface In BoundingBox{-60, -105, -1, 60, 15, 1};
Physical Surface("tweeter") = Surface In BoundingBox{-20, 50, -1, 20, 90, 1};
