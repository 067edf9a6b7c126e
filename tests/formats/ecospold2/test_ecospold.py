"""ecospold2."""

import tarfile

import pytest

from efdb.errors import InputError

NAMESPACE = 'xmlns="http://www.EcoInvent.org/EcoSpold02"'
AIR = (
    "<compartment><compartment>air</compartment>"
    "<subcompartment>urban</subcompartment></compartment>"
)
MASTER = f"""<?xml version="1.0" encoding="utf-8"?><validElementaryExchanges {NAMESPACE}>
<elementaryExchange id="zn" casNumber="007440-66-6" formula="Zn"><name xml:lang="de">Zink</name>
<name xml:lang="en">Zinc</name><unitName>kg</unitName>{AIR}<synonym>a</synonym><synonym>b</synonym>
</elementaryExchange>
<elementaryExchange id="pb"><name>Lead</name><unitName>kg</unitName>{AIR}</elementaryExchange>
</validElementaryExchanges>"""


def product(name, amount, group, attributes="", inner="", unit="kg"):
    side = "inputGroup" if group == 5 else "outputGroup"
    return (
        f'<intermediateExchange intermediateExchangeId="{name}" amount="{amount}" {attributes}>'
        f"<name>{name}</name><unitName>{unit}</unitName>{inner}<{side}>{group}</{side}>"
        "</intermediateExchange>\n"
    )


def elementary(flow_id, amount, side="output", inner=AIR, unit="kg"):
    return (
        f'<elementaryExchange elementaryExchangeId="{flow_id}" amount="{amount}"><name>{flow_id}'
        f"</name><unitName>{unit}</unitName>{inner}<{side}Group>4</{side}Group></elementaryExchange>\n"
    )


def spold(path, *exchanges, attributes='specialActivityType="1"', tag="activityDataset"):
    text = f"""<?xml version="1.0" encoding="ISO-8859-2"?><ecoSpold {NAMESPACE}><{tag}>
    <activityDescription><activity id="act" {attributes}><activityName>Łódź mill</activityName>
    <generalComment><text index="10">last</text><text index="2">first</text></generalComment>
    </activity>
    <classification><classificationSystem>ISIC rev.4 ecoinvent</classificationSystem>
    <classificationValue>2410:Steel</classificationValue></classification>
    <geography><shortname>PL</shortname></geography><technology technologyLevel="3"/>
    <timePeriod startDate="2000-01-01" endDate="2020-12-31"/></activityDescription>
    <flowData>{"".join(exchanges)}</flowData></{tag}></ecoSpold>"""
    path.write_bytes(text.encode("iso-8859-2"))
    return path


def test_a_single_data_set_in_its_declared_encoding(read, tmp_path):
    found = read(
        spold(
            tmp_path / "a.spold",
            product("slag", 0, 0),
            product("steel", 2, 0),
            product("ore", 3, 5, 'activityLinkId="mine"'),
            product("dust", -0.1, 5),
            product("sludge", 1, 3),
            elementary("zn", 0.5),
        )
    )
    columns = (
        "activity_key",
        "name",
        "location",
        "activity_type",
        "isic",
        "technology_level",
        "comment",
    )
    assert found.columns("activity", *columns) == [
        ("act_steel", "Łódź mill", "PL", 1, "2410:Steel", "Current", "first\nlast")
    ]
    assert found.exchanges("amount", "is_input", "is_reference", "provider_id") == [
        ("slag", 0, False, False, None),
        ("steel", 2, False, True, None),
        ("ore", 3, True, False, "mine"),
        ("dust", -0.1, True, False, None),
        ("sludge", 1, False, False, None),
        ("zn", 0.5, False, False, None),
    ]
    assert ("sludge", True) in found.columns("product", "name", "is_waste")


