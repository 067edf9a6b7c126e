"""The choices of `assess` on an input-output table."""

from collections.abc import Mapping
from math import nan

from efdb.errors import InputError
from efdb.settings import Setting, resolve

GENERAL = [
    Setting(
        "variant",
        "consumption",
        "Locate drivers by what a region buys, or by what it produces.",
        ("consumption", "direct"),
    ),
    Setting(
        "multiplier",
        "producer",
        "The amount of a driver: that of the region's own product, or of all that it buys.",
        ("producer", "purchases"),
    ),
    Setting(
        "negative_demand",
        "keep",
        "Whether falling stocks and other negative final demand count in the shares.",
        ("keep", "ignore"),
    ),
    Setting(
        "unknown_region",
        "error",
        "What to do with a region that is no country and has no members.",
        ("error", "global"),
    ),
    Setting("breakdown", None, "Products to break down by origin, separated by semicolons."),
]

LC_IMPACT = [
    Setting("effects", "all", "Which effects of climate and water count.", ("all", "certain")),
    Setting("horizon", "100y", "For climate and land transformation.", ("100y", "infinite")),
    Setting("approach", "average", "Which land factors to use.", ("average", "marginal")),
    Setting("transformation", "0", "The share of the land in use that is converted each year."),
    Setting("forestry", "mean", "The factor of forestry.", ("mean", "intensive", "extensive")),
    Setting("mixed_crops", "mean", "The factor of mixed cropland.", ("mean", "permanent")),
    Setting("other_land", "urban", "The factor of other land use.", ("urban", "mean")),
    Setting("climate", "main", "Which gases drive climate change.", ("main", "all", "gwp100")),
    Setting("biogenic", "no", "Whether biogenic carbon counts.", ("no", "yes")),
    Setting("erosion", "no", "Whether cropland takes the erosion factor.", ("no", "yes")),
    Setting(
        "marine",
        "direct",
        "Where emissions that cause marine eutrophication are taken to go.",
        ("direct", "freshwater", "soil"),
    ),
    Setting("sources", "all", "All stressors of a driver, or its main one.", ("all", "main")),
]


def resolve_settings(given: Mapping[str, str], *, is_lc_impact: bool) -> dict[str, str]:
    if not is_lc_impact and (own := sorted(given.keys() & {s.name for s in LC_IMPACT})):
        raise InputError(f"The setting '{own[0]}' is for LC-IMPACT only. Leave it out.")
    settings = resolve(GENERAL + LC_IMPACT * is_lc_impact, given, "an input-output table")
    try:
        share = float(settings.get("transformation", 0))
    except ValueError:
        share = nan
    if not 0 <= share <= 1:
        raise InputError(
            f"'transformation' is a share from 0 to 1, not '{settings['transformation']}'."
        )
    if settings["variant"] == "direct" and settings["multiplier"] == "purchases":
        raise InputError("multiplier=purchases is for the consumption variant only.")
    return settings
