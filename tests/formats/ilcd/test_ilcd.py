"""ILCD."""

import pytest

from efdb.errors import InputError

WATER, RAIN, STEEL, SLAG, MILL, VOLUME, MASS, LITRES, OTHER = (
    f"00000000-0000-0000-0000-{number:012}" for number in range(9)
)


def data_set(folder, name, root, uuid, head, body=""):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / f"{name}.xml").write_text(
        f'<?xml version="1.0"?><?xml-stylesheet href="x.xsl"?><{root} xmlns="http://lca.jrc.it/ILCD"'
        f' xmlns:c="http://lca.jrc.it/ILCD/Common"><dataSetInformation><c:UUID>{uuid}</c:UUID>{head}'
        f"</dataSetInformation>{body}</{root}>",
        encoding="utf-8",
    )
    return folder / f"{name}.xml"


def flow(folder, uuid, name, kind, *categories):
    levels = "".join(
        f'<c:category level="{n}">{text}</c:category>' for n, text in enumerate(categories)
    )
    properties = "".join(
        f'<flowProperty dataSetInternalID="{key}">'
        f'<referenceToFlowPropertyDataSet refObjectId="{ref}">'
        f"<c:shortDescription>{title}</c:shortDescription></referenceToFlowPropertyDataSet>"
        f"<meanValue>{value}</meanValue></flowProperty>"
        for key, ref, title, value in ((0, MASS, "Mass", 1000), (1, VOLUME, "Capacity", 1))
    )
    data_set(
        *(folder / "flows", uuid, "flowDataSet", uuid),
        f'<name><baseName xml:lang="zh">水</baseName>'
        f'<baseName xml:lang="en">{name}</baseName></name>'
        f"<c:elementaryFlowCategorization>{levels}</c:elementaryFlowCategorization>",
        f"<quantitativeReference><referenceToReferenceFlowProperty>{int(bool(categories))}"
        "</referenceToReferenceFlowProperty></quantitativeReference>"
        f"<LCIMethod><typeOfDataSet>{kind} flow</typeOfDataSet></LCIMethod>{properties}",
    )


def entry(uuid, direction, inner, title="", tag="exchange", key=9):
    return (
        f'<{tag} dataSetInternalID="{key}"><referenceToFlowDataSet refObjectId="{uuid}">'
        f"<c:shortDescription>{title}</c:shortDescription></referenceToFlowDataSet>"
        f"<exchangeDirection>{direction}</exchangeDirection>{inner}</{tag}>"
    )


def process(folder, *exchanges, name=MILL):
    return data_set(
        *(folder / "processes", name, "processDataSet", MILL),
        "<name><baseName>Steel</baseName><mixAndLocationTypes>at mill</mixAndLocationTypes></name>",
        "<quantitativeReference><referenceToReferenceFlow>0</referenceToReferenceFlow>"
        '</quantitativeReference><locationOfOperationSupplyOrProduction location="CN"/>'
        f"<exchanges>{''.join(exchanges)}</exchanges>",
    )


def method(folder, *factors):
    return data_set(
        *(folder / "lciamethods", OTHER, "LCIAMethodDataSet", OTHER, "<c:name>Water use</c:name>"),
        "<referenceQuantity><c:shortDescription> m3 eq </c:shortDescription></referenceQuantity>"
        f"<characterisationFactors>{''.join(factors)}</characterisationFactors>",
    )


def amount(value):
    return f"<meanAmount>99</meanAmount><resultingAmount>{value}</resultingAmount>"


def factor(uuid, direction, value, location="", title=""):
    inner = f"<location>{location}</location><meanValue>{value}</meanValue>"
    return entry(uuid, direction, inner, title, "factor")


