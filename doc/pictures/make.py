#!/usr/bin/python3
"""Runs the examples in prm/examples, draws the manual's pictures and prints its figures.

Needs numpy, scipy and matplotlib. Runs that are already in the work folder are not repeated.
"""

import argparse
import io
import shlex
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

import matplotlib.pyplot as plt
import numpy as np
from PIL import Image

import results
import series
from results import Array, Grid

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


@dataclass
class Runner:
    command: list[str]
    work: Path

    def __call__(self, example: str, *changes: str, name: str = "", coarse: bool = False) -> Path:
        """Returns the folder of results. Only a `coarse` run may miss its tolerance."""
        folder = self.work / (name or example)
        settings = [f"--set={change}" for change in (*changes, f"Output/Directory={folder}")]
        done = subprocess.run([*self.command, str(ROOT / f"prm/examples/{example}.prm"), *settings],
                              stdout=subprocess.PIPE, text=True)
        if done.returncode not in ((0, 2) if coarse else (0,)):
            raise SystemExit(f"{done.stdout}{folder.name} ended with status {done.returncode}.")
        print(f"{folder.name}: {results.summary(folder, 'seconds').sum():.1f} s, up to "
              f"{results.summary(folder, 'unknowns').max()} unknowns, "
              + ", ".join(np.unique(results.summary(folder, "formulation"))))
        return folder


def panels(columns: int, rows: int = 1, height: float = 3.3) -> Any:
    return plt.subplots(rows, columns, figsize=(9.6, height), layout="constrained")[1]


def show(axes: Any, grid: Grid, values: Array, title: str, limits: tuple[float, float],
         is_wave: bool = False) -> None:
    image = axes.imshow(values, extent=grid.extent, origin="lower", vmin=limits[0], vmax=limits[1],
                        cmap="RdBu_r" if is_wave else "viridis")
    axes.set(title=title, facecolor="0.6")
    plt.colorbar(image, ax=axes, shrink=0.8)


def lying(grid: Grid) -> Grid:
    """Both halves of an axisymmetric field, with the axis running to the right."""
    _, radius, start, end = grid.extent
    half = grid.pressure.T
    return Grid(np.vstack([half[:0:-1], half]), (start, end, -radius, radius))


def horn(run: Runner) -> None:
    folder = run("horn")
    frequencies = results.summary(folder, "frequency")
    polars = results.table(folder / "polars.csv").reshape(len(frequencies), -1)
    levels = polars["spl_db"] - polars["spl_db"][polars["angle"] == 0][:, None]
    field, directivity, load = panels(3)
    grid = results.grid(run("horn", "Frequencies=8000", "Output/Grid=true",
                            "Output/Grid points per wavelength=24", name="horn-field"))
    limit = 0.3 * float(np.nanmax(abs(grid.pressure)))
    show(field, lying(grid), lying(grid).pressure.real, "Re p at 8 kHz (Pa)", (-limit, limit), True)
    plt.colorbar(directivity.contourf(frequencies, polars["angle"][0], levels.T,
                                      np.arange(-30, 4, 3), extend="both"))
    directivity.set(title="Level re the axis (dB)", xscale="log", xlabel="Hz", ylabel="Degrees")
    for part in ("resistance", "reactance"):
        load.semilogx(frequencies, results.summary(folder, f"radiation_{part}:throat"), label=part)
    load.set(title="Throat impedance / ρc", xlabel="Hz", ylim=(0, 1.6))
    load.legend(loc="upper left")
    print("  beamwidths:", results.summary(folder, "beamwidth")[[0, 11, 37, -1]].round(),
          "at", frequencies[[0, 11, 37, -1]].round())


