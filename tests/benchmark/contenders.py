"""Runs each contender once, and searches for its cheapest setting that reaches 1%."""
import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Optional

import numpy as np

from exact import Array
from problems import PROBLEMS, Settings, sample_points, true_error

GOAL = 0.01
QUIET: Settings = {"Output/Report": "false", "Output/Field files": "false"}
MPI_ENVIRONMENT = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
                   "OMPI_MCA_rmaps_base_oversubscribe": "1",
                   "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe"}


@dataclass
class Result:
    setting: str
    seconds: float
    megabytes: float
    unknowns: int
    error: float
    longest_gmres: int = 0

    @staticmethod
    def of_run(run: dict[str, Any], megabytes: float, error: float) -> "Result":
        """From an entry of summary.json."""
        return Result(f"{run['formulation']} Q{run['degree']}, {run['linear_solver']}",
                      run["seconds"], megabytes, run["unknowns"], error, run["longest_gmres"])


def parameter_file(settings: Settings) -> str:
    lines = []
    for path, value in settings.items():
        section, _, key = path.rpartition("/")
        line = f"set {key} = {value}"
        lines += [f"subsection {section}", line, "end"] if section else [line]
    return "\n".join(lines) + "\n"


def fastest(attempt: Callable[[], Optional[Result]], *earlier: Result) -> Optional[Result]:
    """The best of three runs, or of as many as start within ten seconds of solving."""
    results = list(earlier)
    while len(results) < 3 and sum(result.seconds for result in results) < 10:
        result = attempt()
        if result is None:
            return None
        results.append(result)
    return min(results, key=lambda result: result.seconds)


def cheapest(attempt: Callable[[float], Optional[Result]], first: float, order: float,
             tries: int) -> Optional[Result]:
    """The error grows about as the setting to the power `order`. Gives up when a run fails."""
    passed: dict[float, Result] = {}
    setting = first
    for count in range(tries + 2):
        result = attempt(setting)
        print("   ", f"{setting:.3g}", result, flush=True)
        if result is None:
            break
        if result.error <= GOAL:
            passed[setting] = result
        if passed and (count + 1 >= tries or 0.7 * GOAL <= result.error <= GOAL):
            break
        setting *= min(2.0, max(0.5, (0.85 * GOAL / result.error) ** (1 / order)))
    if not passed:
        return None
    best = min(passed, key=lambda setting: passed[setting].seconds)
    return fastest(partial(attempt, best), passed[best])


