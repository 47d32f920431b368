"""Whole runs from a body's surface, against boundary elements and against release 1.0."""
import csv
import itertools
import math
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, Optional

import numpy as np

from boundary_elements import BoundaryElements, Mesher
from contenders import QUIET, Runner, parameter_file
from problems import Settings
from races import Rows

sys.path.append(str(Path(__file__).parents[1] / "support"))
from bodies import Facets, blocks, head, scan, write_binary_stl, write_text_stl  # noqa: E402

AIR: Settings = {"Dimension": 3, "Medium/Sound speed": 343, "Medium/Density": 1.2,
                 "Geometry/Length unit": "mm", "Output/Probe file": "probes.csv"}
TWEETER: Settings = {"Boundary tweeter/Type": "velocity", "Boundary tweeter/Amplitude": 0.01,
                     "Boundary body/Type": "rigid"}
DIRECTION = (-0.6, -0.64, -0.48)
WAVE: Settings = {"Boundary body/Type": "rigid", "Incident wave/Amplitude": 1,
                  "Incident wave/Direction": ", ".join(map(str, DIRECTION))}
# The yardstick is solved to this share of the tolerance.
YARDSTICK_SHARE = 1 / 3

# In millimetres: the cabinet's sides, and those of the tweeter on its front.
CABINET = [[-90.0, -12.0, 12.0, 90.0], [-150.0, 68.0, 92.0, 150.0], [-110.0, 110.0]]
CABINET_SCRIPT = """SetFactory("OpenCASCADE");
Box(1) = {-90, -150, -110, 180, 300, 220}; Rectangle(7) = {-12, 68, 110, 24, 24};
BooleanFragments{Volume{1}; Delete;}{Surface{7}; Delete;}
MeshSize{PointsOf{Surface{7};}} = Min(12, size / 2); Mesh.MeshSizeMax = size;
"""
TETRAHEDRA = """SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 600}; Sphere(2) = {0, 0, 0, 100};
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
inner() = Surface In BoundingBox{-110, -110, -110, 110, 110, 110};
rest() = Surface{:}; rest() -= inner();
Physical Surface("body") = {inner()}; Physical Surface("outer") = {rest()};
MeshSize{PointsOf{Surface{rest()};}} = 300; MeshSize{PointsOf{Surface{inner()};}} = 50;
"""


def circles(radius: float) -> Any:
    """Every 10° in the planes x = 0 and y = 0."""
    angles = np.radians(np.arange(0, 360, 10))
    sines, cosines, zeros = np.sin(angles), np.cos(angles), 0 * angles
    return radius * np.vstack([np.c_[sines, zeros, cosines], np.c_[zeros, sines, cosines]])


def worst_error(found: Any, expected: Any) -> float:
    """Within 20 dB of the largest value."""
    scales = np.maximum(abs(expected), abs(expected).max() / 10)
    return float(np.max(abs(found - expected) / scales))


def is_on_tweeter(corners: Any) -> bool:
    x, y, z = np.mean(corners, axis=0)
    return bool(abs(x) < 12 and abs(y - 80) < 12 and abs(z - 110) < 1e-6)


def indexed(facets: Facets) -> dict[str, Any]:
    vertices, triangles = np.unique(np.reshape(facets, (-1, 3)), axis=0, return_inverse=True)
    return {"vertices": vertices / 1000, "triangles": triangles.reshape(-1, 3).astype("uint32"),
            "patches": np.array([is_on_tweeter(facet) for facet in facets], "uint32")}


def cabinet_mesher(runner: Runner) -> Mesher:
    def mesh(size: float) -> dict[str, Any]:
        script, stl = runner.folder / "panels.geo", runner.folder / "panels.stl"
        script.write_text(f"size = {1000 * size};\n" + CABINET_SCRIPT)
        subprocess.run(["gmsh", "-2", "-v", "1", script, "-o", stl], check=True)
        corners = [tuple(map(float, line.split()[1:])) for line in stl.read_text().splitlines()
                   if "vertex" in line]
        return indexed([(a, b, c) if np.cross(np.subtract(b, a), np.subtract(c, a)) @ a > 0
                        else (a, c, b) for a, b, c in zip(*[iter(corners)] * 3)])
    return mesh


def write_hexahedral_shell(path: Path, wavelength: float) -> None:
    """Round the cabinet: 0.3 wavelengths thick, and cells at most one wide."""
    lines = [[sides[0] - 0.3 * wavelength, sides[0],
              *(x for a, b in zip(sides, sides[1:])
                for x in np.linspace(a, b, math.ceil((b - a) / wavelength) + 1)[1:]),
              sides[-1] + 0.3 * wavelength] for sides in CABINET]
    nodes = {point: i + 1 for i, point in enumerate(itertools.product(*lines))}
    places = list(itertools.product(*(range(len(line) - 1) for line in lines)))
    inside = [(i, j, k) for i, j, k in places
              if all(0 < index < len(line) - 2 for index, line in zip((i, j, k), lines))]
    elements = [(5, 4, [nodes[lines[0][i + u], lines[1][j + v], lines[2][k + w]] for w in (0, 1)
                        for u, v in [(0, 0), (1, 0), (1, 1), (0, 1)]])
                for i, j, k in places if (i, j, k) not in inside]
    facets = blocks(lines, inside)
    for first, second in zip(facets[::2], facets[1::2]):
        is_outer = any(all(point[d] == end for point in first)
                       for d, line in enumerate(lines) for end in (line[0], line[-1]))
        elements.append((3, 3 if is_outer else 2 if is_on_tweeter(first) else 1,
                         [nodes[point] for point in (*first, second[2])]))
    path.write_text("\n".join([
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n4",
        '2 1 "body"\n2 2 "tweeter"\n2 3 "outer"\n3 4 "air"\n$EndPhysicalNames\n$Nodes',
        str(len(nodes)), *(f"{i} {x} {y} {z}" for (x, y, z), i in nodes.items()),
        "$EndNodes\n$Elements", str(len(elements)),
        *(f"{i + 1} {kind} 2 {group} {group} {' '.join(map(str, own))}"
          for i, (kind, group, own) in enumerate(elements)), "$EndElements\n"]))


