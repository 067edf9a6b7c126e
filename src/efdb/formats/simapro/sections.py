"""The headings of a process or product stage, by what their rows mean."""

import re

from efdb.formats.simapro.definitions import COMPARTMENTS

BLOCKS = ("Process", "Product stage")
TREATED = ("Waste treatment", "Waste scenario")
REFERENCES = ("Products", *TREATED)
AVOIDED, WASTES = "Avoided products", "Waste to treatment"
LINKS = (
    *(AVOIDED, WASTES, "Materials/fuels", "Electricity/heat"),
    *("Materials/assemblies", "Processes", "Assembly", "Additional life cycles"),
)
PARAMETERS = ("Input parameters", "Calculated parameters")
# These split a product by the waste types of its parts, which exchanges cannot express.
DISPOSALS = (
    *("Separated waste", "Remaining waste", "Waste/Disposal scenario", "Waste scenarios"),
    *("Reference assembly", "Disassemblies", "Reuses", "Sub assemblies", "Disposal scenarios"),
)
HEADINGS = frozenset((*REFERENCES, *LINKS, *PARAMETERS, *DISPOSALS, *COMPARTMENTS))
# Any other heading describes the process. These do so in rows of several cells.
LISTED_TEXTS = ("Literature references", "External documents", "System description", "Comment")
# Steel {RER}| market for | Cut-off, U  and  Rice, at farm/IN U
LOCATION = re.compile(r"\{([^{}]+)\}|/([A-Z]{2,4}|RoW)(?:/I)?(?: [US])?$")
