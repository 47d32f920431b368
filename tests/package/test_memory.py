"""The forecast of --check, and runs under limits that are too tight."""

import json
import os
import re
import subprocess
from pathlib import Path
from typing import Any, Union

from sandbox import EXECUTABLE, MAIN_JOB, SOURCE, TWO_RANKS, Sandbox

SMALL_MACHINE = os.environ["AMPHASE_SMALL_MACHINE"]
MEGABYTE = 1e6
BALL = ["Dimension=3", "Geometry/Body=ball", "Frequencies=300", "Refinement/Initial refinements=1"]
DIRECT = "Solver/Linear solver=direct"


def command(*overrides: str) -> list[Union[str, Path]]:
    changes = ["Output/Directory=results", "Output/Report=false", *overrides]
    return [EXECUTABLE, SOURCE / "prm" / MAIN_JOB, *(f"--set={change}" for change in changes)]


class Forecast(Sandbox):
    def forecast(self, *overrides: str) -> float:
        found = re.search(r"([\d.]+) ([MG])B for the \d+ cells",
                          self.call(*command(*overrides), "--check"))
        assert found
        return float(found[1]) * MEGABYTE * (1000 if found[2] == "G" else 1)

    def peak(self, *overrides: str) -> float:
        with subprocess.Popen(command(*overrides), cwd=self.folder,
                              stdout=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        self.assertEqual(status, 0)
        return 1024.0 * usage.ru_maxrss

    def test_of_the_first_mesh(self) -> None:
        # The first mesh meets this tolerance.
        one_mesh = "Refinement/Tolerance=0.9"
        # The program's own size would hide a wrong forecast for meshes as small as these.
        forecast_at_rest, peak_at_rest = self.forecast(one_mesh), self.peak(one_mesh)
        self.assertAlmostEqual(forecast_at_rest / peak_at_rest, 1, delta=0.3)
        for case in (["Formulation=pressure", "Degree=4", "Frequencies=6000", DIRECT], BALL,
                     ["Refinement/Initial refinements=3", DIRECT]):
            with self.subTest(case=case):
                ratio = ((self.forecast(one_mesh, *case) - forecast_at_rest) /
                         (self.peak(one_mesh, *case) - peak_at_rest))
                self.assertTrue(0.5 < ratio < 2, ratio)


class Limit(Sandbox):
    def run_within(self, kilobytes: int, *overrides: str) -> dict[str, Any]:
        status, output = self.attempt("sh", "-c", f'ulimit -d {kilobytes} && exec "$@"', "sh",
                                      *command(*overrides))
        self.assertEqual(status, 2, output)
        self.assertTrue((self.folder / "results/field.pvd").exists(), output)
        summary = (self.folder / "results/summary.json").read_text(encoding="utf-8")
        return dict(json.loads(summary)["runs"][0])

    def test_stops_refinement_until_it_is_lifted(self) -> None:
        run = self.run_within(250000, DIRECT, "Degree=2")
        self.assertIn("Out of memory: refinement reached", run["failure"])
        self.assertIn("ran out of memory, so it is solved again",
                      self.call(*command(DIRECT, "Degree=2")))

    def test_too_tight_for_any_solve_is_no_hang(self) -> None:
        status, output = self.attempt("sh", "-c", 'ulimit -d 120000 && exec "$@"', "sh", *command())
        self.assertEqual(status, 2, output)
        self.assertIn("Out of memory", output)

    def test_costs_only_the_output_that_does_not_fit(self) -> None:
        run = self.run_within(300000, "Geometry/Body=ball", "Output/Grid=true",
                              "Output/Grid points per wavelength=70")
        self.assertIn("Out of memory", run["failure"])
        self.assertFalse((self.folder / "results/grid.pvd").exists())


class SmallMachine(Sandbox):
    """No allocation fails here, as in a control group: the run must stop by itself."""

    def run_on(self, megabytes: int, ranks: list[str], *overrides: str) -> list[dict[str, Any]]:
        status, output = self.attempt(*ranks, "env", f"LD_PRELOAD={SMALL_MACHINE}",
                                      f"MACHINE_MEGABYTES={megabytes}", *command(*overrides))
        self.assertEqual(status, 2, output)
        summary = (self.folder / "results/summary.json").read_text(encoding="utf-8")
        return list(json.loads(summary)["runs"])

    def test_is_divided_between_rank_groups(self) -> None:
        megabytes = 200
        runs = self.run_on(megabytes, TWO_RANKS, DIRECT, "Frequencies=9000, 10000",
                           "Sweep/Rank groups=2", "Refinement/Tolerance=0.003")
        for run in runs:
            self.assertIn("Out of memory", run["failure"])
        # Each unknown was measured to take 3 kB.
        share = 3000 * sum(run["unknowns"] for run in runs) / (megabytes * MEGABYTE)
        self.assertTrue(0.2 < share < 0.8, share)

    def test_keeps_a_first_solution_whose_estimate_does_not_fit(self) -> None:
        run = self.run_on(150, [], *BALL, "Degree=1", "Frequencies=3000",
                          "Refinement/Initial refinements=2")[0]
        self.assertRegex(run["failure"], "Out of memory, by at least .* not estimated")
        self.assertTrue((self.folder / "results/field.pvd").exists())
