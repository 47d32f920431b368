"""The barrier of prm/examples at 2 kHz, on grass and on rigid ground."""
from pathlib import Path

import numpy as np

from contenders import Runner
from problems import Settings
from races import Rows

EXAMPLES = Path(__file__).resolve().parents[2] / "prm/examples"


def barrier(runner: Runner) -> Rows:
    """The difference is the largest from a run at a tenth of the tolerance."""
    points = np.loadtxt(EXAMPLES / "barrier-listeners.csv", delimiter=",", skiprows=1)
    points = np.column_stack([points, np.zeros(len(points))])
    common: Settings = {
        "Dimension": 2, "Frequencies": 2000, "Geometry/Mesh file": str(EXAMPLES / "barrier.geo"),
        "Medium/Type": "air", "Boundary barrier/Type": "rigid", "Boundary outer/Type": "pml",
        "Source road/Position": "-5, 0.5", "Source road/Level": 90, "Refinement/Goal": "probes",
        "Refinement/Tolerance": 0.028, "Refinement/Dynamic range": 30}
    grass = {**common, "Boundary ground/Type": "ground", "Boundary ground/Flow resistivity": 2e5}
    row, found = runner.at_probes(grass, points)
    expected = runner.at_probes({**grass, "Refinement/Tolerance": 0.0028}, points)[1]
    if found is not None and expected is not None:
        row["decibels"] = abs(20 * np.log10(abs(found / expected))).max()
    rigid = runner.at_probes({**common, "Boundary ground/Type": "rigid"}, points)[0]
    return [{"contender": "grass", **row}, {"contender": "rigid", **rigid}]
