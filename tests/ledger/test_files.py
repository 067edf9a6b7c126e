"""A ledger is read the same however it was saved, and whatever its size."""

import gzip
from decimal import Decimal

import pyarrow as pa
import pytest
from pyarrow import parquet
from pytest import approx
from xlsxwriter import Workbook

from efdb import InputError
from efdb.tables import chunks

PLAIN = "id,item,location,quantity,unit\na,Café,FR,1.5,EUR\nb,Paper,DE,2000,EUR\n"
TYPED = {"item": ["Paper"] * 2, "location": ["FR"] * 2, "quantity": [1, 2], "unit": ["EUR"] * 2}


@pytest.fixture
def small_blocks(monkeypatch):
    monkeypatch.setattr(chunks, "BLOCK_BYTES", 300)


def test_the_ways_of_saving_a_csv(books, tmp_path):
    european = "Spend 2024\n\nID;Item;Country;Amount;Currency\na;Café;FR;1,5;EUR\n"
    european += ";;;;\nb;Paper;DE;2.000,00;EUR\n"
    contents = [
        PLAIN.encode("utf-8-sig"),
        PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        PLAIN.replace("\n", "\r").encode(),
        PLAIN.replace("2000", '"2,000"').rstrip().encode("cp1252"),
        european.encode("cp1252"),
        ("sep=|\n" + PLAIN.replace(",", "|")).encode(),
        gzip.compress(PLAIN.encode()),
    ]
    for number, content in enumerate(contents):
        (tmp_path / f"{number}.csv").write_bytes(content)
    rows = books.footprint(tmp_path, "spend", each=True).to_pylist()
    scores = [(row["id"], row["value"]) for row in rows if row["indicator"] == "climate"]
    assert scores == [("a", 6), ("b", 6000)] * len(contents)


@pytest.mark.parametrize(
    ("encoding", "newline"), [("cp1252", "\r\n"), ("utf-16", "\n"), ("utf-8", "\r")]
)
def test_a_long_csv_loses_no_row_between_blocks(lines, tmp_path, small_blocks, encoding, newline):
    notes = ['"two;\nlines"', '5" pipe', '"say ""hi""\n"', ""]
    rows = [f"{notes[n % 4]};{'Café' if n > 70 else 'Paper'};FR;{n},5;EUR" for n in range(90)]
    text = newline.join(["Title", "note;item;location;quantity;unit", *rows[:50], "", *rows[50:]])
    (tmp_path / "long.csv").write_bytes(text.encode(encoding))
    assert {key: row["value"] for key, row in lines(tmp_path / "long.csv", "spend").items()} == {
        f"long.csv:{n + 3 + (n >= 50)}": (n + 0.5) * (4 if n > 70 else 2) for n in range(90)
    }


@pytest.mark.parametrize(
    ("last_row", "message"),
    [
        ("Paper;FR;lots;EUR", "row 102, column 'quantity': 'lots' is not a number"),
        ("Paper;FR;1.5;EUR", "row 102, column 'quantity': '1.5' does not fit the decimal mark"),
        ("Paper;FR;1;EUR;extra", "row 102: it has 5 cells"),
        ('"Paper;FR;1;EUR', "row 102: a quotation mark is unmatched"),
    ],
)
def test_an_error_deep_in_a_file_names_its_row(books, file, small_blocks, last_row, message):
    rows = ["item;location;quantity;unit", "Paper;FR;0,5;EUR", *["Paper;FR;1;EUR"] * 99, last_row]
    with pytest.raises(InputError, match=message):
        books.footprint(file("\n".join(rows)), "spend")


def test_the_first_block_s_decimal_mark_holds_for_the_rest(values, file, small_blocks):
    rows = ["item;location;quantity;unit", "Paper;FR;0,5;EUR", *["Paper;FR;1.000;EUR"] * 60]
    assert values(file("\n".join(rows)), "spend") == [1] + [2000] * 60


