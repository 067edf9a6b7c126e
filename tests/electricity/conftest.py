import logging

import openpyxl
import pytest
from support import rows, write

HEADINGS = ["Types", "Technology", "Share", "Balanced share"]


@pytest.fixture(scope="module")
def shared(new_workspace):
    """One workspace for a module. Each test replaces the datasets that it uses."""
    return new_workspace()


@pytest.fixture
def said(caplog):
    """The notes and warnings so far."""
    caplog.set_level(logging.INFO, "efdb")
    logger = logging.getLogger("efdb")
    logger.addHandler(caplog.handler)
    yield lambda: "\n".join(caplog.messages)
    logger.removeHandler(caplog.handler)


@pytest.fixture
def ingest(shared, tmp_path):
    """Ingests a block of text as the dataset `name`."""

    def run(text, name="mix", file=None, **settings):
        path = write(tmp_path / (file or f"{name}.csv"), text)
        return shared.ingest(path, name=name, replace=True, settings=settings)

    return run


@pytest.fixture
def workbook(tmp_path):
    """Writes a mapping workbook from each country's rows: type, technology, share, stored
    balanced share, typed impacts, stored impacts."""

    def make(sheets, indicators=("GWP",), average=(0.4,), unit="kg CO2-eq / kWh", edit=None):
        book = openpyxl.Workbook()
        count, names = len(indicators), list(indicators)
        mean = book.active
        mean.title = "ENTSOE_avg"
        for row in (["Impacts"], names, [], [unit] * count):
            mean.append([None] * 3 + row)
        mean.append([None, None, "ENTSOE average mix", *average])
        for code, lines in sheets.items():
            sheet = book.create_sheet(code)
            sheet.append([code, None, None, None, "Impacts", *[None] * (count - 1), "Impacts"])
            for row in (HEADINGS + names * 2, [], [None] * 4 + [unit] * count * 2, *lines):
                sheet.append(row)
        if edit:
            edit(book)
        book.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return make


@pytest.fixture
def vector_of(shared):
    """Ingests a file as 'vector', and gives each row's values, or why it is left out."""

    def run(path, **settings):
        shared.ingest(path, name="vector", replace=True, settings=settings)
        found = rows(
            shared,
            "select name, any_value(reason), list(value order by position) from v1.vector as own"
            " join v1.indicator as known on dataset = vector and own.indicator = known.indicator"
            " where vector = 'vector' group by name",
        )
        return {name: reason or pytest.approx(values) for name, reason, values in found}

    return run
