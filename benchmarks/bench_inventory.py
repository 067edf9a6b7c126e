"""Scoring every activity of a database of ecoinvent's size, against bw2calc.

The database is generated from a seed: 20,000 activities, 400,000 links, 400,000 elementary
exchanges of 2,000 flows, and 16 indicators. Half the links go to 400 hubs with Zipf weights; the
hubs draw on any but the 6,000 makers of finished goods, which closes the loops. The other links go
up the activity's own supply chain, mostly a short way, and one in a hundred of those goes down it.

efdb's time is the whole `efdb assess` process on the ingested files: mapping the method, linking,
solving, listing the flows without a factor, and storing the scores. It traces no contributions,
as bw2calc stores none. bw2calc's time is a whole process too, but starts from finished matrices.
Its usual loop factorises once, then calls `lci` for each activity and applies the 16
characterization matrices to the inventory. That loop runs on 100 random activities, and its time
is scaled to all; the set-up counts once. Its fastest path is `FastScoresOnlyMultiLCA` in the
adjoint direction, which needs pypardiso or scikit-umfpack. Without them, the same transposed
solve runs on bw2calc's matrices with the solver that it falls back on, SciPy's. A bw2calc process
that has not finished after 120 s is stopped, and its ratio is then a lower bound.
"""

import json
import os
import shutil
import sys
import threading
import time

import duckdb
import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from benchmarks.harness import efdb, measure, report, report_ratio

ACTIVITIES, LINKS, HUBS = 20_000, 400_000, 400
FLOWS, EMISSIONS, INDICATORS = 2_000, 400_000, 16
FINISHED = 6_000  # The first activities make finished goods, which no hub needs.
SAMPLE, PATIENCE = 100, 120


def zipf(rng, count, size):
    weights = 1 / np.arange(5, count + 5)
    return rng.choice(count, size, p=weights / weights.sum())


def distinct_pairs(rng, rows, columns, count):
    pairs = np.unique(np.column_stack([rows, columns]), axis=0)
    return pairs[rng.choice(len(pairs), count, replace=False)].T


def generate(seed=0):
    """T, B and C, per unit of output."""
    rng = np.random.default_rng(seed)
    draws = 2 * LINKS
    hubs = rng.choice(np.arange(FINISHED, ACTIVITIES), HUBS, replace=False)
    appetite = rng.lognormal(0, 1, ACTIVITIES)
    appetite[hubs] *= 2
    users = rng.choice(ACTIVITIES, draws, p=appetite / appetite.sum())
    steps = np.exp(rng.uniform(0, np.log(500), draws)).astype(int)
    is_return = (rng.random(draws) < 0.01) & (users - steps >= FINISHED)
    providers = users + np.where(is_return, -steps, steps)
    anywhere = rng.integers(FINISHED, ACTIVITIES, draws)
    providers = np.where(np.isin(users, hubs), anywhere, providers)
    providers = np.where(rng.random(draws) < 0.5, hubs[zipf(rng, HUBS, draws)], providers)
    is_valid = (providers >= 0) & (providers < ACTIVITIES) & (providers != users)
    providers, users = distinct_pairs(rng, providers[is_valid], users[is_valid], LINKS)
    amounts = rng.lognormal(0, 2, LINKS)
    amounts *= (rng.uniform(0.2, 0.9, ACTIVITIES) / np.bincount(users, amounts).clip(1e-9))[users]
    units = 10.0 ** rng.integers(-3, 4, ACTIVITIES)
    amounts *= units[providers] / units[users]
    requirements = sparse.coo_array((amounts, (providers, users)), (ACTIVITIES, ACTIVITIES))
    flows, emitters = distinct_pairs(
        rng,
        zipf(rng, FLOWS, 2 * EMISSIONS),
        rng.integers(ACTIVITIES, size=2 * EMISSIONS),
        EMISSIONS,
    )
    amounts = rng.lognormal(-5, 3, EMISSIONS) / units[emitters]
    emissions = sparse.coo_array((amounts, (flows, emitters)), (FLOWS, ACTIVITIES))
    factors = rng.lognormal(0, 3, (FLOWS, INDICATORS)) * (rng.random((FLOWS, INDICATORS)) < 0.12)
    return requirements, emissions, factors