@pytest.fixture
def package(tmp_path):
    folder = tmp_path / "ILCD"
    flow(folder, WATER, "river water", "Elementary", "Resources", "Resources from water")
    flow(folder, RAIN, "water", "Elementary", "Emissions", "Emissions to water")
    flow(folder, STEEL, "steel", "Product")
    flow(folder, SLAG, "slag", "Waste")
    group = f'<referenceToReferenceUnitGroup refObjectId="{LITRES}"/>'
    data_set(folder / "flowproperties", VOLUME, "flowPropertyDataSet", VOLUME, "", group)
    data_set(
        *(folder / "unitgroups", LITRES, "unitGroupDataSet", LITRES, ""),
        "<quantitativeReference><referenceToReferenceUnit>1</referenceToReferenceUnit>"
        '</quantitativeReference><units><unit dataSetInternalID="0"><name>l</name></unit>'
        '<unit dataSetInternalID="1"><name>m3</name></unit></units>',
    )
    return folder


def test_a_process_with_units_from_its_package(read, package):
    share = '<allocation internalReferenceToCoProduct="0" allocatedFraction="80"/>'
    share = f"<allocations>{share}</allocations>"
    process(
        package,
        entry(STEEL, "Output", amount(1), key=0),
        entry(SLAG, "Output", "<meanAmount>0</meanAmount>"),
        entry(WATER, "Input", f"<location>ES</location>{amount(2)}{share}"),
    )
    found = read(package.parent)
    assert found.columns("activity", "name", "location") == [("Steel; at mill", "CN")]
    assert found.exchanges("amount", "unit", "is_input", "is_reference", "location") == [
        ("steel", 1000, "kg", False, True, None),
        ("slag", 0, "kg", False, False, None),
        ("river water", 2, "m3", True, False, "ES"),
    ]
    assert found.columns("flow", "context", "alt_unit", "alt_factor")[0] == (
        "Resources/Resources from water",
        "kg",
        1000,
    )
    assert found.columns("allocation", "product_id", "exchange_position", "share") == [
        (STEEL, 3, 0.8)
    ]
    assert (len(found["flow"]), len(read(package, flows="used")["flow"])) == (2, 1)


def test_a_missing_amount_is_not_zero(read, package, caplog):
    process(package, entry(STEEL, "Output", amount(1), key=0), entry(WATER, "Input", ""))
    found = read(package)
    assert found.exchanges() == [("steel",)]
    assert ("exchanges without amount", "river water") in found["activity"][0]["extra"]
    assert "left out 1 exchange without an amount" in caplog.text


def test_the_latest_version_is_read(read, package):
    for version, value in (("01.00.010", 2), ("01.00.009", 1)):
        process(package, entry(STEEL, "Output", amount(value), key=0), name=f"{MILL}_{version}")
    assert read(package).exchanges("amount") == [("steel", 2000)]


def test_a_single_process_is_read_from_its_references(read, tmp_path, caplog):
    described = "zinc (fume) (Mass, kg, Emissions to air, unspecified (long-term))"
    found = read(
        process(
            tmp_path,
            entry(STEEL, "Output", amount(1), "steel", key=0),
            entry(RAIN, "Output", amount(2), described),
        )
    )
    assert found.columns("flow", "name", "unit", "context") == [
        ("zinc (fume)", "kg", "Emissions to air, unspecified (long-term)")
    ]
    assert found.columns("product", "name", "unit") == [("steel", "unknown")]
    assert "refers to 2 flows that it does not define" in caplog.text


def test_methods_keep_locations_and_zeros(read, package, caplog):
    process(package, entry(STEEL, "Output", amount(1), key=0))
    method(
        package,
        factor(WATER, "Input", 43),
        factor(WATER, "Input", 0, "NA"),
        factor(RAIN, "Output", -43),
        factor(RAIN, "Input", 77, "ES"),
    )
    assert read(package).format == "ilcd"
    assert "--kind method" in caplog.text
    found = read(package, "method")
    assert found.columns("indicator", "indicator", "unit") == [("Water use", "m3 eq")]
    assert found.factors() == [
        ("river water", "Water use", "NA", 0),
        ("river water", "Water use", None, 43),
        ("water", "Water use", "ES", -77),
        ("water", "Water use", None, -43),
    ]
    assert list(read(package, "flowlist")) == ["flow"]


def test_faults_are_named(read, package):
    process(package, entry(STEEL, "Output", amount("1,5"), key=0))
    with pytest.raises(InputError, match=rf"{MILL}\.xml, line 1: '1,5' is not a number"):
        read(package)
    process(package, entry(STEEL, "Sideways", amount(1), key=0))
    with pytest.raises(InputError, match="'Sideways' is not Input or Output"):
        read(package)


