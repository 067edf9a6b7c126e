import json

import pytest
from support import repeated_keys, rows

LIST = """
    Flowable,CASNo,Formula,Unit,Context,FlowUUID
    Benzene,71-43-3,,kg,air,1
    Dimethylamine,1975-09-02,,kg,air,2
    Aldrin,309-00-2,C12H8Cl6,kg,air,3
    Atrazine,309-00-2,C8H14ClN5,kg,air,4
    Acrolein,107-02-8,,kg,air,5
    Acrolein,108-99-6,,kg,water,6
    Ruthenium,7440-17-7,,kg,air,7
    Chlorobenzene,108-90-7,C6H6,kg,air,8
    Methane,74-82-8,C2H6,kg,air,9
    Phenol,108-95-2,,kg,air,10
    phenol,,,kg,air,11
"""
SOUND_LIST = """
    Flowable,CASNo,Formula,Unit,Context
    "Carbon dioxide, fossil",124-38-9,CO2,kg,air
    "Carbon dioxide, non-fossil",124-38-9,CO2,kg,air
    Chromium VI,7440-47-3,Cr+6,kg,water
    Chromium,7440-47-3,Cr,kg,water
    Nitrogen oxides,11104-93-1,NOx,kg,air
    Tritium,10028-17-8,T2,kBq,air
    Phosphorus pentoxide,1314-56-3,P4O10,kg,air
    Chlorophyll a,479-61-8,C55H72MgN4O5,kg,water
    Xylene,1330-20-7,-,kg,air
    Water,7732-18-5,H2O,kg,air
    Water,7732-18-5,H2O,m3,air
"""
METHOD = """
    elementary_flow_name,number,formula,unit_name,compartment,subcompartment,tox|A,tox|B
    Caesium,,Ce,kg,resource,,11800,
    Mecoprop,7085-19-0,,kg,water,,1,
    Mecoprop,93-65-2,,kg,water,,10,
    Toluene,108-88-3,,kg,water,,2,
    Toluene,108-88-3,,kg,water,,3,
    Styrene,,,kg,water,,4,
    Styrene,,,kg,water,,,5
    Lead,,,kg,air,urban air,1,
    Lead,,,kg,air,rural air,0,
    Zinc,,,kg,air,urban air,1,
"""
FLOWS = """
    Flowable,CASNo,Formula,Unit,Context
    Cerium,7440-45-1,Ce,kg,resource/in ground
    Toluene,108-88-3,,kg,water
"""
HEADER = (
    "SourceFlowName,SourceFlowUUID,SourceFlowContext,SourceUnit,MatchCondition,ConversionFactor,"
    "TargetFlowName,TargetFlowUUID,TargetFlowContext,TargetUnit"
)
PUBLISHED = f"""
    {HEADER}
    Dicamba,s1,air,kg,=,1,Dicamba,t1,emission/air,kg
    Dicamba,s2,water,kg,=,1,Picloram,t2,emission/water,kg
    Cerium,s3,resource,kg,=,1,Cesium,t3,resource/ground,kg
    Radon-222,s4,air,kg,=,,Radon-222,t4,emission/air,kBq
    Radium-226,s5,air,kg,=,N/A,Radium-226,t5,emission/air,kBq
    Butene,s6,water,kg,=,1,Butene,t6,emission/air,kg
    Argon,s7,air,kg,=,1,Argon,t7,resource/air,kg
    Salt,s8,resource/in ground,kg,=,1,Salt,t8,resource/water,kg
    Ozone,s9,air,g,=,1,Ozone,t9,emission/air,kg
    Neon,s10,air,g,=,1000,Neon,t10,emission/air,kg
    Xenon,s11,air,kg,=,1,Xenon,t11,emission/air,kg
    Xenon,s11,air,kg,=,2,Xenon,t11,emission/air,kg
    Zirconia,s12,resource,kg,=,0.74,Zirconium,t12,resource/ground,kg
    Nitrogen dioxide,s13,air,kg,=,1,Nitrogen oxides,t13,emission/air,kg
    Water,s14,water/river,kg,=,1,"Water, fresh",t14,emission/water,kg
    Water,s15,water/ocean,kg,=,1,"Water, saline",t15,emission/water,kg
"""
OLD = """
    Flowable,CASNo,Unit,Context,FlowUUID
    Dicamba,1918-00-9,kg,air,a
    Dichlorprop,120-36-5,kg,air,b
    Soot,,kg,air,c
    Sulphur dioxide,7446-09-5,kg,air,d
    Diuron,330-54-1,kg,air,e
"""
NEW = """
    Flowable,CASNo,Unit,Context,FlowUUID
    Dicamba,1918-00-9,kg,air,a
    Atrazine,1912-24-9,kg,air,b
    Pollen,,kg,air,c
    Sulfur dioxide,7446-09-5,kg,air,d
"""
ON_OLD = f"""
    {HEADER}
    Dicamba,a,air,kg,=,1,Dicamba,x1,air,kg
    Dichlorprop,b,air,kg,=,1,Dichlorprop,x2,air,kg
    Soot,c,air,kg,=,1,Soot,x3,air,kg
    Sulphur dioxide,d,air,kg,=,1,Sulphur dioxide,x4,air,kg
    Linuron,f,air,kg,=,1,Linuron,x5,air,kg
"""


@pytest.fixture(scope="module")
def faulty(new_workspace, load):
    ws = load(
        new_workspace(),
        faulty=LIST,
        sound=SOUND_LIST,
        method=METHOD,
        flows=FLOWS,
        published=PUBLISHED,
        old=OLD,
        new=NEW,
        on_old=ON_OLD,
    )
    ws.map("flows", "method", name="mapped")
    return ws


