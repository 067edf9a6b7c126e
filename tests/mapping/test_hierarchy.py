"""The GLAD hierarchy: each step alone, and each pair of steps against each other."""

from itertools import combinations

import pytest
from flows import Mapped, cas, flow, mapped, rule

# In the order of the report. The last item is the context in which the step finds its target.
STEPS = [
    ("block", "NO_FLOW_MATCH_MANUAL", None),
    ("FLOWNAME_MANUAL", "FLOWNAME_MANUAL", "default"),
    ("FLOWNAME_MANUAL", "FLOWNAME_MANUAL (PROXY)", "proxy"),
    ("ONE2MANY_FLOW_MANUAL", "ONE2MANY_FLOW_MANUAL", "elsewhere"),
    ("ONE2ONE_FLOW_MANUAL", "ONE2ONE_FLOW_MANUAL", "elsewhere"),
    ("cas", "CAS", "default"),
    ("name", "NAME", "default"),
    ("target synonym", "SYNONYM_TO_NAME", "default"),
    ("source synonym", "NAME_TO_SYNONYM", "default"),
    ("cas", "CAS (PROXY)", "proxy"),
    ("name", "NAME (PROXY)", "proxy"),
    ("target synonym", "SYNONYM_TO_NAME", "proxy"),
    ("source synonym", "NAME_TO_SYNONYM", "proxy"),
    ("second cas", "SECOND_CAS", "default"),
    ("second cas", "SECOND_CAS (PROXY)", "proxy"),
    ("FLOWNAME_MANUAL_PROXY", "FLOWNAME_MANUAL_PROXY", "default"),
    ("FLOWNAME_MANUAL_PROXY", "FLOWNAME_MANUAL_PROXY (PROXY)", "proxy"),
]
CASES = [(step,) for step in STEPS] + list(combinations(STEPS, 2))
CONTEXT_RULES = [
    rule("DEFAULT_CONTEXT_MATCH", source_context="here", target_context="default"),
    rule("PROXY_CONTEXT_MATCH", source_context="here", target_context="proxy"),
    rule("PROXY_CONTEXT_MATCH", source_context="here", target_context="another proxy"),
]


def offer(number, kind, context):
    """The targets and rules by which one step, and no other, can match source flow `number`."""
    name, other = f"flow {number}", f"{kind} of {number}"
    if kind == "block":
        return [], [rule("NO_FLOW_MATCH_MANUAL", name, source_context="here")]
    if kind.startswith("FLOWNAME"):
        return [flow(other, context)], [rule(kind, name, other)]
    if kind.startswith("ONE2"):
        names = [other, other + " too"] if "MANY" in kind else [other]
        return [flow(n, context) for n in names], [
            rule(kind, name, n, "here", context) for n in names
        ]
    target = {
        "cas": flow(other, context, CASNo="00" + cas(number)),
        "name": flow(name.upper(), context),
        "target synonym": flow(other, context, Synonyms=f"something; {name}"),
        "source synonym": flow(f"alias {number}", context),
        "second cas": flow(other, context, SecondCAS=f"{cas(5000)}; {cas(1000 + number)}"),
    }
    return [target[kind]], []


@pytest.fixture(scope="module")
def result(new_workspace):
    sources, targets, rules = [flow("loner", "here")], [], list(CONTEXT_RULES)
    for number, steps in enumerate(CASES):
        clues = {
            "CASNo": cas(number),
            "SecondCAS": cas(1000 + number),
            "Synonyms": f"alias {number}",
        }
        sources.append(flow(f"flow {number}", "here", **clues))
        for kind, _, context in steps:
            new_targets, new_rules = offer(number, kind, context)
            targets += new_targets
            rules += [new for new in new_rules if new not in rules]
    return mapped(new_workspace(), sources, targets, rules, profile="glad")


def labels(result, number):
    return {match.map_type for match in result.all(f"flow {number}")}


@pytest.mark.parametrize(
    "number",
    range(len(CASES)),
    ids=[" before ".join(f"{s[1]} in {s[2]}" for s in case) for case in CASES],
)
def test_the_earliest_step_that_applies_decides(result, number):
    _, label, context = CASES[number][0]
    matches = result.all(f"flow {number}")

    assert labels(result, number) == {label}
    assert [m.target_context for m in matches] == [context] * (2 if "MANY" in label else 1)


def test_a_flow_that_no_step_matches_has_the_sixteenth_label(result):
    assert (result("loner").map_type, result("loner").status) == ("NO_MAPPING", "unmapped")
    assert len({match.map_type for match in result.matches}) == 16


def test_the_order_is_the_table_of_steps(result):
    """The cases above do notice a swap."""
    workspace = result.workspace
    workspace.sql(
        "update knowledge.step set tier = 15 - tier, position = 15 - position"
        " where profile = 'glad' and map_type in ('CAS', 'NAME')",
        write=True,
    )
    rule_sets = workspace.sql("select name from v1.dataset where kind = 'rules'").name.tolist()
    workspace.map("source", "target", rules=rule_sets, profile="glad", name="m")

    swapped = Mapped(workspace)
    changed = [CASES[n] for n in range(len(CASES)) if labels(swapped, n) != labels(result, n)]
    assert changed == [(STEPS[5], STEPS[6])]


@pytest.fixture(scope="module")
def ties(new_workspace):
    sources = [flow(name, "here", CASNo=cas(n)) for n, name in enumerate(["a", "b", "c", "d", "e"])]
    targets = [
        flow("a", "default", CASNo=cas(0), Preferred=0),
        flow("z preferred", "default", CASNo=cas(0), Preferred=1),
        flow("a namesake of none", "default", CASNo=cas(1)),
        flow("b", "default", CASNo=cas(1)),
        flow("second by name", "default", CASNo=cas(2)),
        flow("first by name", "default", CASNo=cas(2)),
        flow("in the second proxy", "another proxy", CASNo=cas(3), Preferred=1),
        flow("to the first proxy", "proxy", CASNo=cas(3)),
        flow("a unit away", "default", "g", CASNo=cas(4)),
        flow("the same unit", "default", CASNo=cas(4)),
    ]
    return mapped(new_workspace(), sources, targets, CONTEXT_RULES, profile="glad")


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("a", "z preferred"),
        ("b", "b"),
        ("c", "first by name"),
        ("d", "to the first proxy"),
        ("e", "the same unit"),
    ],
)
def test_ties_break_by_the_stated_rule(ties, source, target):
    assert ties(source).target_name == target


@pytest.mark.parametrize("profile", ["glad", "safe"])
def test_a_clue_that_very_many_share_gives_few_pairs(ws, profile):
    sources = [flow(f"source {n}", CASNo=cas(1)) for n in range(300)] + [flow("twin", CASNo=cas(1))]
    targets = [flow(f"target {n:03}", CASNo=cas(1)) for n in range(300)] + [
        flow("twin", CASNo=cas(1))
    ]

    result = mapped(ws, sources, targets, profile=profile)

    assert result("twin").target_name == "twin"
    expected = ("mapped", "target 000") if profile == "glad" else ("ambiguous", None)
    assert (result("source 7").status, result("source 7").target_name) == expected
    assert ws.sql("select count(*) as n from core.flowable_pair").n[0] < 1000
