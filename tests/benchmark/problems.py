"""The benchmark's problems: each is a body in a ball, with a known solution."""
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

import exact
from exact import Array

Settings = dict[str, object]


@dataclass(frozen=True)
class Problem:
    dimension: str
    body: str
    body_size: float
    domain_size: float
    outer: str
    amplitude: str
    phase: str
    solution: Callable[[Array, float], Array]
    # The sound speed is 343 m/s times 1 + gradient * y.
    gradient: float = 0.0
    scatters: bool = False

    def settings(self, frequency: float) -> Settings:
        speed = f"343*(1+{self.gradient}*y)" if self.gradient else "343"
        wave = {"Incident wave/Direction": "1, 0", "Incident wave/Amplitude": 1}
        return {
            "Dimension": self.dimension, "Frequencies": frequency,
            "Geometry/Body": self.body, "Geometry/Body size": self.body_size,
            "Geometry/Domain size": self.domain_size,
            "Medium/Sound speed": speed, "Medium/Density": 1.25,
            "Boundary body/Type": "pressure", "Boundary body/Amplitude": self.amplitude,
            "Boundary body/Phase": self.phase, "Boundary outer/Type": self.outer,
            **(wave if self.scatters else {}),
        }


@lru_cache
def sample_points(problem: Problem) -> Array:
    """2,000 points, spread evenly over the fluid's volume."""
    points = np.random.default_rng(1).uniform(-0.5, 0.5, (8000, 3)) * problem.domain_size
    if problem.dimension == "axisymmetric":
        points[:, 0] = np.hypot(points[:, 0], points[:, 2])
    if problem.dimension != "3":
        points[:, 2] = 0
    to_body = np.linalg.norm(points, np.inf if problem.body == "box" else 2, axis=1)
    is_inside = np.linalg.norm(points, axis=1) < 0.499 * problem.domain_size
    return points[is_inside & (to_body > 0.51 * problem.body_size)][:2000]


@lru_cache
def _expected(problem: Problem, frequency: float) -> Array:
    return problem.solution(sample_points(problem), frequency)


def true_error(problem: Problem, frequency: float, pressures: Array) -> float:
    expected = _expected(problem, frequency)
    return float(np.linalg.norm(pressures - expected) / np.linalg.norm(expected))


def _offset_source(place: tuple[float, float, float]) -> Problem:
    distance = "sqrt((x-({}))^2+(y-({}))^2+(z-({}))^2)".format(*place)
    return Problem("3", "ball", 0.2, 2, "spherical", f"1/{distance}", f"-2*pi*f/343*{distance}",
                   lambda points, frequency: exact.monopole(points, frequency, place))


def _refraction(dimension: str) -> Problem:
    near, far = "sqrt(x^2+y^2+z^2)", "sqrt(x^2+(y+2000)^2+z^2)"
    return Problem(dimension, "ball", 2, 200, "outflow", f"2*sqrt((y+1000)*1000)/({near}*{far})",
                   f"-sqrt((2*pi*f*1000/343)^2-0.25)*log(({far}+{near})/({far}-{near}))",
                   exact.refracted_monopole, gradient=1e-3)


PROBLEMS = {
    "square": Problem("2", "box", 0.2, 2, "spherical", "1", "0", exact.square),
    "refraction": _refraction("axisymmetric"),
    "refraction in 3D": _refraction("3"),
    "offset source": _offset_source((0.02, 0.01, -0.015)),
    "sphere": _offset_source((0, 0, 0)),
    "soft cylinder": Problem("2", "ball", 0.2, 2, "pml", "0", "0", exact.soft_cylinder,
                             scatters=True),
}
