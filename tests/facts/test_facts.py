import pytest

from checker.checking.inputs import Input, open_input
from checker.checking.rulebook import EVERY_FACT
from checker.facts.catalogue import FACTS, shapes_of
from checker.facts.subjects import Group, NoticeFacts
from checker.market.calendar import built_in_calendar
from checker.market.tables.lookup import Tables
from tests.support import NOTICES, ROOT, example, notice, planted

FE = notice("FE")
NO_BEFORE = planted(example("second-adjustment"), "    before: {shares: 2200}\n", "")


def facts_of(text):
    (document,) = open_input(Input("a.yaml", content=text.encode())).documents
    subject = NoticeFacts("a.yaml", 0, document.data, Group(built_in_calendar(), Tables()))
    subject.group.admit([subject])
    return EVERY_FACT.of(subject)


def misfits(value, shape, path):
    kinds = {"text": str, "a number": int | float, "true or false": bool, "a list": list, "a group": dict}
    if value is not None and not isinstance(value, kinds.get(shape.kind, object)):
        yield path
    elif isinstance(value, list) and shape.item:
        yield from (it for item in value for it in misfits(item, shape.item, path))
    elif isinstance(value, dict) and shape.fields:
        yield from (it for name, item in value.items() for it in misfits(item, shape.fields[name], f"{path}.{name}"))


@pytest.mark.parametrize(
    "path", sorted([*NOTICES.iterdir(), *(ROOT / "examples").glob("*.yaml")]), ids=lambda it: it.stem
)
def test_a_whole_notice_has_every_fact_and_each_is_of_its_declared_type(path):
    facts, shapes = facts_of(path.read_text(encoding="utf-8").split("\n---")[0]), shapes_of()
    names = {*facts, *facts["adjustments"][0]}
    assert [
        it.name for it in FACTS if it.subjects[0].__name__ in ("NoticeFacts", "ContractFacts") and it.name not in names
    ] == []
    assert [it for name, value in facts.items() for it in misfits(value, shapes[name], name)] == []


def test_each_fact_says_what_it_means():
    assert [fact.name for fact in FACTS if not fact.meaning.endswith(".")] == []


@pytest.mark.parametrize(
    ("text", "position", "expected"),
    [
        (FE, 0, {"shares_before": 2000, "cash_paid": 2200, "new_rights": 92.4305, "changes": ["other rights"]}),
        (notice("DF"), 1, {"kind": "options", "next_symbol": "DFA", "cash_paid": 1600}),
        (NO_BEFORE, 1, {"shares_before": 2200, "is_size_inferred": False, "cash_before": None, "rights_before": None}),
        (example("reduction-with-refund"), 0, {"may_have_halted": True, "changes": ["other shares"]}),
        (example("mini-with-standard"), 1, {"is_partner": True, "cash_rival": None, "share_rival": None}),
        (example("merger"), 0, {"is_merged": True, "is_relaunched": False}),
        (planted(FE, "202512, 202603]", "202512, 202604]", 0), 0,
         {"unlisted_months": [202604], "lacking_months": [202603], "unshared_months": [202603, 202604]}),
    ],
)  # fmt: skip
def test_the_facts_of_a_contract(text, position, expected):
    contract = facts_of(text)["adjustments"][position]
    assert {name: contract[name] for name in expected} == expected


def test_a_size_is_worked_back_from_the_ratio_of_the_standard_contract():
    data = NO_BEFORE.replace("{shares: 2000, sub", "{shares: 2200, sub").replace(
        "2200, unchanged: true", "2420, unchanged: false"
    )
    data = planted(data, "underlying: {shares: 2200", "underlying: {shares: 2420", 1)
    contract = facts_of(data)["adjustments"][1]
    assert (contract["shares_before"], contract["is_size_inferred"], contract["has_sure_size"]) == (2200, True, False)


def test_a_clause_knows_which_of_its_months_settle_before_the_payment_day():
    first, second = (clause["settling"] for clause in facts_of(FE)["adjustments"][0]["clauses"])
    assert (first["early"], first["late"], second["early"], second["late"]) == (
        [202507, 202508],
        [],
        [],
        [202509, 202512, 202603],
    )


def test_the_contract_that_fits_the_action_outweighs_the_others():
    contracts = facts_of(planted(notice("DF"), "long: 1600", "long: 1700"))["adjustments"]
    assert [it["cash_rival"] and (it["cash_rival"]["symbol"], it["cash_rival"]["amount"]) for it in contracts] == [
        ("DFO", 1600),
        None,
    ]