def extended(path, elements):
    path.write_text(path.read_text().replace("</processDataSet>", f"{elements}</processDataSet>"))


def test_versions_are_read_from_the_data_and_not_from_names(read, package):
    for name, version, value in ((f"{MILL}_09.00.000", "1.9", 1), ("copy", "01.10.000", 2)):
        extended(
            process(package, entry(STEEL, "Output", amount(value), key=0), name=name),
            f"<publicationAndOwnership><c:dataSetVersion>{version}</c:dataSetVersion>"
            "</publicationAndOwnership>",
        )
    assert read(package).exchanges("amount") == [("steel", 2000)]


@pytest.mark.parametrize(
    ("variable", "resulting", "value", "words"),
    [
        ("Share", "", 1.5, ""),
        ("twice", "", 3, "1 by its formula, 7 stored"),
        ("share", "4", 4, "1.5 by its formula, 4 stored"),
        ("absent", "", 3, "variable has no value"),
    ],
)
def test_a_variable_multiplies_the_mean(read, package, caplog, variable, resulting, value, words):
    inner = (
        f"<referenceToVariable>{variable}</referenceToVariable><meanAmount>3</meanAmount>"
        f"<resultingAmount>{resulting}</resultingAmount>"
    )
    extended(
        process(package, entry(STEEL, "Output", amount(1), key=0), entry(RAIN, "Output", inner)),
        '<mathematicalRelations><variableParameter name="share"><meanValue>0.5</meanValue>'
        '</variableParameter><variableParameter name="twice"><formula>2*share</formula>'
        "<meanValue>7</meanValue></variableParameter></mathematicalRelations>",
    )
    assert read(package).exchanges("amount")[1] == ("water", value)
    assert words in caplog.text if words else "formula" not in caplog.text


def test_products_that_are_each_wholly_their_own_have_no_shares(read, package):
    def own(uuid, key):
        share = f'<allocation internalReferenceToCoProduct="{key}" allocatedFraction="100"/>'
        return entry(uuid, "Output", f"{amount(1)}<allocations>{share}</allocations>", key=key)

    process(package, own(STEEL, 0), own(SLAG, 1))
    assert read(package)["allocation"] == []


def test_what_is_not_read_is_told(read, package, caplog):
    reminder = f"<functionType>General reminder flow</functionType>{amount(5)}"
    extended(
        process(package, entry(STEEL, "Output", amount(1)), entry(SLAG, "Output", reminder, key=2)),
        "<LCIAResults><LCIAResult/></LCIAResults><referenceToComplementingProcess/>",
    )
    data_set(package / "lifecyclemodels", OTHER, "lifeCycleModelDataSet", OTHER, "")
    (package / "kiln.xml").write_text("")
    assert read(package).exchanges() == [("steel",)]
    for words in (
        "1 file: kiln.xml",
        *("1 reminder flow", "impact results", "complement", "1 life cycle model"),
        *("not among its exchanges", "'steel' as 1000 kg"),
    ):
        assert words in caplog.text


def test_what_a_method_says_of_its_factors_is_passed_on(read, package, caplog):
    def write(uuid, name, methodology, body):
        head = f"<c:name>{name}</c:name><methodology>{methodology}</methodology>"
        data_set(package / "lciamethods", uuid, "LCIAMethodDataSet", uuid, head, body)

    factors = f"<characterisationFactors>{factor(WATER, 'Input', 3)}</characterisationFactors>"
    write(STEEL, "Handbook", "A", "")
    write(SLAG, "Scarcity", "B", factors)
    write(
        *(MILL, "Points", "A"),
        "<geography><interventionLocation>CH</interventionLocation></geography>"
        "<LCIAMethodNormalisationAndWeighting><weighting>true</weighting>"
        f"</LCIAMethodNormalisationAndWeighting>{factors}",
    )
    assert read(package, "method", method="A").factors() == [("river water", "Points", None, 3)]
    for words in ("'Handbook', which list no factors", "include weighting already", "meant for CH"):
        assert words in caplog.text
