#!/usr/bin/python3
"""Compares target strengths at 38 kHz with those of Jech and others, JASA 138, 3742 (2015).

Their table is Benchmark_Angle_TS.csv in the echoSMs package of ICES. For each body, this prints the
median and the largest difference in decibels, over all aspects and within 20° of broadside. The
weakly scattering bodies are also compared with the Born approximation, which is a closed form.
"""
import argparse
import csv
import math
import statistics
import subprocess
import tempfile
from pathlib import Path

from scipy.special import j1, spherical_jn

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


def born(shape: str, angle: float) -> float:
    """The target strength from the body's Fourier transform, at the water's wavenumber."""
    contrast = 1026.8 / 1028.9 * (1477.3 / 1480.3) ** 2 + 1026.8 / 1028.9 - 2
    k = 2 * math.pi * 38000 / 1477.3
    across, along = 2 * k * math.sin(math.radians(angle)), 2 * k * math.cos(math.radians(angle))
    if shape == "Cylinder":
        x = max(0.01 * across, 1e-9)
        transform = math.pi * 0.01**2 * 0.07 * 2 * j1(x) / x * spherical_jn(0, 0.035 * along)
    else:
        x = math.hypot(0.01 * across, 0.07 * along)
        transform = 4 * math.pi * 0.01**2 * 0.07 * spherical_jn(1, x) / x
    return 20 * math.log10(abs(k * k / (4 * math.pi) * contrast * transform))


def differences(found: dict[int, float], expected: dict[int, float]) -> str:
    gaps = {angle: abs(found[angle] - level) for angle, level in expected.items()}
    worst = max(gaps, key=gaps.__getitem__)
    return (f"median {statistics.median(gaps.values()):.2f}, largest {gaps[worst]:.2f} at {worst}°"
            f", from 70° on {max(gap for angle, gap in gaps.items() if angle >= 70):.2f}")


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
            print(f"{shape}, {material}: {differences(found, published)}; "
                  f"end-on {found[0]:.2f}, broadside {found[90]:.2f}", flush=True)
            if material == "WeaklyScattering":
                closed_form = {angle: born(shape, angle) for angle in found}
                print(f"  against Born: {differences(found, closed_form)}")


if __name__ == "__main__":
    main()