def test_an_archive_repeats_an_id_for_each_product_and_has_master_data(read, tmp_path):
    for name in ("datasets", "MasterData"):
        (tmp_path / "db" / name).mkdir(parents=True)
    (tmp_path / "db/MasterData/ElementaryExchanges.xml").write_text(MASTER)
    (tmp_path / "db/MasterData/Units.xml").write_text(f"<validUnits {NAMESPACE}/>")
    spold(
        tmp_path / "db/datasets/1.spold",
        product("steel", 1, 0),
        elementary("zn", 5, inner="", unit="g"),
    )
    spold(tmp_path / "db/datasets/2.spold", product("slag", 1, 0), tag="childActivityDataset")
    with tarfile.open(tmp_path / "db.tar.gz", "w:gz") as archive:
        archive.add(tmp_path / "db", "db")
    found = read(tmp_path / "db.tar.gz")
    assert found.columns("activity", "activity_key") == [("act_steel",), ("act_slag",)]
    assert found.columns("flow", "name", "context", "unit") == [
        ("Zinc", "air/urban", "kg"),
        ("Lead", "air/urban", "kg"),
    ]
    assert ("Zinc", 5, "g") in found.exchanges("amount", "unit")
    assert len(read(tmp_path / "db", flows="used")["flow"]) == 1
    assert len(read(tmp_path / "db", "flowlist")["flow"]) == 2


def test_master_data_is_a_flow_list(read, tmp_path):
    (tmp_path / "list.xml").write_text(MASTER, encoding="utf-8-sig")
    found = read(tmp_path / "list.xml")
    assert found.format == "ecospold2-flows"
    assert found.columns("flow", "name", "cas", "formula", "synonyms")[0] == (
        "Zinc",
        "007440-66-6",
        "Zn",
        "a; b",
    )


def test_a_flow_without_a_compartment_takes_its_direction_from_its_side(read, tmp_path, caplog):
    path = spold(
        tmp_path / "a.spold", elementary("coal", 1, "input", ""), elementary("soot", 1, inner="")
    )
    assert read(path, "flowlist").columns("flow", "directionality") == [
        ("resource",),
        ("emission",),
    ]
    assert "gives no context for 2 flows" in caplog.text


def test_embedded_master_data_completes_a_flow(read, tmp_path):
    path = spold(tmp_path / "a.spold", elementary("zn", 1, inner=""))
    embedded = MASTER.partition("?>")[2].replace("validElementaryExchanges", "usedUserMasterData")
    path.write_bytes(path.read_bytes().replace(b"</ecoSpold>", f"{embedded}</ecoSpold>".encode()))
    assert read(path).columns("flow", "context", "cas") == [("air/urban", "007440-66-6")]


def test_shares_follow_the_allocation_property_and_the_price(read, tmp_path):
    def properties(mass, price):
        return (
            f'<property propertyId="dry" amount="{mass}"><name>dry mass</name></property>'
            f'<property propertyId="eur" amount="{price}"><name>price</name></property>'
        )

    outputs = (
        product("steel", 3, 0, inner=properties(1, 3)),
        product("slag", 1, 2, inner=properties(1, 1)),
    )
    found = read(
        spold(tmp_path / "a.spold", *outputs, attributes='masterAllocationPropertyId="dry"')
    )
    assert found.columns("allocation", "method", "product_id", "share") == [
        ("stated", "steel", 0.75),
        ("stated", "slag", 0.25),
        ("economic", "steel", 0.9),
        ("economic", "slag", 0.1),
    ]


def test_faults_are_named(read, tmp_path):
    with pytest.raises(InputError, match=r"a\.spold, line 9: 'NaN' is not a number"):
        read(spold(tmp_path / "a.spold", product("steel", "NaN", 0)))
    spold(tmp_path / "a.spold", product("steel", 1, 0))
    spold(tmp_path / "b.spold", product("steel", 1, 0))
    with pytest.raises(InputError, match=r"has the activity act_steel .* twice"):
        read(tmp_path)
    (tmp_path / "b.spold").write_text("<ecoSpold><activityDataset>")
    with pytest.raises(InputError, match=r"b\.spold is not well-formed"):
        read(tmp_path)
    (tmp_path / "old.xml").write_text("<ecoSpold><dataset/></ecoSpold>")
    with pytest.raises(InputError, match="is ecospold1"):
        read(tmp_path / "old.xml")


