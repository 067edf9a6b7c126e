"""Converting inventories."""

from efdb.api.base import TableT, Verbs


class InventoryVerbs(Verbs[TableT]):
    pass