@pytest.fixture(scope="module")
def found(faulty):
    findings = {}
    for name, *finding in rows(faulty, "select dataset, check_name, flowable from v1.finding"):
        findings.setdefault(name, set()).add(tuple(finding))
    return findings


def test_a_list_gets_exactly_its_faults(found):
    assert found["faulty"] == {
        ("bad_check_digit", "Benzene"),
        ("damaged_cas", "Dimethylamine"),
        ("cas_clash", "Aldrin"),
        ("name_clash", "Acrolein"),
        ("foreign_cas", "Ruthenium"),
        ("wrong_formula", "Chlorobenzene"),
        ("wrong_formula", "Methane"),
        ("duplicate_flow", "Phenol"),
    }


def test_origins_ions_and_odd_but_right_formulas_are_not_suspect(found):
    assert "sound" not in found


def test_a_method_gets_exactly_its_faults(found):
    """Mecoprop's rows are two substances, Styrene's two indicators, and Lead's zero is a factor."""
    assert found["method"] == {
        ("wrong_formula", "Caesium"),
        ("name_clash", "Mecoprop"),
        ("conflicting_factors", "Toluene"),
        ("duplicate_flow", "Toluene"),
        ("missing_sibling", "Zinc"),
    }


def test_cerium_gets_nothing_from_caesium_and_a_conflict_stays_open(faulty, found):
    statuses = dict(rows(faulty, "select source_name, status from v1.match where mapping='mapped'"))
    assert statuses == {"Cerium": "unmapped", "Toluene": "ambiguous"}
    assert found["mapped"] == {("undecided", "Toluene")}


def test_a_published_mapping_gets_exactly_its_faults(found):
    assert found["published"] == {
        ("scattered_flowable", "Dicamba"),
        ("other_substance", "Cerium"),
        ("blank_conversion", "Radon-222"),
        ("crossed_context", "Butene"),
        ("crossed_context", "Argon"),
        ("moved_medium", "Salt"),
        ("odd_conversion", "Ozone"),
        ("odd_conversion", "Neon"),
        ("conflicting_rows", "Xenon"),
    }


def test_ids_are_held_against_each_loaded_list(found):
    assert found["on_old"] == {
        ("stale_id", "Dichlorprop"),
        ("changed_name", "Soot"),
        ("unknown_id", "Linuron"),
    }


def test_a_computed_mapping_is_held_against_the_new_version_of_its_list(ws, load):
    load(ws, flows=OLD, target=OLD.replace(",air,", ",air,t")).map("flows", "target", name="m")
    findings = load(ws, flows=NEW).check("m")
    assert findings[["severity", "check_name", "flowable"]].values.tolist() == [
        ["error", "stale_id", "Dichlorprop"],
        ["warning", "changed_name", "Soot"],
        ["warning", "unknown_id", "Diuron"],
    ]


def test_a_rule_that_followed_its_id_to_another_substance_is_flagged(ws, load):
    rules = f"{HEADER}\nBenzene,b,air,kg,=,1,Dicamba,a,air,kg\nGone,z,air,kg,=,1,Dicamba,a,air,kg"
    load(ws, flows=NEW.replace("Atrazine,1912-24-9", "Toluene,108-88-3"), old=OLD, rules=rules)
    ws.map("flows", "old", rules="rules", name="m")
    findings = ws.check("m")
    assert set(zip(findings.check_name, findings.flowable, strict=True)) >= {
        ("other_cas", "Toluene"),
        ("unapplied_rule", "Gone"),
    }
    assert findings.flowable[findings.check_name.isin(["stale_id", "changed_name"])].tolist() == [
        "Benzene"
    ]


def test_a_context_that_lacks_most_factors_is_one_note(ws, load):
    lines = [
        f"{name},kg,air,{place},mapped,{name},{value}"
        for name in ("Lead", "Zinc", "Tin", "Nickel", "Cobalt")
        for place, value in (("urban air", 1), ("rural air", ""))
    ]
    header = "name,unit,compartment,subcompartment,flow_status,method_elementary_flow_name,tox|A"
    findings = load(ws, mapped="\n".join([header, *lines])).check("mapped")
    assert findings[["severity", "check_name", "flows"]].values.tolist() == [
        ["note", "uncovered_context", 5]
    ]


def test_the_grain_of_v1_finding(faulty):
    assert not repeated_keys(faulty, "v1.finding", "dataset", "check_name", "flowable", "detail")


def test_the_command_finds_what_the_view_has(faulty, found):
    for name in ("method", "published"):
        findings = faulty.check(name)
        assert set(zip(findings.check_name, findings.flowable, strict=True)) == found[name]


def test_errors_exit_1_and_warnings_only_if_strict(faulty, cli):
    def check(*arguments):
        return cli("check", *arguments, "--db", faulty.path)

    failed = check("method")
    assert failed.status == 1
    assert "Caesium" in failed.out and "2 errors, 3 warnings" in failed.err
    lenient = ("method", "--skip", "wrong_formula", "--skip", "conflicting_factors")
    assert check(*lenient).status == 0
    assert check(*lenient, "--strict").status == 1
    assert (check("sound", "--strict").status, check("sound").out) == (0, "")
    only = check("method", "--only", "name_clash", "--format", "json")
    assert [finding["flowable"] for finding in json.loads(only.out)] == ["Mecoprop"]
    assert "Did you mean 'cas_clash'?" in check("method", "--only", "cas_clas").err


def test_a_view_of_the_users_own_is_a_check(ws, load):
    load(ws, flows=FLOWS).sql(
        "create view checks.no_formula as select 'error' as severity, dataset_id, name as flowable,"
        " []::varchar[] as flow_ids, 'it has no formula' as detail"
        " from core.flowable where formula is null",
        write=True,
    )
    assert ws.check("flows").flowable.tolist() == ["Toluene"]
