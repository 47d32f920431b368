"""Solves every parameter file that ships, at fewer frequencies where it has many."""

import cmath
import csv
import json
import math
from typing import Any

from sandbox import EXECUTABLE, SOURCE, Sandbox

Probes = dict[tuple[float, float], complex]

# Of the square in free space, from the fundamental solutions in tests/benchmark/exact.py.
SQUARE_AT_2_KHZ: Probes = {(0.3, 0): 0.7032 - 0.6189j, (0, -0.9): -0.4663 + 0.2741j,
                           (-0.6, 0.1): 0.4715 + 0.3887j, (0.5, 0.5): -0.1706 - 0.0654j}
SQUARE_AT_10_KHZ: Probes = {(0.3, 0): 0.6187 + 0.7479j, (0, -0.9): -0.0926 - 1.1012j,
                            (-0.6, 0.1): -0.4805 + 0.1907j, (0.5, 0.5): -0.0963 + 0.0921j}


def source_in_sphere(frequency: float) -> Probes:
    """The wave of the two studies."""
    distances = {(x, y): math.hypot(x, y - 0.03) for x, y in [(0.2, 0), (0.1, -0.3), (0.3, 0.3)]}
    return {point: cmath.rect(1 / r, -2 * math.pi * frequency / 343 * r)
            for point, r in distances.items()}