def properties(**values):
    return "".join(
        f'<property propertyId="{key}" amount="{value}"><name>{key.replace("_", " ")}</name>'
        "</property>"
        for key, value in values.items()
    )


def test_an_exchange_may_name_its_own_allocation_property(read, tmp_path, caplog):
    def allocated_by(key):
        return elementary("zn", 1).replace(
            " amount", f' specificAllocationPropertyId="{key}" amount'
        )

    waste = (
        "<classification><classificationSystem>By-product classification</classificationSystem>"
        "<classificationValue>Waste</classificationValue></classification>"
    )
    path = spold(
        tmp_path / "a.spold",
        product("steel", 3, 0, inner=properties(mass=1, zinc=1, tin=1)),
        product("slag", 1, 2, inner=properties(mass=1, zinc=7)),
        product("dust", 1, 2, inner=waste),
        allocated_by("zinc"),
        allocated_by("tin"),
        attributes='masterAllocationPropertyId="mass"',
    )
    assert read(path).columns("allocation", "exchange_position", "share") == [
        *((None, 0.75), (None, 0.25), (4, 0.3), (4, 0.7))
    ]
    assert "ignored 1 allocation property that a product lacks" in caplog.text


def test_the_true_value_relation_divides_the_revenue_of_those_that_have_it(read, tmp_path):
    path = spold(
        tmp_path / "a.spold",
        product("power", 1, 0, inner=properties(price=3, true_value_relation=6)),
        product("heat", 2, 2, inner=properties(price=2.5, true_value_relation=1)),
        product("gypsum", 1, 2, inner=properties(price=2)),
    )
    assert read(path).columns("allocation", "share") == [(0.6,), (0.2,), (0.2,)]


@pytest.mark.parametrize(
    ("attributes", "settings", "amount", "words"),
    [
        ('amount="1" isCalculatedAmount="true"', {}, 12, "12 by its formula, 1 stored"),
        ('amount="1" isCalculatedAmount="true"', {"formulas": "stored"}, 1, "kept the stored"),
        ('amount="1"', {}, 1, "kept the stored"),
        ("", {}, 12, ""),
    ],
)
def test_formulas(read, tmp_path, caplog, attributes, settings, amount, words):
    path = spold(
        tmp_path / "a.spold",
        product("steel", 4, 0, 'variableName="Made"'),
        elementary("zn", 0).replace('amount="0"', f'{attributes} mathematicalRelation="made*rate"'),
        '<parameter variableName="rate" amount="3"/>',
    )
    assert read(path, **settings).exchanges("amount")[1] == ("zn", amount)
    assert words in caplog.text if words else not caplog.text


def test_a_system_model_keeps_its_rescaled_amounts(read, tmp_path, caplog):
    stale = product("steel", 1, 0, 'isCalculatedAmount="true" mathematicalRelation="2*3"')
    model = "<representativeness><systemModelName>Cut-off</systemModelName></representativeness>"
    path = spold(tmp_path / "a.spold", stale, model, attributes='parentActivityId="p"')
    assert (read(path).exchanges("amount"), caplog.text) == ([("steel", 1)], "")


def test_the_latest_revision_of_each_product_is_read(read, tmp_path):
    for file, name, revision in (("a", "steel", 10), ("b", "steel", 9), ("c", "slag", 1)):
        version = f'<fileAttributes majorRelease="3" majorRevision="{revision}"/>'
        spold(tmp_path / f"{file}.spold", product(name, revision, 0), version)
    assert read(tmp_path).exchanges("amount") == [("steel", 10), ("slag", 1)]


def test_what_is_not_read_is_told(read, tmp_path, caplog):
    stock = product("ingot", 1, 5).replace("inputGroup", "outputGroup")
    attributes = 'energyValues="2" parentActivityId="p"'
    spold(tmp_path / "a.spold", stock, '<impactIndicator amount="1"/>', attributes=attributes)
    (tmp_path / "notes.xml").write_text("<notes/>")
    read(tmp_path)
    for words in ("stock addition", "impact results", "gross calorific", "parent", "notes.xml"):
        assert words in caplog.text
