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
