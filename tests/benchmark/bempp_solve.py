"""Solves for Bempp-cl, in a Python that has it: dense linear elements, with Numba on one thread.

Reads the paths of .npz files from its input, one a line, so that it is compiled only once. Each
gets the pressures at its probes in PATH.npy, and a line with the seconds and the peak megabytes.
"""
import resource
import sys
import time
from typing import Any

import bempp_cl.api as bem
import numpy as np
from bempp_cl.api.operators.boundary import helmholtz, sparse
from bempp_cl.api.operators.potential import helmholtz as potential

bem.DEFAULT_DEVICE_INTERFACE = "numba"


def solve(case: Any) -> Any:
    """By Burton and Miller's equation, for ∂p/∂n = `slope` on the patch 1 or else a plane wave."""
    grid = bem.Grid(case["vertices"].T, case["triangles"].T, case["patches"])
    k, probes = float(case["wavenumber"]), case["probes"].T
    linear = bem.function_space(grid, "P", 1)
    coupling = 1j / k

    def matrix(kind: Any, domain: Any) -> Any:
        return kind(domain, linear, linear, k).weak_form().A

    def mass(domain: Any) -> Any:
        return sparse.identity(domain, linear, linear).weak_form().A

    system = coupling * matrix(helmholtz.hypersingular, linear)
    system -= matrix(helmholtz.double_layer, linear)
    system += mass(linear).toarray() / 2
    if case["patches"].any():
        patch = bem.function_space(grid, "DP", 0, segments=[1])
        slope = np.full(patch.global_dof_count, case["slope"])
        load = -(matrix(helmholtz.single_layer, patch) @ slope + coupling * (
            mass(patch) @ slope / 2 + matrix(helmholtz.adjoint_double_layer, patch) @ slope))
        known = -potential.single_layer(patch, probes, k).evaluate(
            bem.GridFunction(patch, coefficients=slope))[0]
    else:
        direction = case["direction"]
        corners = np.exp(1j * k * case["vertices"] @ direction)[case["triangles"]]
        middles = np.exp(1j * k * (case["vertices"] @ direction)[case["triangles"]].mean(axis=1))
        factor = grid.volumes * (1 + coupling * 1j * k * grid.normals @ direction)
        load = np.zeros(linear.global_dof_count, complex)
        shares = (corners + 3 * middles[:, None]) / 12
        np.add.at(load, linear.local2global, factor[:, None] * shares)
        known = np.exp(1j * k * direction @ probes)
    on_body = bem.GridFunction(linear, coefficients=np.linalg.solve(system, load))
    return known + potential.double_layer(linear, probes, k).evaluate(on_body)[0]


if __name__ == "__main__":
    for line in sys.stdin:
        start = time.monotonic()
        # Bempp's time factor is exp(−iωt).
        np.save(line.strip() + ".npy", solve(np.load(line.strip())).conj())
        print("done", time.monotonic() - start,
              resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000, flush=True)
