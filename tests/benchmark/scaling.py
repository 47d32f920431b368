"""How amphase's own cost grows: with frequency and over a sweep; and the list of all studies."""
from functools import partial
from pathlib import Path

from barrier import barrier
from bowl import focused_bowl
from contenders import Runner, fastest
from exact import wavenumber
from echoes import ground_in_space, surface_echo, two_cylinders
from loads import aspects, load_cases, long_cylinder
from large_runs import in_pressure_form, on_two_ranks, with_memory, with_ranks, with_size
from long_range import downwind, shallow_water, slopes, with_range
from races import Rows, row
from surfaces import against_boundary_elements, against_release, large_surfaces


def with_frequency(runner: Runner) -> Rows:
    ka = 1 / (0.1 * wavenumber(1))
    series = {"sphere": [1e3, 1e4, 1e5, 1e6], "offset source": [2e4, 2e6],
              "refraction in 3D": [400, 4e4], "soft cylinder": [100 * ka, 300 * ka, 1000 * ka]}
    return [row(name, fastest(partial(runner.whole_run, name, frequency, {})), frequency=frequency)
            for name, frequencies in series.items() for frequency in frequencies]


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


STUDIES = {"frequency": with_frequency, "size": with_size, "memory": with_memory,
           "pressure": in_pressure_form, "two-ranks": on_two_ranks,
           "ranks": with_ranks, "horn": horn_sweep, "bowl": focused_bowl, "aspects": aspects,
           "cylinder": long_cylinder, "loads": load_cases,
           "surfaces": against_boundary_elements, "surfaces-release": against_release,
           "surfaces-large": large_surfaces, "surface-echo": surface_echo,
           "two-cylinders": two_cylinders, "ground-3d": ground_in_space,
           "shallow-water": shallow_water, "downwind": downwind, "range": with_range,
           "slopes": slopes, "barrier": barrier}
