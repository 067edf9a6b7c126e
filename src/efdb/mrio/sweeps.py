"""Solves X M = S region by region (block Gauss-Seidel), without factorising all of M.

Regions buy most of their inputs at home, so each sweep leaves only a small part of the last one's
residual, and a few right-hand sides converge in a fraction of the work of a factorisation.
"""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import lapack

from efdb.mrio.table import Numbers

# Below this pivot, rounding errors are as large as the result's leading digits.
SMALLEST_PIVOT = 1e-11
# Of each cell of X against its own size, so that small cells are as exact as large ones.
_TOLERANCE = 1e-13


def solve_by_sweeps(
    matrix: Numbers, regions: Sequence[slice], sides: Numbers, most_sweeps: int
) -> Numbers | None:
    """None if a region's own block is singular, or X has not converged in time."""
    blocks = [lapack.dgetrf(matrix[region, region])[:2] for region in regions]
    if not all((np.abs(lu.diagonal()) > SMALLEST_PIVOT).all() for lu, _ in blocks):
        return None
    # The loop then calls NumPy alone: SciPy's threads would compete with NumPy's for the cores.
    inverses = [lapack.dgetri(*block)[0] for block in blocks]
    residual = np.array(sides, order="C")
    solution, size, settled = (np.zeros_like(residual) for _ in range(3))
    with np.errstate(over="ignore", invalid="ignore"):
        for _ in range(most_sweeps):
            for region, inverse in zip(regions, inverses, strict=True):
                step = residual[:, region] @ inverse
                solution[:, region] += step
                size[:, region] += np.abs(step)
                residual -= np.matmul(step, matrix[region], out=settled)
                residual[:, region] = 0
            if not np.isfinite(size).all():
                return None
            if (np.abs(residual) <= _TOLERANCE * size).all():
                return solution
    return None
