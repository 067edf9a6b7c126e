"""Products with the Leontief inverse L = (I − A)⁻¹, without L.

They come from sweeps over the regions where those are cheaper, and else from one LU factorisation.
"""

from itertools import combinations_with_replacement, pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack

from efdb.errors import InputError, some
from efdb.messages import progress, warn
from efdb.mrio.sweeps import SMALLEST_PIVOT, solve_by_sweeps
from efdb.mrio.table import Numbers, Table

_FEWEST_SWEEPS, _MOST_SWEEPS = 15, 60
_TILE = 128


class Leontief:
    """A sector that trades with no other has a unit row and column in L, and is left out."""

    def __init__(self, table: Table) -> None:
        self._table, self._linked, self._name = table, table.linked, table.dataset.name
        self._pivots: NDArray[np.int32] | None = None
        progress(f"Loading {self._name}")
        try:
            self._matrix = table.leontief_matrix()  # I − A, and once there are pivots, its LU
        except MemoryError as error:
            gigabytes = 8 * len(self._linked) ** 2 / 1e9
            raise InputError(
                f"Solving '{self._name}' needs {gigabytes:.1f} GB of free memory."
            ) from error

    def multipliers(self, intensities: Numbers) -> Numbers:
        """M = S L, by solving (I − A)ᵀ Mᵀ = Sᵀ."""
        # The row of ones reaches every sector, so sweeps cannot converge past a closed loop.
        sides = np.vstack([intensities, np.ones(len(self._table))])
        solved = self._solve(sides.T, transposed=True).T
        if negative := [self._table.label(at) for at in np.flatnonzero(solved[-1] < 0).tolist()]:
            warn(
                f"In '{self._name}', demand for {some(negative, 3)} calls for negative output: some"
                " sectors use more than they make. Check Z and x."
            )
        return solved[:-1]

    def output(self, demand: Numbers) -> Numbers:
        """X = L Y, by solving (I − A) X = Y."""
        return self._solve(demand, transposed=False)

    def _solve(self, sides: Numbers, *, transposed: bool) -> Numbers:
        solution, own = np.array(sides), sides[self._linked]
        if not own.size:
            return solution
        progress(f"Solving {self._name}")
        if self._pivots is None:
            if (swept := self._sweep(own, transposed=transposed)) is not None:
                solution[self._linked] = swept.T
                return solution
            self._factorise()
        solution[self._linked], _ = lapack.dgetrs(
            self._matrix, self._pivots, own, trans=int(transposed)
        )
        return solution

    def _sweep(self, sides: Numbers, *, transposed: bool) -> Numbers | None:
        size, count = sides.shape
        # A sweep takes 2 n² operations a side, and a factorisation 2 n³ / 3.
        most = min(size // (3 * count), _MOST_SWEEPS)
        if most < _FEWEST_SWEEPS:
            return None
        starts = np.unique(self._table.region_of[self._linked], return_index=True)[1]
        regions = [slice(*bounds) for bounds in pairwise([*starts, size])]
        matrix = self._matrix if transposed else self._matrix.T
        return solve_by_sweeps(matrix, regions, sides.T, most)

    def _factorise(self) -> None:
        self._matrix, self._pivots, _ = lapack.dgetrf(
            _in_fortran_order(self._matrix), overwrite_a=True
        )
        is_weak = ~(np.abs(self._matrix.diagonal()) > SMALLEST_PIVOT)
        if weak := [self._table.label(sector) for sector in self._linked[is_weak].tolist()]:
            raise InputError(
                f"The table '{self._name}' is singular: I − A has no inverse at {some(weak, 3)}."
                " Look there for sectors that use up all their own output."
            )


def _in_fortran_order(matrix: Numbers) -> Numbers:
    """The same square matrix in the same memory, so that LAPACK needs no copy.

    Factorising the transpose instead would need no such step, but would pivot, and so put rounding
    noise where L has exact zeros.
    """
    tiles = [slice(start, start + _TILE) for start in range(0, len(matrix), _TILE)]
    for down, across in combinations_with_replacement(tiles, 2):
        upper, lower = matrix[down, across].copy(), matrix[across, down].copy()
        matrix[down, across], matrix[across, down] = lower.T, upper.T
    return matrix.T
