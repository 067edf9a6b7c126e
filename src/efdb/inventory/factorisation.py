"""An LU factorisation for technosphere matrices, which are triangular but for their loops.

A general ordering fills such a matrix almost completely, because hubs such as electricity reach
everything. Here a few items that break all large loops go to a border. The inner block is then
nearly triangular and does not fill, and only the border's Schur complement is dense:

    A = [[I, R], [B, D]],  S = D - B I⁻¹ R

Pivots stay on the diagonal. That is stable for a productive system, does not depend on the units
of the items, and leaves a true zero exactly zero.
"""

import os
from concurrent.futures import ThreadPoolExecutor
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg import solve_triangular
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import splu

Matrix: TypeAlias = sparse.csc_array
Vectors = NDArray[np.float64]
Keys = NDArray[np.intp]

# Loops up to this size stay in the inner block.
_SMALL_LOOP = 100
_SMALL_BLOCK = 128
_COLUMNS_AT_ONCE, _MOST_THREADS = 32, 8


class BorderedLU:
    """Raises RuntimeError, or has a pivot that is not finite, where it breaks down."""

    def __init__(self, a: Matrix) -> None:
        border = _loop_breakers(a)
        inner = np.setdiff1d(np.arange(a.shape[0]), border)
        # SciPy numbers the loops in topological order, which makes the block triangular.
        _, loops = connected_components(a[inner][:, inner], connection="strong")
        inner = inner[np.argsort(-loops, kind="stable")]
        self._inner, self._border = inner, border
        self._right, self._below = Matrix(a[inner][:, border]), a[border][:, inner].tocsr()
        self._lu = splu(Matrix(a[inner][:, inner]), permc_spec="NATURAL", diag_pivot_thresh=0.0)
        self._schur = a[border][:, border].toarray(order="F")
        # SuperLU lets other threads run while it solves.
        with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS)) as pool:
            list(pool.map(self._eliminate, range(0, len(border), _COLUMNS_AT_ONCE)))
        with np.errstate(all="ignore"):
            _factorise_in_place(self._schur)
        self.pivots = np.empty(a.shape[0])
        self.pivots[inner] = self._lu.U.diagonal()[self._lu.perm_c]
        self.pivots[border] = self._schur.diagonal()

    def _eliminate(self, start: int) -> None:
        part = slice(start, start + _COLUMNS_AT_ONCE)
        self._schur[:, part] -= self._below @ self._lu.solve(self._right[:, part].toarray())

    def solve(self, rhs: Vectors, trans: Literal["N", "T"] = "N") -> Vectors:
        """A⁻¹ rhs, or A⁻ᵀ rhs."""
        solution = np.empty_like(rhs)
        inner = self._lu.solve(rhs[self._inner], trans)
        if len(self._border):
            down, up = (
                (self._below, self._right) if trans == "N" else (self._right.T, self._below.T)
            )
            border = rhs[self._border] - down @ inner
            for is_lower in (True, False) if trans == "N" else (False, True):
                border = _substitute(self._schur, border, is_lower, trans)
            inner -= self._lu.solve(up @ border, trans)
            solution[self._border] = border
        solution[self._inner] = inner
        return solution


def _loop_breakers(a: Matrix) -> Keys:
    """Few items without which no large loop is left.

    Scaled to be doubly stochastic, the pattern of A has its smallest diagonal entries at the items
    that lie on the most cycles. Those are taken out, a few at a time.
    """
    pattern = sparse.csr_array((a != 0) + sparse.eye_array(a.shape[0], dtype=bool), dtype=float)
    items, taken = np.arange(a.shape[0]), [np.empty(0, np.intp)]
    while True:
        _, loops = connected_components(pattern, connection="strong")
        kept = np.flatnonzero(np.bincount(loops)[loops] > _SMALL_LOOP)
        if not len(kept):
            return np.concatenate(taken)[::-1]
        pattern, items = pattern[kept][:, kept], items[kept]
        column_scale = np.ones(len(items))
        for _ in range(8):
            row_scale = 1 / (pattern @ column_scale)
            column_scale = 1 / (pattern.T @ row_scale)
        order = np.argsort(row_scale * column_scale, kind="stable")
        count = max(5, len(items) // 200)
        taken.append(items[order[:count]])
        kept = np.sort(order[count:])
        pattern, items = pattern[kept][:, kept], items[kept]


def _factorise_in_place(dense: Vectors) -> None:
    """L and U in one array, by halves. LAPACK has no LU that leaves the rows where they are."""
    if len(dense) <= _SMALL_BLOCK:
        for step in range(len(dense)):
            if not dense[step, step]:
                raise RuntimeError("a pivot is zero")
            rest = slice(step + 1, None)
            dense[rest, step] /= dense[step, step]
            dense[rest, rest] -= np.outer(dense[rest, step], dense[step, rest])
        return
    half = len(dense) // 2
    head, right, below = dense[:half, :half], dense[:half, half:], dense[half:, :half]
    _factorise_in_place(head)
    right[:] = _substitute(head, right, True, "N")
    below[:] = _substitute(head, below.T, False, "T").T
    dense[half:, half:] -= below @ right
    _factorise_in_place(dense[half:, half:])


def _substitute(lu: Vectors, rhs: Vectors, is_lower: bool, trans: Literal["N", "T"]) -> Vectors:
    return solve_triangular(
        lu, rhs, trans=trans, lower=is_lower, unit_diagonal=is_lower, check_finite=False
    )