def write_files(folder, requirements, emissions, factors):
    letters = np.random.default_rng(1).choice(list("bcdfgklmnprst"), (FLOWS, 12))
    flows = np.array(["".join(name) for name in letters])
    contexts = np.array(["air", "water", "soil", "natural resource"])[np.arange(FLOWS) % 4]
    names = np.array([f"activity {number}" for number in range(ACTIVITIES)])
    products = np.array([f"product {number // 5}" for number in range(ACTIVITIES)])
    parts = [
        {"activity": names, "type": "reference", "flow": products, "amount": 1.0},
        {
            "activity": names[requirements.col],
            "type": "input",
            "flow": products[requirements.row],
            "amount": requirements.data,
            "provider": names[requirements.row],
        },
        {
            "activity": names[emissions.col],
            "type": "elementary",
            "flow": flows[emissions.row],
            "amount": emissions.data,
            "context": contexts[emissions.row],
        },
    ]
    inventory = pd.concat(map(pd.DataFrame, parts)).assign(unit="kg")
    inventory.to_parquet(folder / "database.parquet", index=False)
    method = pd.DataFrame(factors, columns=[f"impact|{number}" for number in range(INDICATORS)])
    method = method.where(method != 0).assign(
        elementary_flow_name=flows, compartment=contexts, unit_name="kg"
    )
    method[factors.any(axis=1)].to_parquet(folder / "method.parquet", index=False)
    sparse.save_npz(folder / "A.npz", sparse.coo_array(sparse.eye_array(ACTIVITIES) - requirements))
    sparse.save_npz(folder / "B.npz", emissions)
    np.save(folder / "C.npy", factors)


def run(folder):
    requirements, emissions, factors = generate()
    write_files(folder, requirements, emissions, factors)
    loop = np.bincount(connected_components(requirements, connection="strong")[1]).max()
    print(f"{loop:,} activities lie in the largest loop; the top hub has", end=" ")
    print(f"{np.bincount(requirements.row).max():,} users.")
    ingested, workspace = folder / "ingested.duckdb", folder / "inventory.duckdb"
    reading = efdb(ingested, "ingest", folder / "database.parquet", folder / "method.parquet")
    ours = efdb(
        workspace,
        *("assess", "database", "method"),
        repeat=2,
        before=lambda: shutil.copyfile(ingested, workspace),
    )
    with duckdb.connect(workspace, read_only=True) as connection:
        stored = connection.sql(
            "select value from v1.impact order by item[10:]::integer, indicator[8:]::integer"
        )
        scores = stored.fetchnumpy()["value"].reshape(ACTIVITIES, INDICATORS)
    for path, target in (("usual", {"at_least": 10}), ("fastest", {})):
        cost = measure(sys.executable, "-m", __name__, path, folder)
        facts = json.loads(cost.output)
        seconds, how = cost.seconds, facts["how"]
        if "loop" in facts:
            theirs = np.load(folder / "scores.npz")
            own = scores[theirs["activities"]]
            error = (np.abs(theirs["scores"] - own) / np.maximum(own, np.median(own) / 1e6)).max()
            seconds += facts["loop"] * (ACTIVITIES / len(theirs["activities"]) - 1)
            how += f"; scores differ by {error:.0e} at most"
        detail = f"{seconds:.1f} s / {ours.seconds:.1f} s; {how}"
        report(f"bw2calc, {path} path / assess", seconds / ours.seconds, detail=detail, **target)
    model = score_model(folder, workspace)
    report_ratio("a changed model of 50 rows / its background", model, ours, at_most=0.25)
    report("assess: peak memory", ours.gigabytes, at_most=2, unit="GB")
    report("ingest: peak memory", reading.gigabytes, unit="GB", detail=f"{reading.seconds:.1f} s")


