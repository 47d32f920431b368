"""Reference pressures that owe nothing to amphase. Points are the rows of an array."""
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lstsq
from scipy.special import eval_legendre, h2vp, hankel2, jv, jvp, spherical_jn, spherical_yn

Array = NDArray[Any]
SOUND_SPEED = 343.0


def wavenumber(frequency: float) -> float:
    return 2 * np.pi * frequency / SOUND_SPEED


def monopole(points: Array, frequency: float, place: tuple[float, float, float]) -> Array:
    distance = np.linalg.norm(points - place, axis=1)
    return np.exp(-1j * wavenumber(frequency) * distance) / distance


def refracted_monopole(points: Array, frequency: float) -> Array:
    """Pekeris's point source where the sound speed is 343 (1 + y / 1000) m/s."""
    near = np.linalg.norm(points, axis=1)
    far = np.linalg.norm(points + (0, 2000, 0), axis=1)
    order = np.sqrt((1000 * wavenumber(frequency)) ** 2 - 0.25)
    phase = -order * np.log((far + near) / (far - near))
    return 2 * np.sqrt(1000 * (points[:, 1] + 1000)) / (near * far) * np.exp(1j * phase)


def soft_cylinder(points: Array, frequency: float) -> Array:
    """What a soft cylinder of radius 0.1 m scatters from exp(-ikx)."""
    ka = 0.1 * wavenumber(frequency)
    kr = wavenumber(frequency) * np.hypot(points[:, 0], points[:, 1])
    angle = np.arctan2(points[:, 1], points[:, 0])
    total = np.zeros(len(points), complex)
    before, wave = hankel2(-1, kr), hankel2(0, kr)
    for n in range(int(ka + 5 * ka ** (1 / 3) + 10)):
        weight = (2 if n else 1) * (-1j) ** (n % 4) * jv(n, ka) / hankel2(n, ka)
        total -= weight * wave * np.cos(n * angle)
        before, wave = wave, 2 * n / kr * wave - before
    return total


def rigid_sphere(points: Array, frequency: float) -> Array:
    """The total pressure round a rigid sphere of unit radius under exp(-ikx)."""
    k = wavenumber(frequency)
    radius = np.linalg.norm(points, axis=1)
    total: Array = np.exp(-1j * k * points[:, 0])
    for n in range(int(k + 6 * k ** (1 / 3) + 10)):
        slope = spherical_jn(n, k, True)
        weight = (2 * n + 1) * (-1j) ** (n % 4) * slope / (slope - 1j * spherical_yn(n, k, True))
        wave = spherical_jn(n, k * radius) - 1j * spherical_yn(n, k * radius)
        total -= weight * wave * eval_legendre(n, points[:, 0] / radius)
    return total


def two_rigid_cylinders(points: Array, ka: float, spacing: float) -> Array:
    """What rigid cylinders of unit radius at y = ±spacing / 2 scatter from exp(-ik(0.8x + 0.6y)).

    Each one's multipoles are expanded about the other by Graf's addition theorem.
    """
    top = int(ka + 6 * ka ** (1 / 3) + 10)
    orders = np.arange(-top, top + 1)
    centres = (0.5j * spacing, -0.5j * spacing)
    direction = 0.8 + 0.6j
    answer = -jvp(orders, ka) / h2vp(orders, ka)
    shifts = np.arange(-2 * top, 2 * top + 1)

    def from_other(own: complex) -> Array:
        waves = hankel2(shifts, ka * spacing) * np.exp(1j * shifts * np.angle(own))
        return answer[:, None] * waves[orders[None, :] - orders[:, None] + 2 * top]

    incident = [answer * np.exp(-1j * ka * (direction.conjugate() * centre).real)
                * (-1j / direction) ** orders for centre in centres]
    identity = np.eye(len(orders))
    factors = np.linalg.solve(
        np.block([[identity, -from_other(centres[0])], [-from_other(centres[1]), identity]]),
        np.concatenate(incident)).reshape(2, -1)
    total = np.zeros(len(points), complex)
    for centre, own in zip(centres, factors):
        ray = (points[:, 0] + 1j * points[:, 1] - centre)[:, None]
        total += hankel2(orders, ka * abs(ray)) * np.exp(1j * orders * np.angle(ray)) @ own
    return total


def _symmetric_sources(places: Array, sources: Array, k: float) -> Array:
    """The field of each source with its images under the square's symmetries, in complex x + iy."""
    images = [turn * source for turn in (1, 1j, -1, -1j) for source in (sources, sources.conj())]
    return np.sum([hankel2(0, k * abs(places[:, None] - image)) for image in images], axis=0)


@lru_cache
def _fit_square(frequency: float) -> tuple[Array, Array]:
    """Fundamental solutions inside the square, crowded towards its corners, fitted to p = 1."""
    k = wavenumber(frequency)
    depth = min(0.03, 2 / k)
    count = int(0.1 * k) + 20
    crowded = depth * np.exp(-np.linspace(0, 12, 45)[1:])
    sources = np.concatenate([(0.1 - depth) * (1 + 1j * np.linspace(0, 1, count)),
                              (0.1 - crowded) * (1 + 1j)])

    def half_side(samples: int) -> Array:
        heights = [np.linspace(0, 0.1, samples), 0.1 - 0.1 * np.geomspace(1e-7, 1, samples)]
        return 0.1 + 1j * np.concatenate(heights)

    fitted = half_side(8 * count)
    weights = lstsq(_symmetric_sources(fitted, sources, k), np.ones(len(fitted)))[0]
    miss = abs(_symmetric_sources(half_side(21 * count), sources, k) @ weights - 1).max()
    if miss > 5e-4:
        raise RuntimeError(f"The square's reference misses its boundary value by {miss:.1e}.")
    return sources, weights


def square(points: Array, frequency: float) -> Array:
    """A square of side 0.2 m at 1 Pa in free space."""
    sources, weights = _fit_square(frequency)
    places = points[:, 0] + 1j * points[:, 1]
    return _symmetric_sources(places, sources, wavenumber(frequency)) @ weights