class Examples(Sandbox):
    files = SOURCE / "prm"

    def runs(self, name: str, *overrides: str, status: int = 0) -> list[dict[str, Any]]:
        options = [f"--set={text}" for text in ("Output/Directory=results", *overrides)]
        found, output = self.attempt(EXECUTABLE, self.files / f"{name}.prm", "--restart", *options)
        self.assertEqual(found, status, output)
        summary = (self.folder / "results/summary.json").read_text(encoding="utf-8")
        return list(json.loads(summary)["runs"])

    def compare(self, expected: list[complex], tolerance: float) -> None:
        """With the last frequency's probes, in the relative L2 norm."""
        with open(self.folder / "results/probes.csv", encoding="utf-8") as file:
            rows = list(csv.DictReader(file))
        found = [complex(float(row["real"]), float(row["imag"])) for row in rows
                 if row["frequency"] == rows[-1]["frequency"]]
        self.assertEqual(len(found), len(expected))
        error = math.hypot(*(abs(a - b) for a, b in zip(found, expected)))
        self.assertLess(error / math.hypot(*(abs(b) for b in expected)), tolerance, found)

    def check(self, name: str, expected: Probes, tolerance: float, *overrides: str,
              status: int = 0) -> list[dict[str, Any]]:
        points = self.folder / "points.csv"
        points.write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in expected))
        runs = self.runs(name, f"Output/Probe file={points}", *overrides, status=status)
        self.compare(list(expected.values()), tolerance)
        return runs

    def test_none_is_left_out(self) -> None:
        names = [case.stem.replace("-", "_") for case in self.files.rglob("*.prm")]
        self.assertTrue(names)
        self.assertEqual([name for name in names if not hasattr(self, f"test_{name}")], [])

    def test_bowl(self) -> None:
        """O'Neil's formula on the axis, which leaves out the bowl's own echoes."""
        k = 2e6 * math.pi / 1540 - 50j * math.log(10) / 20
        expected: Probes = {}
        for y in 0.046, 0.048, 0.053:
            to_rim = math.hypot(y - 0.05 + math.sqrt(0.05**2 - 0.02**2), 0.02)
            expected[0, y] = (2e6 * math.pi * 1050 * 0.04 / k / (1 - y / 0.05)
                              * (cmath.exp(-1j * k * y) - cmath.exp(-1j * k * to_rim)))
        self.check("examples/bowl", expected, 0.03)

    def test_cabinet(self) -> None:
        """Long waves see each driver as a point source of its volume velocity."""
        runs = self.runs("examples/cabinet", "Frequencies=60")
        self.assertEqual(len(runs), 2)
        for run, radius in zip(runs, (0.052, 0.013)):
            flow = 0.01 * math.pi * radius**2
            power = 1.2 * 343 * (2 * math.pi * 60 / 343 * flow)**2 / (8 * math.pi)
            self.assertAlmostEqual(run["whole_body_radiated_power"] / power, 1, delta=0.06)
        self.assertTrue(list((self.folder / "results").rglob("*.frd")))

    def agrees(self, name: str, tolerance: float, *overrides: str,
               other: tuple[str, ...] = ("Formulation=pressure",)) -> None:
        """With the same case solved in another way."""
        self.runs(name, *overrides, *other)
        with open(self.folder / "results/probes.csv", encoding="utf-8") as file:
            expected = [complex(float(row["real"]), float(row["imag"]))
                        for row in csv.DictReader(file)]
        self.runs(name, *overrides)
        self.compare(expected, tolerance)

    def test_barrier(self) -> None:
        """On hard ground, the exterior integral's line of images fades to nothing."""
        self.agrees("examples/barrier", 0.03, "Frequencies=250",
                    "Boundary ground/Flow resistivity=1e14",
                    other=("Boundary ground/Type=rigid", "Boundary ground/Flow resistivity="))

    def test_downwind(self) -> None:
        self.agrees("examples/downwind", 0.05, "Frequencies=60")

    def test_echo(self) -> None:
        """Lloyd's mirror, once the gradient is too slight to bend a ray."""
        k = 2 * math.pi * 2000 / 1500
        expected: Probes = {}
        for x in 30, 200, 290:
            direct, echo = math.hypot(x, 20), math.hypot(x, 80)
            expected[x, 50] = 1000j * math.sqrt(2) * (cmath.rect(1 / direct, -k * direct)
                                                      - cmath.rect(1 / echo, -k * echo))
        (run,) = self.check("examples/echo", expected, 0.02, "Frequencies=2000",
                            "Medium/Sound speed=1500 + 1e-7*y")
        self.assertEqual(run["arrivals"], 2)

    def test_shelf(self) -> None:
        self.agrees("examples/shelf", 0.05, "Frequencies=40")

    def test_silencer(self) -> None:
        """Long waves do not notice the perforate, and see an expansion chamber."""
        (run,) = self.runs("examples/silencer", "Frequencies=40")
        mismatch = 0.5 * (9 - 1 / 9) * math.sin(2 * math.pi * 40 / 343 * 0.3)
        self.assertAlmostEqual(run["transmission_loss_db"], 10 * math.log10(1 + mismatch**2),
                               delta=0.2)

    def test_elastic_sphere(self) -> None:
        """Against the series in doc/pictures/series.py."""
        runs = self.runs("examples/elastic-sphere", "Frequencies=20e3, 70e3, 120e3")
        for index, strength in enumerate([-44.261, -41.290, -39.482]):
            self.assertAlmostEqual(runs[index]["target_strength_db"], strength, delta=0.05)

    def test_horn(self) -> None:
        """Long waves see a point source in the baffle, and short ones a throat with no end."""
        low, high = self.runs("examples/horn", "Frequencies=20, 20000")
        flow = 0.1 * math.pi * 0.0125**2
        power = 1.2 * 343 * (2 * math.pi * 20 / 343 * flow)**2 / (4 * math.pi)
        self.assertAlmostEqual(low["radiated_power"] / power, 1, delta=0.03)
        self.assertAlmostEqual(high["radiation_resistance:throat"], 1, delta=0.1)

    def test_layer(self) -> None:
        """0.1 H(kr) / H(0.2 k), with the Hankel function of order 0 and the second kind."""
        self.check("examples/layer", {(0.3, 0.4): -0.03593 - 0.05334j,
                                      (-1.2, 0.5): 0.00052 - 0.04003j,
                                      (1.5, -2): -0.02343 + 0.01690j}, 0.006)

    def test_machine(self) -> None:
        """Against the boundary elements of tests/cross_check/machine.py."""
        self.runs("examples/machine", "Frequencies=125")
        self.compare([-3.596e-3 - 2.447e-3j, -3.696e-3 - 1.042e-3j, -3.664e-3 - 2.015e-3j,
                      -1.228e-3 - 1.875e-4j], 0.03)

    def test_paper(self) -> None:
        (run,) = self.check("examples/paper", SQUARE_AT_2_KHZ, 0.03, "Frequencies=2000",
                            "Refinement/Tolerance=0.001", status=2)
        self.assertEqual((run["formulation"], run["degree"], run["cells"]),
                         ("amplitude-phase", 2, 48 * 14))

    def check_sonar_end_on(self, *overrides: str) -> None:
        """The echo ripples round that of geometrical acoustics, a²/4 for the nose."""
        runs = self.runs("examples/sonar", "Frequencies=13000, 14000, 15000", *overrides)
        mean = sum(run["target_strength_db"] for run in runs) / 3
        self.assertAlmostEqual(mean, 10 * math.log10(0.1**2 / 4), delta=1)

    def test_sonar(self) -> None:
        self.check_sonar_end_on("Incident wave/Aspect angles=0, 90")
        # Broadside, the straight part sends back about a L² / 2λ.
        with open(self.folder / "results/backscatter.csv", encoding="utf-8") as file:
            rows = [row for row in csv.DictReader(file) if row["angle"] == "90"]
        self.assertAlmostEqual(float(rows[-1]["target_strength_db"]),
                               10 * math.log10(0.1 * 0.4**2 / (2 * 0.1)), delta=1)

    def test_square(self) -> None:
        (run,) = self.check("examples/square", SQUARE_AT_10_KHZ, 0.02)
        self.assertEqual((run["formulation"], run["degree"], run["linear_solver"]),
                         ("amplitude-phase", 2, "amg-gmres"))

    def test_convergence(self) -> None:
        (run,) = self.check("studies/convergence", source_in_sphere(2000), 1e-4)
        self.assertGreater(run["observed_order"], 2.8)

    def test_frequency_scaling(self) -> None:
        runs = self.check("studies/frequency-scaling", source_in_sphere(1e6), 0.02)
        self.assertEqual(len(runs), 7)

    def test_step_29(self) -> None:
        """Against deal.II's step-29, as tests/cross_check/step_29.py extrapolates it."""
        self.check("verification/step_29", {(0.5, 0.2): 0.8716 + 0.3757j,
                                            (0.5, 0.3): -0.6549 - 0.4753j,
                                            (0.2, 0.4): -0.1013 - 0.2908j,
                                            (0.8, 0.8): 0.3358 - 0.0660j},
                   0.005, "Refinement/Tolerance=0.001")