def score_model(folder, workspace):
    """The quickest of three versions of a model, each on the database as it has been scored."""
    model, costs = folder / "model.csv", []
    for version in range(1, 4):
        inputs = "".join(
            f"mine,input,product {number // 5},{version},kg,activity {number}\n"
            for number in range(0, ACTIVITIES, ACTIVITIES // 50)
        )
        model.write_text(f"activity,type,flow,amount,unit,provider\n{inputs}")
        efdb(workspace, "ingest", model, "--replace")
        costs.append(efdb(workspace, "assess", "model", "method", "--background", "database"))
    return min(costs, key=lambda cost: cost.seconds)


def datapackage(folder):
    """The matrices for bw2calc. Flows are numbered after the activities."""
    import bw_processing as bwp

    package = bwp.create_datapackage()

    def add(matrix, rows, columns, values, **labels):
        indices = np.empty(len(values), bwp.INDICES_DTYPE)
        indices["row"], indices["col"] = rows, columns
        package.add_persistent_vector(
            matrix=matrix, indices_array=indices, data_array=values, **labels
        )

    a, b = (sparse.load_npz(f"{folder}/{name}.npz") for name in "AB")
    add("technosphere_matrix", a.row, a.col, a.data)
    add("biosphere_matrix", b.row + ACTIVITIES, b.col, b.data)
    for number, factors in enumerate(np.load(f"{folder}/C.npy").T):
        (flows,) = factors.nonzero()
        labels = {"identifier": ["impact", str(number)], "global_index": 0}
        add("characterization_matrix", flows + ACTIVITIES, 0, factors[flows], **labels)
    return package


def score_with_bw2calc(path, folder):
    import bw2calc

    solver = "PARDISO" if bw2calc.PYPARDISO else "UMFPACK" if bw2calc.UMFPACK else "SuperLU"

    def give_up():
        print(json.dumps({"how": f"a lower bound: stopped unfinished, with {solver}"}), flush=True)
        os._exit(0)

    timer = threading.Timer(PATIENCE, give_up)
    timer.daemon = True
    timer.start()
    package, activities, loop = datapackage(folder), range(ACTIVITIES), 0
    if path == "fastest" and solver != "SuperLU":
        how = f"FastScoresOnlyMultiLCA, adjoint, {solver}"
        lca = bw2calc.FastScoresOnlyMultiLCA(
            demands={str(activity): {activity: 1} for activity in activities},
            method_config={"impact_categories": [("impact", str(k)) for k in range(INDICATORS)]},
            data_objs=[package],
            direction="adjoint",
        )
        scores = lca.calculate().values.T
    else:
        lca = bw2calc.LCA({0: 1}, data_objs=[package])
        lca.load_lci_data()
        factors = np.load(f"{folder}/C.npy")[[flow - ACTIVITIES for flow in lca.dicts.biosphere]]
        if path == "fastest":
            how = f"transposed solve, {solver}"
            direct = lca.biosphere_matrix.T @ factors
            scores = bw2calc.spsolve(lca.technosphere_matrix.T, direct)
        else:
            how = f"{solver}, scaled from {SAMPLE} activities"
            activities = np.random.default_rng(2).choice(ACTIVITIES, SAMPLE, replace=False).tolist()
            methods = [sparse.diags(column).tocsr() for column in factors.T]
            lca.lci(factorize=True)
            start, scores = time.perf_counter(), []
            for activity in activities:
                lca.lci({activity: 1})
                scores.append([(method @ lca.inventory).sum() for method in methods])
            loop = time.perf_counter() - start
    np.savez(f"{folder}/scores.npz", activities=activities, scores=scores)
    print(json.dumps({"how": how, "loop": loop}))


if __name__ == "__main__":
    score_with_bw2calc(*sys.argv[1:])
