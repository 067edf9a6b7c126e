"""The small side of a run, in DuckDB: the results' factors, and what each key gets of them."""

from __future__ import annotations

import json
import math
from collections.abc import Sequence
from datetime import UTC
from typing import TYPE_CHECKING, Any
from unicodedata import normalize

from efdb.errors import InputError
from efdb.ledger import zones
from efdb.ledger.accounts import Accounts, Concordance, Known, is_code, name_key
from efdb.ledger.money import Money, currency_code
from efdb.ledger.queries import query
from efdb.ledger.request import PERIOD_FORMATS, Request
from efdb.messages import warn
from efdb.storage import catalog
from efdb.storage.session import Session, quote_text
from efdb.tables.countries import parent_country, typed_country
from efdb.tables.time_zones import find_zone

if TYPE_CHECKING:
    import pyarrow as pa


class Factors:
    """`variables` are what the SQL files read with `getvariable`."""

    def __init__(self, session: Session, request: Request) -> None:
        self._session, self._request = session, request
        self.variables: dict[str, Any] = {}
        self.zone = find_zone(request.timezone) if request.timezone else None
        session.execute(query("optional_tables"))
        self._set(
            results=list(request.results),
            has_shared=request.has_shared,
            has_period=bool(request.period),
            period=request.period or "year",
            period_format=PERIOD_FORMATS[request.period or "year"],
            is_by_item=request.is_by_item,
            default_unit=request.default("unit") or "",
            default_location=request.default("location") or "",
            is_paid_by_purchaser=request.default("price_basis") in (None, "purchaser"),
        )
        self._load_results()

    def prepare(self, burden: pa.Table | None, chain: Sequence[Concordance], money: Money) -> None:
        """Takes the tables beside the ledger, and settles what the rows' times are for."""
        tables = {"burden": burden, "exchange_rate": money.rates, "price_level": money.levels}
        for name, rows in tables.items():
            if rows is not None:
                self._insert(name, rows)
        self.accounts = Accounts(
            chain, self._known_items(is_needed=bool(chain) or self._request.suggests)
        )
        has_price_year, has_basis = self._session.rows(
            "select count(price_year) > 0, count(price_basis) > 0 from series"
        )[0]
        self._set(
            has_rates=money.rates is not None,
            has_index=money.levels is not None,
            has_account_years=self.accounts.has_years,
            has_money_day=bool(money.step or has_price_year or self.accounts.has_years),
            money_step=money.step or "year",
        )
        self.has_money_steps = (
            has_price_year
            or has_basis
            or money.rates is not None
            or any(
                part.margin for table in chain for parts in table.parts.values() for part in parts
            )
        )
        self._divide_time()
        self._set(has_zone=self.reads_time and self.zone not in (None, UTC))
        if self.zone and self.variables["has_zone"]:
            import pyarrow as pa

            self._insert("zone_day", pa.table(zones.day_table(self.zone)))

    def currencies(self) -> list[str]:
        """Those of the factors that have a price year."""
        units = self._session.column("select distinct unit from series where price_year notnull")
        return sorted({code for unit in units if (code := currency_code(unit[-3:]))})

    @property
    def reads_time(self) -> bool:
        return self.picks_by_time or self.variables["has_period"] or bool(self.money_step)

    @property
    def money_step(self) -> str | None:
        """How closely a row's time must be known to tell what its money is worth."""
        return self.variables["money_step"] if self.variables["has_money_day"] else None

    @property
    def picks_by_time(self) -> bool:
        return self.variables["has_dated"] or self.variables["has_shared"]

    def match(self) -> None:
        """From `ledger_key` and `span_weight` to the tables that score the ledger's rows."""
        self._store("wanted_key")
        self._resolve_accounts()
        self._name_currencies()
        self._store("unit_pair", "kind", "wanted_part", "region_country")
        self._name_countries()
        self._store("candidate", "near_name", "exchange", "choice", "priced", "part_rate", "rate")
        self._store("part_match", "key_match", "matched_key")
        self._store("burden_match", "burden_gap", "period_impact", "span_rate", "unallocated")

    def _known_items(self, *, is_needed: bool) -> Known:
        """Without accounts, only a table of codes needs its items looked at."""
        rows = self._session.rows(
            "select distinct unnest([item, item_id]), title is not null, price_basis = 'purchaser'"
            " from series where ? or exists (from series where title is not null and not is_dated)",
            is_needed,
        )
        named = [(name_key(name), *facts) for name, *facts in rows]
        return Known(
            frozenset(name for name, _, _ in named),
            frozenset(name for name, has_title, _ in named if has_title and is_code(name)),
            frozenset(name for name, _, is_paid in named if is_paid),
        )

    def _resolve_accounts(self) -> None:
        if not self.accounts.is_empty:
            names = self._session.column("select distinct written_item from wanted_key")
            self._fill("account", list(self.accounts.rows([name for name in names if name])))

    def _name_currencies(self) -> None:
        self._session.execute(
            "create temp table money_unit (unit varchar, currency varchar, scale double)"
        )
        rows = [
            {"unit": unit, "currency": code, "scale": scale if built_in else 1}
            for unit, is_known, built_in, scale in self._session.rows(query("named_unit"))
            if (code := built_in or (None if is_known else currency_code(unit)))
        ]
        self._fill("money_unit", rows)

    def _fill(self, table: str, rows: list[dict[str, Any]]) -> None:
        """As one JSON text, which spares a small run the import of Arrow."""
        if rows:
            types = dict(
                self._session.rows(f"select column_name, column_type from (describe {table})")
            )
            self._session.execute(
                f"insert into {table} select unnest(from_json(?,"
                f" {quote_text(json.dumps([types]))}),"
                " max_depth := 2)",
                json.dumps(rows),
            )

    def _load_results(self) -> None:
        session = self._session
        for name in self._request.results:
            result = catalog.get(session, name)
            if result.kind != "result":
                raise InputError(
                    f"'{name}' is of kind {result.kind}, not a result. Run `efdb assess` first, and"
                    " name the result that it stores."
                )
            if changes := catalog.why_stale(session, result):
                warn(f"'{name}' is out of date: {changes}.")
        self._store("factor", "indicator", "series", "series_period")
        filled = session.column("select distinct result from series")
        if empty := [name for name in self._request.results if name not in filled]:
            raise InputError(f"The result '{empty[0]}' has no values to score with.")

    def _divide_time(self) -> None:
        """A slot is the longest step within which no dated factor changes."""
        session = self._session
        bounds = session.column(query("period_bound"))
        origin = min(bounds, default=0)
        self._store("span", "period_span")
        dated = set(session.column(query("dated_name")))
        leading = self.accounts.leading_to({*map(name_key, dated)})
        self._set(
            has_dated=bool(bounds),
            # Any longer code may turn out to stand for one of these.
            dates_all=any(map(is_code, leading)),
            # Spark cannot put the ledger's items in one Unicode form.
            dated=sorted({normalize(f, n) for n in dated | leading for f in ("NFC", "NFD")}),
            slot_origin=origin,
            slot_length=math.gcd(*(bound - origin for bound in bounds)) or 1,
            bucket_length=session.value(query("bucket_length")),
        )
        self._store("span_bucket", "burden_piece")

    def _name_countries(self) -> None:
        """`place` gives the country that a location is, and the one that `US-CA` is in."""
        locations = self._session.column(query("named_location"))
        self._session.execute(
            "create temp table place as select unnest(?::varchar[]) as location,"
            " unnest(?::varchar[]) as country, unnest(?::varchar[]) as parent",
            locations,
            [typed_country(name) for name in locations],
            [parent_country(name) for name in locations],
        )

    def _set(self, **variables: Any) -> None:
        self.variables |= variables
        for name, value in variables.items():
            kind = {list: "varchar[]", int: "bigint", bool: "boolean", str: "varchar"}[type(value)]
            self._session.execute(f"set variable {name} = ?::{kind}", value)

    def _store(self, *names: str) -> None:
        for name in names:
            self._session.execute(f"create temp table {name} as\n{query(name)}")

    def _insert(self, table: str, rows: pa.Table) -> None:
        with self._session.registered("incoming", rows):
            self._session.execute(f"insert into {table} by name from incoming")
