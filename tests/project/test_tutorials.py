"""Each tutorial, typed as it is written, on the real files."""

import re
import shlex
import sys
from pathlib import Path

import openpyxl
import pytest

TUTORIALS = sorted((Path(__file__).parents[2] / "docs" / "tutorials").glob("*.md"))


def retarget_benzene(path):
    book = openpyxl.load_workbook(path)
    header, *rows = book["Review"].iter_rows()
    columns = [cell.value for cell in header]
    (row,) = (row for row in rows if row[0].value == "Benzeen")
    row[columns.index("Verdict")].value = "retarget"
    row[columns.index("NewTarget")].value = "Benzene"
    book.save(path)


@pytest.mark.slow
@pytest.mark.parametrize("page", TUTORIALS, ids=lambda page: page.stem)
def test_a_tutorial_prints_what_it_shows(page, reference, cli, tmp_path, monkeypatch):
    text = page.read_text(encoding="utf-8")
    for name, content in re.findall(r"^```csv (\S+)\n(.*?)^```", text, re.S | re.M):
        (tmp_path / name).write_text(content, encoding="utf-8")
    for path in reference.glob("*/*.*"):
        if path.name in text:
            (tmp_path / path.name).symlink_to(path.resolve())
    monkeypatch.setenv("COLUMNS", "100")
    monkeypatch.setenv("NO_COLOR", "1")
    session = "".join(re.findall(r"^```console\n(.*?)^```", text, re.S | re.M))

    for step in session.split("$ efdb ")[1:]:
        command, *shown = step.splitlines()
        if command == "ingest review.xlsx":
            retarget_benzene(tmp_path / "review.xlsx")
        monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
        outcome = cli(*shlex.split(command))
        printed = " ".join(re.sub(r"\x1b\[[\d;]*m", "", outcome.err + outcome.out).split())

        assert outcome.status == 0, outcome.err
        for line in shown:
            assert " ".join(line.removesuffix("...").split()) in printed, command