def bowl(run: Runner) -> None:
    grid = lying(results.grid(run("bowl")))
    field, axis = panels(2)
    amplitude = abs(grid.pressure) / 1e6
    show(field, grid, amplitude, "Amplitude (MPa)", (0, np.nanmax(amplitude)))
    y = np.linspace(*grid.extent[:2], amplitude.shape[1])
    on_axis = amplitude[len(amplitude) // 2]
    # O'Neil's formula: the Rayleigh integral, which leaves out the bowl's own echoes.
    k = 2e6 * np.pi / 1540 - 50j * np.log(10) / 20
    to_rim = np.hypot(y - 0.05 + np.sqrt(0.05**2 - 0.02**2), 0.02)
    oneil = abs(2 * np.pi * 1050 * 0.04 / k * (np.exp(-1j * k * y) - np.exp(-1j * k * to_rim))
                / (1 - y / 0.05))
    axis.plot(y, on_axis, label="amphase")
    axis.plot(y, oneil, "k--", linewidth=1, label="O'Neil")
    axis.set(title="On the axis (MPa)", xlabel="m")
    axis.legend()
    print(f"  peak: {np.nanmax(on_axis):.3f} MPa at {y[np.nanargmax(on_axis)]:.4f} m; "
          f"O'Neil: {np.nanmax(oneil):.3f} MPa")


def machine(run: Runner) -> None:
    folder = run("machine", "Output/Grid=true", "Output/Grid lower corner=-1.5, 0, 0",
                 "Output/Grid upper corner=1.5, 0, 2", "Output/Grid points per wavelength=20")
    frequencies = results.summary(folder, "frequency")
    field, power = panels(2)
    grid = results.grid(folder, len(frequencies) - 1)
    show(field, grid, grid.pressure.real, f"Re p at {frequencies[-1]:.0f} Hz, y = 0 (Pa)",
         (-0.05, 0.05), True)
    bands = results.table(folder / "bands.csv")
    bands = bands[bands["quantity"] == "power"]
    labels = [f"{frequency:.0f}" for frequency in frequencies] + ["total"]
    power.bar(labels, bands["sum_db"], 0.35, align="edge", label="dB")
    power.bar(labels, bands["sum_dba"], -0.35, align="edge", label="dB(A)")
    power.set(title="Sound power re 1 pW", xlabel="Hz", ylim=(30, 75))
    power.legend()
    print(f"  total: {bands['sum_db'][-1]:.1f} dB, {bands['sum_dba'][-1]:.1f} dB(A); imbalance:",
          results.summary(folder, "power_imbalance").round(4))


def sonar(run: Runner) -> None:
    echoes = results.table(run("sonar") / "backscatter.csv")
    frequencies, angles = np.unique(echoes["frequency"]) / 1e3, np.unique(echoes["angle"])
    strengths = echoes["target_strength_db"].reshape(len(frequencies), len(angles))
    both, highest = panels(2)
    plt.colorbar(both.pcolormesh(angles, frequencies, strengths, vmin=-45, vmax=-5), ax=both)
    both.set(title="Target strength (dB)", xlabel="aspect (degrees)", ylabel="kHz")
    highest.plot(angles, strengths[-1], ".-", label="amphase")
    highest.axhline(20 * np.log10(0.1 / 2), color="k", linestyle="--",
                    label="the nose's glint, a²/4")
    highest.set(title="At 15 kHz (dB)", xlabel="aspect (degrees)")
    highest.legend()
    print(f"  at 15 kHz: {strengths[-1][0]:.2f} dB nose first, and {strengths[-1].max():.2f} dB at "
          f"{angles[strengths[-1].argmax()]:.0f}°")


def elastic_sphere(run: Runner) -> None:
    folder = run("elastic-sphere")
    exact = np.vectorize(
        lambda f: series.target_strength(f, 0.01905, (1490, 1026), (6.25e11, 0.206, 14900)))
    frequencies = results.summary(folder, "frequency")
    strengths = results.summary(folder, "target_strength_db")
    dense = np.linspace(frequencies[0], frequencies[-1], 1500)
    echo = panels(1)
    echo.plot(dense / 1e3, exact(dense), "k", linewidth=1, label="series")
    echo.plot(frequencies / 1e3, strengths, "o", markersize=4, label="amphase")
    echo.set(title="Target strength (dB)", xlabel="kHz", ylim=(-60, -35))
    echo.legend()
    differences = abs(strengths - exact(frequencies))
    print(f"  off: median {np.median(differences):.3f}, most {differences.max():.3f} dB")


def layer(run: Runner) -> None:
    folders = {"With the layer": run("layer"),
               "With a rigid wall": run("layer", "Boundary outer/Type=rigid",
                                        "Boundary outer/Thickness=", name="layer-wall")}
    for axes, (title, folder) in zip(panels(2, height=3.9), folders.items()):
        grid = results.grid(folder)
        limit = float(np.nanmax(abs(grid.pressure)))
        show(axes, grid, grid.pressure.real, f"{title}: Re p (Pa)", (-limit, limit), True)
    grid = results.grid(folders["With the layer"])
    x = np.linspace(-2, 2, len(grid.pressure))
    radius = np.hypot(*np.meshgrid(x, x))
    print(f"  from the closed form: {difference(grid.pressure, series.circle(radius)):.3%}")


def difference(values: Array, reference: Array) -> float:
    """In the relative L2 norm, where both have values."""
    known = np.isfinite(values + reference)
    return float(np.linalg.norm((values - reference)[known]) / np.linalg.norm(reference[known]))


def paper(run: Runner) -> None:
    folders = {form: run("paper", f"Formulation={form}", name=f"paper-{form}", coarse=True)
               for form in ("pressure", "amplitude-phase")}
    folders["converged"] = run("paper", "Formulation=automatic", "Degree=", "Refinement/Cycles=",
                               "Geometry/Cells around=", "Geometry/Cells outward=",
                               "Refinement/Tolerance=0.003", name="paper-converged")
    for index, (row, label) in enumerate(zip(panels(3, 2, 5.4), ("2 kHz", "10 kHz"))):
        converged = results.grid(folders["converged"], index).pressure
        for axes, (form, folder) in zip(row, folders.items()):
            grid = results.grid(folder, index)
            show(axes, grid, abs(grid.pressure), f"A at {label}, {form}", (0, 1.3))
            print(f"  {label}, {form}: {difference(grid.pressure, converged):.1%} off, estimated "
                  f"{results.summary(folder, 'estimated_error')[index]:.1%}")


def echo(run: Runner) -> None:
    folder = run("echo", "Output/Grid=true", "Output/Grid points per wavelength=3",
                 "Output/Grid lower corner=200, 45", "Output/Grid upper corner=220, 55")
    grid = results.grid(folder)
    field, levels = panels(2)
    show(field, grid, 20 * np.log10(abs(grid.pressure) / np.sqrt(2) / 1e-6),
         "The sum (dB re 1 µPa)", (115, 140))
    probes, arrivals = (results.table(folder / f"{name}.csv") for name in ("probes", "arrivals"))
    levels.plot(probes["x"], probes["spl_db"], label="sum")
    for number, name in enumerate(("direct", "surface echo"), 1):
        own = arrivals[arrivals["arrival"] == number]
        levels.plot(own["x"], own["spl_db"], label=name)
    levels.set(title="50 m deep (dB re 1 µPa)", xlabel="Range")
    levels.legend()


PICTURES: dict[str, Callable[[Runner], None]] = {
    draw.__name__.replace("_", "-"): draw
    for draw in (horn, bowl, machine, sonar, elastic_sphere, layer, paper, echo)}


def save(path: Path) -> None:
    """With a palette, which makes the file about a third the size."""
    buffer = io.BytesIO()
    plt.savefig(buffer, format="png", dpi=90, bbox_inches="tight")
    plt.close()
    Image.open(buffer).convert("RGB").quantize(255).save(path, optimize=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="all, or some of: " + ", ".join(PICTURES))
    parser.add_argument("--amphase", default=shlex.quote(str(ROOT / "build/amphase")),
                        help="the command, such as 'mpirun -n 2 build/amphase'")
    parser.add_argument("--work", type=Path, default=ROOT / "build/pictures")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(PICTURES):
        parser.error("there is no picture " + ", ".join(unknown))
    plt.switch_backend("agg")
    for name in arguments.names or PICTURES:
        PICTURES[name](Runner(shlex.split(arguments.amphase), arguments.work))
        save(HERE / f"{name}.png")


if __name__ == "__main__":
    main()
