#!/usr/bin/env python3
"""Compare amphase with deal.II's step-29, an independent solver of the pressure equation.

Builds step-29 from Debian's libdeal.ii-doc in a scratch folder, extrapolates its results on three
meshes, and runs prm/verification/step_29.prm. The exit status is 0 if the two agree.
"""

import argparse
import csv
import math
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOUND_SPEED = 1.5e5
WAVENUMBER = 30.0
FOCAL_DISTANCE = 0.3
LENS_RADIUS = 0.1
# The vertices of this mesh belong to every finer one.
PROBE_REFINEMENTS = 2

Field = dict[tuple[float, float], complex]


def run(command: list[str], folder: Path) -> None:
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        sys.exit(f"{' '.join(command)} failed:\n{result.stdout}{result.stderr}")


def build_step_29(source: Path, folder: Path) -> None:
    if not (source / "step-29.cc").exists():
        sys.exit(f"{source} has no step-29.cc. Install libdeal.ii-doc, or give --source.")
    shutil.copytree(source, folder)
    run(["cmake", "-DCMAKE_BUILD_TYPE=Release", "."], folder)
    run(["cmake", "--build", "."], folder)


def solve_step_29(folder: Path, refinements: int) -> Field:
    (folder / "step-29.prm").write_text(f"""
        subsection Mesh & geometry parameters
          set Focal distance = {FOCAL_DISTANCE}
          set Number of refinements = {refinements}
        end
        subsection Physical constants
          set c = {SOUND_SPEED}
          set omega = {WAVENUMBER * SOUND_SPEED}
        end
        subsection Output parameters
          set Output format = gnuplot
        end
        """)
    run([str(folder / "step-29")], folder)
    field = {}
    with open(folder / "solution.gnuplot", encoding="ascii") as lines:
        for line in lines:
            if line.strip() and not line.startswith("#"):
                x, y, real, imaginary = map(float, line.split()[:4])
                field[x, y] = complex(real, imaginary)
    return field


def extrapolate(fields: list[Field]) -> Field:
    """Remove the two leading errors of bilinear elements from results on halved meshes.

    One is of second order. The other comes from the singularities at the ends of the lens, where a
    Dirichlet and a Robin condition meet at an angle a; it is of order pi / a.
    """
    angle = math.pi + math.atan(LENS_RADIUS / FOCAL_DISTANCE)
    for order in (2.0, math.pi / angle):
        fields = [{point: fine[point] + (fine[point] - value) / (2**order - 1)
                   for point, value in coarse.items()}
                  for coarse, fine in zip(fields, fields[1:])]
    return fields[-1]


def solve_amphase(executable: Path, folder: Path, points: list[tuple[float, float]]) -> Field:
    (folder / "points.csv").write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in points))
    run([str(executable.resolve()), str(ROOT / "prm/verification/step_29.prm"),
         "--set", f"Output/Probe file={folder / 'points.csv'}",
         "--set", "Output/Directory=results"], folder)
    with open(folder / "results/probes.csv", encoding="utf-8") as table:
        return {point: complex(float(row["real"]), float(row["imag"]))
                for point, row in zip(points, csv.DictReader(table), strict=True)}


def difference(field: Field, reference: Field) -> float:
    return math.sqrt(sum(abs(field[point] - value)**2 for point, value in reference.items())
                     / sum(abs(value)**2 for value in reference.values()))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--executable", type=Path, default=ROOT / "build/amphase")
    parser.add_argument("--source", type=Path,
                        default=Path("/usr/share/doc/libdeal.ii-doc/examples/step-29"))
    parser.add_argument("--refinements", type=int, choices=(5, 6, 7), default=6,
                        help="of step-29's finest mesh")
    parser.add_argument("--tolerance", type=float, default=0.003,
                        help="on the relative L2 difference")
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "step-29"
        build_step_29(options.source, folder)
        points = [(x, y) for x, y in solve_step_29(folder, PROBE_REFINEMENTS)
                  if 0.01 < x < 0.99 and 0.01 < y < 0.99]
        ours = solve_amphase(options.executable, Path(scratch), points)
        fields = []
        for refinements in range(options.refinements - 2, options.refinements + 1):
            field = solve_step_29(folder, refinements)
            fields.append({point: field[point] for point in points})
            print(f"step-29, {refinements} refinements: {difference(ours, fields[-1]):.3%}")

    result = difference(ours, extrapolate(fields))
    print(f"step-29, extrapolated: {result:.3%} from amphase, over {len(points)} points")
    return 0 if result < options.tolerance else 1


if __name__ == "__main__":
    sys.exit(main())
