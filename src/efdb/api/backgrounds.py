"""The results that stand for the names given to --background."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from efdb.errors import InputError
from efdb.mapping.assessment import Matching, Request
from efdb.messages import counted, note, progress, warn
from efdb.storage import catalog
from efdb.storage.catalog import Dataset
from efdb.storage.session import Session

Assess = Callable[[Session, Request], Dataset]
# Of the settings of an earlier result, those that change its scores.
_DECISIVE = ("allocation", "link", "treatable")


def resolve(
    session: Session, request: Request, names: Sequence[str], assess: Assess
) -> list[Dataset]:
    """An inventory is scored with the request's method, once, and that result is kept."""
    if names and request.subject.kind != "inventory":
        raise InputError("--background is for inventories only.")
    results = {}
    for name in names:
        dataset = catalog.get(session, name)
        if dataset.kind in ("mrio", "mix"):
            raise InputError(f"Score '{name}' with `efdb assess` first, and give that result.")
        if dataset.kind != "result":
            inventory = catalog.get(session, name, "inventory", "result")
            dataset = _scored(session, request, inventory, assess)
        if dataset.name == request.name or name == request.subject.name:
            raise InputError(f"'{name}' cannot be its own background.")
        results[dataset.id] = dataset
    return list(results.values())


def report(session: Session, result: Dataset) -> None:
    """The warnings of a background are its own, and are only pointed to."""
    for name, number, topic in session.rows(
        "select result, count(*), first(topic order by rank) filter (topic notnull) from v1.caveat"
        " where severity = 'warning' and result in ("
        " select name from core.dataset join core.background_item as item"
        " on dataset.dataset_id = result_id where item.dataset_id = ?) group by all order by all",
        result.id,
    ):
        warn(
            f"The background '{name}' has {counted(number, 'warning')} of its own"
            + (f", the first about {topic}" if topic else "")
            + f". `efdb explain {result.name} ITEM` shows what touches an item.",
            f"the warnings of {name}",
            0,
        )


def _scored(session: Session, request: Request, inventory: Dataset, assess: Assess) -> Dataset:
    name = f"{inventory.name}_by_{request.method.name}"
    name += _marks(request.matching)
    earlier = catalog.find(session, name)
    is_its_result = earlier and _made_from(session, earlier, inventory, request.method)
    if earlier and not is_its_result:
        raise InputError(
            f"The name '{name}' is taken, so score '{inventory.name}' yourself with `efdb assess"
            " --name`, and give that result to --background."
        )
    if earlier and not catalog.why_stale(session, earlier):
        note(f"Using the result '{name}' as a background.")
        return earlier
    progress(f"Scoring the background {inventory.name}")
    settings = {key: earlier.properties[key] for key in _DECISIVE} if earlier else {}
    beneath = catalog.inputs(session, earlier, "background") if earlier else []
    own = replace(request, subject=inventory, name=name, settings=settings, factor_sets=())
    deeper = resolve(session, own, [each.name for each in beneath], assess)
    result = assess(session, replace(own, backgrounds=deeper))
    note(f"Scored the background once, as '{name}'.")
    return result


def _made_from(session: Session, result: Dataset, inventory: Dataset, method: Dataset) -> bool:
    return result.kind == "result" and all(
        wanted.name in (used.name for used in catalog.inputs(session, result, role))
        for role, wanted in (("subject", inventory), ("method", method))
    )


def _marks(matching: Matching) -> str:
    rules = "_".join(sorted({rule_set.name for rule_set in matching.rules}))
    return "".join(
        [
            f"_with_{rules}" if rules else "",
            f"_{matching.profile}" if matching.profile != "safe" else "",
            f"_as_{matching.conventions.name}" if matching.conventions else "",
            "" if matching.groups else "_without_groups",
        ]
    )