def test_a_workbook(values, tmp_path):
    with Workbook(tmp_path / "ledger.xlsx") as book:
        book.add_worksheet("Read me").write(0, 0, "The next sheet has the ledger.")
        sheet = book.add_worksheet("2024")
        for number, row in enumerate([TYPED, *zip(*TYPED.values(), strict=True)]):
            sheet.write_row(number, 0, row)
    assert values(tmp_path / "ledger.xlsx", "spend") == [2, 4]


def test_files_of_different_shapes_make_one_ledger(books, file, tmp_path, caplog):
    quantities = {
        "it's [1]": pa.array([Decimal("1.25"), None], pa.decimal128(9, 2)),
        "floats": [float("nan"), 10.0],
        "text": ["100", " 1 000 "],
    }
    for name, quantity in quantities.items():
        columns = dict(reversed((TYPED | {"quantity": quantity}).items()))
        parquet.write_table(pa.table(columns), tmp_path / f"{name}.parquet")
    file("ITEM,Location,Quantity,Unit\nPaper,FR,10000,EUR")
    file("item,location,quantity,unit", "quiet month.csv")
    file("Not a table.", "notes.md")
    file("", "_SUCCESS")

    def total(ledger):
        row = books.footprint(ledger, "spend").to_pylist()[0]
        return row["value"], row["transactions"], row["unscored"]

    assert total([tmp_path, tmp_path / "ledger.csv"]) == (approx(22222.5), 7, 2)
    assert "notes.md" in caplog.text
    assert "_SUCCESS" not in caplog.text
    assert total(tmp_path / "*.parquet") == (approx(2222.5), 6, 2)


def test_partition_folders_are_columns(books, tmp_path):
    rows = pa.table(TYPED | {"location": ["FR", "DE"], "team": ["a b", None]})
    parquet.write_to_dataset(rows, tmp_path, partition_cols=["location", "team"])
    totals = books.footprint(tmp_path, "spend", by="team").to_pylist()
    assert [(row["team"], row["value"]) for row in totals[::2]] == [("a b", 2), (None, 6)]


def test_columns_can_be_named(books, values, file):
    ledger = file("what,location,quantity,amount,currency\nPaper,FR,3,10,EUR")
    with pytest.raises(InputError, match=r"no column 'item'.*--column item=HEADER"):
        books.footprint(ledger, "spend")
    with pytest.raises(InputError, match="no column 'unit'"):
        books.footprint(ledger, "spend", columns={"item": "what"})
    assert values(ledger, "spend", columns={"item": "what", "quantity": "amount"}) == [20]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"item,quantity,unit\n", "a header but no rows"),
        (b"PAR1 and then nothing", "damaged Parquet"),
        (b"\x89PNG\r\n\x1a\n\x00\x01\x02\x03", "not a CSV, Parquet or xlsx file"),
        (gzip.compress(PLAIN.encode(), mtime=0)[:-12], "cannot be read to its end"),
        (b"item,quantity,unit,Quantity\nPaper,1,EUR,2", "twice"),
    ],
)
def test_a_broken_file_is_explained(books, tmp_path, content, message):
    (tmp_path / "ledger").write_bytes(content)
    with pytest.raises(InputError, match=message):
        books.footprint(tmp_path / "ledger", "spend")


def test_damage_inside_a_parquet_file_is_not_blamed_on_the_workspace(books, tmp_path):
    path = tmp_path / "ledger.parquet"
    parquet.write_table(pa.table(TYPED), path)
    content = path.read_bytes()
    path.write_bytes(content[:4] + b"\xff" * 60 + content[64:])
    with pytest.raises(InputError, match="no Parquet file of it is damaged"):
        books.footprint(path, "spend")


def test_columns_named_like_our_own_do_not_change_the_order(books):
    frames = [pa.table(TYPED | {"file": ["z", "y"], "label": ["a", "b"]})]
    lines = books.footprint(frames, "spend", by="file", each=True)
    assert lines["file"].to_pylist() == ["z", "z", "y", "y"]
    totals = books.footprint(frames, "spend", by=["file", "label"])
    assert totals["file"].to_pylist() == ["y", "y", "z", "z"]
