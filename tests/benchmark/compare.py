#!/usr/bin/python3
"""Compares the processor time of two builds on one rank, on the benchmark's problems or on given
parameter files.

The builds take turns, and each counts with its best run, less its time to start. The last line is
the geometric mean of the ratios. Both builds need the target amphase_executable, and for the
benchmark's problems one_solve.
"""
import argparse
import resource
import statistics
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from contenders import QUIET, Runner
from costs import name_of
from large_runs import MULTIGRID
from problems import Settings

# A run gives None if it fails.
Job = Callable[[Runner], object]
# In seconds. A run may be quicker than the best start, by chance.
SHORTEST = 0.01


def start(runner: Runner) -> object:
    return runner.run([runner.build / "amphase", "--version"])


def whole_run(name: str, frequency: float, settings: Settings, runner: Runner) -> object:
    return runner.application(runner.write_case(name, frequency, settings), QUIET)


def whole_file(case: Path, runner: Runner) -> object:
    return runner.application(case, QUIET)


def one_solve(name: str, frequency: float, settings: Settings, cells: tuple[int, int],
              runner: Runner) -> object:
    mesh = {"Geometry/Cells around": cells[0], "Geometry/Cells outward": cells[1]}
    case = runner.write_case(name, frequency, {**settings, **mesh})
    return runner.run([runner.build / "tests/one_solve", "waves", case, 1e99, "/dev/null"])


def direct(formulation: str, degree: int) -> Settings:
    return {"Formulation": formulation, "Degree": degree, "Solver/Linear solver": "direct"}


# Each is made to take a second or more, so that the time to start does not blur it.
JOBS: dict[str, Job] = {
    "whole run, square": partial(whole_run, "square", 1e4, {}),
    "whole run, square, amg": partial(whole_run, "square", 5e3, MULTIGRID),
    "whole run, refraction": partial(whole_run, "refraction", 4e4, {"Refinement/Tolerance": 1e-3}),
    "whole run, refraction in 3D": partial(whole_run, "refraction in 3D", 400, {}),
    "whole run, offset source": partial(whole_run, "offset source", 2e4, {}),
    "whole run, sphere": partial(whole_run, "sphere", 1e5, {"Refinement/Initial refinements": 1}),
    "whole run, soft cylinder": partial(whole_run, "soft cylinder", 54590, {}),
    "one solve, square, amg": partial(one_solve, "square", 1e4, MULTIGRID, (128, 32)),
    "one solve, square, envelope Q4":
        partial(one_solve, "square", 1e4, direct("envelope", 4), (128, 32)),
    "one solve, square, pressure Q6":
        partial(one_solve, "square", 5e3, direct("pressure", 6), (96, 24)),
    "one solve, offset source, amg": partial(one_solve, "offset source", 2e4, MULTIGRID, (24, 12)),
}


def seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def best_seconds(job: Job, runners: list[Runner], repeats: int) -> list[float]:
    times: dict[Runner, list[float]] = {runner: [] for runner in runners}
    for runner in repeats * runners:
        before = seconds_of_children()
        if job(runner) is None:
            sys.exit(f"The next run failed in {runner.build}.")
        times[runner].append(seconds_of_children() - before)
    return [min(times[runner]) for runner in runners]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old", type=Path, help="a build folder")
    parser.add_argument("new", type=Path, help="another")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--only", default="", help="a part of the names of the runs to make")
    parser.add_argument("--cases", type=Path, nargs="+", default=[], metavar="FILE",
                        help="parameter files to run whole, instead of the benchmark's problems")
    parser.add_argument("--cap", type=float, default=120, help="seconds for one run")
    options = parser.parse_args()
    given: dict[str, Job] = {name_of(case): partial(whole_file, case) for case in options.cases}
    if len(given) < len(options.cases) or not all(case.is_file() for case in options.cases):
        parser.error("the cases must be files, each with a name or a folder's name of its own")
    jobs = {name: job for name, job in (given or JOBS).items() if options.only in name}
    if not jobs or options.repeats < 1:
        parser.error("there is nothing to run")
    runners = [Runner(build.resolve(), options.cap) for build in (options.old, options.new)]
    starts = best_seconds(start, runners, options.repeats)
    print(f"{'Seconds':32}{'old':>8}{'new':>8}{'ratio':>8}")
    print(f"{'start':32}{starts[0]:8.2f}{starts[1]:8.2f}", flush=True)
    ratios = []
    for name, job in jobs.items():
        old, new = (max(seconds - to_start, SHORTEST) for seconds, to_start
                    in zip(best_seconds(job, runners, options.repeats), starts))
        ratios.append(new / old)
        print(f"{name:32}{old:8.2f}{new:8.2f}{new / old:8.2f}", flush=True)
    print(f"{'geometric mean':48}{statistics.geometric_mean(ratios):8.3f}")


if __name__ == "__main__":
    main()
