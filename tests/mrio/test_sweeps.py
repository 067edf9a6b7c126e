"""Tables large enough to be solved by sweeps over their regions, against a dense solve."""

from itertools import pairwise

import numpy as np
import pytest
from mrio.tables import REGIONS, close_to, generate, impacts, save
from support import rows, write

from efdb.errors import InputError
from efdb.mrio.leontief import Leontief
from efdb.mrio.sweeps import solve_by_sweeps


@pytest.fixture
def table():
    products = [f"product {number}" for number in range(60)]
    return generate(products, {"gas": "kg"}, seed=5, regions=REGIONS[:6], density=0.1)


@pytest.fixture
def factorised(monkeypatch):
    calls, factorise = [], Leontief._factorise
    monkeypatch.setattr(Leontief, "_factorise", lambda self: calls.append(factorise(self)))
    return calls


def close_a_loop(table, share):
    """Two sectors of different regions each put `share` of their output into the other."""
    pair = [0, len(table.sectors) - 1]
    table.Z[pair] = table.Z[:, pair] = table.Y[pair] = 0
    table.Z[pair, pair[::-1]], table.Y[pair, 0], table.x[pair] = share, 1 - share, 1


def leontief(table):
    return np.linalg.inv(np.eye(len(table.x)) - table.Z / table.x)


def multipliers(table):
    values = table.F[0] / table.x @ leontief(table) / 1e6
    return {(*sector, "gas"): value for sector, value in zip(table.sectors, values, strict=True)}


@pytest.mark.parametrize("coefficients", [False, True])
def test_sweeps_give_the_multipliers(ws, tmp_path, table, factorised, coefficients):
    table.F[0] *= 10.0 ** np.random.default_rng(1).integers(-12, 12, len(table.x))
    ws.ingest(save(table, tmp_path / "table", coefficients=coefficients))
    ws.assess("table", "table", name="result", limit=0)
    assert impacts(ws, "result") == close_to(multipliers(table), rel=1e-11)
    assert not factorised


def test_sweeps_give_the_breakdown(ws, tmp_path, table, factorised):
    method = write(tmp_path / "method.csv", "stressor,impact,factor\ngas,harm,1\n")
    ws.ingest(save(table, tmp_path / "table"), method)
    settings = {"variant": "direct", "breakdown": "AT/product 0"}
    ws.assess("table", "method", name="result", settings=settings, limit=0)
    located = (table.F[0] / table.x * leontief(table)[:, 0] / 1e6).reshape(6, -1).sum(axis=1)
    found = dict(rows(ws, "select origin_country, value from v1.mrio_origin"))
    assert found == close_to(dict(zip(REGIONS[:6], located, strict=True)), rel=1e-11)
    assert not factorised


def test_slow_sweeps_give_way_to_the_factorisation(ws, tmp_path, table, factorised):
    close_a_loop(table, 0.99)
    table.F[0, 0] = 1
    ws.ingest(save(table, tmp_path / "table"))
    ws.assess("table", "table", name="result", limit=0)
    assert impacts(ws, "result") == close_to(multipliers(table))
    assert len(factorised) == 1


def test_a_closed_loop_without_stressors_is_still_singular(ws, tmp_path, table):
    close_a_loop(table, 1)
    table.F[0, [0, -1]] = 0
    ws.ingest(save(table, tmp_path / "table"))
    with pytest.raises(InputError, match=r"is singular.*'DE / product 59'"):
        ws.assess("table", "table")


def test_sweeps_give_up_on_a_singular_region_and_on_growth():
    halves, ones = [slice(0, 1), slice(1, 2)], np.ones((1, 2))
    assert solve_by_sweeps(np.array([[0.0, -1], [-1, 1]]), halves, ones, 60) is None
    assert solve_by_sweeps(np.array([[1, -1e9], [-1e9, 1]]), halves, ones, 60) is None


def test_a_real_table_converges(reference):
    pymrio = pytest.importorskip("pymrio")
    peer = pymrio.load_all(reference / "mrio" / "exiobase382_aggregated")
    peer.reset_all_full()
    gases, size = peer.calc_all().ghg_emissions, len(peer.A)
    regions = [slice(*ends) for ends in pairwise(range(0, size + 1, len(peer.get_sectors())))]
    found = solve_by_sweeps(np.eye(size) - peer.A.to_numpy(), regions, gases.S.to_numpy(), 20)
    assert found == close_to(gases.M.to_numpy(), rel=1e-12)
