"""pymrio as the peer: its files, its multipliers and its accounts."""

import numpy as np
import pytest
from mrio import tables
from mrio.tables import close_to, impacts, totals
from support import rows

from efdb.errors import InputError

pymrio = pytest.importorskip("pymrio")


def test_multipliers_and_accounts_equal_pymrios(ws, reference):
    folder = reference / "mrio" / "exiobase382_aggregated"
    ws.ingest(folder, name="table")
    ws.assess("table", "table", name="own", limit=0)
    peer = pymrio.load_all(folder)
    peer.reset_all_full()  # the stored S and M do not fit the stored F
    gases = peer.calc_all().ghg_emissions

    def by_label(frame):
        return {(*column, gas): value for column in frame for gas, value in frame[column].items()}

    assert impacts(ws, "own") == close_to(by_label(gases.M / 1e6))
    query = "select region, product, indicator, value from v1.mrio_account where part = ?"
    accounts = {row[:3]: row[3] for row in rows(ws, query, "supply chain")}
    expected = by_label(gases.D_cba)
    assert dict.fromkeys(expected, 0) | accounts == close_to(expected)
    found = {(r, gas): v for (r, part, gas), v in totals(ws, "own").items() if part == "total"}
    regional = gases.D_cba_reg
    assert found == close_to({(r, gas): v for r in regional for gas, v in regional[r].items()})


def test_tables_saved_by_pymrio(ws, tmp_path):
    peer = pymrio.load_test().calc_all()
    peer.save_all(tmp_path / "text", float_format="%.17g")
    peer.save_all(tmp_path / "parquet", table_format="parquet")
    assert tables.read(tmp_path / "parquet") == tables.read(tmp_path / "text")

    peer.save_all(tmp_path / "pickle", table_format="pkl")
    with pytest.raises(InputError, match="is a pickle"):
        tables.read(tmp_path / "pickle")

    multipliers = peer.emissions.M.loc["emission_type1", "air"]
    peer.reset_all_to_coefficients().save_all(tmp_path / "coefficients")
    ws.ingest(tmp_path / "coefficients", name="table")
    with pytest.raises(InputError, match=r"no final demand Y\. Pass --variant direct"):
        ws.assess("table", "table")
    ws.assess("table", "table", name="own", settings={"variant": "direct"}, limit=0)
    found = impacts(ws, "own")
    values = [found[(*sector, "emission_type1 - air")] for sector in multipliers.index]
    assert np.array(values) * 1e6 == close_to(multipliers.to_numpy())
    assert rows(ws, "select distinct unit from v1.impact") == [("USD",)]


def test_empty_sectors_and_sectors_in_other_units(ws, tmp_path):
    table = tables.generate(["a", "b", "c"], {"gas": "kg"}, seed=3, regions=["AT", "BE"])
    table.Z[1] = table.Z[:, 1] = table.Y[1] = table.F[:, 1] = 0
    table.F[0, 0], table.x = 1, table.Z.sum(axis=1) + table.Y.sum(axis=1)
    folder = tables.save(table, tmp_path / "table")
    units = (folder / "unit.txt").read_text()
    (folder / "unit.txt").write_text(units.replace("c\tM.EUR", "c\tt"))
    ws.ingest(folder)
    ws.assess("table", "table", name="own", limit=0)
    multipliers = pymrio.load_all(folder).calc_all().satellite.M.loc["gas"]
    expected = {(r, p, "gas"): m / (1e3 if p == "c" else 1e6) for (r, p), m in multipliers.items()}
    assert impacts(ws, "own") == close_to(expected)
    query = "select distinct item, unit from v1.impact"
    assert dict(rows(ws, query)) == {"a": "EUR", "b": "EUR", "c": "kg"}
