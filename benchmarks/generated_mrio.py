"""Input-output tables of generated numbers, in pymrio's layout and with any labels."""

import io
import json
import zipfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

_CODES = (
    "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK GB US JP CN"
    " CA KR BR IN MX RU AU CH TR TW NO ID ZA WA WL WE WF WM"
)
REGIONS = _CODES.split()
CATEGORIES = ["households", "government", "capital formation"]


@dataclass
class Generated:
    sectors: list[tuple[str, str]]
    demand: list[tuple[str, str]]
    stressors: dict[str, str]  # with their units
    Z: np.ndarray
    Y: np.ndarray
    x: np.ndarray
    F: np.ndarray
    F_Y: np.ndarray


def exiobase_stressors(reference):
    """The 1,113 stressors of EXIOBASE 3.8, from the header of IMPACT World+, with their units."""
    from python_calamine import CalamineWorkbook

    path = next((reference / "mrio").glob("impact_world_plus_*.xlsx"))
    names = CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()[0][1:]
    return {name: unit_of(name) for name in names}


def unit_of(stressor):
    land = ("Cropland", "Forest", "Other land", "Perm", "Infrastructure", "Artificial")
    if stressor.startswith(land):
        return "km2"
    if stressor.startswith(("HFC", "PFC")):
        return "kg CO2-eq"
    return "Mm3" if stressor.startswith("Water") else "kg"


def generate(products, stressors, *, seed, regions=REGIONS, density=0.5, categories=CATEGORIES):
    """A balanced table in which every sector produces and trades, most of all at home."""
    random = np.random.default_rng(seed)
    size = len(regions) * len(products)
    region_of = np.repeat(np.arange(len(regions)), len(products))

    def cells(rows, columns, filled):
        values = random.random((rows, columns))
        values **= 4
        for row in values:
            row[random.random(columns) >= filled] = 0
        return values

    def favour_home(values, width):
        for region in range(len(regions)):
            values[region_of == region, region * width : (region + 1) * width] *= 100

    A = cells(size, size, density)
    favour_home(A, len(products))
    A[np.diag_indices(size)] += 0.01
    A *= random.uniform(0.3, 0.7, size) / A.sum(axis=0)
    Y = cells(size, len(regions) * len(categories), density) + 1e-6
    favour_home(Y, len(categories))
    x = Y.sum(axis=1)
    for _ in range(60):
        x = A @ x + Y.sum(axis=1)
    A *= x
    return Generated(
        [(region, product) for region in regions for product in products],
        [(region, category) for region in regions for category in categories],
        dict(stressors),
        A,
        Y,
        x,
        cells(len(stressors), size, 0.2) * x,
        cells(len(stressors), Y.shape[1], 0.05),
    )


def save(table, path, *, coefficients=False, accounts=None):
    """As a zip if `path` ends in .zip, else as a folder. With `coefficients`, A replaces Z and x.

    `accounts` gives each stressor its satellite account; by default there is one.
    """
    files = _files(table, coefficients, accounts or (lambda _: "satellite"))
    if path.suffix == ".zip":
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name, lines in files:
                with archive.open(f"{path.stem}/{name}", "w", force_zip64=True) as member:
                    _write(member, lines)
    else:
        for name, lines in files:
            (path / name).parent.mkdir(parents=True, exist_ok=True)
            with (path / name).open("wb") as stream:
                _write(stream, lines)
    return Path(path)


def _write(stream, lines):
    with io.TextIOWrapper(stream, encoding="utf-8", newline="") as text:
        text.writelines(line + "\n" for line in lines)


def _files(table, coefficients, account_of):
    sectors, sector_names = table.sectors, ("region", "sector")
    between = ("A", table.Z / table.x) if coefficients else ("Z", table.Z)
    core = {
        between[0]: _matrix(sectors, sector_names, sectors, sector_names, between[1]),
        "Y": _matrix(sectors, sector_names, table.demand, ("region", "category"), table.Y),
        "unit": ["region\tsector\tunit", *("\t".join((*s, "M.EUR")) for s in sectors)],
    }
    if not coefficients:
        core["x"] = ["region\tsector\tindout", *_rows(sectors, table.x[:, None])]
    about = {"description": "Generated numbers", "name": "generated", "system": "pxp"}
    yield "metadata.json", [json.dumps(about | {"version": "1", "history": []}, indent=2)]
    yield from _folder("", core, 2, {"systemtype": "IOSystem"})
    names = list(table.stressors)
    for account in dict.fromkeys(map(account_of, names)):
        rows = [row for row, name in enumerate(names) if account_of(name) == account]
        labels = [(names[row],) for row in rows]
        matrices = {
            "F": _matrix(labels, ("stressor",), sectors, sector_names, table.F[rows]),
            "F_Y": _matrix(
                labels, ("stressor",), table.demand, ("region", "category"), table.F_Y[rows]
            ),
            "unit": ["stressor\tunit", *(f"{name}\t{table.stressors[name]}" for (name,) in labels)],
        }
        yield from _folder(f"{account}/", matrices, 1, {"systemtype": "Extension", "name": account})


def _folder(prefix, tables, levels, description):
    listed = {
        key: {
            "name": f"{key}.txt",
            "nr_index_col": str(levels),
            "nr_header": "1" if key in ("x", "unit") else "2",
        }
        for key in tables
    }
    yield f"{prefix}file_parameters.json", [json.dumps({"files": listed} | description, indent=2)]
    for key, lines in tables.items():
        yield f"{prefix}{key}.txt", lines


def _matrix(rows, row_names, columns, column_names, values):
    for level, name in enumerate(column_names):
        yield name + "\t" * len(row_names) + "\t".join(column[level] for column in columns)
    yield "\t".join(row_names) + "\t" * len(columns)
    yield from _rows(rows, values)


def _rows(labels, values):
    for label, row in zip(labels, values, strict=True):
        texts = pa.ListArray.from_arrays([0, len(row)], pa.array(row).cast(pa.string()))
        yield "\t".join((*label, pc.binary_join(texts, "\t")[0].as_py()))
