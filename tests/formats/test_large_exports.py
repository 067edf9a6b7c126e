"""A file that is read in blocks gives what it gives when read whole."""

import gzip

import pytest

from efdb.errors import InputError
from efdb.formats import registry
from efdb.tables import chunks, limits
from efdb.tables.source import Source

SIMAPRO = "{SimaPro 9.5}\r\n{processes}\r\n{CSV separator: Semicolon}\r\n\r\n" + "".join(
    f"Process\r\n\r\nCategory type\r\nmaterial\r\n\r\nProducts\r\nCafé {n};kg;1;100;;Food;\r\n\r\n"
    f'Materials/fuels\r\nCafé {n + 1};kg;0.{n};Undefined;0;0;0;"two\r\nlines"\r\n\r\n'
    f"Emissions to air\r\nMethane;;kg;{n};Undefined;0;0;0;'=1\r\n\r\nEnd\r\n\r\n"
    for n in range(20)
)
# An activity's rows are far apart, and only the first amounts show the decimal mark.
PLAIN = "Our plants\nactivity;type;flow;context;amount;unit;allocation;year\n" + "".join(
    f"Café {n};{row}\n".replace("#", str(n))
    for row in (
        "reference;cup #;;1,5;kg;0,75;",
        "coproduct;grounds;;2;kg;0,25;",
        'input;"cup\n1";;1,250;g;;\n',
        "emission;Methane;air;#;kg;;2023",
        "emission;Zinc;air;#;kg;;2023",
        "emission;Methane;air;1;kg;;2024",
    )
    for n in range(20)
)


@pytest.fixture
def both_ways(tmp_path, monkeypatch, caplog):
    def read(path):
        caplog.clear()
        source = Source(path)
        try:
            tables = registry.read(registry.choose(source), source).tables
            outcome = [(name, table.to_pylist()) for name, table in tables]
        except InputError as error:
            outcome = str(error)
            caplog.clear()  # one way may come to the error sooner
        return outcome, sorted(caplog.messages), "data" in vars(source)

    def run(content):
        path = tmp_path / "export.csv"
        path.write_bytes(content)
        *whole, _ = read(path)
        monkeypatch.setattr(limits, "STREAMED_FROM_BYTES", 1)
        monkeypatch.setattr(chunks, "BLOCK_BYTES", 300)
        *streamed, was_loaded = read(path)
        assert streamed == whole
        assert not was_loaded
        return whole

    return run


@pytest.mark.parametrize("text", [SIMAPRO, PLAIN], ids=["simapro", "plain"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16", "gzip"])
def test_the_same_tables_and_warnings(both_ways, text, encoding):
    content = gzip.compress(text.encode()) if encoding == "gzip" else text.encode(encoding)
    tables, messages = both_ways(content)
    assert len(dict(tables)["activity"]) == 20
    assert any("differ in 'year'" in message for message in messages) == (text is PLAIN)


@pytest.mark.parametrize(
    ("text", "old", "new", "place"),
    [
        (SIMAPRO, "Methane;;kg;19;", "Methane;;kg;1x9 +;", "line 341"),
        (PLAIN, "Zinc;air;17;", "Zinc;air;many;", "row 120, column 'amount': 'many'"),
        (PLAIN, "Zinc;air;17;", "Zinc;air;;", "row 120, column 'amount': the cell needs"),
        (PLAIN, "cup 19;;1,5;kg;0,75", "cup 19;;1,5;kg;7,5", "row 22, column 'allocation': '7,5'"),
    ],
    ids=["formula", "no number", "no amount", "share"],
)
def test_the_same_errors(both_ways, text, old, new, place):
    error, _ = both_ways(text.replace(old, new).encode())
    assert place in error
