import json

import jsonschema
import pytest
from hypothesis import given
from hypothesis import strategies as st

from checker.core.resources import notice_schema
from checker.reading.validation import is_valid
from tests.support import checked, findings, notice, planted


@pytest.mark.parametrize(
    ("old", "new", "place", "message"),
    [
        ("becomes", "becoms", (10, 5), '"becoms" is not a field of adjustments[0]. Did you mean "becomes"?'),
        ("effective_date: ", "efective_date: ", (7, 1), 'Did you mean "effective_date"?'),
        ("    launch_date: 2025-07-11\n", "", (37, 5), 'Add the field "launch_date" to standard_contracts[0].'),
        ("format: 1", "format: 2", (1, 9), 'format must be 1, not "2".'),
        ("rounding: down", "rounding: dwn", (21, 17), 'Did you mean "down"?'),
        ("becomes: FE1", "becomes: FE10", (10, 14), "must be two letters and one more letter or digit"),
        ("becomes: FE1", "becomes:", (10, 5), "adjustments[0].becomes has no value."),
        ("{combined: true}", "true", (41, 18), 'position_limits must be a group of fields, not "true".'),
        ("{combined: true}", "{combined: maybe}", (41, 29), '"maybe" is neither true nor false.'),
        ("value: 2000", "value: -2000", (23, 25), "must be more than 0"),
        ("value: 2000", "value: [2000]", (23, 25), "must be a number, not a list."),
        ("[202507, 202508]", "[]", (15, 19), "is an empty list"),
        ("[202507, 202508]", "[202507, 202513]", (15, 28), '"202513" is not a month.'),
        ("2025-08-25", "2025-02-30", (28, 24), "is not a day of the calendar"),
        ("2025-08-25", "07/11/2025", (28, 24), "is ambiguous"),
        ("[subscription_price,", "[rights_shares,", (29, 30), "repeats an item"),
        ("format: 1\n", "format: 1\n7: x\n", (2, 1), '"7" is not a field of a notice.'),
    ],
)
def test_a_schema_finding_is_located_and_plain(old, new, place, message):
    (finding,) = findings(planted(notice("FE"), old, new, 0))
    assert (finding.rule, finding.line, finding.column) == ("schema", *place)
    assert message in finding.message


def test_the_other_rules_are_skipped_with_the_reason():
    outcomes = checked("- 1").notices[0].outcomes
    assert {outcome[:2] for outcome in outcomes[2:]} == {("skipped", "the notice does not fit the schema")}


def _properties(part):
    for name, child in part.get("properties", {}).items():
        yield name, child
        yield from _properties(child)
    if "items" in part:
        yield from _properties(part["items"])


def test_the_schema_is_valid_and_describes_every_field():
    schema = notice_schema()
    jsonschema.Draft202012Validator.check_schema(schema)
    fields = [field for part in (schema, *schema["$defs"].values()) for field in _properties(part)]
    assert len(fields) > 70
    assert [name for name, field in fields if not field.get("description")] == []


@given(st.sampled_from(["FE", "DF"]), st.data())
def test_the_fast_validator_agrees_with_the_reference(code, data):
    document = checked(notice(code)).notices[0].data
    parent, key = {"": document}, ""
    while isinstance(parent[key], dict | list) and (not key or data.draw(st.integers(0, 4))):
        parent = parent[key]
        key = data.draw(st.sampled_from(list(parent) if isinstance(parent, dict) else range(len(parent))))
    values = [None, True, 0, -1, 1.5, 2000, 202507, "", "FE", "FEF", "2025-07-11", "down", [], {}, [1], {"x": 1}]
    parent[key] = data.draw(st.sampled_from(values))
    assert is_valid(document) == jsonschema.Draft202012Validator(notice_schema()).is_valid(document), json.dumps(
        document
    )
