"""Money as it is booked: currencies, years, margins, concordances and guesses."""

import csv
import json

import pytest
from pytest import approx
from support import write

from efdb.errors import InputError

FACTORS = """
    code,title,unit,factor,price_basis
    111110,Soybean farming,kg CO2e/2022 USD,0.5,purchaser
    314110,Carpet and rug mills,kg CO2e/2022 USD,0.2,purchaser
    442210,Floor covering stores,kg CO2e/2022 USD,0.1,purchaser
    32212,Paper mills,kg CO2e/2022 USD,1,purchaser
    331110,Steel mills,kg CO2e/2022 USD,2,basic
    4200,Wholesale trade,kg CO2e/2022 USD,0.1,basic
"""
RATES = """
    Date,Country,Exchange rate
    2020-01-01,United Kingdom,0.8
    2020-02-01,United Kingdom,0.5
    2020-01-01,Euro,0.9
    2020-02-01,Euro,0.9
    2020-01-01,Austria,13
"""
INFLATION = "Country Code,Year,CPI\nUSA,2021,10\nUSA,2022,20\nUSA,2019,3\nGBR,2022,50"


@pytest.fixture(scope="module")
def ws(new_workspace):
    workspace = new_workspace()
    workspace.ingest(write(workspace.path.parent / "f.csv", FACTORS))
    return workspace


def values(ws, ledger, **options):
    return ws.footprint(ledger, "f", each=True, **options).value.fillna(-1).tolist()


def test_each_row_is_brought_to_the_factor_s_currency_and_year(ws, file, said):
    ledger = file(
        """
        date,item,amount,currency
        2020-01-31,111110,80,GBP
        2020-02-01,111110,"£1,000.00",
        2020-02-29,111110,(90.00),EUR
        2022-06-01,111110,10,
        2020-03-01,111110,10,GBP
        2019-01-01,111110,10,USD
        """
    )
    money = {"rates": file(RATES, "r.csv"), "price_index": file(INFLATION, "i.csv")}

    lines = ws.footprint(ledger, "f", each=True, defaults={"unit": "USD"}, **money)

    assert lines.value.fillna(-1).tolist() == approx([66, 1320, -66, 5, -1, 5])
    steps = lines.iloc[0][["exchange_rate", "price_ratio", "factor_quantity", "factor"]]
    assert steps.tolist() == approx([1.25, 1.32, 132, 0.5])
    assert "no exchange rate (GBP to USD in 2020-03)" in said()
    assert "nothing corrects for that: 2019 against 2022" in said()
    assert "1,080.00 of 1,090.00 GBP (99%)" in said()
    assert "read as yearly inflation" in said()


@pytest.mark.parametrize(
    ("rates", "index"),
    [
        ("Date,USD,GBP\n2020-01-10,1.5,1.2\n2020-01-20,9,1", "year,index\n2020,50\n2022,66"),
        ("from,to,rate\nGBP,USD,1.25", "currency,year,CPI\nUSD,2020,100\nUSD,2022,132"),
        ("year;currency;rate\n2020;GBP;0,8", "year,inflation\n2021,32\n2022,0"),
    ],
)
def test_other_layouts_of_rates_and_prices(ws, file, rates, index):
    ledger = file("date,item,amount,currency\n2020-01-12,111110,80,GBP")

    assert values(ws, ledger, rates=file(rates, "r.csv"), price_index=file(index, "i.csv")) == [
        approx(66)
    ]


def test_rates_without_rows_are_refused(ws, file):
    ledger = file("date,item,amount,currency\n2020-01-12,111110,80,GBP")

    with pytest.raises(InputError, match="has a header but no rows"):
        values(ws, ledger, rates=file("date,currency,rate,base", "r.csv"))


def test_a_default_says_which_dollar_and_which_year(ws, file, said):
    ledger = file('item,amount\n111110,"$1,200.00"')
    rates = file("currency,rate\nCAD,1.2", "r.csv")

    assert values(ws, ledger) == [600]
    assert "taken to be of the factor's year: 2022" in said()
    defaults = {"currency": "CAD", "date": "2021"}
    found = values(ws, ledger, defaults=defaults, rates=rates, price_index=file(INFLATION, "i.csv"))
    assert found == approx([600])
    with pytest.raises(InputError, match="Did you mean 'unit'"):
        values(ws, ledger, defaults={"unti": "USD"})


def test_one_account_holds_several_currencies_and_years(ws, file):
    accounts = """
        account,item,unit,factor,item_unit,year
        Soy,111110,EUR,1.1,USD,2021
        Soy,111110,EUR,1.2,USD,2022
        Soy,111110,GBP,1.5,USD,
    """
    rows = ["2021,EUR", "2022,kEUR", "2020,GBP", "2022,USD", "2020,EUR"]
    ledger = file("\n".join(["date,unit,account,amount", *(f"{row},Soy,100" for row in rows)]))

    assert values(ws, ledger, accounts=file(accounts, "a.csv")) == approx([55, 60_000, 75, 50, -1])


def test_margins_are_scored_or_reported(ws, file, said):
    accounts = """
        account,item,margin,margin_item
        Beams,331110,0.25,4200
        Bars,331110,0.25,
        Soy,111110,0.25,4200
    """
    rows = (f"2022,{name},100,USD" for name in ("Beams", "Bars", "Soy", "331110"))
    ledger = file("\n".join(["date,account,amount,unit", *rows]))

    assert values(ws, ledger, accounts=file(accounts, "a.csv")) == approx([152.5, 150, 50, 200])
    assert "25.00 USD of what was paid is trade and transport margin" in said()
    assert "prices paid in 1 transaction include margins" in said()
    assert "The margins of 'Soy' were not used" in said()