class Runner:
    """A run that passes the cap on time, or fails, gives None."""

    def __init__(self, build: Path, cap: float, release: Optional[Path] = None,
                 bempp: Optional[Path] = None):
        self.build = build
        self.release = release
        self.bempp = bempp
        self.cap = cap
        self.environment: dict[str, str] = {}
        self.scratch = tempfile.TemporaryDirectory()
        self.folder = Path(self.scratch.name)

    def run(self, command: Sequence[object], ranks: int = 1,
            environment: Optional[dict[str, str]] = None) -> Optional[tuple[str, float]]:
        """The output, and the peak memory of the largest process in megabytes."""
        launcher = ["mpirun", "-n", ranks] if ranks > 1 else []
        # A direct child's peak would include the memory of this interpreter, from which it forks.
        peak = self.folder / "peak.txt"
        words = ["/usr/bin/time", "-f", "%M", "-o", peak, "timeout", self.cap, *launcher, *command]
        # Yielding slows MUMPS down, but without it ranks that share a core starve each other.
        waiting = {"OMPI_MCA_mpi_yield_when_idle": str(int(ranks > (os.cpu_count() or 1)))}
        variables = {**MPI_ENVIRONMENT, **waiting, **os.environ, **self.environment,
                     **(environment or {})}
        child = subprocess.run([str(word) for word in words], stdin=subprocess.DEVNULL,
                               stdout=subprocess.PIPE, text=True, env=variables)
        return (child.stdout, int(peak.read_text()) / 1000) if child.returncode == 0 else None

    def write_case(self, name: str, frequency: float, settings: Settings) -> Path:
        np.savetxt(self.folder / "points.txt", sample_points(PROBLEMS[name]))
        case = self.folder / "case.prm"
        case.write_text(parameter_file({**PROBLEMS[name].settings(frequency), **settings}))
        return case

    @staticmethod
    def read_solve(name: str, frequency: float, setting: str,
                   outcome: Optional[tuple[str, float]]) -> Optional[Result]:
        if outcome is None:
            return None
        head, *rows = [line.split() for line in outcome[0].splitlines() if line.strip()]
        pressures = np.array([complex(float(real), float(imag)) for real, imag in rows])
        return Result(setting, float(head[0]), outcome[1], int(head[1]),
                      true_error(PROBLEMS[name], frequency, pressures), int(head[2]))

    def one_solve(self, name: str, frequency: float, settings: Settings, mode: str,
                  mesh: object, ranks: int = 1) -> Optional[Result]:
        case = self.write_case(name, frequency, settings)
        corners = [PROBLEMS[name].body_size] if PROBLEMS[name].body == "box" else []
        setting = (f"{settings['Formulation']} Q{settings['Degree']}, "
                   f"{settings.get('Solver/Linear solver', 'automatic')}")
        return self.read_solve(name, frequency, setting, self.run(
            [self.build / "tests/one_solve", mode, case, mesh, self.folder / "points.txt",
             *corners], ranks))

    def on_coarse_mesh(self, name: str, frequency: float, settings: Settings, cells: Sequence[int],
                       ranks: int = 1) -> Optional[Result]:
        """One solve with given numbers of cells round the body and outward."""
        mesh = {"Geometry/Cells around": cells[0], "Geometry/Cells outward": cells[1]}
        return self.one_solve(name, frequency, {**settings, **mesh}, "waves", 1e99, ranks)

    def on_adapted_mesh(self, name: str, frequency: float, settings: Settings,
                        tolerance: float) -> Optional[Result]:
        """One solve with no guess, on the mesh that an adaptive run ends with."""
        settings = {**settings, "Refinement/Tolerance": min(tolerance, 0.5)}
        case, mesh = self.write_case(name, frequency, settings), self.folder / "mesh.txt"
        if self.run([self.build / "tests/one_solve", "adapt", case, mesh]) is None:
            return None
        return self.one_solve(name, frequency, settings, "stored", mesh)

    def run_dolfinx(self, script: str, *arguments: object) -> Optional[tuple[str, float]]:
        # Debian installs a real and a complex build side by side.
        files = subprocess.check_output(["dpkg", "-L", "python3-dolfinx-complex"], text=True)
        prefix = next(line for line in files.splitlines() if line.endswith("-complex")
                      and "petscdir" in line)
        return self.run([sys.executable, Path(__file__).with_name(script), *arguments],
                        environment={"PETSC_DIR": prefix})

    def dolfinx(self, name: str, frequency: float, degree: int, phase: float) -> Optional[Result]:
        return self.read_solve(name, frequency, f"DOLFINx P{degree}",
                               self.run_dolfinx("dolfinx_solve.py", name, frequency, degree, phase))

    def application(self, case: Path, settings: Settings,
                    ranks: int = 1) -> Optional[tuple[list[dict[str, Any]], float, Path]]:
        """The runs of summary.json, the peak memory, and the folder of results."""
        results = Path(tempfile.mkdtemp(dir=self.folder))
        options = [word for key, value in [*settings.items(), ("Output/Directory", results)]
                   for word in ("--set", f"{key}={value}")]
        outcome = self.run([self.build / "amphase", case, *options], ranks)
        if outcome is None:
            return None
        return json.loads((results / "summary.json").read_text())["runs"], outcome[1], results

    def at_probes(self, settings: Settings,
                  points: Array) -> tuple[dict[str, Any], Optional[Array]]:
        """A row for a table, with the time of the whole process, and the total pressures."""
        np.savetxt(self.folder / "probes.csv", points, delimiter=",", header="x,y,z", comments="")
        case = self.folder / "probed.prm"
        case.write_text(parameter_file({**settings, "Output/Probe file": "probes.csv"}))
        start = time.monotonic()
        outcome = self.application(case, QUIET)
        seconds = time.monotonic() - start
        if outcome is None:
            return {}, None
        (run,), megabytes, results = outcome
        table: Array = np.genfromtxt(results / "probes.csv", delimiter=",", names=True)
        return ({"seconds": seconds, "megabytes": megabytes, "unknowns": run["unknowns"],
                 "arrivals": int(run.get("arrivals", 1)), "estimate": run["estimated_error"],
                 "solver": run["linear_solver"], "iterations": run["longest_gmres"]},
                table["real"] + 1j * table["imag"])

    def whole_run(self, name: str, frequency: float, settings: Settings,
                  ranks: int = 1) -> Optional[Result]:
        """From a cold start, with adaptivity and the error estimate, at a tolerance of 1%."""
        probes = self.folder / "probes.csv"
        np.savetxt(probes, sample_points(PROBLEMS[name]), delimiter=",")
        outcome = self.application(self.write_case(name, frequency, settings),
                                   {"Output/Probe file": probes}, ranks)
        if outcome is None:
            return None
        (run,), megabytes, results = outcome
        prefix = "scattered_" if PROBLEMS[name].scatters else ""
        with (results / "probes.csv").open() as file:
            pressures = [complex(float(row[prefix + "real"]), float(row[prefix + "imag"]))
                         for row in csv.DictReader(file)]
        return Result.of_run(run, megabytes,
                             true_error(PROBLEMS[name], frequency, np.array(pressures)))
