"""A large CSV file is totalled in place, with the results and errors of the careful way."""

import pytest

from efdb.errors import InputError
from efdb.formats.ledger_table import plain_text, staging

HEADER = "id,time,item,location,quantity,unit,team"
ROWS = [
    f"{n},2024-03-01T0{n}:15:00Z,{item},FR,{n}.5,{unit},a"
    for n, item, unit in ((1, "Paper", "EUR"), (2, "electricity", "kWh"))
]
# Each after the sample by which the file is judged, with whether it is plain.
LAST_ROWS = {
    "3,2024-03-02T01:00:00Z,Café,,7,EUR,": True,
    "3,2024-03-02T01:00:00Z, Paper,FR,7,EUR,A ": False,
    '3,2024-03-02T01:00:00Z,Paper,FR,"€1,200.00",EUR,a': False,
    "3,2024-03-02T01:00:00Z,Paper,FR,1_000,EUR,a": False,
    "3,2024-03-02T01:00:00Z,Paper,FR,nan,EUR,a": False,
    "3,2024-03-02 01:00,electricity,FR,1,kWh,a": False,
    "3,2024-03-02T01:00:00Z,Paper,FR,1,EUR,a,b": False,
    "Total,,Paper,,4,EUR,": False,
}


@pytest.mark.parametrize(("row", "is_plain"), LAST_ROWS.items())
def test_both_ways_agree(books, file, monkeypatch, caplog, row, is_plain):
    ledger = file("\n".join([HEADER, *ROWS, row]))
    stage, staged = staging.stage, []

    def outcome():
        caplog.clear()
        try:
            totals = books.footprint(ledger, "spend", "hourly", by="team", period="day").to_pylist()
        except InputError as error:
            totals = str(error)
        return totals, [r.message for r in caplog.records if r.levelname == "WARNING"]

    careful = outcome()
    monkeypatch.setattr(plain_text, "LEAST_BYTES", 0)
    monkeypatch.setattr(plain_text, "_SAMPLE_BYTES", 130)
    monkeypatch.setattr(staging, "stage", lambda *given: staged.append(1) or stage(*given))

    assert outcome() == careful
    assert bool(staged) != is_plain
