"""The case that the tests of surfaces share: body.stl in air, with probes."""

from collections.abc import Iterable
from pathlib import Path

from bodies import Point

SPEED, DENSITY = 343, 1.2
CASE = f"""set Dimension = 3
subsection Geometry
  set Surface file = body.stl
  set Length unit = mm
end
subsection Medium
  set Sound speed = {SPEED}
  set Density = {DENSITY}
end
subsection Refinement
  set Dynamic range = 20
end
subsection Output
  set Probe file = probes.csv
  set Report = false
  set Field files = false
end
"""


def write_case(folder: Path, probes: Iterable[Point]) -> Path:
    (folder / "probes.csv").write_text("".join(f"{x},{y},{z}\n" for x, y, z in probes))
    case = folder / "case.prm"
    case.write_text(CASE)
    return case
