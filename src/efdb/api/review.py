"""Reviewing a mapping."""

from efdb.api.base import TableT, Verbs


class ReviewVerbs(Verbs[TableT]):
    pass
