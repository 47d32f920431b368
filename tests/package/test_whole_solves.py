"""Small solves that pass through much of the code, for the build with assertions."""

from sandbox import EXECUTABLE, SOURCE, Sandbox

CASE = SOURCE / "prm/studies/convergence.prm"
ADAPTIVE = ["Refinement/Strategy=adaptive", "Refinement/Cycles=", "Frequencies=500",
            "Output/Report=false"]


class WholeSolves(Sandbox):
    def test_every_formulation_meets_its_tolerance(self) -> None:
        cycles = []
        for formulation, solver in [("amplitude-phase", "amg"), ("envelope", "direct"),
                                    ("pressure", "direct")]:
            with self.subTest(formulation):
                run = self.solve(EXECUTABLE, CASE, *ADAPTIVE, f"Formulation={formulation}",
                                 f"Solver/Linear solver={solver}", "Refinement/Tolerance=0.001")
                cycles.append(run["cycles"])
                self.assertLess(run["true_error"], 0.001)
        self.assertGreater(max(cycles), 1, "No run passed through refinement.")

    def test_a_solid_in_a_layer_scatters(self) -> None:
        """Against the series in doc/pictures/series.py."""
        run = self.solve(EXECUTABLE, SOURCE / "prm/examples/elastic-sphere.prm", "Degree=2",
                         "Frequencies=20e3", "Refinement/Tolerance=0.03", "Output/Report=false")
        self.assertAlmostEqual(run["target_strength_db"], -44.261, delta=0.3)
