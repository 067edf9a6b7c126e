"""A flow as Brightway's inventories and methods both name it."""

from efdb.formats.brightway import facts
from efdb.formats.common.inventories.records import UNKNOWN_UNIT, Flow
from efdb.formats.common.shapes import stable_id
from efdb.tables.values import identifier


def unit_of(cell: str | None) -> str:
    """Brightway's ton is always the metric one."""
    return "t" if cell == "ton" else cell or UNKNOWN_UNIT


def read_flow(
    name: str, categories: str | None, unit: str, code: str | None, direction: str | None = None
) -> Flow:
    context = "/".join(facts.levels(categories))
    made = stable_id(name, context, direction, unit, unit.encode().hex())  # mBq is not MBq
    return Flow(identifier(code) or made, name, unit, context, directionality=direction)