def whole_run(runner: Runner, name: str, settings: Settings,
              probes: Any) -> tuple[dict[str, Any], Optional[Any]]:
    """A row with the seconds of the whole process, and the pressures."""
    np.savetxt(runner.folder / "probes.csv", probes, delimiter=",")
    case = runner.folder / "body.prm"
    case.write_text(parameter_file({**AIR, **settings}))
    start = time.monotonic()
    outcome = runner.application(case, QUIET)
    if outcome is None:
        return {"contender": name}, None
    (run,), megabytes, results = outcome
    with (results / "probes.csv").open() as file:
        pressures = [complex(float(row["real"]), float(row["imag"]))
                     for row in csv.DictReader(file)]
    row = {"contender": name, "seconds": time.monotonic() - start, "megabytes": megabytes,
           "unknowns": run["unknowns"], "estimate": run["estimated_error"]}
    print("   ", row, flush=True)
    return row, np.array(pressures)


def from_surface(frequency: float, tolerance: float, drive: Settings) -> Settings:
    return {"Frequencies": frequency, "Geometry/Surface file": "body.stl", **drive,
            "Refinement/Tolerance": tolerance, "Refinement/Dynamic range": 20}


def write_cabinet(runner: Runner) -> None:
    facets = blocks(CABINET)
    write_text_stl(runner.folder / "body.stl", {
        "tweeter": [facet for facet in facets if is_on_tweeter(facet)],
        "body": [facet for facet in facets if not is_on_tweeter(facet)]})


def against_boundary_elements(runner: Runner) -> Rows:
    """Errors are against amphase's own run at a third of the tolerance. Bempp-cl checks that, by
    converging to it."""
    rival = BoundaryElements(runner, runner.bempp) if runner.bempp else None
    rows: Rows = []
    for name, frequency, tolerance in [("cabinet", 2000, 0.03), ("head", 4000, 0.02),
                                       ("cabinet", 5000, 0.03)]:
        if name == "cabinet":
            write_cabinet(runner)
            drive, probes, mesher = TWEETER, circles(1), cabinet_mesher(runner)
        else:
            write_binary_stl(runner.folder / "body.stl", scan(head, 41))
            drive, probes = WAVE, circles(0.15)
            mesher = (lambda size: indexed(scan(head, max(2, round(0.145 / size)))))
        name += f", {frequency} Hz"
        row, found = whole_run(runner, name, from_surface(frequency, tolerance, drive), probes)
        _, yardstick = whole_run(runner, "yardstick", from_surface(
            frequency, YARDSTICK_SHARE * tolerance, drive), probes)
        rows.append(row)
        if found is None or yardstick is None:
            continue
        row["error"] = worst_error(found, yardstick)
        case = {"wavenumber": 2 * math.pi * frequency / 343, "probes": probes,
                "direction": DIRECTION, "slope": 2j * math.pi * frequency * 1.2 * 0.01}
        for other in rival.race(name, case, mesher, lambda values: worst_error(values, yardstick),
                                tolerance) if rival else []:
            rows.append({**other, "ratio": other["seconds"] / row["seconds"]})
    if rival:
        rival.close()
    return rows


def against_release(runner: Runner) -> Rows:
    runners = {"now": runner}
    if runner.release:
        runners["1.0"] = Runner(runner.release, runner.cap)
    write_cabinet(runner)
    rows = [whole_run(runner, "cabinet, 2000 Hz, from its surface",
                      from_surface(2000, 0.03, TWEETER), circles(1))[0]]
    distance = "sqrt((x-0.01)^2+(y+0.005)^2+(z-0.008)^2)"
    for label, own in runners.items():
        write_hexahedral_shell(own.folder / "shell.msh", 343 / 2)
        rows.append(whole_run(own, f"cabinet, 2000 Hz, on hexahedra: {label}", {
            "Frequencies": 2000, "Geometry/Mesh file": "shell.msh", "Boundary outer/Type": "pml",
            **TWEETER}, circles(1))[0])
        (own.folder / "shell.geo").write_text(TETRAHEDRA)
        rows.append(whole_run(own, f"sphere, 8000 Hz, on tetrahedra: {label}", {
            "Frequencies": 8000, "Geometry/Mesh file": "shell.geo", "Refinement/Tolerance": 0.005,
            "Boundary outer/Type": "spherical", "Boundary body/Type": "pressure",
            "Boundary body/Amplitude": f"1/{distance}",
            "Boundary body/Phase": f"-2*pi*f/343*{distance}"}, circles(0.4))[0])
    return rows


def large_surfaces(runner: Runner) -> Rows:
    rows = []
    for steps in (41, 130, 410):
        write_binary_stl(runner.folder / "body.stl", scan(head, steps))
        rows.append(whole_run(runner, f"head, {12 * steps**2} facets",
                              from_surface(4000, 0.02, WAVE), circles(0.15))[0])
    write_cabinet(runner)
    return [*rows, whole_run(runner, "cabinet, 10000 Hz", from_surface(10000, 0.03, TWEETER),
                             circles(1))[0]]
