"""Converting inventories."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from efdb.api.base import PathLike, TableT, Verbs
from efdb.api.mapping import rule_sets
from efdb.errors import InputError
from efdb.messages import note
from efdb.storage import catalog


class InventoryVerbs(Verbs[TableT]):
    def convert(
        self,
        inventory: str,
        target: str,
        *,
        name: str | None = None,
        method: str | None = None,
        rules: Any = None,
        profile: str = "safe",
        output: PathLike | None = None,
        format: str | None = None,
        settings: Mapping[str, str] | None = None,
        log: PathLike | None = None,
    ) -> TableT:
        """Rewrite an inventory onto a flow list, and return the count of each outcome.

        `target` is that list, or a mapping onto it. The new inventory is named
        `INVENTORY_on_TARGET` unless `name` is given. `method` scores it before and after. The log
        goes to `log`, else beside `output`.
        """
        from efdb.inventory.convert import convert
        from efdb.writers import registry
        from efdb.writers.files import check_target
        from efdb.writers.results.conversion_log import write_log
        from efdb.writers.tables import check_extension

        if output is None and (format or settings):
            raise InputError("--format and --set are about the file of -o. Name that file.")
        if output is not None:
            check_target(Path(output))
            whole = Path(output).absolute()
            log = log or Path(output).parent / f"{whole.stem}.conversion-log.csv"
            if Path(log).absolute() == whole:
                raise InputError("The log and the inventory need a file each.")
        if log is not None:
            check_target(Path(log))
            check_extension(Path(log))
        with self._writing() as session:
            converted = convert(
                session,
                catalog.get(session, inventory, "inventory"),
                catalog.get(session, target),
                name=name,
                method=catalog.get(session, method) if method else None,
                rules=rule_sets(session, rules),
                profile=profile,
            )
            written_as = None
            if output is not None:
                written_as = registry.export(session, converted, Path(output), format, settings)
            if log is not None:
                write_log(session, converted, Path(log), written_as)
            summary = session.value("select summary from v1.dataset where name = ?", converted.name)
            note(f"Stored the inventory '{converted.name}': {summary.rpartition(': ')[2]}.")
            for path in filter(None, (output, log)):
                note(f"Wrote {path}.")
            return self._table(
                session,
                """
                select
                    inventory,
                    outcome,
                    count(distinct source_flow_id) as flows,
                    count(distinct (activity_key, source_position)) as exchanges
                from v1.conversion
                where inventory = ?
                group by inventory, outcome
                order by count(target_flow_id) = 0, outcome
                """,
                converted.name,
            )
