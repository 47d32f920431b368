"""A mesh that is far finer than its waves need."""

from sandbox import EXECUTABLE, Sandbox

DUCT = """SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 0.1, 0.04, 0.04}; Mesh.MeshSizeMax = 0.0055;
Physical Surface("piston") = {1}; Physical Surface("end") = {2}; Physical Surface("wall") = {3:6};
"""
SETTINGS = ["Dimension=3", "Frequencies=800", "Medium/Sound speed=343", "Medium/Density=1.2",
            "Boundary piston/Type=pressure", "Boundary piston/Amplitude=1",
            "Boundary end/Type=impedance", "Boundary end/Real part=1", "Boundary wall/Type=rigid",
            "Exact solution/Amplitude=1", "Exact solution/Phase=-2*pi*f/343*x",
            "Output/Report=false", "Output/Field files=false"]


class FineMesh(Sandbox):
    def test_its_cells_get_degree_one(self) -> None:
        (self.folder / "duct.geo").write_text(DUCT)
        case = self.folder / "case.prm"
        case.write_text("subsection Geometry\nset Mesh file = duct.geo\nend\n")
        run = self.solve(EXECUTABLE, case, *SETTINGS)
        self.assertEqual((run["formulation"], run["degree"]), ("pressure", 1))
        self.assertLess(run["true_error"], 0.001)
