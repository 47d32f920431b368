"""Bodies with planes, patches and incident waves, against closed forms."""

import cmath
import csv
import math

from bodies import Point, arc, blocks, scan, shifted, turned, write_binary_stl, write_text_stl
from body_case import DENSITY, SPEED, write_case
from sandbox import EXECUTABLE, Sandbox

TOLERANCE = 0.02


def hankels(x: float, count: int) -> list[complex]:
    """The spherical ones of the second kind."""
    values = [1j * cmath.exp(-1j * x) / x, (1j / x - 1) * cmath.exp(-1j * x) / x]
    for n in range(1, count - 1):
        values.append((2 * n + 1) / x * values[-1] - values[-2])
    return values


def round_rigid_sphere(k: float, radius: float, point: Point) -> complex:
    """The total pressure of a unit wave along z."""
    r, count = math.hypot(*point), int(k * radius) + 8
    at_wall, outside = hankels(k * radius, count + 1), hankels(k * r, count)
    total, legendre, before = cmath.exp(-1j * k * point[2]), 1.0, 0.0
    for n in range(count):
        slope = n / (k * radius) * at_wall[n] - at_wall[n + 1]
        total -= (2 * n + 1) * (-1j) ** n * slope.real / slope * outside[n] * legendre
        legendre, before = ((2 * n + 1) * point[2] / r * legendre - n * before) / (n + 1), legendre
    return total


class Surfaces(Sandbox):
    def check(self, k: float, expected: dict[Point, complex], *settings: str) -> None:
        run = self.solve(EXECUTABLE, write_case(self.folder, expected),
                         f"Refinement/Tolerance={TOLERANCE}",
                         f"Frequencies={k * SPEED / (2 * math.pi)}", *settings)
        with (self.folder / "results/probes.csv").open() as file:
            rows = list(csv.DictReader(file))
        self.assertEqual(len(rows), len(expected))
        floor = max(abs(value) for value in expected.values()) / 10
        # The default goal is the probes, so the estimate is the largest of their errors.
        levels = [float(row["amplitude"]) for row in rows]
        self.assertAlmostEqual(run["estimated_error"], max(
            (10 ** (float(row["error_db"]) / 20) - 1) * level / max(level, max(levels) / 10)
            for row, level in zip(rows, levels)), delta=0.1 * run["estimated_error"])
        for row, (point, value) in zip(rows, expected.items()):
            self.assertLess(abs(complex(float(row["real"]), float(row["imag"])) - value),
                            TOLERANCE * max(floor, abs(value)), point)

    def test_a_scanned_sphere_scatters_as_the_series_says(self) -> None:
        write_binary_stl(self.folder / "body.stl", scan(lambda _: 100, 40))
        points = [(r * math.sin(i / 2), 0, r * math.cos(i / 2))
                  for i in range(7) for r in (0.102, 0.5)]
        for planes in ["", "x > 0, y > 0"]:
            with self.subTest(planes):
                self.check(40, {point: round_rigid_sphere(40, 0.1, point) for point in points},
                           "Boundary body/Type=rigid", "Incident wave/Direction=0, 0, 1",
                           "Incident wave/Amplitude=1", f"Geometry/Symmetry={planes}")

    def test_a_round_driver_flush_in_a_baffle_is_a_piston(self) -> None:
        write_text_stl(self.folder / "body.stl", {
            "driver": turned([(40, 0), (0, 0)], 96),
            "cabinet": turned([(0, -90), (60, -90), (60, 0), (40, 0)], 96)})
        on_axis: dict[Point, complex] = {
            (0, 0, z):
            DENSITY * SPEED * (cmath.exp(-60j * z) - cmath.exp(-60j * math.hypot(z, .04)))
            for z in (0.004, 0.05, 0.2)}
        self.check(60, on_axis, "Geometry/Baffle=z > 0", "Boundary driver/Type=velocity",
                   "Boundary driver/Amplitude=1", "Boundary body/Type=rigid")

    def test_a_sphere_half_in_the_ground_pulsates_as_a_whole_one(self) -> None:
        write_binary_stl(self.folder / "body.stl",
                         shifted(turned(arc((0, 0), 100, -90, 90, 45), 96), (0, 0, 250)))
        wave: dict[Point, complex] = {
            (0.6 * r, 0, 0.25 + 0.8 * r):
            DENSITY * SPEED * 3j / (1 + 3j) * 0.1 / r * cmath.exp(-30j * (r - 0.1))
            for r in (0.105, 0.3, 0.9)}
        self.check(30, wave, "Geometry/Ground=z > 0.25", "Boundary body/Type=velocity",
                   "Boundary body/Amplitude=1")

    def test_a_body_above_the_ground_has_an_image(self) -> None:
        write_binary_stl(self.folder / "body.stl", blocks([[-50, 50], [30, 130], [-50, 50]]))
        k, heights = 15, (0.08, -0.08)
        ranges = [f"sqrt(x^2+(y-({height}))^2+z^2)" for height in heights]
        wave: dict[Point, complex] = {
            point: sum(cmath.exp(-1j * k * r) / r
                       for r in (math.dist(point, (0, height, 0)) for height in heights))
            for point in [(0, 0.01, 0), (0.5, 0, 0.2), (-0.3, 0.6, 0)]}
        self.check(k, wave, "Geometry/Ground=y > 0", "Boundary body/Type=pressure",
                   "Boundary body/Real part=" + "+".join(f"cos({k}*{r})/{r}" for r in ranges),
                   "Boundary body/Imaginary part=" + "".join(f"-sin({k}*{r})/{r}" for r in ranges))
