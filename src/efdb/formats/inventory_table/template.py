"""A blank model of one's own product, with an example and a guide."""

from pathlib import Path

from efdb.errors import OutputError
from efdb.formats.common.writer import Template
from efdb.tables.files import extension, replacing

_COLUMNS = {
    "activity": (
        24,
        "A step of your own, such as making the product. Repeat it in each of its rows.",
    ),
    "type": (12, "What the row is; see below."),
    "flow": (44, "For an input, the name that `efdb find` gives. For an emission, the substance."),
    "amount": (10, "For the amount in the activity's reference row."),
    "unit": (
        8,
        "Any that converts to the background's: g for kg, MJ for kWh. Money is in EUR, USD...",
    ),
    "context": (
        12,
        "For an emission or resource only: air, water, soil, resource/water and so on.",
    ),
    "location": (10, "Where your activity is. Of several suppliers, one in that place is taken."),
    "provider_location": (18, "Where the supplier is, if it must be another place."),
    "background": (14, "Which background supplies it, if several have the name."),
    "allocation": (11, "With co-products, each product's share of the burden, from 0 to 1."),
    "comment": (30, "Yours."),
}
_TYPES = {
    "reference": "What the activity makes. The score is per one unit of it.",
    "input": "A material, energy, transport or spending, from a background or your own activity.",
    "emission": "What the activity itself releases.",
    "resource": "What it takes from nature.",
    "waste": "What it sends to treatment.",
    "coproduct": "A further product.",
    "avoided": "A product that it displaces, as a credit.",
}
# On the bakery of `efdb demo`.
_EXAMPLE = [
    ("Sandwich", "reference", "sandwich", 1, "piece"),
    ("Sandwich", "input", "Bread", 120, "g"),
    ("Sandwich", "input", "toasting", 1, "piece"),
    ("Toaster", "reference", "toasting", 20, "piece"),
    ("Toaster", "input", "Grid", 0.5, "kWh"),
    ("Toaster", "emission", "Carbon dioxide, fossil", 30, "g", "air"),
]
_STEPS = [
    (
        "1",
        "Put your own rows in place of the example on the sheet Model, one row for each exchange.",
    ),
    ("2", "efdb find WORDS gives the name and unit of each input."),
    ("3", "efdb ingest model.xlsx --replace"),
    ("4", "efdb assess model METHOD --background DATABASE"),
    ("5", "efdb explain model_by_METHOD PRODUCT shows what makes the score, and what is missing."),
]
_ROWS_WITH_CHOICES = 2000


def write(path: Path) -> None:
    from efdb.tables.sheets import add_sheet, workbook

    if extension(path) != ".xlsx":
        raise OutputError(f"Cannot write the model template to {path}: end its name in .xlsx.")
    with replacing(path) as draft, workbook(draft) as book:
        model = add_sheet(book, "Model", list(_COLUMNS), _EXAMPLE)
        for index, (width, _) in enumerate(_COLUMNS.values()):
            model.set_column(index, index, width)
        choices = {"validate": "list", "source": list(_TYPES)}
        model.data_validation(1, 1, _ROWS_WITH_CHOICES, 1, choices)
        columns = [(f"Column {name}", text) for name, (_, text) in _COLUMNS.items()]
        types = [(f"Type {name}", text) for name, text in _TYPES.items()]
        steps = [(f"Step {number}", text) for number, text in _STEPS]
        guide = add_sheet(book, "Guide", ["Topic", "Text"], [*steps, (), *columns, (), *types])
        guide.set_column(0, 0, 26)
        guide.set_column(1, 1, 100)


TEMPLATE = Template("model-template", "A blank model of your own product, with a guide", write)
