"""Axisymmetric sections of sea or air with a source on the axis, for amphase and for DOLFINx."""
from dataclasses import dataclass
from typing import Optional

import numpy as np

from exact import Array
from problems import Settings


@dataclass(frozen=True)
class Stratum:
    """Its sound speed is `speed` + `gradient` y, and it loses `loss` dB in a wavelength."""
    name: str
    bottom: float
    speed: float
    density: float
    gradient: float = 0.0
    loss: float = 0.0


@dataclass(frozen=True)
class Section:
    top: float
    strata: tuple[Stratum, ...]
    reach: float
    source: float
    first_probe: float
    probe_heights: tuple[float, ...]
    tolerance: float
    dynamic_range: float
    # If it is set, the top is open and the bottom is ground. If not, the top is a sea's surface.
    resistivity: Optional[float] = None

    def probes(self) -> Array:
        ranges = np.linspace(self.first_probe, 0.975 * self.reach, 60)
        return np.array([(x, y, 0) for y in self.probe_heights for x in ranges])

    def worst_error(self, pressures: Array, expected: Array) -> float:
        """As `Goal = probes` measures it."""
        foot = abs(expected).max() * 10 ** (-self.dynamic_range / 20)
        return float((abs(pressures - expected) / np.maximum(abs(expected), foot)).max())

    def settings(self, frequency: float) -> Settings:
        heights = [self.top, *(stratum.bottom for stratum in self.strata)]
        settings: Settings = {
            "Dimension": "axisymmetric", "Frequencies": frequency,
            "Geometry/Range": f"0, {self.reach}", "Geometry/Heights": "; ".join(map(str, heights)),
            "Geometry/Regions": ", ".join(stratum.name for stratum in self.strata),
            "Source source/Position": f"0, {self.source}", "Source source/Volume velocity": 1,
            "Boundary far/Type": "pml", "Refinement/Tolerance": self.tolerance,
            "Refinement/Dynamic range": self.dynamic_range, "Refinement/Maximum unknowns": 6000000}
        for stratum in self.strata:
            speed = f"{stratum.speed}+{stratum.gradient}*y" if stratum.gradient else stratum.speed
            settings.update({f"Medium {stratum.name}/Sound speed": speed,
                             f"Medium {stratum.name}/Density": stratum.density,
                             f"Medium {stratum.name}/Attenuation per wavelength": stratum.loss})
        if self.resistivity is None:
            return {**settings, "Boundary top/Type": "pressure", "Boundary top/Amplitude": 0,
                    "Boundary bottom/Type": "pml"}
        return {**settings, "Boundary top/Type": "pml", "Boundary bottom/Type": "ground",
                "Boundary bottom/Flow resistivity": self.resistivity}


def shallow_sea(reach: float) -> Section:
    return Section(0, (Stratum("water", -100, 1500, 1000),
                       Stratum("bed", -107.5, 1700, 1500, loss=0.5)),
                   reach, -36, 500, (-20, -46, -80), 0.05, 20)


SECTIONS = {
    "surface echo": Section(100, (Stratum("water", -400, 1500, 1000, 0.05),),
                            2000, 0, 100, (60, -50, -300), 0.02, 20),
    "shallow sea": shallow_sea(5100),
    "downwind": Section(30, (Stratum("air", 0, 343, 1.2, 0.1),), 1020, 2, 100, (1.5, 4, 10),
                        0.05, 30, 2e5),
}
