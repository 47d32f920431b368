#!/usr/bin/python3
"""Solves prm/examples/machine.prm at 125 Hz by boundary elements, for its microphones.

The elements are flat squares with a constant pressure p, which solves
p/2 = ∫ (p ∂G/∂n + iωρ v G) dS at their centres. G includes the image in the ground.
tests/package/test_examples.py compares amphase with the last line.
"""
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
OMEGA = 2 * np.pi * 125
K = OMEGA / 343
LOWER, UPPER = np.array([-0.2, -0.15, 0]), np.array([0.2, 0.15, 0.3])
MICROPHONES = np.array([[1.2, 0, 1.5], [-1.2, 0, 1.5], [0, 1.15, 1.5], [7.5, 0, 1.2]])


def elements(side: float) -> tuple[Array, Array]:
    """The centres and the normals into the air."""
    centres, normals = [], []
    for axis, sign in (0, -1), (0, 1), (1, -1), (1, 1), (2, 1):
        lines = [np.arange(low + side / 2, high, side) for low, high in zip(LOWER, UPPER)]
        lines[axis] = (UPPER if sign > 0 else LOWER)[[axis]]
        for centre in product(*lines):
            centres.append(centre)
            normals.append(sign * np.eye(3)[axis])
    return np.array(centres), np.array(normals)


def integrals(points: Array, centres: Array, normals: Array, side: float) -> tuple[Array, Array]:
    """Of G and ∂G/∂n over each element. The rule has no node at the centre, where G is singular."""
    single = np.zeros((len(points), len(centres)), complex)
    double = single.copy()
    rule = list(zip(*np.polynomial.legendre.leggauss(4)))
    for (a, weight_a), (b, weight_b), image in product(rule, rule, [(1, 1, 1), (1, 1, -1)]):
        nodes = centres + side / 2 * (a * np.roll(normals, 1, 1) + b * np.roll(normals, 2, 1))
        offsets = (points * image)[:, None] - nodes
        r = np.linalg.norm(offsets, axis=2)
        green = weight_a * weight_b * side**2 / 4 * np.exp(-1j * K * r) / (4 * np.pi * r)
        single += green
        double += green * (1 + 1j * K * r) / r**2 * np.sum(offsets * normals, axis=2)
    return single, double


def pressures(side: float) -> Array:
    centres, normals = elements(side)
    (x, y, z), (nx, _, nz) = centres.T, normals.T
    load = 1j * OMEGA * 1.2 * 1e-3 * np.cos(np.pi * y / 0.3) * (
        nz * np.cos(np.pi * x / 0.4) + 0.5 * np.maximum(nx, 0) * np.sin(np.pi * z / 0.3))
    single, double = integrals(centres, centres, normals, side)
    surface = np.linalg.solve(np.eye(len(centres)) / 2 - double, single @ load)
    single, double = integrals(MICROPHONES, centres, normals, side)
    return np.asarray(double @ surface + single @ load)


if __name__ == "__main__":
    for length in 0.05, 0.025, 0.02:
        print(f"Squares of {length} m:", *(f"{p:.3e}" for p in pressures(length)))
