"""From supply and use tables to the coefficients of a product-by-product table."""

from __future__ import annotations

from typing import TYPE_CHECKING

from efdb.errors import InputError
from efdb.messages import counted, note, warn

if TYPE_CHECKING:
    from efdb.formats.common.mrio.cells import Numbers

ASSUMPTIONS = {
    "industry": "each industry has one technology, whatever it makes",
    "product": "each product has one technology, whoever makes it",
}


def per_product(
    inputs: Numbers,
    make: Numbers,
    assumption: str,
    label: str,
    outputs: tuple[Numbers, Numbers] | None = None,
) -> Numbers:
    """`inputs` has a column for each industry, and `make` a row. `outputs` are those of the
    industries and of the products, where they are not the sums of `make`."""
    import numpy as np

    note(f"{label}: made symmetric under the {assumption} assumption: {ASSUMPTIONS[assumption]}.")
    if assumption == "industry":
        x, q = (
            np.divide(1, each, out=np.zeros_like(each), where=each != 0)
            for each in outputs or (make.sum(axis=1), make.sum(axis=0))
        )
        return (inputs * x) @ (make * q)
    is_active, is_made = make.any(axis=1), make.any(axis=0)
    square = make[is_active][:, is_made]
    if len(square) != is_made.sum() or np.linalg.matrix_rank(square) < len(square):
        raise InputError(
            f"{label}: the product assumption needs as many industries as products, each with a mix"
            " of its own. Pass --set technology=industry."
        )
    coefficients = np.zeros((len(inputs), make.shape[1]))
    coefficients[:, is_made] = np.linalg.solve(square, inputs[:, is_active].T).T
    if negative := int(((coefficients < -1e-9) & (inputs.min(axis=1, keepdims=True) >= 0)).sum()):
        warn(
            f"{label}: the product assumption gives {counted(negative, 'negative coefficient')},"
            " which may make scores negative. The industry assumption gives none."
        )
    return coefficients
