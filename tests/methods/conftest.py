from itertools import count

import openpyxl
import pytest
from support import write


@pytest.fixture(scope="session")
def text_file(tmp_path_factory):
    """Writes an indented block to a CSV file with a name of its own."""
    folder, numbers = tmp_path_factory.mktemp("files"), count()
    return lambda text: write(folder / f"table_{next(numbers)}.csv", text)


@pytest.fixture(scope="session")
def workbook_file(tmp_path_factory):
    """Writes rows by sheet title to a workbook with a name of its own."""
    folder, numbers = tmp_path_factory.mktemp("workbooks"), count()

    def save(sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        path = folder / f"book_{next(numbers)}.xlsx"
        book.save(path)
        return path

    return save


@pytest.fixture(scope="module")
def shared(new_workspace):
    """One workspace for all the tests of a module."""
    return new_workspace()
