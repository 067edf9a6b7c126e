import pytest

from efdb.errors import InputError, UnknownNameError

FLOWS = """
    Flowable,CASNo,Unit,Context,FlowUUID
    "Methane, fossil",74-82-8,kg,air/urban air close to ground,f1
    "Carbon dioxide, non-fossil",124-38-9,kg,air/unspecified,f2
    Caesium-137,,Bq,air/unspecified,f3
    Mecoprop,,kg,air/unspecified,f4
    Chlorpyriphos oxon,,kg,air/unspecified,f5
    Toluene,108-88-3,kg,air/urban air close to ground,f6
    Toluene,108-88-3,kg,water/unspecified,f7
    x'); drop table core.flow; --,,kg,air/unspecified,f8
"""
METHOD = """
    elementary_flow_name,number,unit_name,compartment,subcompartment,climate|GWP,tox|TP
    Carbon dioxide,124-38-9,kg,air,,1,
    Methane,74-82-8,kg,air,,34,
    Fossil methane,74-82-8,kg,air,,36,
    Cs-137,,kBq,air,,,2
    Mecoprop,7085-19-0,kg,air,,,1
    Mecoprop,93-65-2,kg,air,,,10
    Chlorpyrifos,,kg,air,,,5
    Toluene,108-88-3,kg,air,,,3
    Toluene,108-88-3,kg,air,urban air,,4
"""
LATER_METHOD = """
    elementary_flow_name,number,unit_name,compartment,subcompartment,Climate|GWP,tox|TP,new|X
    CO2,124-38-9,kg,air,,1,,
    Methane,74-82-8,kg,air,,34.1,,7
    Fossil methane,74-82-8,kg,air,,30,,
    Cs-137,,kBq,air,,0,,
    Mecoprop,93-65-2,kg,air,,,10,
    Mecoprop,7085-19-0,kg,air,,,1,
    Toluene,108-88-3,kg,air,,,3,
    Toluene,108-88-3,kg,air,urban air,,4,
"""
LIST_A = """
    Flowable,CASNo,Unit,Context,FlowUUID
    Sulphur dioxide,7446-09-5,kg,air,1
    Acrolein,108-99-6,kg,water,2
    Fish,,kg,resource/in water,3
    Soot,,kg,air,4
    Lead,,kg,air,5
"""
LIST_B = """
    Flowable,CASNo,Unit,Context,FlowUUID
    Lead,,kg,air,50
    Zinc,,kg,air,6
    Fish,,kg,resource/biotic,3
    Acrolein,107-02-8,kg,water,2
    Sulfur dioxide,7446-09-5,kg,air,1
"""
HEADER = (
    "SourceFlowName,SourceFlowUUID,SourceFlowContext,SourceUnit,ConversionFactor,"
    "TargetFlowName,TargetFlowUUID,TargetFlowContext,TargetUnit,Mapper"
)
MAPPING_A = f"""
    {HEADER}
    Acrolein,1,water,kg,1,3-Methylpyridine,t1,water,kg,AB
    Peat,2,resource,kg,9.9,Peat,t2,resource,MJ,
    Soot,3,air,kg,1,Soot,t3,air,kg,
    Lead,4,air,kg,1,Lead,t4,air,kg,
    Radon,6,air,kg,N/A,Radon,t6,air,kBq,
"""
MAPPING_B = f"""
    {HEADER}
    Acrolein,1,water,kg,1,Acrolein,t9,water,kg,
    Peat,2,resource,kg,12,Peat,t2,resource,MJ,
    Lead,4,air,kg,1.0001,Lead (Pb),t4,air,kg,
    Zinc,5,air,kg,1,Zinc,t5,air,kg,
    Radon,6,air,kg,5,Radon,t6,air,kBq,
"""


@pytest.fixture(scope="module")
def mapped(new_workspace, load):
    ws = load(new_workspace(), flows=FLOWS, method=METHOD, later=LATER_METHOD)
    load(ws, list_a=LIST_A, list_b=LIST_B, mapping_a=MAPPING_A, mapping_b=MAPPING_B)
    ws.map("flows", "method", name="m")
    return ws


def told(ws, flow, mapping="m", **options):
    lines = ws.explain(mapping, flow, **options).fillna("")
    return [f"{row.topic}: {row.subject}: {row.detail}" for row in lines.itertuples()]


def has(lines, start, *words):
    return any(line.startswith(start) and all(word in line for word in words) for line in lines)


def changes(ws, a, b, *columns, **options):
    found = ws.diff(a, b, **options).fillna("")
    return sorted(map(tuple, found[["change", "what", *columns]].values.tolist()))


