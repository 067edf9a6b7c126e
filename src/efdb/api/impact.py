"""Impact per unit of each item of an inventory, an input-output table or an electricity mix."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from efdb.api.base import PathLike, TableT, Verbs
from efdb.api.mapping import rule_sets
from efdb.messages import note
from efdb.storage import catalog


class ImpactVerbs(Verbs[TableT]):
    def assess(
        self,
        subject: str,
        method: str,
        *,
        name: str | None = None,
        output: PathLike | None = None,
        format: str | None = None,
        origin: str | None = None,
        factors: str | Sequence[str] = (),
        rules: Any = None,
        profile: str = "safe",
        settings: Mapping[str, str] | None = None,
        limit: int | None = None,
    ) -> TableT:
        """Compute and store a result, and return its rows, or the first `limit` of them.

        The result is named `SUBJECT_by_METHOD` unless `name` is given. `factors` names sets of
        damage, normalisation and weighting factors; `origin` the input-output table that says
        where a driver occurs.
        """
        from efdb import assessment
        from efdb.writers import registry
        from efdb.writers.files import check_target
        from efdb.writers.results import impact_rows

        if output is not None:
            check_target(Path(output))
        with self._writing() as session:
            request = assessment.Request(
                subject=catalog.get(session, subject, *assessment.CALCULATIONS),
                method=catalog.get(session, method),
                name=name or f"{subject}_by_{method}",
                origin=catalog.get(session, origin, "mrio") if origin else None,
                factor_sets=[
                    catalog.get(session, each, "factors", "method")
                    for each in ([factors] if isinstance(factors, str) else factors)
                ],
                rules=rule_sets(session, rules),
                profile=profile,
                settings=settings or {},
            )
            result = assessment.assess(session, request)
            if output is not None:
                registry.export(session, result, Path(output), format)
            summary = session.value("select summary from v1.dataset where name = ?", result.name)
            note(f"Stored the result '{result.name}': {summary}.")
            if output is not None:
                note(f"Wrote {output}.")
            rows = impact_rows(session, result)
            return self._fetch(rows if limit is None else rows.limit(limit))
