"""Scores on a terminal: indicators across where they fit, and else grouped under each item."""

import shutil
from collections.abc import Iterable
from typing import Any

from efdb.cli import terminal
from efdb.cli.numbers import rounded, span
from efdb.cli.output import Rows, show_for_people
from efdb.messages import counted, note

Record = dict[str, Any]
_GROUPED_ITEMS = 3
_COLUMN_WIDTH, _LABEL_WIDTH = 13, 44


def show_scores(rows: Rows, labels: list[str], most: int) -> None:
    """`labels` are the columns that tell what is scored. At most `most` such things are shown."""
    items: dict[tuple[Any, ...], list[Record]] = {}
    for record in rows.records():
        items.setdefault(tuple(record.get(key) for key in (*labels, "item_id")), []).append(record)
    shown = list(items.values())[:most]
    is_one_each = len(shown) > 1 and all(
        len(scores) == 1 and scores[0].get("low") == scores[0].get("high") for scores in shown
    )
    if len(shown) <= _GROUPED_ITEMS and not is_one_each:
        for number, scores in enumerate(shown):
            _grouped(scores, labels, is_first=not number)
    else:
        _across(shown, labels)
    if len(items) > most:
        note(f"These are the first {most}. -o writes all, and `efdb find` searches them.")


def short_labels(indicators: Iterable[str]) -> dict[str, str]:
    """The category alone, where that tells an indicator from the others."""
    heads = {label: label.split("|")[0] for label in indicators}
    taken = list(heads.values())
    return {label: head if taken.count(head) == 1 else label for label, head in heads.items()}


def _grouped(scores: list[Record], labels: list[str], *, is_first: bool) -> None:
    first = scores[0]
    title = ", ".join(
        str(first[key])
        for key in labels
        if first[key] and (key != "unit" or "transactions" in first)
    )
    title += f", per {first['unit']}" if "unit" in labels and "transactions" not in first else ""
    if first.get("unlinked_inputs"):
        title += f" (incomplete: {counted(first['unlinked_inputs'], 'unlinked input')})"
    terminal.end_progress()
    print("\n" * (not is_first) + terminal.printable(title + "\n" * bool(title)), end="")
    scores = _without_endpoints(scores)
    names = short_labels(score["indicator"] for score in scores)
    lines = [
        (
            names[score["indicator"]],
            score["value"],
            score["indicator_unit"],
            span(score["value"], score.get("low"), score.get("high")),
            "some; see `lacks`" if len(score.get("lacks") or "") > 60 else score.get("lacks"),
        )
        for score in scores
    ]
    show_for_people(Rows(["indicator", "value", "unit", "range", "lacks"], lines))


def _without_endpoints(scores: list[Record]) -> list[Record]:
    """They only rescale the midpoints, and the damages sum them up."""
    levels = {score.get("level") for score in scores}
    hidden = {"endpoint", "weighted"} if {"midpoint", "damage"} <= levels else set()
    return [score for score in scores if score.get("level") not in hidden]


def _across(items: list[list[Record]], labels: list[str]) -> None:
    units = {score["indicator"]: score["indicator_unit"] for scores in items for score in scores}
    room = max((shutil.get_terminal_size().columns - _LABEL_WIDTH) // _COLUMN_WIDTH, 1)
    words = ("climate", "warming", "gwp")
    first = sorted(units, key=lambda label: not any(label.lower().startswith(w) for w in words))
    chosen, names = first[:room], short_labels(units)
    lines, is_marked = [], False
    for scores in items:
        by_label = {score["indicator"]: score for score in scores}
        own = [by_label.get(label, {}) for label in chosen]
        marks = ["*" * bool(s.get("lacks") or s.get("unlinked_inputs")) for s in own]
        is_marked |= any(marks)
        cells = [rounded(s.get("value")) + mark for s, mark in zip(own, marks, strict=True)]
        lines.append((*(scores[0][key] for key in labels), *cells))
    headers = [f"{names[label]}\n{units[label] or ''}".strip() for label in chosen]
    titles = ["per" if label == "unit" else label for label in labels]
    show_for_people(Rows([*titles, *headers], lines), numbers=headers)
    if is_marked:
        note("* An input is unlinked, or lacks this indicator; `efdb explain` says which.")
    if len(units) > room:
        note(f"{len(units) - room} more scores do not fit; `efdb compare` shows all of some items.")
