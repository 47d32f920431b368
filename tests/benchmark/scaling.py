"""How amphase's own cost grows: with frequency, size and ranks, and over a sweep."""
from functools import partial
from operator import attrgetter
from pathlib import Path

from barrier import barrier
from bowl import focused_bowl
from contenders import Runner, fastest
from exact import wavenumber
from echoes import ground_in_space, surface_echo, two_cylinders
from loads import aspects, load_cases, long_cylinder
from long_range import downwind, shallow_water, slopes, with_range
from problems import Settings
from races import Rows, row
from surfaces import against_boundary_elements, against_release, large_surfaces

MULTIGRID: Settings = {"Formulation": "amplitude-phase", "Degree": 2, "Solver/Linear solver": "amg"}


def with_frequency(runner: Runner) -> Rows:
    ka = 1 / (0.1 * wavenumber(1))
    series = {"sphere": [1e3, 1e4, 1e5, 1e6], "offset source": [2e4, 2e6],
              "refraction in 3D": [400, 4e4], "soft cylinder": [100 * ka, 300 * ka, 1000 * ka]}
    return [row(name, fastest(partial(runner.whole_run, name, frequency, {})), frequency=frequency)
            for name, frequencies in series.items() for frequency in frequencies]


def with_size(runner: Runner) -> Rows:
    """Ten times the unknowns, in three dimensions and in two. The third mesh keeps kh."""
    meshes = [("offset source", 2e4, (24, 12)), ("offset source", 2e4, (52, 26)),
              ("offset source", 2e4 * 52 / 24, (52, 26)),
              ("square", 1e4, (128, 32)), ("square", 1e4, (404, 101))]
    return [row(name, fastest(partial(runner.on_coarse_mesh, name, frequency, MULTIGRID, cells)),
                frequency=frequency) for name, frequency, cells in meshes]


def two_million(usual: Runner) -> Rows:
    runner = Runner(usual.build, 8 * usual.cap)
    one_mesh: Settings = {**MULTIGRID, "Geometry/Cells around": 88, "Geometry/Cells outward": 43,
                          "Refinement/Cycles": 1, "Refinement/Maximum unknowns": 3000000}
    return [row("one solve", runner.on_coarse_mesh("offset source", 2e4, MULTIGRID, (88, 43))),
            row("with the estimate", runner.whole_run("offset source", 2e4, one_mesh))]


def with_ranks(runner: Runner) -> Rows:
    """Times mean nothing beyond the machine's cores, but iteration counts do. One rank and two
    take turns, so that a slow spell of the machine hits both."""
    rows = []
    for name, frequency, cells in [("offset source", 2e4, (52, 26)), ("square", 1e4, (256, 48))]:
        runs = [(ranks, runner.on_coarse_mesh(name, frequency, MULTIGRID, cells, ranks))
                for ranks in 5 * [1, 2] + [4, 8]]
        for count in (1, 2, 4, 8):
            results = [result for ranks, result in runs if result and ranks == count]
            best = min(results, key=attrgetter("seconds"), default=None)
            rows.append(row(name, best, ranks=count))
    return rows


def horn_sweep(runner: Runner) -> Rows:
    """Seconds of solving, added over the frequencies, and over the ranks that share them."""
    horn = Path(__file__).parents[2] / "prm/examples/horn.prm"
    swept = runner.application(horn, {}, 2)
    if swept is None:
        return [{"contender": "sweep"}]
    cold = [runner.application(horn, {"Frequencies": run["frequency"]}) for run in swept[0]]
    runs = {"sweep": swept[0], "one by one": [outcome[0][0] for outcome in cold if outcome]}
    return [{"contender": name, "frequencies": len(solved),
             "seconds": sum(run["seconds"] for run in solved)} for name, solved in runs.items()]


STUDIES = {"frequency": with_frequency, "size": with_size, "two-million": two_million,
           "ranks": with_ranks, "horn": horn_sweep, "bowl": focused_bowl, "aspects": aspects,
           "cylinder": long_cylinder, "loads": load_cases,
           "surfaces": against_boundary_elements, "surfaces-release": against_release,
           "surfaces-large": large_surfaces, "surface-echo": surface_echo,
           "two-cylinders": two_cylinders, "ground-3d": ground_in_space,
           "shallow-water": shallow_water, "downwind": downwind, "range": with_range,
           "slopes": slopes, "barrier": barrier}
