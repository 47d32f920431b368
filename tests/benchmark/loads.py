"""What further loads cost on one operator: aspect angles, and load cases."""
import csv
import time
from typing import Any, Optional

from contenders import QUIET, Runner, parameter_file
from problems import Settings
from races import Rows

SONAR: Settings = {
    "Frequencies": 38000, "Medium/Sound speed": 1477.3, "Medium/Density": 1026.8,
    "Boundary body/Type": "rigid", "Boundary outer/Type": "pml",
    "Refinement/Goal": "far field", "Refinement/Dynamic range": 45}
WAVELENGTH = 1477.3 / 38000

SPHEROID = """Point(1) = {0, 0, 0}; Point(2) = {0, 0.07, 0, 0.00125};
Point(3) = {0.01, 0, 0, 0.005}; Point(4) = {0, -0.07, 0, 0.00125};
Point(5) = {0, 0.09, 0, 0.02}; Point(6) = {0.03, 0.09, 0, 0.02};
Point(7) = {0.03, -0.09, 0, 0.02}; Point(8) = {0, -0.09, 0, 0.02};
Ellipse(1) = {2, 1, 2, 3}; Ellipse(2) = {3, 1, 4, 4};
Line(3) = {4, 8}; Line(4) = {8, 7}; Line(5) = {7, 6}; Line(6) = {6, 5}; Line(7) = {5, 2};
Curve Loop(1) = {1:7}; Plane Surface(1) = {1};
Physical Curve("body") = {1, 2}; Physical Curve("outer") = {4:6}; Physical Surface("water") = {1};
"""
SPHEROID_IN_SPACE = """SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 1}; Rotate {{1, 0, 0}, {0, 0, 0}, Pi/2} { Volume{1}; }
Dilate {{0, 0, 0}, {0.01, 0.07, 0.01}} { Volume{1}; }
Box(2) = {-0.03, -0.09, -0.03, 0.06, 0.18, 0.06};
BooleanDifference(3) = { Volume{2}; Delete; }{ Volume{1}; Delete; };
body[] = Surface In BoundingBox{-0.025, -0.085, -0.025, 0.025, 0.085, 0.025};
outer[] = Surface{:}; outer[] -= body[];
Physical Surface("body") = body[]; Physical Surface("outer") = outer[];
Physical Volume("water") = {3}; Mesh.MeshSizeMax = 0.03; Mesh.MeshSizeFromCurvature = 6;
"""
# Sixteen square drivers in a baffle, under a box of hexahedra.
ARRAY = """SetFactory("OpenCASCADE");
For i In {0:35}
  Rectangle(i + 1) = {0.1*(i % 6) - 0.3, 0.1*Floor(i/6) - 0.3, 0, 0.1, 0.1};
EndFor
Coherence; Transfinite Curve{:} = 2; Transfinite Surface{:}; Recombine Surface{:};
baffle[] = Surface{:};
Extrude {0, 0, 0.3} { Surface{:}; Layers{3}; Recombine; }
outer[] = Abs(CombinedBoundary{ Volume{:}; }); outer[] -= baffle[];
For i In {0:15}
  x = 0.1*(i % 4) - 0.2; y = 0.1*Floor(i/4) - 0.2;
  driver[] = Surface In BoundingBox{x - 0.01, y - 0.01, -0.01, x + 0.11, y + 0.11, 0.01};
  Physical Surface(Sprintf("driver %g", i + 1)) = driver[]; baffle[] -= driver[];
EndFor
Physical Surface("baffle") = baffle[]; Physical Surface("outer") = outer[];
Physical Volume("air") = Volume{:};
"""


def whole_run(runner: Runner, name: str, script: Optional[str],
              settings: Settings) -> dict[str, Any]:
    """`seconds` are those of the whole process, and `solving` those that the summary reports."""
    if script is not None:
        (runner.folder / "model.geo").write_text(script)
        settings = {**settings, "Geometry/Mesh file": "model.geo"}
    case = runner.folder / "loads.prm"
    case.write_text(parameter_file(settings))
    start = time.monotonic()
    outcome = runner.application(case, QUIET)
    if outcome is None:
        return {"contender": name}
    runs, megabytes, results = outcome
    row = {"contender": name, "seconds": time.monotonic() - start,
           "solving": sum(run["seconds"] for run in runs), "megabytes": megabytes,
           "unknowns": runs[0]["unknowns"], "meshes": runs[0]["cycles"]}
    if (results / "backscatter.csv").exists():
        with (results / "backscatter.csv").open() as file:
            row["last echo, dB"] = float(list(csv.DictReader(file))[-1]["target_strength_db"])
    return row


def with_ratios(rows: Rows) -> Rows:
    """Over the first row's times."""
    return [{**row, **{f"ratio of {key}": row[key] / rows[0][key] for key in ("seconds", "solving")
                       if key in row and key in rows[0]}} for row in rows]


def aspects(runner: Runner) -> Rows:
    def spheroid(name: str, settings: Settings) -> dict[str, Any]:
        return whole_run(runner, name, SPHEROID, {**SONAR, "Dimension": "axisymmetric", **settings})

    rows = [spheroid("end-on", {"Incident wave/Direction": "0, 1", "Output/Far field": "polars"}),
            spheroid("46 aspects", {"Incident wave/Aspect angles": "linear(0, 90, 46)"})]
    in_space = [whole_run(runner, f"3D, {angle}°", SPHEROID_IN_SPACE,
                          {**SONAR, "Dimension": 3, "Incident wave/Aspect angles": angle})
                for angle in (16, 46, 76)]
    rows += in_space
    if all("seconds" in row for row in in_space):
        rows.append({"contender": "46 runs in 3D, from those three",
                     **{key: 46 / 3 * sum(row[key] for row in in_space)
                        for key in ("seconds", "solving")}})
    return with_ratios(rows)


def long_cylinder(runner: Runner) -> Rows:
    """It is 100 wavelengths long and 10 across, with a wavelength of water round it."""
    return [whole_run(runner, "181 aspects", None, {
        **SONAR, "Dimension": "axisymmetric", "Refinement/Dynamic range": 40,
        "Geometry/Body": "box", "Geometry/Body size": f"{10 * WAVELENGTH}, {100 * WAVELENGTH}",
        "Geometry/Domain": "box", "Geometry/Domain size": f"{12 * WAVELENGTH}, {102 * WAVELENGTH}",
        "Incident wave/Aspect angles": "linear(0, 180, 181)"})]


def load_cases(runner: Runner) -> Rows:
    (runner.folder / "microphones.csv").write_text("x,y,z\n0,0,2\n1,0,1.5\n0,1.5,1\n")
    drivers = [f"driver {number}" for number in range(1, 17)]

    def array(name: str, driven: list[str], settings: Settings) -> dict[str, Any]:
        settings = {
            "Dimension": 3, "Frequencies": 1500, "Medium/Sound speed": 343, "Medium/Density": 1.2,
            "Boundary baffle/Type": "rigid", "Boundary outer/Type": "pml",
            "Refinement/Goal": "probes", "Refinement/Dynamic range": 20,
            "Output/Probe file": "microphones.csv", **settings}
        for driver in drivers:
            settings[f"Boundary {driver}/Type"] = "velocity"
            settings[f"Boundary {driver}/Amplitude"] = 0.01 if driver in driven else 0
        return whole_run(runner, name, ARRAY, settings)

    return with_ratios([
        array("one driver, pressure form", drivers[:1], {"Formulation": "pressure"}),
        array("16 load cases", drivers, {"Load cases": ", ".join(drivers)}),
        array("one driver, default", drivers[:1], {})])
