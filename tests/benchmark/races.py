"""amphase against its rivals, each at its cheapest setting that reaches 1%."""
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any, Optional

from contenders import Result, Runner, cheapest, fastest
from problems import PROBLEMS, Settings

Rows = list[dict[str, Any]]


@dataclass(frozen=True)
class Race:
    """The rivals map a degree to the cell size, in radians, that the search starts from."""
    problem: str
    frequency: float
    # Formulation, degree and linear solver.
    ours: tuple[tuple[str, int, str], ...]
    pressure: dict[int, float]
    dolfinx: dict[int, float]


RACES = {
    "square-2.5k": Race("square", 2500,
                        (("amplitude-phase", 2, "direct"), ("envelope", 4, "direct")),
                        {2: 1.9, 4: 5.5, 6: 9.2}, {6: 7}),
    "square-5k": Race("square", 5000, (("amplitude-phase", 2, "direct"), ("envelope", 4, "direct")),
                      {2: 1.6, 4: 5.3, 6: 9}, {6: 7}),
    "square-10k": Race("square", 10000,
                       (("amplitude-phase", 2, "amg"), ("amplitude-phase", 2, "direct"),
                        ("envelope", 4, "amg"), ("envelope", 4, "direct"),
                        ("envelope", 6, "direct")),
                       {2: 1.35, 4: 5, 6: 8.8}, {4: 3.4, 6: 6.6, 8: 9.8}),
    "square-40k": Race("square", 40000,
                       (("amplitude-phase", 2, "amg"), ("envelope", 4, "direct"),
                        ("envelope", 6, "direct")),
                       {6: 8.4}, {6: 6, 8: 9.2}),
    "refraction": Race("refraction", 400,
                       (("amplitude-phase", 2, "amg"), ("amplitude-phase", 2, "direct"),
                        ("envelope", 2, "direct"), ("envelope", 3, "direct")),
                       {6: 8.4}, {6: 6, 8: 9.2}),
    "offset-source": Race("offset source", 2000,
                          (("amplitude-phase", 2, "amg"), ("envelope", 2, "amg")),
                          {4: 5.8, 6: 10}, {4: 3, 6: 5.6}),
}


def row(contender: str, result: Optional[Result], **more: object) -> dict[str, Any]:
    return {"contender": contender, **more, **(asdict(result) if result else {})}


def run_race(runner: Runner, race: Race) -> Rows:
    place = (race.problem, race.frequency)
    rows = [row("whole run", fastest(partial(runner.whole_run, *place, {})))]
    for formulation, degree, solver in race.ours:
        settings: Settings = {"Formulation": formulation, "Degree": degree,
                              "Solver/Linear solver": solver}
        attempt = partial(runner.on_adapted_mesh, *place, settings)
        rows.append(row("one solve", cheapest(attempt, 0.016, 1, 2)))
    for degree, phase in race.pressure.items():
        settings = {"Formulation": "pressure", "Degree": degree, "Solver/Linear solver": "direct"}
        attempt = partial(runner.one_solve, *place, settings, "waves")
        rows.append(row(f"pressure Q{degree}", cheapest(attempt, phase, 2 * degree, 2)))
    for degree, phase in race.dolfinx.items():
        attempt = partial(runner.dolfinx, *place, degree)
        rows.append(row(f"DOLFINx P{degree}", cheapest(attempt, phase, 2 * degree, 2)))
    if not PROBLEMS[race.problem].gradient:
        rows.append(row("tight layer, whole run", fastest(partial(tight_layer, runner, race))))
    return rows


def tight_layer(runner: Runner, race: Race) -> Optional[Result]:
    """The pressure form in a layer close to the body; the exterior integral gives the probes."""
    is_plane = PROBLEMS[race.problem].dimension == "2"
    return runner.whole_run(race.problem, race.frequency, {
        "Formulation": "pressure", "Degree": 6 if is_plane else 3, "Boundary outer/Type": "pml",
        "Geometry/Domain size": 0.3, "Geometry/Cells outward": 1})
