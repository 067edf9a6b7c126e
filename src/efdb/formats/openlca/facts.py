"""openLCA's names, in a JSON-LD package and in the mapping CSV."""

import re

FOLDERS = {
    "Category": "categories",
    "Epd": "epds",
    "Flow": "flows",
    "FlowProperty": "flow_properties",
    "ImpactCategory": "lcia_categories",
    "ImpactMethod": "lcia_methods",
    "Location": "locations",
    "NwSet": "nw_sets",
    "Parameter": "parameters",
    "Process": "processes",
    "ProductSystem": "product_systems",
    "Project": "projects",
    "Result": "results",
    "UnitGroup": "unit_groups",
}
ELEMENTARY_FLOW = "ELEMENTARY_FLOW"
# In `otherProperties` of a flow: its unit, where that is not the reference of its group.
OWN_UNIT = "efdb.unit"
ROOT_CATEGORY = "Elementary flows"
ROOT_AS_READ = re.compile(rf"(?i)^{ROOT_CATEGORY}\s*(/|$)")

SIDES = ("source", "target")
# The mapping CSV has no header. efdb holds a flow's location at the end of its name.
MAPPING_COLUMNS = [
    "source id",
    "target id",
    "conversion factor",
    *(f"{side} {part}" for side in SIDES for part in ("name", "category", "location")),
    *(f"{side} property{part}" for side in SIDES for part in (" id", "")),
    *(f"{side} unit{part}" for side in SIDES for part in (" id", "")),
]
PROVIDER_COLUMN_COUNT = 4
