"""The settings that decide how an inventory's activities are divided and linked."""

from efdb.settings import Setting

ALLOCATIONS = (
    *("own", "declared", "physical", "economic", "causal"),
    *("quantity", "equal", "reference", "substitution", "none"),
)
LINKINGS = ("product", "others", "unnamed", "provider")
SYSTEM_SETTINGS = [
    Setting("allocation", "own", "How to divide an activity with several products", ALLOCATIONS),
    Setting("link", "product", "Who may supply an exchange without a provider", LINKINGS),
    Setting(
        "treatable", "waste", "A co-product that another activity treats", ("waste", "product")
    ),
]