def test_concordances_apply_in_turn_with_weights_and_parents(ws, file, said):
    accounts = file("account,item,weight\n60,A,3\n60,B,1\n61,A,1\n61,Z,1", "a.csv")
    codes = file("own,other,naics\nA,x,111110\nB,x,314110\nB,y,32212\nB,z,32212\n,z,1", "c.csv")
    rows = (f"2022,{name},100,USD" for name in ("60", "6012", "61", "322121", "5713", "7"))
    ledger = file("\n".join(["date,account,amount,unit", *rows]))

    found = values(ws, ledger, accounts=accounts, concordances=[f"{codes}::own::naics", "mcc"])

    assert found == approx([52.5, 52.5, 25, 100, 20, -1])
    assert "'322121' as '32212', '6012' as '60'" in said()
    assert "largest unscored accounts, in USD: '7' 100.00, '61' 50.00" in said()


def test_guesses_are_written_and_applied_only_when_passed_back(ws, file, tmp_path):
    names = ("Floor Cov. Stores", "soybeans", "Zebra", "Paper")
    ledger = file("\n".join(["account,amount,unit", *(f"{name},100,USD" for name in names)]))
    own, draft = file("account,item\nPaper,32212", "a.csv"), tmp_path / "draft.csv"

    assert values(ws, ledger, accounts=own, suggest=draft) == [-1, -1, -1, 100]

    with draft.open(encoding="utf-8") as stream:
        guesses = {row["account"]: row for row in csv.DictReader(stream)}
    assert guesses["Floor Cov. Stores"]["second_choice"] == "442210 Floor covering stores"
    assert values(ws, ledger, accounts=draft) == [20, 50, -1, 100]


@pytest.mark.parametrize("form", ["lines", "array", "page"])
def test_json_ledgers_name_nested_fields_by_a_path(ws, file, form):
    records = [
        {"hash": "a", "now": 1656000000, "to": {"code": 111110}, "out": [{"value": 1.234}]},
        {"hash": "b", "now": 1656000000, "to": {"code": "32212"}, "out": []},
    ]
    texts = {
        "lines": "\n".join(map(json.dumps, records)),
        "array": json.dumps(records),
        "page": json.dumps({"transactions": records, "address_book": {}}, indent=1),
    }
    options = {
        "columns": {"item": "to.code", "quantity": "out.0.value"},
        "defaults": {"unit": "USD"},
    }

    assert values(ws, file(texts[form], "l.json"), **options) == approx([0.617, -1])
    with pytest.raises(InputError, match="not valid JSON"):
        values(ws, file(texts[form][:-3], "l.json"), **options)


def test_a_country_takes_its_region_s_factor(ws, file, said):
    ws.ingest(file("item,location,unit,factor\nTea,WL,kg,1\nTea,RER,kg,2\nTea,GLO,kg,3", "tea.csv"))
    ledger = file("item,country,quantity,unit\nTea,Argentina,1,kg\nTea,FR,1,kg\nTea,JP,1,kg")

    lines = ws.footprint(ledger, "tea", each=True)

    assert lines.factor_location.tolist() == ["WL", "RER", "GLO"]
    assert "factor of its region stood in for a country in 2 transactions" in said()


def test_efdb_s_own_export_is_a_table_of_factors(ws, file, tmp_path):
    ws.ingest(ws.export("f", tmp_path / "again.csv", format="impacts"))
    ledger = file("date,item,amount,unit\n2020,111110,100,USD")

    totals = ws.footprint(ledger, "again", price_index=file(INFLATION, "i.csv"))

    assert totals.value.tolist() == approx([66])


def test_a_council_s_card_payments_on_the_epa_s_factors(ws, reference, file, tmp_path, said):
    folder, draft = reference / "spending", tmp_path / "accounts.csv"
    ws.ingest(next(folder.glob("SupplyChainGHG*.csv")), name="epa")
    options = {
        "defaults": {"unit": "GBP"},
        "rates": folder / "exchange_rates_monthly.csv",
        "price_index": folder / "inflation.csv",
    }

    soy = ws.footprint(file("date,item,amount,unit\n2022-05-01,111110,1000,USD"), "epa")
    ws.footprint(folder / "purchase_cards_2019-06.csv", "epa", suggest=draft, **options)
    lines = ws.footprint(
        folder / "purchase_cards_2019-06.csv", "epa", accounts=draft, each=True, **options
    )

    assert soy.value.tolist() == approx([532])
    assert lines.quantity[lines.reason.isna()].sum() >= 0.9 * lines.quantity.sum()
    assert "nothing corrects" not in said()


@pytest.mark.parametrize(("soy", "paper", "year"), [(3, 1, 2022), (1, 3, 2020)])
def test_a_split_account_shows_the_steps_of_its_largest_part(new_workspace, file, soy, paper, year):
    ws = new_workspace()
    ws.ingest(file("item,unit,factor\nSoy,kg CO2e/2022 USD,1\nPaper,kg CO2e/2020 USD,2", "f.csv"))
    accounts = file(f"account,item,weight\n60,Soy,{soy}\n60,Paper,{paper}", "a.csv")
    ledger = file("date,account,amount,unit\n2022,60,4,USD")

    (line,) = ws.footprint(ledger, "f", each=True, accounts=accounts).itertuples()

    assert (line.value, line.price_year) == (approx(soy + 2 * paper), year)
