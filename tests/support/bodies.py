"""Closed surfaces, in millimetres, and the files that hold them."""

import itertools
import math
import random
import struct
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

Point = tuple[float, ...]
Facets = list[tuple[Point, Point, Point]]


def quadrilateral(a: Point, b: Point, c: Point, d: Point) -> Facets:
    return [facet for facet in [(a, b, c), (a, c, d)] if len(set(facet)) == 3]


def blocks(lines: Sequence[Sequence[float]], empty: Iterable[tuple[int, int, int]] = ()) -> Facets:
    """The cells between the `lines` along each axis, but for the `empty` ones."""
    cells = set(itertools.product(*(range(len(line) - 1) for line in lines))) - set(empty)
    facets = []
    for cell, axis, side in itertools.product(sorted(cells), range(3), (0, 1)):
        if tuple(i + (2 * side - 1) * (d == axis) for d, i in enumerate(cell)) in cells:
            continue
        corners = []
        for u, v in [(0, 0), (1, 0), (1, 1), (0, 1)][::2 * side - 1]:
            steps = {axis: side, (axis + 1) % 3: u, (axis + 2) % 3: v}
            corners.append(tuple(lines[d][cell[d] + steps[d]] for d in range(3)))
        facets += quadrilateral(*corners)
    return facets


def turned(outline: Sequence[tuple[float, float]], steps: int = 48) -> Facets:
    """A line of radii and heights, turned round the z axis."""
    def at(point: tuple[float, float], step: int) -> Point:
        angle = 2 * math.pi * (step % steps) / steps
        return (point[0] * math.cos(angle) + 0.0, point[0] * math.sin(angle) + 0.0, point[1])

    return [facet for low, high in zip(outline, outline[1:]) for step in range(steps)
            for facet in quadrilateral(at(low, step), at(low, step + 1), at(high, step + 1),
                                       at(high, step))]


def arc(centre: tuple[float, float], radius: float, first: float, last: float,
        steps: int) -> list[tuple[float, float]]:
    """Between two angles in degrees."""
    angles = [math.radians((first + (last - first) * i / steps) % 360) for i in range(steps + 1)]
    return [(round(centre[0] + radius * math.cos(angle), 9),
             round(centre[1] + radius * math.sin(angle), 9)) for angle in angles]


def scan(radius: Callable[[Point], float], steps: int, noise: float = 0) -> Facets:
    """12 steps² facets, at a radius that depends on the direction."""
    line = [math.tan(math.pi / 4 * (2 * i / steps - 1)) for i in range(1, steps)]
    line = [-1, *line, 1]
    errors = random.Random(steps)
    points: dict[Point, Point] = {}

    def at(axis: int, side: int, i: int, j: int) -> Point:
        on_cube = tuple([side, line[i], line[j]][(d - axis) % 3] for d in range(3))
        if on_cube not in points:
            direction = tuple(x / math.hypot(*on_cube) for x in on_cube)
            distance = radius(direction) + errors.gauss(0, noise)
            points[on_cube] = tuple(distance * x for x in direction)
        return points[on_cube]

    return [facet for axis, side, i, j in
            itertools.product(range(3), (-1, 1), range(steps), range(steps))
            for facet in quadrilateral(*[at(axis, side, i + u, j + v) for u, v in
                                         [(0, 0), (1, 0), (1, 1), (0, 1)][::side]])]


def head(direction: Point) -> float:
    """An ellipsoid with a nose and two ears."""
    def bump(towards: Point, width: float) -> float:
        return math.exp(-(math.dist(direction, towards) / width) ** 2)

    radius = 1 / math.hypot(*(x / half for x, half in zip(direction, (75, 105, 95))))
    return radius + 20 * bump((0, 0, 1), 0.3) + 9 * (bump((1, 0, 0), 0.25) + bump((-1, 0, 0), 0.25))


def moved(facets: Facets, move: Callable[[Point], Point]) -> Facets:
    return [(move(a), move(b), move(c)) for a, b, c in facets]


def shifted(facets: Facets, shift: Point) -> Facets:
    return moved(facets, lambda point: tuple(x + step for x, step in zip(point, shift)))


def tilt(point: Point) -> Point:
    """A rotation that leaves no axis in a plane of the coordinates."""
    x, y, z = point
    return ((2 * x - y + 2 * z) / 3, (2 * x + 2 * y - z) / 3, (-x + 2 * y + 2 * z) / 3)


def write_binary_stl(path: Path, facets: Facets) -> None:
    path.write_bytes(bytes(80) + struct.pack("<I", len(facets)) + b"".join(
        struct.pack("<12fH", 0, 0, 0, *a, *b, *c, 0) for a, b, c in facets))


def write_text_stl(path: Path, solids: dict[str, Facets]) -> None:
    lines = []
    for name, facets in solids.items():
        lines.append(f"solid {name}")
        for facet in facets:
            lines += ["facet normal 0 0 0", "outer loop",
                      *("vertex {:.9g} {:.9g} {:.9g}".format(*point) for point in facet),
                      "endloop", "endfacet"]
        lines.append(f"endsolid {name}")
    path.write_text("\n".join(lines) + "\n")
