"""How long each step of a mix lasts, where the file gives one time for it."""

from __future__ import annotations

import datetime as dt
import re
from itertools import pairwise
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from efdb.errors import InputError
from efdb.messages import warn
from efdb.settings import Setting

if TYPE_CHECKING:
    from efdb.formats.common.electricity.times import Seconds

SETTING = Setting("step", None, "The length of a step, such as 15min, hour, day or month")

_DAY = 86_400
_SECONDS = {"min": 60, "minute": 60, "h": 3600, "hour": 3600}
_DAYS = {"d": 1, "day": 1, "week": 7}
_MONTHS = {"month": 1, "quarter": 3, "year": 12}
# So many equal spacings in a row are a change of resolution, and not so many gaps.
_RUN = 4


def periods(
    times: Seconds, zone: ZoneInfo, step: str | None, label: str
) -> tuple[Seconds, Seconds]:
    """The start and end of the step that each time names. A longer spacing leaves a gap."""
    import numpy as np

    distinct, back = np.unique(times, return_inverse=True)
    local = [dt.datetime.fromtimestamp(second, zone) for second in distinct.tolist()]
    if step is None and len(local) == 1:
        warn(f"{label} has one time only, which is read as an hour. --set step=... changes that.")
    number, unit = _parse(step) if step else _infer(local)
    if unit in _SECONDS:
        lengths = number * _SECONDS[unit] if step else _lengths(distinct)
        return times, (distinct + lengths)[back]
    if unit in _DAYS:
        starts, ends = local, [time + dt.timedelta(number * _DAYS[unit]) for time in local]
    else:
        months = number * _MONTHS[unit]
        # pandas labels a month, quarter or year by its last day.
        shift = 1 - months if all(map(_is_month_end, local)) else 0
        starts = [_month(time, shift) for time in local]
        ends = [_month(time, months) for time in starts]
    start, end = (
        np.array([t.timestamp() for t in each], np.int64)[back] for each in (starts, ends)
    )
    return start, end


def _parse(step: str) -> tuple[int, str]:
    found = re.fullmatch(r"([1-9]\d{0,3})?\s*([a-z]+?)s?", step.strip().lower())
    if not found or found[2] not in _SECONDS | _DAYS | _MONTHS:
        raise InputError(f"'step' cannot be '{step}'. Give 15min, hour, day, month or the like.")
    return int(found[1] or 1), found[2]


def _infer(local: list[dt.datetime]) -> tuple[int, str]:
    if len(local) == 1 or len({time.time() for time in local}) > 1:
        return 1, "hour"
    pairs = list(pairwise(local))
    if all(time.day == 1 for time in local) or all(map(_is_month_end, local)):
        months = min(12 * (b.year - a.year) + b.month - a.month for a, b in pairs)
        return (months if months in _MONTHS.values() else 1), "month"
    days = min((b.date() - a.date()).days for a, b in pairs)
    return (7, "day") if days == 7 else (1, "day") if days else (1, "hour")


def _lengths(distinct: Seconds) -> Seconds:
    """The shortest spacing, but for runs of a longer one of up to an hour."""
    import numpy as np

    spacings = np.diff(distinct)
    if not len(spacings):
        return np.array([3600])
    shortest = spacings.min()
    if shortest > 3600 and (len(spacings) < _RUN or _DAY % shortest):
        shortest = 3600
    runs = np.cumsum(np.diff(spacings, prepend=0) != 0)
    is_regular = (np.bincount(runs)[runs] >= _RUN) & (spacings <= 3600)
    own = np.append(np.where(is_regular, spacings, shortest), shortest)
    # The last step of a run, before a gap or the end, is as long as the others.
    previous = np.insert(own[:-1], 0, shortest)
    room = np.append(spacings, previous[-1])
    return np.where(np.append(is_regular, False), own, np.minimum(previous, room))


def _is_month_end(time: dt.datetime) -> bool:
    return (time + dt.timedelta(1)).day == 1


def _month(time: dt.datetime, later: int) -> dt.datetime:
    year, month = divmod(12 * time.year + time.month - 1 + later, 12)
    return dt.datetime(year, month + 1, 1, tzinfo=time.tzinfo)
