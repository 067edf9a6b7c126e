"""Products with the Leontief inverse L = (I − A)⁻¹, from one LU factorisation and without L."""

import numpy as np
from scipy.linalg import lapack

from efdb.errors import InputError, some
from efdb.messages import progress, warn
from efdb.mrio.table import Numbers, Table

# Below this pivot, rounding errors are as large as the result's leading digits.
_SMALLEST_PIVOT = 1e-11


class Leontief:
    """A sector that trades with no other has a unit row and column in L, and is left out."""

    def __init__(self, table: Table) -> None:
        self._linked = table.linked
        if not len(self._linked):
            return
        name = table.dataset.name
        progress(f"Loading {name}")
        try:
            matrix = table.leontief_matrix()
        except MemoryError as error:
            raise InputError(
                f"Solving '{name}' needs {8 * len(self._linked) ** 2 / 1e9:.1f} GB of free memory."
            ) from error
        progress(f"Factorising {name}")
        self._lu, self._pivots, _ = lapack.dgetrf(matrix, overwrite_a=True)
        is_weak = ~(np.abs(self._lu.diagonal()) > _SMALLEST_PIVOT)
        if weak := [table.label(sector) for sector in self._linked[is_weak].tolist()]:
            raise InputError(
                f"The table '{name}' is singular: I − A has no inverse at {some(weak, 3)}."
                " Look there for sectors that use up all their own output."
            )
        outputs = self.multipliers(np.ones((1, len(table))))[0]
        if negative := [table.label(sector) for sector in np.flatnonzero(outputs < 0).tolist()]:
            warn(
                f"In '{name}', demand for {some(negative, 3)} calls for negative output: some"
                " sectors use more than they make. Check Z and x."
            )

    def multipliers(self, intensities: Numbers) -> Numbers:
        """M = S L, by solving (I − A)ᵀ Mᵀ = Sᵀ."""
        return self._solve(intensities.T, transposed=True).T

    def output(self, demand: Numbers) -> Numbers:
        """X = L Y, by solving (I − A) X = Y."""
        return self._solve(demand, transposed=False)

    def _solve(self, sides: Numbers, *, transposed: bool) -> Numbers:
        solution = np.array(sides)
        if len(self._linked) and sides.size:
            solution[self._linked], _ = lapack.dgetrs(
                self._lu, self._pivots, sides[self._linked], trans=int(transposed)
            )
        return solution
