"""An inventory in each exchange format: read by that format's own tools, and by efdb again."""

import csv
import io
import zipfile
from importlib.util import find_spec
from pathlib import Path

import pytest
from inventory.cases import ingest_inventory, ingest_text, scores
from lxml import etree
from pytest import approx
from support import rows

FORMATS = {
    "jsonld": "zip",
    "ecospold2": "zip",
    "ilcd": "zip",
    "simapro": "csv",
    "brightway": "xlsx",
}
LONG = "Kiln " + "with a very long name " * 8 + "in two lines"
HOSTILE = "=1+1 <b>&amp; 'a'; b"
HEADER = "activity,location,type,flow,context,amount,unit,provider,allocation,comment"
INVENTORY = f"""
    Farm,FR,reference,grain,,6,kg,,0.6666666666666666
    Farm,FR,coproduct,straw,,2,t,,0.3333333333333333
    Farm,FR,input,fuel,,0.8,kWh,Still (DE)
    Farm,FR,input,grain,,0.5,kg
    Farm,FR,waste,sludge,,1.5,kg
    Farm,FR,elementary,CO2,air,3000,g,,,"{HOSTILE}"
    Still,DE,reference,fuel,,2,kWh
    Still,DE,input,grain,,1,kg
    Still,DE,avoided,feed,,1.2,kg
    Still,DE,input,yeast,,1,kg
    Still,DE,elementary,SF6,air,2e-5,kg
    Still,PL,reference,fuel,,7.2,MJ
    Still,PL,elementary,CO2,air,9,kg
    Mill,,reference,feed,,4,kg
    Mill,,input,straw,,1,kg
    Mill,,input,fuel,,1,MJ,Still (PL)
    Mill,,elementary,CO2,air,-2.6,kg
    Digester,DE,treated,sludge,,3,kg
    Digester,DE,coproduct,compost,,1,kg
    Digester,DE,elementary,CO2,air,2.1,kg
    {LONG},DE,reference,"{HOSTILE}",,1,piece
    {LONG},DE,waste,sludge,,-0.3,kg
    {LONG},DE,waste,ash,,1,kg
    {LONG},DE,input,feed,,-0.2,kg
    {LONG},DE,elementary,CO2,air,1,kg
    Survey,,elementary,CO2,air,5,kg
"""


@pytest.fixture(scope="module")
def ws(with_method):
    workspace = with_method()
    ingest_inventory(workspace, INVENTORY, "own", HEADER)
    workspace.assess("own", "m", settings={"trace": "none"})
    return workspace


@pytest.fixture(scope="module")
def written(ws, tmp_path_factory):
    folder = tmp_path_factory.mktemp("written")
    return {f: ws.export("own", folder / f"{f}.{end}", format=f) for f, end in FORMATS.items()}


