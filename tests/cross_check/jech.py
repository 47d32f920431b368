#!/usr/bin/python3
"""Compares target strengths at 38 kHz with those of Jech and others, JASA 138, 3742 (2015).

Their table is Benchmark_Angle_TS.csv in the echoSMs package of ICES. For each body, this prints the
median and the largest difference in decibels over all aspects, and both values end-on and broadside.
"""
import argparse
import csv
import statistics
import subprocess
import tempfile
from pathlib import Path

WATER = """Point(5) = {0, a + 0.02, 0, 0.02}; Point(6) = {0.03, a + 0.02, 0, 0.02};
Point(7) = {0.03, -a - 0.02, 0, 0.02}; Point(8) = {0, -a - 0.02, 0, 0.02};
Line(14) = {4, 8}; Line(15) = {8, 7}; Line(16) = {7, 6}; Line(17) = {6, 5}; Line(18) = {5, 2};
Curve Loop(1) = {hull[], 14:18}; Plane Surface(1) = {1};
Physical Surface("water") = {1}; Physical Curve("outer") = {15:17};
"""
SHAPES = {
    "ProlateSpheroid": """a = 0.07; Point(1) = {0, 0, 0}; Point(2) = {0, a, 0, 0.001};
Point(3) = {0.01, 0, 0, 0.005}; Point(4) = {0, -a, 0, 0.001};
Ellipse(1) = {2, 1, 2, 3}; Ellipse(2) = {3, 1, 4, 4}; hull[] = {1, 2};
""",
    "Cylinder": """a = 0.035; Point(1) = {0.01, a, 0, 0.005}; Point(2) = {0, a, 0, 0.005};
Point(3) = {0.01, -a, 0, 0.005}; Point(4) = {0, -a, 0, 0.005};
Line(1) = {2, 1}; Line(2) = {1, 3}; Line(3) = {3, 4}; hull[] = {1, 2, 3};
"""}
HOLLOW = 'Physical Curve("body") = {hull[]};\n'
FILLED = """Line(19) = {4, 2}; Curve Loop(2) = {hull[], 19}; Plane Surface(2) = {2};
Physical Surface("body") = {2};
"""
MATERIALS = {
    "Rigid": (HOLLOW, ["Boundary body/Type=rigid"]),
    "PressureRelease": (HOLLOW, ["Boundary body/Type=pressure", "Boundary body/Amplitude=0"]),
    "Gas": (FILLED, ["Medium body/Sound speed=345", "Medium body/Density=1.24"]),
    "WeaklyScattering": (FILLED, ["Medium body/Sound speed=1480.3", "Medium body/Density=1028.9"])}
SETTINGS = ["Dimension=axisymmetric", "Frequencies=38000", "Medium/Sound speed=1477.3",
            "Medium/Density=1026.8", "Boundary outer/Type=pml", "Refinement/Tolerance=0.003",
            "Refinement/Dynamic range=45", "Incident wave/Aspect angles=linear(0, 90, 46)"]


def column(path: Path, angle: str, name: str) -> dict[int, float]:
    with path.open(encoding="utf-8-sig") as file:
        return {round(float(row[angle])): float(row[name]) for row in csv.DictReader(file)
                if row[name] != "NA"}


def solve(executable: Path, script: str, settings: list[str]) -> dict[int, float]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "body.geo").write_text(script)
        (folder / "case.prm").write_text("subsection Geometry\nset Mesh file = body.geo\nend\n")
        options = [f"--set={setting}" for setting in SETTINGS + settings]
        subprocess.run([executable, "case.prm", *options], cwd=folder, check=True,
                       stdout=subprocess.DEVNULL)
        return column(folder / "results/backscatter.csv", "angle", "target_strength_db")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("--executable", type=Path, default=Path("build/amphase"))
    options = parser.parse_args()
    for shape, outline in SHAPES.items():
        for material, (filling, settings) in MATERIALS.items():
            published = column(options.table, "Angle_deg", f"{shape}_{material}")
            if not published:
                continue
            found = solve(options.executable.resolve(), outline + WATER + filling, settings)
            differences = {angle: abs(found[angle] - level) for angle, level in published.items()}
            worst = max(differences, key=differences.__getitem__)
            ends = "; ".join(f"{angle}°: {found[angle]:.2f}, published {published.get(angle)}"
                             for angle in (0, 90))
            print(f"{shape}, {material}: median {statistics.median(differences.values()):.2f}, "
                  f"largest {differences[worst]:.2f} at {worst}°; {ends}", flush=True)


if __name__ == "__main__":
    main()
