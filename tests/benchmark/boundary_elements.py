"""Finds the coarsest mesh on which Bempp-cl reaches an error."""
import math
import os
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from contenders import Runner

# The vertices, the triangles and their patches, for a size of the elements in metres.
Mesher = Callable[[float], dict[str, Any]]
# Each mesh has about this many times the nodes of the last.
STEP = 1.5


class BoundaryElements:
    def __init__(self, runner: Runner, python: Path):
        self.runner = runner
        threads = {name: "1" for name in ("NUMBA_NUM_THREADS", "OPENBLAS_NUM_THREADS")}
        self.process = subprocess.Popen(
            [python, "-W", "ignore", Path(__file__).with_name("bempp_solve.py")], text=True,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, env={**os.environ, **threads})

    def close(self) -> None:
        self.process.communicate()

    def solve(self, case: dict[str, Any]) -> tuple[Any, float, float]:
        """The pressures, the seconds, and the peak megabytes of all solves so far."""
        path = self.runner.folder / "bempp.npz"
        np.savez(path, **case)
        assert self.process.stdin and self.process.stdout
        print(path, file=self.process.stdin, flush=True)
        words = next(line for line in self.process.stdout if line.startswith("done")).split()
        return np.load(f"{path}.npy"), float(words[1]), float(words[2])

    def race(self, name: str, case: dict[str, Any], mesher: Mesher,
             error_of: Callable[[Any], float], goal: float) -> list[dict[str, Any]]:
        """Refines until the goal or the cap. Beyond that the last row is extrapolated, with an
        error that falls as 1 / nodes and a time that grows as their square."""
        size = 2 * math.pi / case["wavenumber"] / 4
        self.solve({**case, **mesher(0.1)})
        rows: list[dict[str, Any]] = []
        while True:
            mesh = mesher(size)
            pressures, seconds, megabytes = self.solve({**case, **mesh})
            rows.append({"contender": f"{name}: Bempp-cl", "seconds": seconds,
                         "megabytes": megabytes, "unknowns": 2 * len(mesh["vertices"]),
                         "error": error_of(pressures)})
            print("   ", rows[-1], flush=True)
            growth = rows[-1]["error"] / goal
            if growth <= 1:
                return rows[-2:]
            if seconds * STEP**2 > self.runner.cap:
                return [rows[-1], {"contender": f"{name}: Bempp-cl, extrapolated", "error": goal,
                                   "seconds": seconds * growth**2,
                                   "unknowns": round(rows[-1]["unknowns"] * growth)}]
            size /= math.sqrt(STEP)
