"""Strata over long ranges, against DOLFINx and against their own length."""
import math
from typing import Any, Optional

import numpy as np

from contenders import Runner
from problems import Settings
from races import Rows
from sections import SECTIONS, Section, shallow_sea

# Of DOLFINx's elements.
DEGREE = 6


def cell_phase(section: Section, frequency: float) -> float:
    """The radians in a cell at which Galerkin's phase error over the range is the tolerance."""
    radians = 2 * np.pi * frequency * section.reach / section.strata[0].speed
    per_radian = (math.factorial(DEGREE) / math.factorial(2 * DEGREE))**2 / (4 * DEGREE + 2)
    return float((section.tolerance / (per_radian * radians))**(0.5 / DEGREE))


def against_dolfinx(runner: Runner, name: str, frequency: float,
                    settings: Optional[Settings] = None) -> Rows:
    """A whole run, and DOLFINx's one solve with its difference from that."""
    section = SECTIONS[name]
    ours, pressures = runner.at_probes(settings or section.settings(frequency), section.probes())
    rival: dict[str, Any] = {}
    if outcome := runner.run_dolfinx("dolfinx_section.py", name, frequency, DEGREE,
                                     cell_phase(section, frequency)):
        head, *lines = [line.split() for line in outcome[0].splitlines()]
        values = np.array([complex(float(real), float(imag)) for real, imag in lines])
        rival = {"seconds": float(head[0]), "megabytes": outcome[1], "unknowns": int(head[1])}
        if pressures is not None:
            rival.update(difference=section.worst_error(values, pressures),
                         ratio=rival["seconds"] / ours["seconds"])
    return [{"contender": "whole run", "frequency": frequency, **ours},
            {"contender": f"DOLFINx Q{DEGREE}", "frequency": frequency, **rival}]


def shallow_water(runner: Runner) -> Rows:
    return against_dolfinx(runner, "shallow sea", 400)


def downwind(runner: Runner) -> Rows:
    """DOLFINx cannot hold 1 kHz, so its time is scaled from 250 Hz by the number of cells."""
    low = against_dolfinx(runner, "downwind", 250)
    section = SECTIONS["downwind"]
    ours = runner.at_probes(section.settings(1000), section.probes())[0]
    rival = {}
    if "seconds" in low[1] and ours:
        seconds = low[1]["seconds"] * (4 * cell_phase(section, 250) / cell_phase(section, 1000))**2
        rival = {"seconds": seconds, "ratio": seconds / ours["seconds"]}
    return [*low, {"contender": "whole run", "frequency": 1000, **ours},
            {"contender": "DOLFINx, extrapolated", "frequency": 1000, **rival}]


def with_range(runner: Runner) -> Rows:
    sections = [shallow_sea(reach) for reach in (2000, 20000)]
    return [{"contender": f"{section.reach} m",
             **runner.at_probes(section.settings(400), section.probes())[0]}
            for section in sections]


WEDGE: Settings = {
    "Dimension": "axisymmetric", "Frequencies": 25, "Geometry/Range": "0, 4000",
    "Geometry/Heights": "0; -200 + 0.05*x; -400", "Geometry/Regions": "water, bed",
    "Medium/Sound speed": 1500, "Medium/Density": 1000, "Medium bed/Sound speed": 1700,
    "Medium bed/Density": 1500, "Medium bed/Attenuation per wavelength": 0.5,
    "Boundary top/Type": "pressure", "Boundary top/Amplitude": 0, "Boundary bottom/Type": "pml",
    "Boundary far/Type": "pml", "Source projector/Position": "0, -100",
    "Source projector/Volume velocity": 1}
HILL: Settings = {
    "Dimension": "axisymmetric", "Frequencies": 200, "Geometry/Range": "0, 400",
    "Geometry/Heights": "40; 6*exp(-((x - 150)/50)^2)", "Geometry/Regions": "air",
    "Medium/Type": "air", "Medium/Wind speed": "0.1*y", "Boundary top/Type": "pml",
    "Boundary bottom/Type": "ground", "Boundary bottom/Flow resistivity": 2e5,
    "Boundary far/Type": "pml", "Source machine/Position": "0, 2",
    "Source machine/Volume velocity": 1}


def slopes(runner: Runner) -> Rows:
    """The largest difference in dB from the pressure form, within 40 dB of the loudest probe."""
    along = np.linspace(0.1, 0.98, 100)
    rows: Rows = []
    for name, settings, points in (
            ("ASA wedge", WEDGE, [(4000 * x, y, 0) for x in along for y in (-30, -150)]),
            ("hill", HILL, [(400 * x, 1.5 + 6 * math.exp(-(8 * x - 3)**2), 0) for x in along])):
        resolved, expected = runner.at_probes(
            {**settings, "Formulation": "pressure", "Refinement/Tolerance": 0.003,
             "Refinement/Maximum unknowns": 4000000}, np.array(points))
        rows.append({"contender": f"{name}, pressure form", **resolved})
        row, found = runner.at_probes({**settings, "Formulation": "envelope"}, np.array(points))
        if found is not None and expected is not None:
            is_heard = abs(expected) > 0.01 * abs(expected).max()
            row["decibels"] = abs(20 * np.log10(abs(found / expected)))[is_heard].max()
        rows.append({"contender": f"{name}, carrier", **row})
    return rows
