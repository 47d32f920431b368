"""Solutions by separation of variables, which the pictures show beside amphase's."""

import numpy as np
from scipy.special import hankel2, spherical_jn, spherical_yn

from results import Array


def circle(radius: Array) -> Array:
    """The pressure round the circle of layer.prm."""
    return np.asarray(0.1 * hankel2(0, np.sqrt(50) * radius) / hankel2(0, np.sqrt(50) * 0.2))


def bessel(n: Array, x: float) -> tuple[Array, Array, Array]:
    """j(x), x j'(x) and x² j''(x) of each order n."""
    value, slope = spherical_jn(n, x), x * spherical_jn(n, x, True)
    return value, slope, (n * (n + 1) - x**2) * value - 2 * slope


def target_strength(frequency: float, radius: float, fluid: tuple[float, float],
                    solid: tuple[float, float, float]) -> float:
    """Of an elastic sphere, in dB. `fluid` is (c, ρ), and `solid` is (E, ν, ρ)."""
    speed, fluid_density = fluid
    young, poisson, density = solid
    shear = young / (2 * (1 + poisson))
    lame = 2 * shear * poisson / (1 - 2 * poisson)
    omega_a = 2 * np.pi * frequency * radius
    ka = omega_a / speed
    ka_long = omega_a * np.sqrt(density / (lame + 2 * shear))
    n = np.arange(int(ka) + 15)
    p0, p1, p2 = bessel(n, ka_long)
    s0, s1, s2 = bessel(n, omega_a * np.sqrt(density / shear))

    # The share of the shear wave that leaves the surface free of tangential stress.
    share = -2 * (p1 - p0) / (s2 + (n * (n + 1) - 2) * s0)
    displacement = p1 + share * n * (n + 1) * s0
    stress = 2 * shear * (p2 + share * n * (n + 1) * (s1 - s0)) - lame * ka_long**2 * p0
    admittance = -fluid_density * omega_a**2 * displacement / stress

    j0, j1, _ = bessel(n, ka)
    h0, h1 = j0 - 1j * spherical_yn(n, ka), j1 - 1j * ka * spherical_yn(n, ka, True)
    scattered = -(j1 - admittance * j0) / (h1 - admittance * h0)
    return float(20 * np.log10(abs(np.sum((-1.0)**n * (2 * n + 1) * scattered)) * radius / ka))
