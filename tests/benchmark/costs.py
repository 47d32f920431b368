"""What the error estimate and the automatic choices cost, on any parameter files."""
import math
import time
from pathlib import Path
from typing import Any, Optional

from contenders import QUIET, Runner
from problems import Settings
from races import Rows

# Not sonar: its azimuthal orders refuse the envelope form, and its sweep outlasts the cap.
EXAMPLES = [Path(__file__).resolve().parents[2] / f"prm/examples/{name}.prm"
            for name in ("square", "layer", "bowl", "horn", "machine")]
FIXED_CHOICES = [(formulation, degree) for degree in (4, 6, 2)
                 for formulation in ("pressure", "envelope")]
# A fixed choice is stopped when it has taken this many times as long as the best one so far.
PATIENCE = 2
# Runs are repeated up to three times, until they have taken this many seconds.
ENOUGH_SECONDS = 10


def name_of(case: Path) -> str:
    return f"{case.resolve().parent.name}/{case.stem}"


def estimate_cost(runner: Runner, case: Path) -> dict[str, Any]:
    """At the highest frequency, on the mesh that the adaptive run ends with, with no guess."""
    program, mesh = runner.build / "tests/one_solve", runner.folder / "mesh.txt"
    row: dict[str, Any] = {"contender": name_of(case)}
    if runner.run([program, "adapt", case, mesh]) is None:
        return row
    runs: list[list[float]] = []
    while len(runs) < 3 and sum(run[1] + run[2] for run in runs) < ENOUGH_SECONDS:
        outcome = runner.run([program, "estimate", case, mesh])
        if outcome is None:
            return row
        runs.append([float(word) for word in outcome[0].split()])
    unknowns, solve, estimate, solve_bytes, both_bytes = (
        min(run[column] for run in runs) for column in range(len(runs[0])))
    return {**row, "unknowns": int(unknowns), "solve seconds": solve, "estimate seconds": estimate,
            "time ratio": estimate / solve, "solve megabytes": solve_bytes / 1e6,
            "megabytes with the estimate": both_bytes / 1e6,
            "memory ratio": both_bytes / solve_bytes if solve_bytes > 0 else math.nan}


def time_to_solve(runner: Runner, case: Path, settings: Settings) -> Optional[tuple[float, float]]:
    """The best seconds of solving over all frequencies, and those of the whole process."""
    times: list[tuple[float, float]] = []
    while len(times) < 3 and sum(whole for _, whole in times) < ENOUGH_SECONDS:
        start = time.monotonic()
        outcome = runner.application(case, {**QUIET, **settings})
        if outcome is None:
            break
        times.append((sum(run["seconds"] for run in outcome[0]), time.monotonic() - start))
    return min(times, default=None)


def default_against_fixed(runner: Runner, case: Path) -> dict[str, Any]:
    """Only runs that meet the file's tolerance count."""
    row: dict[str, Any] = {"contender": name_of(case)}
    if default := time_to_solve(runner, case, {"Formulation": "", "Degree": ""}):
        row["default seconds"] = default[0]
    fixed: dict[str, float] = {}
    cap = runner.cap
    for formulation, degree in FIXED_CHOICES:
        times = time_to_solve(Runner(runner.build, cap), case,
                              {"Formulation": formulation, "Degree": degree})
        print("   ", row["contender"], formulation, degree, times, flush=True)
        if times:
            fixed[f"{formulation} Q{degree}"] = times[0]
            cap = min(cap, PATIENCE * times[1])
    if fixed:
        best = min(fixed, key=fixed.__getitem__)
        row.update({"best fixed choice": best, "its seconds": fixed[best]})
        if default:
            row["ratio"] = default[0] / fixed[best]
    return row


MEASURES = {"estimate": estimate_cost, "choices": default_against_fixed}


def measure(part: str, runner: Runner, cases: list[Path]) -> Rows:
    return [MEASURES[part](runner, case) for case in cases]
