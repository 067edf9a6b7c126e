"""The columns that users see, of those that `total`, `line` and `unscored` have."""

from efdb.ledger.request import LABEL_SEPARATOR, ROLES, Request
from efdb.storage.session import quote_name, quote_text

_DOUBT = ("low", "high", "flows_without_factor", "unlinked_inputs", "possibly_missed")
_MONEY = (
    *("exchange_rate", "price_ratio", "price_year", "producer_share"),
    *("factor_quantity", "factor_unit", "factor"),
)
_TAKEN = {
    *_DOUBT,
    *("period", "line", "indicator", "value", "direct", "shared", "indicator_unit", "level"),
    *("transactions", "unscored", "result", "factor_location", "factor_period", "reason"),
}


def group_columns(request: Request) -> dict[str, str]:
    """The expression of each column of --by, under its name in the output."""
    columns = {}
    for name in request.by:
        if name.lower() == "item":
            columns["item"] = "item"
        else:
            number = request.labels.index(name) + 1
            part = f"split_part(source.label, {quote_text(LABEL_SEPARATOR)}, {number})"
            columns[f"ledger_{name}" if name.lower() in _TAKEN else name] = f"nullif({part}, '')"
    return columns


def totals(request: Request, view: str = "total") -> str:
    groups = _when(request.period, "period") | group_columns(request)
    columns = groups | _when(request.has_shared, "line") | _score(request)
    columns |= _when(True, "transactions", "unscored", *_DOUBT)
    # Labels are text, but 9 belongs before 10.
    order = [key for cell in groups.values() for key in (f"try_cast({cell} as double)", cell)]
    return _select(columns, view, [*order, "source.line", "source.indicator_id"])


def lines(request: Request, *, is_sorted: bool, has_money_steps: bool) -> str:
    columns = _when(True, "id", "time")
    if request.has_accounts:
        columns["account"] = "written_item"
    columns |= _when(True, "item", "location", "quantity", "unit") | _when(request.period, "period")
    for name, cell in group_columns(request).items():
        if name.lower() not in {*ROLES, *columns}:
            columns[name] = cell
    columns |= _when(request.has_shared, "line") | _score(request)
    columns |= _when(True, "result", "factor_location", "factor_period", "reason", *_DOUBT)
    columns |= {name: name for name in _MONEY if has_money_steps and name not in columns}
    unallocated = "case when source.file is null then source.factor_period end"
    order = ["source.file", "source.file_row", unallocated, "source.indicator_id"]
    return _select(columns, "line", order if is_sorted else [])


def unscored(*, is_sorted: bool) -> str:
    columns = _when(True, *ROLES, "reason", "detail", "file") | {"row": "file_row"}
    return _select(columns, "unscored", ["file", "file_row", "reason"] if is_sorted else [])


def _score(request: Request) -> dict[str, str]:
    parts = _when(request.has_shared, "direct", "shared")
    return _when(True, "indicator", "value") | parts | _when(True, "indicator_unit", "level")


def _when(option: object, *names: str) -> dict[str, str]:
    return {name: name for name in names} if option else {}


def _select(columns: dict[str, str], view: str, order: list[str]) -> str:
    """The order names its columns through `source`, as a user's column may share their names."""
    cells = ", ".join(f"{cell} as {quote_name(name)}" for name, cell in columns.items())
    return f"select {cells} from {view} as source" + (
        f" order by {', '.join(order)}" if order else ""
    )
