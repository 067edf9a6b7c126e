"""Numbers as a person reads them."""


def rounded(number: float | None, digits: int = 4) -> str:
    """To that many digits, without an exponent from a thousandth to a thousand million."""
    if number is None:
        return ""
    value = float(f"{number:.{digits}g}") + 0.0
    if 1e3 <= abs(value) < 1e9:
        return f"{value:,.0f}"
    if value == 0 or 1e-3 <= abs(value) < 1e3:
        return f"{value:g}"
    return f"{value:.{digits - 2}e}".replace("e-0", "e-").replace("e+", "e")


def percent(share: float | None) -> str:
    return "" if share is None else f"{share:.0%}" if abs(share) >= 0.0995 else f"{share:.1%}"


def span(value: float | None, low: float | None, high: float | None) -> str:
    """A range, if it shows in three digits."""
    ends = rounded(low, 3), rounded(high, 3)
    return "" if value is None or ends[0] == ends[1] else " to ".join(ends)
