"""Which of a ledger's columns is which."""

from collections.abc import Sequence
from dataclasses import dataclass

from efdb.errors import InputError, some
from efdb.formats.ledger_table.inputs import Inputs
from efdb.ledger.request import Request
from efdb.tables.columns import Column, fold_header, locate

_HEADERS = {
    "id": (
        "id",
        "transaction id",
        "tx id",
        "hash",
        "tx hash",
        "transaction hash",
        "transaction_id.hash",
    ),
    "time": (
        "time",
        "timestamp",
        "datetime",
        "date",
        "utime",
        "now",
        "block time",
        "transaction date",
        "posting date",
        "booking date",
        "payment date",
    ),
    "item": (
        "item",
        "item id",
        "account",
        "category",
        "product",
        "activity",
        "mcc",
        "merchant category",
        "naics",
        "naics code",
    ),
    "location": ("location", "country", "region"),
    "quantity": ("quantity", "amount", "net amount", "transaction amount"),
    "unit": ("unit", "currency"),
}


@dataclass(frozen=True)
class Layout:
    request: Request
    inputs: Inputs
    reads_time: bool
    picks_by_time: bool = True  # a dated factor or a share, and not only a period
    money_step: str | None = None

    @property
    def columns(self) -> list[Column]:
        """Every column that may be read, by which to find the header."""
        request, headers = self.request, dict(_HEADERS)
        if request.has_accounts:
            headers["item"] = ("account", *headers["item"])
        elif request.has_shared:
            # Here an item is optional, and on a chain `account` is an address.
            headers["item"] = ("item", "item id")
        headers |= {role: (header,) for role, header in self.inputs.columns.items()}
        # An empty header says that the ledger has no such column.
        headers = {role: spellings for role, spellings in headers.items() if any(spellings)}
        wanted = [Column(role, spellings) for role, spellings in headers.items()]
        for key, name in zip(request.label_keys, request.labels, strict=True):
            wanted.append(Column(key, headers.get(name.lower(), (name,))))
        if request.allocate_by:
            name = request.allocate_by
            wanted.append(Column("weight", headers.get(name.lower(), (name,))))
        return [*wanted, Column("date", ("date",))]

    def find(self, header: Sequence[str], label: str, *, has_signs: bool = False) -> dict[str, str]:
        """The header of each column that this file has. One that it must have is an error, but
        currency signs beside the amounts do for a unit."""
        request, named, columns = self.request, self.inputs.columns, self.columns
        folded = set(map(fold_header, header))
        if {"indicator", "factorperiod"} <= folded:
            raise InputError(
                f"{label} was written by `efdb footprint`, and has each transaction several times."
                " Move it out of the ledger."
            )
        found = {key: header[index] for key, index in locate(columns, header).items()}
        # A currency is the unit of an amount, not of a quantity that stands beside the amount.
        is_priced = {"quantity", "amount"} <= folded and "quantity" not in named
        if is_priced and "unit" not in folded and "unit" not in named:
            found.pop("unit", None)
        if found.get("date") == found.get("time"):
            found.pop("date", None)

        required = {*(role for role, name in named.items() if name), *request.label_keys}
        has_amounts = {"quantity", "unit"} <= found.keys() and "item" not in named
        if not request.has_shared or "item" in found or has_amounts:
            required |= {
                "item",
                "quantity",
                *([] if request.has_accounts or has_signs else ["unit"]),
            }
        if request.has_shared or request.period:
            required.add("time")
        if request.allocate_by:
            required.add("weight")
        labels = dict(zip(request.label_keys, request.labels, strict=True))
        required = {
            key for key in required if named.get(key) or not request.default(labels.get(key, key))
        }
        for column in columns:
            if column.key in required and column.key not in found:
                raise InputError(
                    f"{label} has no column '{column.headers[0]}'.{self._advice(column.key)}"
                    f" The header reads: {some(filter(None, header), 12) or 'nothing'}."
                )
        if "item" not in found and not request.default("item"):
            if "item" in required:
                raise InputError(
                    "A ledger needs an item, unless it only carries a --shared burden."
                )
            found.pop("quantity", None)
        return found

    def _advice(self, key: str) -> str:
        if key in _HEADERS and key not in self.inputs.columns:
            advice = f" Add it, or say which it is with --column {key}=HEADER."
            if key in ("unit", "location"):
                advice += f" If it is the same in all rows, pass --default {key}=VALUE."
            if self.request.has_shared and key != "time":
                advice += " If the rows only carry the shared burden, pass --column item= instead."
            return advice
        return " For totals over time, use --period." if key in self.request.label_keys else ""
