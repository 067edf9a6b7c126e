"""The linear system of an inventory, in units of each item's output.

T[i, j] is how much of item i one unit of item j needs, and A = I - T. A is factorised once and
never inverted: supply for a demand is x = A⁻¹ f, and the impact of every item is h = A⁻ᵀ Bᵀ c.
"""

from __future__ import annotations

from contextlib import suppress

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import SuperLU, splu

from efdb.inventory.factorisation import BorderedLU, Keys, Matrix, Vectors

# With a unit diagonal a pivot is 1 less the gain of its loops, whatever the units of the items.
_SMALLEST_PIVOT = 1e-12
_LARGEST_ERROR = 1e-9


class SingularError(ArithmeticError):
    """Some items need, through their loops, exactly as much of themselves as they make."""

    def __init__(self, items: list[int]) -> None:
        super().__init__(items)
        self.items = items


class System:
    def __init__(self, requirements: Matrix) -> None:
        self.size = requirements.shape[0]
        self._a = Matrix(sparse.eye_array(self.size, format="csc") - requirements)
        self._lu = _factorised(self._a)

    def supply(self, demand: Vectors) -> Vectors:
        """x = A⁻¹ f, for each column f."""
        return self._lu.solve(demand)

    def embodied(self, direct: Vectors) -> Vectors:
        """h = A⁻ᵀ d: what each item causes over its supply chain, for each column d."""
        solution = self._lu.solve(direct, "T")
        return solution + self._lu.solve(direct - self._a.T @ solution, "T")

    def unproductive_items(self) -> list[int]:
        """Items that need more of themselves, through their loops, than they make."""
        if not isinstance(self._lu, BorderedLU):
            return []
        suspects = np.flatnonzero(self._lu.pivots < 0)[:100]
        own_supply = self.supply(unit_demands(self.size, suspects))[suspects, range(len(suspects))]
        return suspects[own_supply < 0].tolist()


def _factorised(a: Matrix) -> BorderedLU | SuperLU[np.float64]:
    """Credits can spoil the diagonal as pivots; then SuperLU chooses them by size."""
    with suppress(RuntimeError):
        lu = BorderedLU(a)
        if np.abs(lu.pivots).min() > _SMALLEST_PIVOT and _error(a, lu) < _LARGEST_ERROR:
            return lu
    if len(singular := _singular_items(a)):
        raise SingularError(singular.tolist())
    return splu(a)


def unit_demands(size: int, items: Keys) -> Vectors:
    demand = np.zeros((size, len(items)), order="F")
    demand[items, range(len(items))] = 1
    return demand


def reached_counts(requirements: Matrix, marks: Matrix) -> NDArray[np.int64]:
    """For each item, how many rows of `marks` have an entry anywhere in its supply chain."""
    count, loops = connected_components(requirements, connection="strong")
    reached = [0] * count
    rows, columns = marks.nonzero()
    for row, loop in zip(rows.tolist(), loops[columns].tolist(), strict=True):
        reached[loop] |= 1 << row
    providers, users = (loops[items].astype(np.int64) for items in requirements.nonzero())
    edges = np.unique((providers * count + users)[providers != users])
    starts = np.searchsorted(edges // count, np.arange(count + 1)).tolist()
    waiting = np.bincount(edges % count, minlength=count).tolist()
    next_users = (edges % count).tolist()
    ready = [loop for loop in range(count) if not waiting[loop]]
    for loop in ready:
        for user in next_users[starts[loop] : starts[loop + 1]]:
            reached[user] |= reached[loop]
            waiting[user] -= 1
            if not waiting[user]:
                ready.append(user)
    return np.array([bits.bit_count() for bits in reached])[loops]


def _probe(size: int) -> Vectors:
    return np.random.default_rng(0).uniform(1, 2, size)


def _error(a: Matrix, lu: BorderedLU) -> float:
    """The componentwise backward error of one solve."""
    demand = _probe(a.shape[0])
    supply = lu.solve(demand)
    return float((np.abs(a @ supply - demand) / (abs(a) @ np.abs(supply) + demand)).max())


def _singular_items(a: Matrix) -> Keys:
    """The items of the loops that make A singular, the most involved first.

    Inverse iteration finds, in each loop alone, the mode that A⁻¹ amplifies most. An item's part
    in it is the product of the left and right eigenvectors, in which the units cancel.
    """
    size = a.shape[0]
    count, loops = connected_components(a, connection="strong")

    def largest_in_loop(values: Vectors) -> Vectors:
        largest = np.full(count, np.finfo(float).tiny)
        np.maximum.at(largest, loops, np.abs(values))
        return largest[loops]

    entries = a.tocoo()
    entries.data = np.where(loops[entries.row] == loops[entries.col], entries.data, 0)
    shifted = Matrix(entries + _SMALLEST_PIVOT / 10 * sparse.eye_array(size))
    lu = BorderedLU(shifted)
    right = left = _probe(size)
    for _ in range(6):
        right = lu.solve(right / largest_in_loop(right))
        left = lu.solve(left / largest_in_loop(left), "T")
    part = np.abs(right * left) / largest_in_loop(right * left)
    involved = np.flatnonzero((largest_in_loop(right) * _SMALLEST_PIVOT > 1) & (part > 1e-3))
    return involved[np.argsort(-part[involved].round(3), kind="stable")]
