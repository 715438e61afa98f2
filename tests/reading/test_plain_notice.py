import re

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from checker.reading.notices import read_notices
from checker.reading.parsing import parse
from checker.reading.plain_notice import read_plain_notice
from checker.reading.source import Source
from checker.reading.values import notice_field, typed
from tests.support import NOTICES, ROOT

TEXTS = [path.read_text(encoding="utf-8") for path in sorted([*NOTICES.iterdir(), *(ROOT / "examples").glob("*.yaml")])]
TEXTS = [part for text in TEXTS for part in text.split("---\n")]
TEXTS += [yaml.safe_dump(yaml.safe_load(text), allow_unicode=True) for text in TEXTS]
SCRAPS = [*" \n\t-:,#'\"[]{}&*!|>?%~\\.0a\x85\u2028\ufeff", "", "  ", "- ", ": ", ", ", " #", "\n  ", "\n---\n", "null"]


def by_the_tree(text):
    (tree,) = parse(Source("a.yaml", text))
    misspelt = {}
    values = typed(tree.root, notice_field(), misspelt)
    assert misspelt == {}
    return values


@pytest.mark.parametrize("text", TEXTS, ids=range(len(TEXTS)))
def test_ordinary_notices_take_the_quick_way(text):
    assert read_plain_notice(text) == by_the_tree(text)


def paths(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for step in value if isinstance(value, dict) else range(len(value)):
            yield from paths(value[step], (*path, step))
        yield (*path, "absent")


@pytest.mark.parametrize("text", [*TEXTS, f"---\n\n{TEXTS[0]}"], ids=range(len(TEXTS) + 1))
def test_every_value_is_located_as_in_the_tree(text):
    source = Source("a.yaml", text)
    (document,), (tree,) = read_notices(source), parse(source)
    assert [document.locate(path) for path in paths(document.data)] == [*map(tree.locate, paths(document.data))]


@st.composite
def edited_notices(draw):
    text = draw(st.sampled_from(TEXTS))
    for _ in range(draw(st.integers(1, 2))):
        start = draw(st.sampled_from([edge.start() for edge in re.finditer(r"\b|^|$", text, re.MULTILINE)]))
        new = draw(st.sampled_from(SCRAPS) | st.sampled_from(text.splitlines(keepends=True)))
        text = text[:start] + new + text[start + draw(st.sampled_from([0, 0, 1, 2])) :]
    return text


@settings(max_examples=8 * settings().max_examples)
@given(edited_notices())
def test_whatever_it_reads_the_tree_reader_reads_alike(text):
    quick = read_plain_notice(text)
    assert quick is None or quick == by_the_tree(text)
