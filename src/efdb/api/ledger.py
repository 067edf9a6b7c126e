"""Footprints of transactions."""

from efdb.api.base import TableT, Verbs


class LedgerVerbs(Verbs[TableT]):
    pass
