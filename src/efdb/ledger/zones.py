"""Time zones as a table of offsets.

Both engines join this table and use no zone function of their own, because they would disagree on
the hour that occurs twice when the clocks go back.
"""

from bisect import bisect_left
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from re import IGNORECASE, fullmatch
from zoneinfo import ZoneInfo, available_timezones

from efdb.errors import InputError, suggestion

_DAY = 86400
_DAYS = range(-25567, 47482)  # the years 1900 to 2099
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def find_zone(name: str) -> tzinfo:
    """An IANA name in any letter case, or a fixed offset such as `+01:00`."""
    if name.upper() in ("UTC", "Z", "GMT"):
        return UTC
    if fixed := fullmatch(r"(?:UTC)?([-+])([01]?\d):?([0-5]\d)?", name, IGNORECASE):
        offset = timedelta(hours=int(fixed[2]), minutes=int(fixed[3] or 0))
        return timezone(-offset if fixed[1] == "-" else offset)
    known = {zone.lower(): zone for zone in available_timezones()}
    if name.lower() not in known:
        near = suggestion(name, known.values())
        hint = near if "mean" in near else " Give one such as Europe/Paris, UTC or +01:00."
        raise InputError(f"There is no time zone '{name}'.{hint}")
    return ZoneInfo(known[name.lower()])


def offset_at(zone: tzinfo, instant: int) -> int:
    offset = (_EPOCH + timedelta(seconds=instant)).astimezone(zone).utcoffset()
    return int(offset.total_seconds()) if offset else 0


def to_instant(zone: tzinfo, clock: int) -> int:
    """The first moment at which the zone's clocks show `clock`."""
    return int((_EPOCH + timedelta(seconds=clock)).replace(tzinfo=zone).timestamp())


def day_table(zone: tzinfo) -> dict[str, list[int]]:
    """For each day, the change of offset within a day of it, if any, as columns."""
    before = [offset_at(zone, day * _DAY) for day in _DAYS]
    offsets, after, change_at = before.copy(), before.copy(), [0] * len(_DAYS)
    for index in range(1, len(_DAYS) - 2):
        old, new = offsets[index], offsets[index + 1]
        if old != new:
            moment = _moment_of_change(zone, _DAYS[index] * _DAY, new)
            for near in (index - 1, index, index + 1):
                before[near], after[near], change_at[near] = old, new, moment
    return {
        "day": list(_DAYS),
        "change_at": change_at,
        "offset_before": before,
        "offset_after": after,
    }


def _moment_of_change(zone: tzinfo, midnight: int, new_offset: int) -> int:
    seconds = range(midnight, midnight + _DAY + 1)
    return midnight + bisect_left(seconds, True, key=lambda s: offset_at(zone, s) == new_offset)
