"""How the iterative solvers' cost grows with the size and with the ranks."""
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from contenders import QUIET, Runner, fastest
from exact import rigid_sphere
from problems import Settings
from races import Rows, row

MULTIGRID: Settings = {"Formulation": "amplitude-phase", "Degree": 2, "Solver/Linear solver": "amg"}


def on_cells(around: int, outward: int) -> Settings:
    """For a whole run that starts on this mesh."""
    return {**MULTIGRID, **QUIET, "Geometry/Cells around": around,
            "Geometry/Cells outward": outward, "Refinement/Maximum unknowns": 20000000}


def with_size(runner: Runner) -> Rows:
    meshes = [("offset source", 2e4, (24, 12)), ("offset source", 2e4, (52, 26)),
              ("offset source", 2e4, (88, 43)),
              ("square", 1e4, (128, 32)), ("square", 1e4, (404, 101))]
    return [row(name, fastest(partial(runner.on_coarse_mesh, name, frequency, MULTIGRID, cells)))
            for name, frequency, cells in meshes]


def with_memory(runner: Runner) -> Rows:
    """Whole runs, with the estimate."""
    return [row("offset source", runner.whole_run("offset source", 2e4, on_cells(*cells)))
            for cells in [(88, 43), (120, 58)]]


def on_two_ranks(runner: Runner) -> Rows:
    """Whole runs. One rank and two take turns, so that a slow spell of the machine hits both."""
    cases: list[tuple[str, float, Settings]] = [
        ("offset source", 2e4, on_cells(52, 26)), ("square", 4e4, QUIET),
        ("square", 4e4, {**QUIET, "Solver/Linear solver": "amg"})]
    return [row(name, runner.whole_run(name, frequency, settings, ranks), ranks=ranks)
            for name, frequency, settings in cases for ranks in (1, 2)]


def messages_in(folder: Path, ranks: int) -> dict[str, float]:
    """From Open MPI's monitoring: the most that any rank sent, collective operations left out."""
    sent = [[line.split() for line in (folder / f"sent.{rank}.prof").read_text().splitlines()
             if line.startswith("E")] for rank in range(ranks)]
    return {"messages": max(sum(int(words[5]) for words in lines) for lines in sent),
            "megabytes sent": max(sum(int(words[3]) for words in lines) for lines in sent) / 1e6}


def with_ranks(usual: Runner) -> Rows:
    """Times mean nothing beyond the machine's cores, but iterations and messages do."""
    runner = Runner(usual.build, usual.cap)
    runner.environment = {"OMPI_MCA_pml_monitoring_enable": "2",
                          "OMPI_MCA_pml_monitoring_enable_output": "3",
                          "OMPI_MCA_pml_monitoring_filename": str(runner.folder / "sent")}
    rows = []
    for name, frequency, cells in [("offset source", 2e4, (52, 26)), ("square", 1e4, (256, 48))]:
        for ranks in (1, 2, 4, 8, 16):
            result = runner.on_coarse_mesh(name, frequency, MULTIGRID, cells, ranks)
            rows.append({**row(name, result, ranks=ranks),
                         **(messages_in(runner.folder, ranks) if result else {})})
    return rows


def sphere_run(runner: Runner, frequency: float, settings: Settings) -> dict[str, Any]:
    angles = np.linspace(0, np.pi, 200)
    points = 1.05 * np.stack([np.cos(angles), 0.6 * np.sin(angles), 0.8 * np.sin(angles)], axis=1)
    counts, pressures = runner.at_probes(
        {"Dimension": 3, "Frequencies": frequency, "Formulation": "pressure",
         "Geometry/Body": "ball", "Geometry/Body size": 2, "Geometry/Domain size": 2.2,
         "Medium/Sound speed": 343, "Medium/Density": 1.25, "Boundary body/Type": "rigid",
         "Boundary outer/Type": "pml", "Incident wave/Direction": "1, 0, 0",
         "Incident wave/Amplitude": 1, "Refinement/Goal": "field",
         "Refinement/Maximum unknowns": 4000000, **settings}, points)
    if pressures is None:
        return {}
    expected = rigid_sphere(points, frequency)
    return {**counts, "error": np.linalg.norm(pressures - expected) / np.linalg.norm(expected)}


def in_pressure_form(runner: Runner) -> Rows:
    """Whole runs for a rigid sphere of radius 1 m under a plane wave, in a thin shell of air."""
    runs: list[tuple[float, Settings]] = [(800, {"Solver/Linear solver": "direct"}), (800, {}),
                                          (1600, {})]
    return [{"contender": f"{frequency} Hz", **sphere_run(runner, frequency, settings)}
            for frequency, settings in runs]
