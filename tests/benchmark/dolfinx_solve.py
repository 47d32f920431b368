"""The outside rival: DOLFINx with MUMPS's symmetric factorisation, on a graded Gmsh mesh.

Arguments: PROBLEM FREQUENCY DEGREE PHASE, where PHASE is the cell size in radians.
Prints what one_solve prints. Meshing and the compilation of the forms are not timed.
"""
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import meshio
import numpy as np
import ufl
from dolfinx import fem, geometry, mesh
from dolfinx.io import gmshio
from mpi4py import MPI
from petsc4py import PETSc

from exact import Array, wavenumber
from problems import PROBLEMS, Problem, sample_points


def gmsh_script(problem: Problem, size: float) -> str:
    half, radius = problem.body_size / 2, problem.domain_size / 2
    if problem.dimension == "3":
        kind, shapes = "Volume", f"Sphere(1)={{0,0,0,{radius}}}; Sphere(2)={{0,0,0,{half}}};"
    else:
        body = (f"Rectangle(2)={{-{half},-{half},0,2*{half},2*{half}}};" if problem.body == "box"
                else f"Disk(2)={{0,0,0,{half}}};")
        kind, shapes = "Surface", f"Disk(1)={{0,0,0,{radius}}}; {body}"
    cut = f"{kind}{{2}};"
    if problem.dimension == "axisymmetric":
        shapes += f"Rectangle(4)={{-2*{radius},-2*{radius},0,2*{radius},4*{radius}}};"
        cut += "Surface{4};"
    near = (f"{size / 16}+0.9*sqrt((abs(x)-{half})^2+(abs(y)-{half})^2)" if problem.body == "box"
            else "sqrt(x^2+y^2+z^2)")
    return f"""SetFactory("OpenCASCADE"); {shapes}
        BooleanDifference(3) = {{{kind}{{1}}; Delete;}}{{{cut} Delete;}};
        Physical {kind}(1) = {{3}};
        Field[1] = MathEval; Field[1].F = "min({size}*(1+{problem.gradient}*y), {near})";
        Background Field = 1; Mesh.MeshSizeExtendFromBoundary = 0; Mesh.MeshSizeFromPoints = 0;
        Mesh.ElementOrder = 2;
        """


def make_mesh(problem: Problem, size: float) -> Any:
    dim, name = (3, "tetra10") if problem.dimension == "3" else (2, "triangle6")
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder) / "domain.geo"
        script.write_text(gmsh_script(problem, size))
        subprocess.run(["gmsh", f"-{dim}", "-bin", str(script)], check=True, capture_output=True)
        read = meshio.read(script.with_suffix(".msh"), "gmsh")
    cells = read.cells_dict[name].astype(np.int64)
    if dim == 3:
        # meshio swaps Gmsh's last two nodes.
        cells = cells[:, [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]]
    shape = mesh.CellType.tetrahedron if dim == 3 else mesh.CellType.triangle
    cells = cells[:, gmshio.cell_perm_array(shape, cells.shape[1])]
    mapping = ufl.Mesh(ufl.VectorElement("Lagrange", ufl.Cell(shape.name), 2))
    return mesh.create_mesh(MPI.COMM_SELF, cells, read.points[:, :dim], mapping)


def radiation_coefficient(problem: Problem, frequency: float, points: Array) -> Array:
    """In a refracting medium the rival gets the exact solution's own impedance."""
    radius = problem.domain_size / 2
    if not problem.gradient:
        spreading = (1 if problem.dimension == "3" else 0.5) / radius
        return np.full(len(points), 1j * wavenumber(frequency) + spreading)
    edge = radius * points / np.linalg.norm(points, axis=1)[:, None]
    ratio = problem.solution(edge * (1 + 1e-8), frequency) / problem.solution(edge, frequency)
    return -np.log(ratio) / (1e-8 * radius)


def solve(problem: Problem, frequency: float, domain: Any, degree: int) -> tuple[Any, float]:
    smooth = fem.Function(fem.FunctionSpace(domain, ("Lagrange", 1)))
    smooth.interpolate(lambda x: radiation_coefficient(problem, frequency, x.T))
    start = time.perf_counter()
    space = fem.FunctionSpace(domain, ("Lagrange", degree))
    numbering = time.perf_counter() - start
    u, v, x = ufl.TrialFunction(space), ufl.TestFunction(space), ufl.SpatialCoordinate(domain)
    k = fem.Constant(domain, complex(wavenumber(frequency))) / (1 + problem.gradient * x[1])
    weight = x[0] if problem.dimension == "axisymmetric" else 1
    rule = {"quadrature_degree": 2 * degree}
    form = fem.form(
        weight * (ufl.inner(ufl.grad(u), ufl.grad(v)) - k * k * ufl.inner(u, v))
        * ufl.dx(metadata=rule) + weight * smooth * ufl.inner(u, v) * ufl.ds(metadata=rule),
        jit_params={"cffi_extra_compile_args": ["-O3", "-march=native", "-fcx-limited-range"]})

    facets = mesh.locate_entities_boundary(
        domain, domain.topology.dim - 1,
        lambda x: np.linalg.norm(x, np.inf if problem.body == "box" else 2, axis=0)
        < 0.5001 * problem.body_size)
    held = fem.locate_dofs_topological(space, domain.topology.dim - 1, facets)
    pressure = fem.Function(space)
    pressure.x.array[held] = (1 if problem.body == "box" else
                              problem.solution(space.tabulate_dof_coordinates()[held], frequency))
    conditions = [fem.dirichletbc(pressure, held)]

    start = time.perf_counter()
    matrix = fem.petsc.assemble_matrix(form, bcs=conditions)
    matrix.assemble()
    matrix.setOption(PETSc.Mat.Option.SYMMETRIC, True)
    right_side = fem.Function(space).vector.copy()
    fem.petsc.apply_lifting(right_side, [form], bcs=[conditions])
    fem.petsc.set_bc(right_side, conditions)
    solver = PETSc.KSP().create(domain.comm)
    solver.setOperators(matrix)
    solver.setType("preonly")
    solver.getPC().setType("cholesky")
    solver.getPC().setFactorSolverType("mumps")
    solver.solve(right_side, pressure.vector)
    return pressure, numbering + time.perf_counter() - start


def main(name: str, frequency: str, degree: str, phase: str) -> None:
    problem = PROBLEMS[name]
    domain = make_mesh(problem, float(phase) / wavenumber(float(frequency)))
    pressure, seconds = solve(problem, float(frequency), domain, int(degree))
    points = sample_points(problem)
    tree = geometry.BoundingBoxTree(domain, domain.topology.dim)
    near = geometry.compute_collisions(tree, points)
    holding = geometry.compute_colliding_cells(domain, near, points)
    cells = [[*holding.links(i), *near.links(i)][0] for i in range(len(points))]
    print(seconds, 2 * len(pressure.x.array), 0)
    for value in pressure.eval(points, cells)[:, 0]:
        print(value.real, value.imag)


if __name__ == "__main__":
    main(*sys.argv[1:])
