"""Bodies from their surfaces alone, with default settings. Each has the pressure of a point source
inside it on its surface, which is then the answer everywhere outside."""

import cmath
import csv
import math

from bodies import (Facets, Point, arc, blocks, head, moved, scan, shifted, tilt, turned,
                    write_binary_stl)
from body_case import SPEED, write_case
from sandbox import EXECUTABLE, Sandbox

TOLERANCE = 0.03
PROBES = [(math.sin(i) * math.cos(2.4 * i), math.sin(i) * math.sin(2.4 * i), math.cos(i))
          for i in range(24)]

BOX = [[-90, 90], [-150, 150], [-110, 110]]
WITH_MIDDLE = [[-90, -40, 40, 90], [-120, -30, 50, 120]]
ELL = blocks([[-60, 60, 180], [-60, 60, 200], [-50, 50]], [(1, 1, 0)])
HORN = [(12 + 60 * (i / 10) ** 2, 9.0 * i) for i in range(11)]

# The surface, the source, and the frequency.
BODIES: dict[str, tuple[Facets, Point, float]] = {
    "box": (blocks(BOX), (10, 30, -20), 1500),
    "tilted box": (moved(blocks(BOX), tilt), (10, 30, -20), 300),
    "shallow recess": (blocks([*WITH_MIDDLE, [-100, 85, 100]], [(1, 1, 1)]), (0, 0, -10), 1200),
    "deep recess": (blocks([*WITH_MIDDLE, [-120, 10, 100]], [(1, 1, 1)]), (0, 0, -55), 900),
    "slot": (blocks([[-120, 20, 35, 90], [-70, 20, 70], [-70, 70]], [(1, 1, 0)]),
             (-45, 0, 0), 1000),
    "frame": (blocks([[-70, 70, 130, 170], [-90, -40, 40, 90], [-60, 60]], [(1, 1, 0)]),
              (0, 0, 0), 800),
    "L shape": (ELL, (0, 0, 0), 1000),
    "tilted L shape": (moved(ELL, tilt), (5, 5, 0), 400),
    "plate": (blocks([[-100, 100], [-75, 75], [-6, 6]]), (10, 0, 0), 1000),
    "disc": (turned([(0, -5), (70, -5), (70, 5), (0, 5)]), (0, 5, 0), 1500),
    "torus": (turned(arc((90, 0), 40, 0, 360, 32), 64), (90, 0, 0), 1000),
    "cylinder": (turned([(0, -120), (50, -120), (50, 120), (0, 120)]), (0, 0, 20), 2000),
    "cone": (turned([(0, -60), (90, -60), (0, 120)]), (0, 0, -5), 1000),
    "horn in a cabinet": (turned([(0, -120), (85, -120), (85, 90), *HORN[::-1], (0, 0)]),
                          (0, 0, -60), 1000),
    "bowl": (turned([*arc((0, 0), 90, -90, 0, 16), *arc((0, 0), 60, 0, -90, 16)]),
             (0, 0, -75), 700),
    "two bodies": (scan(lambda _: 60, 16) + shifted(blocks([[0, 70]] * 3), (85, -30, -30)),
                   (5, 0, 0), 1000),
    "faceted ball": (scan(lambda _: 80, 3), (10, 0, 5), 2000),
    "peanut": (scan(lambda way: 50 + 70 * way[0] ** 2, 30), (60, 0, 0), 1500),
    "noisy ball": (scan(lambda _: 90, 30, 0.1), (10, 20, 0), 1500),
    "noisy head": (scan(head, 45, 0.05), (0, 10, 10), 2500),
}


class Bodies(Sandbox):
    def error_of(self, name: str) -> float:
        """At the worst probe."""
        facets, place, frequency = BODIES[name]
        source = [x / 1000 for x in place]
        write_binary_stl(self.folder / "body.stl", facets)
        distance = "sqrt((x-({}))^2+(y-({}))^2+(z-({}))^2)".format(*source)
        settings = [f"Frequencies={frequency}", f"Refinement/Tolerance={TOLERANCE}",
                    "Boundary body/Type=pressure", f"Boundary body/Amplitude=1/{distance}",
                    f"Boundary body/Phase=-2*pi*f/{SPEED}*{distance}"]
        self.call(EXECUTABLE, write_case(self.folder, PROBES), "--restart",
                  *(f"--set={text}" for text in settings))
        with (self.folder / "results/probes.csv").open() as file:
            found = [complex(float(row["real"]), float(row["imag"]))
                     for row in csv.DictReader(file)]
        self.assertEqual(len(found), len(PROBES))
        distances = [math.dist(probe, source) for probe in PROBES]
        return max(abs(value * r * cmath.exp(2j * math.pi * frequency / SPEED * r) - 1)
                   for value, r in zip(found, distances))

    def check(self, names: list[str]) -> None:
        for name in names:
            with self.subTest(name):
                self.assertLess(self.error_of(name), TOLERANCE)

    def test_first_half(self) -> None:
        self.check(list(BODIES)[::2])

    def test_second_half(self) -> None:
        self.check(list(BODIES)[1::2])
