"""A run that cannot go on ends with one message. A hang trips ctest's time limit."""

import csv
import json
import os
import shutil
from typing import Any, Sequence

from sandbox import EXECUTABLE, SOURCE, TWO_RANKS, Sandbox

AIR = ["Medium/Sound speed=343", "Medium/Density=1.2"]
FAULTY_MEDIUM = os.environ["AMPHASE_FAULTY_MEDIUM"]
FAULTY_MUMPS = os.environ["AMPHASE_FAULTY_MUMPS"]
FAULTY_NEW = os.environ["AMPHASE_FAULTY_NEW"]
DIRECT = "Solver/Linear solver=direct"


def faulty_mumps(fault: str, rows: int) -> list[str]:
    return ["env", f"LD_PRELOAD={FAULTY_MUMPS}", f"MUMPS_FAULT={fault}", f"MUMPS_ROWS={rows}"]


class Failure(Sandbox):
    def expect(self, status: int, message: str, *overrides: str,
               launcher: Sequence[str] = tuple(TWO_RANKS)) -> None:
        found, output = self.attempt(*launcher, EXECUTABLE, SOURCE / "tests/package/failing.prm",
                                     *(f"--set={override}" for override in overrides))
        self.assertEqual(found, status, output)
        self.assertEqual(output.count(message), 1, output)

    def expect_of_medium(self, message: str, fault: str, calls: int) -> None:
        self.expect(2, message, f"Plugin libraries={FAULTY_MEDIUM}",
                    "Medium/Type=faulty", f"Medium/Fault={fault}", f"Medium/Calls={calls}")


class OneRank(Failure):
    def test_exception_at_the_start(self) -> None:
        self.expect_of_medium("The medium broke on rank 1.", "exception", 0)

    def test_exception_during_a_solve(self) -> None:
        self.expect_of_medium("The medium broke on rank 1.", "exception", 20000)


class Allocation(Failure):
    def test_on_one_rank(self) -> None:
        self.expect_of_medium("Out of memory", "allocation", 20000)

    def test_while_the_other_rank_is_held_in_mumps(self) -> None:
        self.expect(2, "One rank failed while the others went on. Out of memory", *AIR, DIRECT,
                    launcher=[*TWO_RANKS, *faulty_mumps("before", 0)])


class BestSolution(Failure):
    """A pulsating cylinder, solved to a tolerance that the memory does not reach."""

    def run_out(self, launcher: Sequence[str], *overrides: str) -> dict[str, Any]:
        """Checks what was written against the closed form, and returns the run's summary."""
        (self.folder / "points.csv").write_text("x,y\n0.3,0\n", encoding="utf-8")
        self.expect(2, "Out of memory", *AIR, "Geometry/Body=ball", "Boundary body/Type=pressure",
                    "Refinement/Tolerance=1e-9", "Refinement/Strategy=uniform",
                    "Output/Directory=results", "Output/Report=false",
                    f"Output/Probe file={self.folder}/points.csv", *overrides, launcher=launcher)
        results = self.folder / "results"
        with open(results / "probes.csv", encoding="utf-8") as probes:
            amplitude = float(next(csv.DictReader(probes))["amplitude"])
        # |H0(0.3 k) / H0(0.1 k)|
        self.assertAlmostEqual(amplitude, 0.5795, delta=0.005)
        run = json.loads((results / "summary.json").read_text(encoding="utf-8"))["runs"][0]
        self.assertFalse(run["converged"])
        shutil.rmtree(results)
        return dict(run)

    def test_any_allocation_on_one_rank(self) -> None:
        for solver, largest in ("amg", 500000), ("amg", 2000000), ("direct", 1000000):
            with self.subTest(solver=solver, largest=largest):
                run = self.run_out([*TWO_RANKS, "env", f"LD_PRELOAD={FAULTY_NEW}",
                                    f"LARGEST_ALLOCATION={largest}"],
                                   f"Solver/Linear solver={solver}")
                self.assertLess(run["estimated_error"], 0.01)

    def test_on_one_rank_while_mumps_holds_factors(self) -> None:
        run = self.run_out([*TWO_RANKS, *faulty_mumps("after", 2000)], DIRECT)
        self.assertLess(run["estimated_error"], 0.01)

    def test_in_the_analysis_of_mumps(self) -> None:
        launchers: dict[str, list[str]] = {"-5": [], "-7": TWO_RANKS}
        for code, ranks in launchers.items():
            with self.subTest(code=code):
                run = self.run_out([*ranks, *faulty_mumps(code, 2000)], DIRECT)
                self.assertIn("MUMPS", run["failure"])

    def test_in_the_first_estimate(self) -> None:
        run = self.run_out([*TWO_RANKS, *faulty_mumps("solve", 0)], DIRECT, "Formulation=pressure",
                           "Refinement/Initial refinements=2")
        self.assertEqual((run["cycles"], run["estimated_error"]), (1, 1))
        self.assertIn("not estimated", run["failure"])


class OutputFolder(Failure):
    def test_below_a_file(self) -> None:
        # Permissions would not stop root.
        (self.folder / "file").touch()
        self.expect(1, "Error: ", *AIR, "Output/Directory=file/results")
