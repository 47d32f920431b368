"""Fields that are sums of arrivals: a sea surface's echo, two cylinders, and ground in 3D."""
from typing import Any

import numpy as np

import exact
from contenders import Runner
from long_range import against_dolfinx
from problems import Settings
from races import Rows
from sections import SECTIONS

SEA = """Point(1) = {0, -400, 0, 170}; Point(2) = {2000, -400, 0, 170};
Point(3) = {2000, 100, 0, 170}; Point(4) = {0, 100, 0, 170};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1}; Physical Surface("water") = {1};
Physical Curve("top") = {3}; Physical Curve("far") = {2}; Physical Curve("bottom") = {1};
"""
CYLINDERS = """SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 5}; Disk(2) = {0, 2.5, 0, 1}; Disk(3) = {0, -2.5, 0, 1};
BooleanDifference(4) = { Surface{1}; Delete; }{ Surface{2, 3}; Delete; };
bodies[] = Curve In BoundingBox{-1.1, -3.6, -1, 1.1, 3.6, 1};
outer[] = Curve{:}; outer[] -= bodies[];
Physical Curve("cylinder") = bodies[]; Physical Curve("outer") = outer[];
Physical Surface("air") = {4}; Mesh.MeshSizeMax = 1;
"""


def sea_settings(runner: Runner, frequency: float) -> Settings:
    (runner.folder / "sea.geo").write_text(SEA)
    settings = SECTIONS["surface echo"].settings(frequency)
    return {**{key: value for key, value in settings.items() if not key.startswith("Geometry")},
            "Geometry/Mesh file": "sea.geo", "Refinement/Goal": "probes"}


def surface_echo(runner: Runner) -> Rows:
    """360 Hz is about the most that DOLFINx holds in 20 GB."""
    points = SECTIONS["surface echo"].probes()
    rows: Rows = [{"contender": "whole run", "frequency": frequency,
                   **runner.at_probes(sea_settings(runner, frequency), points)[0]}
                  for frequency in (3500, 35000)]
    return rows + against_dolfinx(runner, "surface echo", 360, sea_settings(runner, 360))


def two_cylinders(runner: Runner) -> Rows:
    (runner.folder / "cylinders.geo").write_text(CYLINDERS)
    points = np.random.default_rng(1).uniform(-5, 5, (1500, 3)) * (1, 1, 0)
    points = points[(np.linalg.norm(points, axis=1) < 4.99)
                    & (np.hypot(points[:, 0], abs(points[:, 1]) - 2.5) > 1.01)]
    rows: Rows = []
    for ka, split in ((30, "automatic"), (30, "always"), (100, "always"), (300, "automatic")):
        row: dict[str, Any]
        row, total = runner.at_probes({
            "Dimension": 2, "Frequencies": ka * exact.SOUND_SPEED / (2 * np.pi),
            "Geometry/Mesh file": "cylinders.geo", "Medium/Sound speed": exact.SOUND_SPEED,
            "Medium/Density": 1.25, "Boundary cylinder/Type": "rigid", "Boundary outer/Type": "pml",
            "Incident wave/Direction": "0.8, 0.6", "Incident wave/Amplitude": 1,
            "Solver/Split into arrivals": split, "Refinement/Maximum unknowns": 6000000}, points)
        if total is not None:
            expected = exact.two_rigid_cylinders(points, ka, 5)
            scattered = total - np.exp(-1j * ka * (points @ (0.8, 0.6, 0)))
            row["error"] = np.linalg.norm(scattered - expected) / np.linalg.norm(expected)
        rows.append({"contender": f"ka = {ka}, {split}", **row})
    return rows


def ground_in_space(runner: Runner) -> Rows:
    """A box of 320 by 320 by 160 wavelengths, against the axisymmetric answer."""
    common: Settings = {
        "Frequencies": 1097.6, "Geometry/Domain": "box", "Medium/Sound speed": "343-0.1*(y+25)",
        "Medium/Density": 1.2, "Boundary bottom/Type": "ground", "Boundary outer/Type": "pml",
        "Boundary bottom/Flow resistivity": 2e5, "Source machine/Volume velocity": 1}
    points = np.random.default_rng(1).uniform(-1, 1, (1000, 3)) * (50, 25, 50)
    reference, expected = runner.at_probes({
        **common, "Dimension": "axisymmetric", "Geometry/Domain size": "142, 50",
        "Source machine/Position": "0, -15", "Refinement/Tolerance": 0.001}, points)
    row, pressures = runner.at_probes({
        **common, "Dimension": 3, "Geometry/Domain size": "100, 50, 100",
        "Source machine/Position": "0, -15, 0"}, points)
    if pressures is not None and expected is not None:
        row["error"] = np.linalg.norm(pressures - expected) / np.linalg.norm(expected)
    return [{"contender": "axisymmetric", **reference}, {"contender": "3D", **row}]
