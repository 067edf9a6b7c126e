"""An inventory from whichever frames a folder has."""

from collections.abc import Iterator
from dataclasses import replace

from efdb.errors import InputError
from efdb.formats.common.inventories.inventory import inventory
from efdb.formats.common.inventories.records import Activity, Exchange
from efdb.formats.frames import lists, matrices, stressors
from efdb.formats.frames.facts import ACTIVITY_FRAMES, ELEMENTARY_FRAMES, STRESSOR_COLUMNS
from efdb.formats.frames.files import Frames
from efdb.formats.frames.labels import Labels
from efdb.messages import note
from efdb.settings import Setting
from efdb.storage.parsed import Parsed
from efdb.tables.source import Source

SETTINGS = [
    Setting(
        "exchanges",
        None,
        "Which frames to read if there are several; by default the first of these",
        ("lists", "matrices", "cumulative"),
    ),
    Setting(
        "matrix",
        "auto",
        "Whether A has outputs and negative inputs, or positive inputs per unit",
        ("auto", "technology", "leontief"),
    ),
]


def detect(source: Source) -> bool:
    frames = Frames(source)
    found = {
        name for name in ("STR", *ACTIVITY_FRAMES) if name in frames or frames.is_pickled(name)
    }
    return "STR" in found and len(found) > 1


def read(source: Source) -> Parsed:
    frames, settings = Frames(source), source.options.settings
    flows = stressors.read_flows(frames.table("STR", STRESSOR_COLUMNS))
    labels = Labels(frames)
    layout, elementary = _layout(frames, settings.get("exchanges"))
    if layout != "cumulative":
        if "A" in frames and (layout == "matrices" or "inflows" not in frames):
            matrices.add_technosphere(frames, labels, settings["matrix"])
        else:
            if "outflows" in frames:
                lists.add_outflows(frames, labels)
            if "inflows" in frames:
                lists.add_inflows(frames, labels)
    matrix = None
    if layout == "lists":
        lists.add_elementary_flows(frames, labels, flows)
    else:
        matrix = matrices.Elementary(frames, elementary, labels, flows)
    alternatives = [name for names in ELEMENTARY_FRAMES.values() for name in names]
    frames.report_unread([*alternatives, *ACTIVITY_FRAMES, "products", "A", "inflows", "outflows"])

    def activities() -> Iterator[Activity]:
        for listed in labels.activities:
            exchanges = [*listed.exchanges, *(matrix.exchanges(listed) if matrix else ())]
            product = labels.references.get(listed.activity_key)
            if product and not any(exchange.is_reference for exchange in exchanges):
                exchanges.insert(0, Exchange(product, 1.0, product.unit, False, True))
            yield replace(listed, is_aggregated=layout == "cumulative", exchanges=exchanges)

    return inventory(
        source.label, activities(), lambda: [*labels.products.values(), *stressors.distinct(flows)]
    )


def _layout(frames: Frames, wanted: str | None) -> tuple[str, str]:
    """G_act includes the supply chain, so it is never read together with the inputs."""
    present = {
        layout: name
        for layout, names in ELEMENTARY_FRAMES.items()
        for name in names[::-1]
        if name in frames
    }
    if wanted:
        return wanted, present.get(wanted, ELEMENTARY_FRAMES[wanted][0])
    if not present:
        raise InputError(
            f"{frames.source.label} has no elementary exchanges. Add G_act, B or elementary_flows"
            " as CSV or Parquet."
        )
    layout, *others = present
    if others:
        note(
            f"{frames.source.label}: read {present[layout]}, not {present[others[0]]}. For that,"
            f" pass --set exchanges={others[0]}."
        )
    elif layout == "cumulative" and ("A" in frames or "inflows" in frames):
        note(f"{frames.source.label}: G_act includes the supply chain, so inputs were not read.")
    return layout, present[layout]
