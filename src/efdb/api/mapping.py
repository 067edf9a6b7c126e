"""Mapping."""

from pathlib import Path
from typing import Any

from efdb.api.base import PathLike, TableT, Verbs
from efdb.mapping.kinds import is_method_mapping
from efdb.messages import note
from efdb.storage import catalog
from efdb.storage.catalog import Dataset
from efdb.storage.session import Session


def rule_sets(session: Session, rules: Any) -> list[Dataset]:
    """The datasets for a `rules` argument: one name, path or frame, or a list of them."""
    given = [] if rules is None else rules if isinstance(rules, list | tuple) else [rules]
    if not given:
        return []
    from efdb.ingestion import ingest_rules

    return [ingest_rules(session, content) for content in given]


class MappingVerbs(Verbs[TableT]):
    def map(
        self,
        source: str,
        target: str,
        *,
        rules: Any = None,
        profile: str = "safe",
        name: str | None = None,
        output: PathLike | None = None,
        format: str | None = None,
    ) -> TableT:
        """Map the flows of `source` onto a list or method, and return the coverage by step.

        `rules` is an ingested name, a path or a frame, or a list of them. The mapping is named
        `SOURCE_to_TARGET` unless `name` is given, and replaces an earlier one of its name.
        """
        from efdb.mapping.run import map_flows

        with self._writing() as session:
            mapping = map_flows(
                session,
                catalog.get(session, source),
                catalog.get(session, target),
                rules=rule_sets(session, rules),
                profile=profile,
                name=name,
            )
            if output is not None:
                from efdb.writers import registry
                from efdb.writers.files import extension

                if format is None and extension(Path(output)) != ".html":
                    format = "mapped-method" if is_method_mapping(mapping) else "glad"
                registry.export(session, mapping, Path(output), format)
            note(
                f"Stored the mapping '{mapping.name}'"
                + (f" and wrote {output}." if output else ".")
            )
            return self._table(
                session,
                """
                select mapping, status, map_type, flows, round(100 * share, 1) as percent
                from v1.coverage
                where mapping = $1
                order by (
                    select min(position) from knowledge.step
                    where step.map_type = coverage.map_type and profile = $2
                ) nulls last, status
                """,
                *(mapping.name, profile),
            )
