"""The command line, the report, and the bundled examples."""

import csv
import io

import duckdb
import pytest
from pytest import approx
from support import read_csv

from efdb import bundled

TON = bundled.EXAMPLES / "ton"
HOSTILE = "</script><img src=x onerror=alert(1)>"
LEDGER = f"""
    id,date,item,location,quantity,unit,team
    =1+1,2024-01-05,Paper,FR,10,EUR,{HOSTILE}
    2,2024-02-05,steel,DE,100,kg,Works
    3,2024-02-06,<b>Caviar</b>,FR,1,EUR,Works
"""


@pytest.fixture
def footprint(cli, books):
    return lambda *arguments: cli("footprint", *arguments, "--db", books.path)


def printed(outcome):
    assert outcome.status == 0, outcome.err
    return list(csv.DictReader(io.StringIO(outcome.out)))


def test_files_that_the_shell_lists_come_before_the_results(footprint, file, tmp_path):
    file(LEDGER, "a.csv")
    file(LEDGER, "b.csv")
    outcome = footprint("a.csv", "b.csv", "spend", "goods", "-o", "out.csv", "--format", "csv")
    assert float(printed(outcome)[0]["value"]) == 340
    assert "Scored 4 of 6 transactions." in outcome.err
    assert "3 repeated rows" in outcome.err
    written = read_csv(tmp_path / "out.csv")
    assert [(row["id"], row["value"], row["reason"]) for row in written[:6:2]] == [
        *(("'=1+1", "20.0", ""), ("2", "150.0", ""), ("3", "", "unknown item"))
    ]
    again = footprint(".", "spend")
    assert again.status == 1
    assert "out.csv was written by `efdb footprint`" in again.err


def test_a_file_gets_the_divided_totals_unless_each_is_asked_for(footprint, file, tmp_path):
    arguments = (file(LEDGER), "spend", "goods", "--by", "team", "--period", "year")
    whole = printed(footprint(*arguments, "-o", "totals.csv", "--format", "csv"))
    assert [(row["value"], row["unscored"]) for row in whole[:1]] == [("170.0", "1")]
    assert [row["value"] for row in read_csv(tmp_path / "totals.csv")[::2]] == ["20.0", "150.0"]
    footprint(*arguments, "-o", "each.csv", "--each")
    last = read_csv(tmp_path / "each.csv")[-1]
    assert (last["id"], last["period"], last["team"]) == ("3", "2024", "Works")


def test_a_ledger_can_say_that_its_items_have_no_impact_of_their_own(footprint, file):
    file("period,item,quantity,unit\n2024,steel,3,kg", "shared.csv")
    arguments = (file(LEDGER), "goods", "--shared", "shared.csv", "--timezone", "UTC")
    outcome = footprint(*arguments, "--column", "item=", "--format", "csv")
    assert [(row["value"], row["unscored"]) for row in printed(outcome)[:1]] == [("6.0", "0")]


def test_another_connection_keeps_its_settings(books, file):
    with duckdb.connect(books.path, read_only=True) as other:
        settings = "select current_setting('memory_limit'), current_setting('temp_directory')"
        before = other.sql(settings).fetchall()
        books.footprint(file(LEDGER), "spend")
        assert other.sql(settings).fetchall() == before


def test_the_report_draws_its_charts_offline_and_keeps_text_as_text(books, browser, file, tmp_path):
    report = tmp_path / "report.html"
    books.footprint(file(LEDGER), "spend", "goods", by="team", period="month", output=report)
    page, faults = browser.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda request: request.url.startswith("file:") or faults.append(request))
    page.goto(report.as_uri())

    def bars():
        return " | ".join(page.locator(".chart title").all_text_contents())

    assert bars().count(": 150 kg") == bars().count(": 20 kg") == 3
    assert HOSTILE in bars()
    page.select_option("#indicator", label="water (m3)")
    assert bars().count(": 1 m3") == 6
    assert page.inner_text("#unscored") == "1"
    assert "no result has '<b>Caviar</b>'" in page.inner_text("#gaps")
    assert "170" in page.inner_text("#totals")
    assert page.locator("img").count() == 0
    assert faults == []
    page.close()


def test_the_ton_example_from_power_and_hardware_to_the_weighted_total_of_one_transfer(ws):
    ws.ingest(bundled.EXAMPLES / "electricity/grid_mix.csv", TON / "hardware.csv")
    ws.ingest(TON / "vector.csv", TON / "method.csv", units=TON / "units.csv")
    ws.ingest(TON / "damages.csv")
    factors = ws.assess("grid_mix", "vector", factors="damages", name="grid")
    ws.assess("hardware", "method", factors="damages", name="servers")
    first_day = factors[factors.period.str.startswith("2025-01-01") & (factors.level == "midpoint")]
    kwh = first_day.location.map({"DE": 4, "FI": 3, "FR": 2, "NL": 1})
    power = (first_day.value * kwh).groupby(first_day.indicator).sum()
    # In the order of their labels; four servers for a day are 4 / 2000 of one.
    climate, toxic, land, minerals, water = 0.03 * (power + [2, 0.4, 0.08, 0.02, 0.04])  # noqa: RUF005

    lines = ws.footprint(
        *(TON / "transactions.jsonl", "grid", "servers"),
        shared=TON / "validators.csv",
        allocate_by="description.compute_ph.gas_used",
        timezone="UTC",
        each=True,
    )

    transfer = lines[lines.id == "transfer-1"].set_index("indicator").value
    damages = {
        "human health": 1e-6 * climate + 2e-7 * toxic,
        "ecosystem quality": 3e-9 * climate + 9e-9 * land + 1e-9 * minerals,
        "natural resources": 0.5 * water + 0.2 * minerals,
    }
    assert transfer["climate change|GWP100"] == approx(climate) == approx(0.1235, abs=1e-4)
    assert transfer[list(damages)].tolist() == approx(list(damages.values()))
    weights = zip((20000, 500000, 0.01), damages.values(), strict=True)
    assert transfer["total"] == approx(sum(weight * damage for weight, damage in weights))
    assert set(lines[lines.line == "unallocated"].factor_period.str[:10]) == {"2025-01-02"}


@pytest.mark.parametrize("folder", ["ton", "ledger"])
def test_example_numbers_are_marked_as_invented(folder):
    files = list((bundled.EXAMPLES / folder).glob("*.csv"))
    assert files
    assert all(path.read_text(encoding="utf-8").startswith("Invented") for path in files)
