"""Reads the files that amphase writes."""

import base64
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


@dataclass
class Grid:
    """The complex pressure on a flat grid, and its box as left, right, bottom, top."""

    pressure: Array
    extent: tuple[float, float, float, float]


def summary(folder: Path, name: str) -> Array:
    """One field of summary.json, for each frequency."""
    runs = json.loads((folder / "summary.json").read_text())["runs"]
    return np.array([run[name] for run in runs])


def table(path: Path) -> Array:
    return np.genfromtxt(path, delimiter=",", names=True, dtype=None, encoding="utf-8")


def grid(folder: Path, index: int = 0, field: str = "pressure") -> Grid:
    image = ElementTree.parse(folder / f"grid/grid-{index:04}.vti").getroot()[0]
    origin, spacing, bounds = (
        np.array(image.attrib[key].split(), dtype=float)
        for key in ("Origin", "Spacing", "WholeExtent"))
    counts = bounds[1::2].astype(int) + 1
    across, up = np.flatnonzero(counts > 1)
    arrays = {
        array.attrib["Name"]: np.frombuffer(base64.b64decode(array.text or "")[8:], np.float32)
        for array in image.iter("DataArray")}
    pressure = arrays[f"{field}_real"] + 1j * arrays[f"{field}_imag"]
    end = origin + spacing * (counts - 1)
    return Grid(pressure.reshape(counts[up], counts[across]),
                (origin[across], end[across], origin[up], end[up]))
