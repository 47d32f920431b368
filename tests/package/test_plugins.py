"""A library with one plugin of every kind, built against the installed package."""

import cmath
import csv
import math
import shutil
from pathlib import Path

from sandbox import Sandbox


def wavenumber(frequency: float, temperature: float) -> float:
    return 2 * math.pi * frequency / math.sqrt(1.4 * 287.05 * temperature)


def mean_square_in_duct(k: float, reflection: float) -> float:
    """Of p = c (exp(-ikx) + R exp(ik(x - 2))) from x = 0, where p = 1, to x = 1."""
    return ((1 + reflection**2 + reflection * math.sin(2 * k) / k)
            / abs(1 + reflection * cmath.exp(-2j * k))**2)


def hankel(n: int, x: float) -> complex:
    """The spherical Hankel function of the second kind."""
    return 1j**(n + 1) * cmath.exp(-1j * x) / x * sum(
        math.factorial(n + m) / (math.factorial(m) * math.factorial(n - m) * (2j * x)**m)
        for m in range(n + 1))


def scattered_by_rigid_sphere(k: float, radius: float, x: float, y: float) -> complex:
    """In the wave cos(ky), which is the even terms of a plane wave."""
    r = math.hypot(x, y)
    legendre = [1.0, y / r]
    for n in range(1, 8):
        legendre.append(((2 * n + 1) * y / r * legendre[n] - n * legendre[n - 1]) / (n + 1))
    total = 0j
    for n in range(0, 9, 2):
        slope = n / (k * radius) * hankel(n, k * radius) - hankel(n + 1, k * radius)
        total -= (2 * n + 1) * 1j**n * slope.real / slope * hankel(n, k * r) * legendre[n]
    return total


class PluginChecks(Sandbox):
    def check_plugins(self, prefix: Path, project: Path) -> None:
        self.build(project, f"-DCMAKE_PREFIX_PATH={prefix}")
        for check in [self.check_duct, self.check_criterion, self.check_incident_wave]:
            with self.subTest(check.__name__):
                check(prefix / "bin/amphase", project)

    def check_duct(self, amphase: Path, project: Path) -> None:
        expected = mean_square_in_duct(wavenumber(500, 400), 0.5)
        run = self.solve(amphase, project / "duct.prm")
        self.assertAlmostEqual(run["mean_square"] / expected, 1, delta=1e-3)
        self.assertIn("Reflection", self.call(amphase, project / "duct.prm", "--print-parameters"))

    def check_criterion(self, amphase: Path, project: Path) -> None:
        even, focused = (
            self.solve(amphase, project / "duct.prm", "Formulation=pressure", "Refinement/Cycles=3",
                       "Refinement/Initial refinements=2", "Refinement/Tolerance=0.1",
                       f"Refinement/Weight={weight}")
            for weight in [1, 1e6])
        self.assertLess(focused["cells"], even["cells"])

    def check_incident_wave(self, amphase: Path, project: Path) -> None:
        self.solve(amphase, project / "standing_wave.prm")
        with open(self.folder / "results/probes.csv", encoding="utf-8") as file:
            rows = list(csv.DictReader(file))
        self.assertEqual(len(rows), 3)
        k = wavenumber(1000, 293.15)
        for row in rows:
            x, y = float(row["x"]), float(row["y"])
            expected = 3 * (math.cos(k * y) + scattered_by_rigid_sphere(k, 0.1, x, y))
            self.assertAlmostEqual(complex(float(row["real"]), float(row["imag"])), expected,
                                   delta=5e-3)


class Plugins(PluginChecks):
    def test_every_kind_takes_effect(self) -> None:
        prefix = self.install()
        self.check_plugins(prefix,
                           shutil.copytree(prefix / "share/amphase/plugin", self.folder / "plugin"))
