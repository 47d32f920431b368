"""The outside rival on a section: DOLFINx and MUMPS, on rectangles that resolve the waves.

Arguments: SECTION FREQUENCY DEGREE PHASE, where PHASE is the cell size in radians. Prints the
seconds and the real unknowns, and then the pressure at each probe. Meshing and the compilation of
the forms are not timed.
"""
import sys
import time
from typing import Any

import numpy as np
import ufl
from dolfinx import fem, geometry, mesh
from mpi4py import MPI
from petsc4py import PETSc

from exact import Array
from sections import SECTIONS, Section

LAYER_CELLS = 4
# In nepers: for waves that leave head-on, and for those that graze the top or the bottom.
DECAYS = (8, 100)


def levels_of(section: Section, size: float) -> Array:
    """Cells end at the source's height and at each interface."""
    marks = sorted({section.top, section.source, *(stratum.bottom for stratum in section.strata)})
    marks = ([*marks, marks[-1] + LAYER_CELLS * size] if section.resistivity else
             [marks[0] - LAYER_CELLS * size, *marks])
    return np.unique(np.concatenate([np.linspace(low, high, int((high - low) / size - 1e-6) + 2)
                                     for low, high in zip(marks, marks[1:])]))


def make_mesh(section: Section, size: float) -> Any:
    ranges = np.arange(int(section.reach / size) + LAYER_CELLS + 2) * size
    levels = levels_of(section, size)
    domain = mesh.create_rectangle(
        MPI.COMM_SELF, [(0, 0), (len(ranges) - 1, len(levels) - 1)],
        (len(ranges) - 1, len(levels) - 1), mesh.CellType.quadrilateral)
    indices = np.rint(domain.geometry.x).astype(int)
    domain.geometry.x[:, 0], domain.geometry.x[:, 1] = ranges[indices[:, 0]], levels[indices[:, 1]]
    return domain


def form_of(section: Section, frequency: float, size: float, space: Any, degree: int) -> Any:
    domain = space.mesh
    x = ufl.SpatialCoordinate(domain)
    omega, thickness, reach = (fem.Constant(domain, complex(value)) for value in
                               (2 * np.pi * frequency, LAYER_CELLS * size, section.reach))

    def above(a: Any, b: Any, then: Any, otherwise: Any) -> Any:
        return ufl.conditional(ufl.gt(ufl.real(a), ufl.real(b)), then, otherwise)

    k, density = None, None
    for stratum in reversed(section.strata):
        own = omega / (stratum.speed + stratum.gradient * x[1]) * (1 - 1j * stratum.loss / 54.575)
        k = own if k is None else above(x[1], stratum.bottom, own, k)
        density = (stratum.density if density is None else
                   above(x[1], stratum.bottom, stratum.density, density))
    beyond = (x[1] - section.top if section.resistivity else section.strata[-1].bottom - x[1])
    depths = [above(way, 0, way / thickness, 0) for way in (x[0] - reach, beyond)]
    scale = (0.3 - 1j) * section.strata[0].speed / omega
    along, across = (1 + scale * 4 * decay * depth ** 3 / thickness
                     for decay, depth in zip(DECAYS, depths))
    weight = 2 * np.pi * (x[0] + scale * DECAYS[0] * depths[0] ** 4) / density
    u, v = ufl.TrialFunction(space), ufl.conj(ufl.TestFunction(space))
    rule = {"quadrature_degree": 2 * degree}
    form = weight * (across / along * u.dx(0) * v.dx(0) + along / across * u.dx(1) * v.dx(1)
                     - along * across * k * k * u * v) * ufl.dx(metadata=rule)
    if section.resistivity:
        impedance = fem.Constant(
            domain, 1 + (5.50 - 8.43j) * (1000 * frequency / section.resistivity) ** -0.632)
        ground = above(ufl.FacetNormal(domain)[1], -0.5, 0, 1)
        form += ground * weight * along * 1j * k / impedance * u * v * ufl.ds(metadata=rule)
    return fem.form(form, jit_params={
        "cffi_extra_compile_args": ["-O3", "-march=native", "-fcx-limited-range"]})


def main(name: str, hertz: str, order: str, phase: str) -> None:
    section, frequency, degree = SECTIONS[name], float(hertz), int(order)
    size = float(phase) * section.strata[0].speed / (2 * np.pi * frequency)
    domain = make_mesh(section, size)
    start = time.perf_counter()
    space = fem.FunctionSpace(domain, ("Lagrange", degree))
    numbering = time.perf_counter() - start
    form = form_of(section, frequency, size, space, degree)
    places = space.tabulate_dof_coordinates()
    is_held = (abs(places[:, 1] - section.top) < 1e-6 * size) & (section.resistivity is None)
    pressure, load = fem.Function(space), fem.Function(space)
    conditions = [fem.dirichletbc(pressure, np.flatnonzero(is_held).astype(np.int32))]
    load.x.array[np.linalg.norm(places - (0, section.source, 0), axis=1).argmin()] = (
        2j * np.pi * frequency)

    start = time.perf_counter()
    matrix = fem.petsc.assemble_matrix(form, bcs=conditions)
    matrix.assemble()
    matrix.setOption(PETSc.Mat.Option.SYMMETRIC, True)
    solver = PETSc.KSP().create(domain.comm)
    solver.setOperators(matrix)
    solver.setType("preonly")
    solver.getPC().setType("cholesky")
    solver.getPC().setFactorSolverType("mumps")
    solver.solve(load.vector, pressure.vector)
    print(numbering + time.perf_counter() - start, 2 * len(pressure.x.array))

    points = section.probes()
    near = geometry.compute_collisions(geometry.BoundingBoxTree(domain, 2), points)
    holding = geometry.compute_colliding_cells(domain, near, points)
    cells = [[*holding.links(i), *near.links(i)][0] for i in range(len(points))]
    for value in pressure.eval(points, cells)[:, 0]:
        print(value.real, value.imag)


if __name__ == "__main__":
    main(*sys.argv[1:])