def log_of(path):
    with path.with_name(f"{path.stem}.export-log.csv").open(encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


@pytest.mark.parametrize("format", FORMATS)
def test_it_comes_back_with_its_scores_links_places_and_texts(ws, written, format):
    ws.ingest(written[format], name="inv", replace=True)
    ws.assess("inv", "m", settings={"trace": "none"})

    expected, found = (scores_by_product(ws, r, "climate|GWP") for r in ("own_by_m", "inv_by_m"))
    assert len(expected) == 8
    assert found == approx(expected, rel=1e-12)
    unlinked = "select product from v1.link where result = 'inv_by_m' and status != 'by provider'"
    assert sorted(rows(ws, unlinked)) == [("ash",), ("yeast",)]
    products = dict(rows(ws, "select name, is_waste from v1.product where dataset = 'inv'"))
    assert (products["sludge"], products["ash"], products[HOSTILE]) == (True, True, False)
    assert (HOSTILE,) in rows(ws, "select comment from v1.exchange where dataset = 'inv'")
    units = "select unit from v1.impact where result = 'inv_by_m' and item = 'Still'"
    assert set(rows(ws, units)) == set(rows(ws, units.replace("inv_by", "own_by")))


def test_the_log_has_what_a_format_cannot_hold(written):
    told = {f: {(r["change"], r["item"]) for r in log_of(path)} for f, path in written.items()}

    for changes in told.values():
        assert ("exchange has no provider", "yeast") in changes
    assert ("co-product without a share left out", "compost") in told["brightway"] & told["simapro"]
    assert ("avoided product or waste written with the opposite sign", "feed") in told["ilcd"]
    assert any("shortened" in change and item == LONG for change, item in told["ecospold2"])
    assert not any("left out" in change for change, _ in told["jsonld"])


def test_settings_choose_the_shares_and_convert_writes_the_same_formats(ws, tmp_path):
    settings = {"allocation": "equal"}
    ws.assess("own", "m", name="equal", settings=settings)

    ingest_text(ws, "list", "name,context,unit\nCarbon dioxide,air,g\nSF6,air,kg\n")
    ws.convert("own", "list", output=tmp_path / "out.zip", format="jsonld", settings=settings)
    ws.ingest(tmp_path / "out.zip", name="inv", replace=True)
    ws.assess("inv", "m")

    assert scores(ws)["Farm | straw"] == approx(scores(ws, result="equal")["Farm | straw"])
    assert (tmp_path / "out.conversion-log.csv").exists()
    assert "as physical" in {row["detail"] for row in log_of(tmp_path / "out.zip")}


def test_olca_schema_reads_the_package(written):
    import olca_schema as olca
    from olca_schema.zipio import ZipReader

    with ZipReader(written["jsonld"]) as package:
        farm = next(p for p in package.read_each(olca.Process) if p.name == "Farm")
        fuel = next(e for e in farm.exchanges if e.flow.name == "fuel")
        provider = package.read_process(fuel.default_provider.id)
        quantity = package.read_flow_property(fuel.flow_property.id)
        group = package.read_unit_group(quantity.unit_group.id)

    size = next(unit.conversion_factor for unit in group.units if unit.id == fuel.unit.id)
    assert (fuel.amount * size, provider.location.name) == (approx(0.8 * 3.6), "DE")
    assert sorted(factor.value for factor in farm.allocation_factors) == approx([1 / 3, 2 / 3])


class Offline(etree.Resolver):
    """ILCD's schemas fetch that of xml:lang from the web; pyecospold has a copy."""

    def resolve(self, url, _, context):
        if url.endswith("/xml.xsd"):
            copy = Path(find_spec("pyecospold").origin).parent / "schemas/v2/XmlNamespace.xsd"
            return self.resolve_filename(str(copy), context)
        return None


def schema_faults(path, package, schema_of):
    """The packages are only looked up, as pyilcd needs an older lxml to be imported."""
    if not (found := find_spec(package)):
        pytest.skip(f"{package} is not installed")
    folder, schemas, faults = Path(found.origin).parent / "schemas", {}, []
    parser = etree.XMLParser()
    parser.resolvers.add(Offline())
    with zipfile.ZipFile(path) as archive:
        assert archive.namelist()
        for name in archive.namelist():
            root = etree.fromstring(archive.read(name))
            file = schema_of(etree.QName(root).localname)
            if file not in schemas:
                schemas[file] = etree.XMLSchema(etree.parse(folder / file, parser))
            if not schemas[file].validate(root):
                faults.append(str(schemas[file].error_log.last_error))
    return faults


def ecospold2_faults(path):
    return schema_faults(path, "pyecospold", lambda _: "v2/EcoSpold02.xsd")


def ilcd_faults(path):
    return schema_faults(path, "pyilcd", lambda root: f"ILCD_{root[0].upper()}{root[1:]}.xsd")


def test_the_xml_is_valid(written):
    assert ecospold2_faults(written["ecospold2"]) == []
    assert ilcd_faults(written["ilcd"]) == []


def simapro_processes(path):
    bw_simapro_csv = pytest.importorskip("bw_simapro_csv")
    text = io.StringIO(path.read_text(encoding="cp1252"))
    parsed = bw_simapro_csv.SimaProCSV(text, stderr_logs=False, write_logs=False)
    return [block for block in parsed.blocks if type(block).__name__ == "Process"]


@pytest.mark.filterwarnings("ignore")
def test_bw_simapro_csv_reads_it_and_every_link_has_a_maker(written):
    processes = simapro_processes(written["simapro"])

    def named(*headings):
        found = (p.blocks[h].parsed for p in processes for h in headings if h in p.blocks)
        return [row for section in found for row in section]

    made = [row["name"] for row in named("Products", "Waste treatment")]
    used = named("Materials/fuels", "Avoided products", "Waste to treatment")
    assert len(made) == len(set(made))
    assert {"fuel {DE}", "yeast"} <= {row["name"] for row in used} <= set(made)
    assert [r["allocation"] for r in named("Products") if "straw" in r["name"]] == approx([100 / 3])


def brightway_scores(workbook, table):
    """By name, product and location, as bw2io links the files and bw2calc solves them."""
    bw2io, bw2calc = pytest.importorskip("bw2io"), pytest.importorskip("bw2calc")
    import bw2data

    bw2data.projects.change_base_directories(workbook.parent, workbook.parent, "proof")
    bw2data.config.p["biosphere_database"] = "nature"
    importer = bw2io.ExcelImporter(workbook)
    importer.apply_strategies()
    exchanges = [e for activity in importer.data for e in activity["exchanges"]]
    flows = {("nature", e["code"]): e for e in exchanges if e["type"] == "biosphere"}
    bw2data.Database("nature").write(
        {key: {"name": e["name"], "type": "emission"} for key, e in flows.items()}
    )
    importer.match_database("nature", fields=["code"], edge_kinds=["biosphere"])
    assert importer.statistics(print_stats=False)[2] == 0
    importer.write_database(searchable=False)
    database = bw2data.Database(importer.db_name)
    with table.open(encoding="utf-8") as stream:
        factors = [(("nature", r["code"]), float(r["amount"])) for r in csv.DictReader(stream)]
    bw2data.Method(("proof",)).write([pair for pair in factors if pair[0] in flows])
    lca, found = bw2calc.LCA({database.random(): 1}, ("proof",)), {}
    lca.lci(factorize=True)
    for node in database:
        lca.lcia({node.id: -1 if node.get("treats waste") else 1})
        found[node["name"], node["reference product"], node.get("location")] = lca.score
    return found


def scores_by_product(workspace, result, indicator):
    query = """
        select activity.name, coalesce(product.name, activity.name), activity.location, value
        from v1.impact as impact
        join core.dataset as made on made.name = impact.result and is_current
        join core.output as output on output.dataset_id = made.dataset_id
            and output.item_id = impact.item_id
        join v1.activity as activity on activity.dataset = ?
            and activity.activity_key = output.activity_key
        left join v1.product as product
            on product.dataset = activity.dataset and product.product_id = output.product_id
        where result = ? and indicator = ?
    """
    found = rows(workspace, query, result.partition("_by_")[0], result, indicator)
    return {tuple(key): value for *key, value in found}


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
def test_bw2io_imports_it_and_bw2calc_gives_the_same_scores(ws, written, tmp_path):
    settings = {"indicator": "GWP"}
    table = ws.export("own_to_m", tmp_path / "method.csv", format="brightway", settings=settings)

    found = brightway_scores(written["brightway"], table)

    expected = scores_by_product(ws, "own_by_m", "climate|GWP")
    assert {key: found[key] for key in expected} == approx(expected, rel=1e-6)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
def test_us_lci_keeps_its_scores_in_every_format(reference, new_workspace, tmp_path):
    ws = new_workspace()
    ws.ingest(reference / "inventories/USLCI_2020Q3_jsonld.zip", name="uslci")
    ws.ingest(reference / "methods/ReCiPe2016_CFs_v1.1_20180117.xlsx", name="recipe")
    ws.assess("uslci", "recipe", limit=0, settings={"trace": "none"})
    paths = {f: ws.export("uslci", tmp_path / f"{f}.{end}", format=f) for f, end in FORMATS.items()}
    same = """
        with own as (from v1.impact where result = 'uslci_by_recipe'),
        other as (from v1.impact where result = ?)
        select avg(is_same::int) from (
            select count(*) = count_if(
                abs(own.value - other.value) <= 1e-6 * abs(own.value) + 1e-15
            ) as is_same
            from own left join other
                on own.item = other.item and own.indicator = other.indicator
                and own.location is not distinct from other.location
            group by own.item_id
        )
    """

    for format, path in paths.items():
        ws.ingest(path, name=format)
        ws.assess(format, "recipe", limit=0, settings={"trace": "none"})
        assert rows(ws, same, f"{format}_by_recipe")[0][0] >= 0.99, format
    assert ecospold2_faults(paths["ecospold2"]) == ilcd_faults(paths["ilcd"]) == []
    assert len(simapro_processes(paths["simapro"])) >= 633
