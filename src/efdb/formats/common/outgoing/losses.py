"""The log of an export: all that the file holds otherwise than the workspace, or not at all."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from efdb.formats.common.writer import Export, write_columns
from efdb.messages import note, warn


class Change(NamedTuple):
    text: str
    may_change_scores: bool = False


class Losses:
    def __init__(self) -> None:
        self._cases: Counter[tuple[Change, str | None, str | None, str | None]] = Counter()

    def add(
        self,
        change: Change,
        activity: str | None = None,
        item: str | None = None,
        detail: str | None = None,
        times: int = 1,
    ) -> None:
        self._cases[change, activity, item, detail] += times

    def write(self, export: Export) -> None:
        """Beside the file, and also if it is empty, so that no older log stays there."""
        path = export.path.with_name(f"{export.path.stem}.export-log.csv")
        cases = sorted(self._cases, key=lambda case: (not case[0].may_change_scores, case[0].text))
        texts = {
            "change": [change.text for change, *_ in cases],
            "may_change_scores": ["yes" if c.may_change_scores else "no" for c, *_ in cases],
        }
        texts |= {
            name: [case[place] for case in cases]  # type: ignore[misc]
            for place, name in enumerate(("activity", "item", "detail"), 1)
        }
        texts["times"] = [str(self._cases[case]) for case in cases]
        write_columns(replace(export, path=path), texts, {})
        totals = Counter(change for change, *_ in cases)
        for change, count in totals.items():
            if change.may_change_scores:
                warn(f"This may change scores: {change.text} ({count:,} in the log).")
        harmless = [f"{c.text} ({n:,})" for c, n in totals.items() if not c.may_change_scores]
        listed = f" These change no score: {'; '.join(harmless)}." if harmless else ""
        note(f"Wrote the log {path}.{listed}")