def test_a_match_is_told_with_evidence_route_and_the_loser(mapped):
    lines = told(mapped, "f1")
    assert has(lines, "mapped: Fossil methane")
    assert has(lines, "evidence:", "CAS")
    assert has(lines, "route: air/urban air close to ground to air:", "proxy 1", "air/urban air")
    assert has(lines, "factor: climate|GWP: 36 = 1 × 36")
    assert has(lines, "candidate: Methane [74-82-8]: lost: another fits more closely")


def test_the_arithmetic_of_a_conversion(mapped):
    lines = told(mapped, "caesium")
    assert has(lines, "conversion: 1 Bq = 0.001 kBq")
    assert has(lines, "factor: tox|TP: 0.002 = 0.001 × 2")


def test_a_rejection_and_a_tie_have_their_reasons(mapped):
    assert has(told(mapped, "124-38-9"), "candidate: Carbon dioxide", "rejected: ", "origin")
    tie = told(mapped, "mecoprop")
    assert has(tie, "ambiguous")
    assert has(tie, "candidate: Mecoprop [93-65-2]: tied")
    assert has(tie, "candidate: Mecoprop [7085-19-0]: tied")


def test_contexts_that_lost_or_are_out_of_reach(mapped):
    assert has(told(mapped, "toluene", context="urban"), "candidate", "nearer context", "in air")
    assert has(told(mapped, "f7"), "candidate: Toluene", "out of reach")


def test_a_like_name_is_suggested_and_not_mapped(mapped):
    lines = told(mapped, "oxon")
    assert has(lines, "unmapped")
    assert [line.split(": ")[1] for line in lines if "suggestion" in line] == ["Chlorpyrifos"]


def test_a_published_row_is_told_with_its_place(mapped):
    assert has(told(mapped, "acrolein", "mapping_a"), "rule: ", "row 2", "mapper AB")


def test_names_are_text_and_an_unknown_one_gets_a_hint(mapped):
    assert set(mapped.explain("m", "'); drop table").flow_id) == {"f8"}
    with pytest.raises(UnknownNameError, match="No source flow"):
        mapped.explain("m", "%")
    with pytest.raises(UnknownNameError, match="Did you mean 'Toluene'"):
        mapped.explain("m", "Tolune")
    with pytest.raises(InputError, match="of kind flowlist"):
        mapped.explain("flows", "Toluene")


def test_the_command_prints_a_block_for_each_flow_up_to_the_limit(mapped, cli):
    outcome = cli("explain", "m", "toluene", "--limit", 1, "--db", mapped.path)
    assert outcome.out.startswith("Toluene | air/urban air close to ground | f6\n  flow ")
    assert "f7" not in outcome.out.split("\n")[0] and "Showing 1 of 2 flows" in outcome.err


def test_two_lists(mapped):
    assert changes(mapped, "list_a", "list_b", "a", "b") == [
        ("added", "flow", "", "Zinc"),
        ("changed", "CAS number", "108-99-6", "107-02-8"),
        ("changed", "context", "resource/in water", "resource/biotic"),
        ("changed", "id", "5", "50"),
        ("removed", "flow", "Soot", ""),
        ("renamed", "name", "Sulphur dioxide", "Sulfur dioxide"),
    ]


def test_two_methods(mapped):
    """Row order and a label's letter case are no change; a new zero is one."""
    assert changes(mapped, "method", "later", "name", "a", "b") == [
        ("added", "factor", "Cs-137", "", "0"),
        ("added", "indicator", "", "", ""),
        ("changed", "factor", "Fossil methane", "36", "30"),
        ("removed", "factor", "Chlorpyrifos", "5", ""),
        ("removed", "factor", "Cs-137", "2", ""),
        ("removed", "flow", "Chlorpyrifos", "Chlorpyrifos", ""),
        ("renamed", "name", "CO2", "Carbon dioxide", "CO2"),
    ]
    exact = changes(mapped, "method", "later", "name", tolerance=0)
    assert ("changed", "factor", "Methane") in exact


def test_two_mappings(mapped):
    assert changes(mapped, "mapping_a", "mapping_b", "name", "a", "b") == [
        ("added", "match", "Zinc", "", "Zinc in air"),
        ("changed", "conversion", "Peat", "9.9", "12"),
        ("changed", "conversion", "Radon", "N/A", "5"),
        ("removed", "match", "Soot", "Soot in air", ""),
        ("renamed", "target", "Lead", "Lead in air", "Lead (Pb) in air"),
        ("retargeted", "match", "Acrolein", "3-Methylpyridine in water", "Acrolein in water"),
    ]


def test_a_dataset_equals_itself_and_unlike_kinds_are_refused(mapped, cli):
    same = cli("diff", "m", "m", "--db", mapped.path)
    assert (same.status, same.out) == (0, "") and "no differences" in same.err
    with pytest.raises(InputError, match="Compare two lists"):
        mapped.diff("flows", "mapping_a")
    with pytest.raises(InputError, match="tolerance"):
        mapped.diff("method", "later", tolerance=-1)
