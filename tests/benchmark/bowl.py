"""A real job: a bowl 64 mm across, with a radius of curvature of 64 mm, that focuses in water.

O'Neil's solution (J. Acoust. Soc. Am. 21, 516, 1949) is the Rayleigh integral over the bowl. It
leaves out the bowl's own echoes, so the difference from it does not fall with the tolerance.
"""
import csv
from functools import partial
from typing import Optional

import numpy as np

from contenders import Result, Runner, fastest, parameter_file
from exact import Array
from races import Rows, row

CURVATURE = 0.064
RADIUS = 0.032
RIM = CURVATURE - np.sqrt(CURVATURE**2 - RADIUS**2)
SOUND_SPEED = 1500.0
DENSITY = 1000.0
VELOCITY = 0.04
# From the apex. None is the centre of curvature itself, where the formula is 0/0.
AXIS = np.linspace(0.0301, 0.1001, 141)

# Each is a goal, and the height of the domain. The exterior integral reaches the probes beyond it.
SETUPS = {"probes, tight domain": ("probes", 0.012), "field, tight domain": ("field", 0.012),
          "field, domain round the focus": ("field", 0.105)}


def on_axis(frequency: float) -> Array:
    k = 2 * np.pi * frequency / SOUND_SPEED
    to_rim = np.hypot(AXIS - RIM, RADIUS)
    return (DENSITY * SOUND_SPEED * VELOCITY / (1 - AXIS / CURVATURE)
            * (np.exp(-1j * k * AXIS) - np.exp(-1j * k * to_rim)))


def script(height: float) -> str:
    corners = [(0, 0), (RADIUS, RIM), (0.036, RIM), (0.036, height), (0, height), (0, CURVATURE)]
    return "".join(f"Point({number}) = {{{x}, {y}, 0, 0.004}};\n"
                   for number, (x, y) in enumerate(corners, 1)) + """
        Circle(1) = {1, 6, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5};
        Line(5) = {5, 1}; Curve Loop(1) = {1:5}; Plane Surface(1) = {1};
        Physical Surface("water") = {1}; Physical Curve("bowl") = {1};
        Physical Curve("baffle") = {2}; Physical Curve("outer") = {3, 4};
        """


def whole_run(runner: Runner, frequency: float, goal: str, height: float) -> Optional[Result]:
    """The error is the largest difference on the axis, over the pressure at the peak."""
    (runner.folder / "bowl.geo").write_text(script(height))
    np.savetxt(runner.folder / "axis.csv", np.column_stack([0 * AXIS, AXIS]), delimiter=",")
    case = runner.folder / "bowl.prm"
    case.write_text(parameter_file({
        "Dimension": "axisymmetric", "Frequencies": frequency, "Geometry/Mesh file": "bowl.geo",
        "Medium/Sound speed": SOUND_SPEED, "Medium/Density": DENSITY,
        "Boundary bowl/Type": "velocity", "Boundary bowl/Amplitude": VELOCITY,
        "Boundary baffle/Type": "rigid", "Boundary outer/Type": "pml",
        "Refinement/Goal": goal, "Refinement/Dynamic range": 20, "Output/Probe file": "axis.csv"}))
    outcome = runner.application(case, {})
    if outcome is None:
        return None
    (run,), megabytes, results = outcome
    with (results / "probes.csv").open() as file:
        found = [complex(float(line["real"]), float(line["imag"])) for line in csv.DictReader(file)]
    expected = on_axis(frequency)
    return Result.of_run(run, megabytes, float(abs(found - expected).max() / abs(expected).max()))


def focused_bowl(runner: Runner) -> Rows:
    return [row(name, fastest(partial(whole_run, runner, frequency, *setup)), frequency=frequency)
            for frequency in (5e5, 2e6) for name, setup in SETUPS.items()]
