#!/usr/bin/python3
"""Times amphase and its rivals to a true error of 1%. doc/performance.md explains the method.

Needs `./setup.sh test` to have run, and python3-dolfinx-complex, python3-meshio, python3-scipy,
python3-matplotlib and time.
"""
import argparse
import json
from pathlib import Path

from matplotlib.figure import Figure

from contenders import Runner
from costs import EXAMPLES, MEASURES, measure
from races import RACES, Rows, run_race
from scaling import STUDIES

ROOT = Path(__file__).resolve().parents[2]
PARTS = [*RACES, *STUDIES, *MEASURES]


def table(rows: Rows) -> str:
    """In a race, `ratio` is the time over that of amphase's fastest single solve."""
    ours = [row["seconds"] for row in rows if row["contender"] == "one solve" and "seconds" in row]
    if ours:
        rows = [{**row, "ratio": row["seconds"] / min(ours)} if "seconds" in row else row
                for row in rows]
    columns = list(dict.fromkeys(key for row in rows for key in row))
    cells = [[row.get(key, "no result") for key in columns] for row in rows]
    lines = [columns, ["---"] * len(columns)] + [
        [f"{cell:.3g}" if isinstance(cell, float) and cell < 999 else
         f"{cell:.0f}" if isinstance(cell, float) else str(cell) for cell in line]
        for line in cells]
    return "\n".join("| " + " | ".join(line) + " |" for line in lines)


def plot(results: dict[str, Rows], path: Path) -> None:
    curves: dict[str, dict[float, float]] = {}
    for name, race in RACES.items():
        for row in results.get(name, []) if race.problem == "square" else []:
            if "seconds" in row:
                label = row["contender"]
                label = ("DOLFINx, best degree" if label.startswith("DOLFINx") else
                         f"amphase, {label}" if label in ("one solve", "whole run") else label)
                curve = curves.setdefault(label, {})
                curve[race.frequency] = min(row["seconds"], curve.get(race.frequency, 1e99))
    if not curves:
        return
    figure = Figure(figsize=(6.4, 4.2), layout="constrained")
    axes = figure.subplots()
    for label, curve in curves.items():
        axes.loglog([frequency / 1000 for frequency in curve], curve.values(),
                    "o-" if label.startswith("amphase") else ".--", label=label)
    axes.set(xlabel="frequency, kHz", ylabel="seconds to 1% error", title="Square radiator")
    axes.set_xticks([2.5, 5, 10, 20, 40], ["2.5", "5", "10", "20", "40"])
    axes.set_xticks([], minor=True)
    axes.legend(fontsize="small")
    figure.savefig(path, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)}; or all")
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--output", type=Path, default=Path("results/benchmark"))
    parser.add_argument("--cap", type=float, default=120, help="seconds for one run")
    parser.add_argument("--cases", type=Path, nargs="+", default=EXAMPLES, metavar="FILE",
                        help=f"parameter files for {' and '.join(MEASURES)}; by default examples")
    parser.add_argument("--release", type=Path, help="a build folder of release 1.0")
    parser.add_argument("--bempp", type=Path, help="a Python interpreter that has Bempp-cl")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no part named {', '.join(unknown)}")
    if missing := [str(case) for case in options.cases if not case.is_file()]:
        parser.error(f"no file named {', '.join(missing)}")
    runner = Runner(options.build.resolve(), options.cap, options.release, options.bempp)
    options.output.mkdir(parents=True, exist_ok=True)
    for part in options.parts or PARTS:
        print(f"\n## {part}", flush=True)
        rows = (run_race(runner, RACES[part]) if part in RACES else
                STUDIES[part](runner) if part in STUDIES else measure(part, runner, options.cases))
        (options.output / f"{part}.json").write_text(json.dumps(rows, indent=1))
        print(table(rows), flush=True)
    results = {file.stem: json.loads(file.read_text()) for file in options.output.glob("*.json")}
    plot(results, options.output / "time_against_frequency.png")


if __name__ == "__main__":
    main()
