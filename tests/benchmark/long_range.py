"""Strata over long ranges, against DOLFINx and against their own length."""
from typing import Any, Optional

import numpy as np

from contenders import Runner
from problems import Settings
from races import Rows
from sections import SECTIONS, shallow_sea

# DOLFINx's degree, and its cells in radians.
DEGREE, PHASE = 6, 5.5


def against_dolfinx(runner: Runner, name: str, frequency: float,
                    settings: Optional[Settings] = None) -> Rows:
    """A whole run, and DOLFINx's one solve with its difference from that."""
    section = SECTIONS[name]
    ours, pressures = runner.at_probes(settings or section.settings(frequency), section.probes())
    rival: dict[str, Any] = {}
    if outcome := runner.run_dolfinx("dolfinx_section.py", name, frequency, DEGREE, PHASE):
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
        rival = {"seconds": 16 * low[1]["seconds"],
                 "ratio": 16 * low[1]["seconds"] / ours["seconds"]}
    return [*low, {"contender": "whole run", "frequency": 1000, **ours},
            {"contender": "DOLFINx, extrapolated", "frequency": 1000, **rival}]


def with_range(runner: Runner) -> Rows:
    sections = [shallow_sea(reach) for reach in (2000, 20000)]
    return [{"contender": f"{section.reach} m",
             **runner.at_probes(section.settings(400), section.probes())[0]}
            for section in sections]
