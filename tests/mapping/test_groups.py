"""What stands for a substance that the target lacks: its parent, or its narrowest group."""

import pytest
from flows import cas, factor, flow, mapped, total

GROUPS = [
    (flow("Undecane"), "Alkanes"),
    (flow("Pristane", Formula="C19H40"), "Alkanes"),
    (flow("Mesitylene", Formula="C9H12"), "Hydrocarbons, aromatic"),
    (flow("5-Methylchrysene", Formula="C19H14"), "PAH"),
    (flow("Heptanal"), "Aldehydes, unspecified"),
    (flow("Bromoform", Formula="CHBr3"), "Hydrocarbons, halogenated"),
    (flow("Butyl acetate", Formula="C6H12O2"), "NMVOC"),
    (flow("Nicosulfuron", CASNo=cas(1)), "Herbicides, unspecified"),
    (flow("Tebuconazole", CASNo=cas(2)), "Pesticides, unspecified"),
    (flow("Zinc sulfate", Formula="ZnSO4"), "Zinc compounds"),
]
TARGET = [
    *map(flow, {group for _, group in GROUPS}),
    *map(flow, ("Hydrocarbons, unspecified", "Naphthalene", "Phthalic acid", "Parathion")),
    flow("Decane", "water"),
    flow("Dicamba", Formula="C8H6Cl2O3"),
    flow("Mecoprop", Formula="C10H11ClO3"),
    flow("Fluroxypyr"),
    flow("Metformin"),
    flow("(2R,4S)-Propiconazole", CASNo=cas(4)),
]
SOURCE = [
    *(source for source, _ in GROUPS),
    *map(flow, ("Decane", "Napthalene", "Fluroxypyr-meptyl", "Metformin hydrochloride")),
    *map(flow, ("Dibutyl phthalate", "Phthalic acid, methyl ester")),
    flow("Parathion-methyl", CASNo=cas(3)),
    flow("Propiconazole", CASNo=cas(5)),
    flow("Dicamba, sodium salt", Formula="C8H5Cl2NaO3"),
    flow("Mecoprop calcium", Formula="C20H20CaCl2O6"),
]


@pytest.fixture(scope="module")
def listed(new_workspace):
    return mapped(new_workspace(), SOURCE, TARGET)


@pytest.mark.parametrize(("source", "group"), GROUPS, ids=[s["Flowable"] for s, _ in GROUPS])
def test_a_substance_goes_to_its_narrowest_group(listed, source, group):
    match = listed(source["Flowable"])
    assert (match.target_name, match.match_condition, match.confidence) == (group, "<", "C")


def test_a_group_serves_in_a_medium_where_the_target_lacks_the_substance(listed):
    assert listed("Decane").target_name == "Alkanes"


def test_a_misspelling_is_not_put_into_a_group(listed):
    assert listed("Napthalene").status == "unmapped"


def test_nor_is_a_substance_of_which_the_target_has_a_stereoisomer(listed):
    assert listed("Propiconazole").status == "unmapped"


@pytest.mark.parametrize(
    ("name", "parent", "ratio"),
    [
        ("Dicamba, sodium salt", "Dicamba", 221.04 / 243.02),
        ("Mecoprop calcium", "Mecoprop", 2 * 214.65 / 467.36),
        ("Fluroxypyr-meptyl", "Fluroxypyr", 1),
        ("Metformin hydrochloride", "Metformin", 1),
    ],
)
def test_a_salt_or_ester_counts_as_its_active_parent(listed, name, parent, ratio):
    match = listed(name)
    assert (match.target_name, match.confidence) == (parent, "C")
    assert match.conversion_factor == pytest.approx(ratio, rel=1e-3)
    assert "active parent" in match.assumption


def test_no_other_ester_is_its_acid(listed):
    assert listed("Dibutyl phthalate").status == "unmapped"
    assert listed("Phthalic acid, methyl ester").status == "unmapped"
    assert listed("Parathion-methyl").target_name == "Pesticides, unspecified"


def test_groups_can_be_turned_off(cli, ws):
    mapped(ws, [flow("Undecane")], [flow("Alkanes")])

    outcome = cli("map", "source", "target", "--no-groups")

    assert "unmapped" in outcome.out


def test_a_conversion_without_groups_is_also_scored_without_them(ws, load):
    load(
        ws,
        own="activity,type,flow,context,amount,unit\nA,product,a,,1,kg\n"
        "A,emission,Undecane,air,2,kg\nA,emission,Methane,air,1,kg\n",
        list="Flowable,Context,Unit\nMethane,air,kg\n",
        smog="elementary_flow_name,compartment,unit_name,ozone formation|POCP\n"
        "Alkanes,air,kg,0.5\nMethane,air,kg,0.01\n",
    )

    ws.convert("own", "list", method="smog", groups=False)

    assert ws.sql("from v1.conversion_score").score_before.tolist() == [0.01]


def test_a_method_lends_a_group_s_factor_only_where_it_is_about_the_group(ws):
    smog, toxicity = "ozone formation|POCP", "human toxicity|CTU"
    method = [
        factor("Hydrocarbons, aromatic", 0.2, indicator=smog),
        factor("Hydrocarbons, aromatic", 9, indicator=toxicity),
        factor("Styrene", 4, indicator=toxicity),
    ]

    result = mapped(
        ws, [flow("Mesitylene", Formula="C9H12"), flow("Styrene", Formula="C8H8")], method
    )

    assert [total(result, "Mesitylene", each) for each in (smog, toxicity)] == [0.2, None]
    assert [total(result, "Styrene", each) for each in (smog, toxicity)] == [None, 4]
