"""A figure that the page hides, strikes out or overwrites is never taken, and never passed over in silence."""

import random
import re
from functools import cache

import pytest

from checker.importing.rule_ids import PLAINLY_SHOWN
from tests.importing.concealing import REPORTED_WAYS, WAYS
from tests.importing.support import HOUSE, OWN, SPOT, document, imported

# Not a footnote's mark, which is no figure of the notice.
_FIGURE = re.compile(r"(?<![*\d])\d(?:[\d,.]*\d)?")
_UNCACHED = HOUSE._replace(use_cache=False)


@cache
def right(name):
    return imported(document(name)).document.data


def other_than(figure, chance):
    at = chance.choice([index for index, it in enumerate(figure) if it.isdigit()])
    return figure[:at] + chance.choice("123456789".replace(figure[at], "")) + figure[at + 1 :]


@pytest.mark.parametrize("way", [*WAYS, *REPORTED_WAYS])
@pytest.mark.parametrize("name", OWN)
@pytest.mark.parametrize("sample", [1, pytest.param(None, marks=pytest.mark.slow)], ids=["some", "all"])
def test_a_concealed_figure_is_reported_and_the_visible_one_is_read(sample, name, way):
    text, chance = document(name), random.Random(f"{name} {way}")
    figures = [*_FIGURE.finditer(text)]
    # In a PDF the place of a figure matters. In the other formats the ways share the figures out among them.
    share = figures[[*WAYS].index(way) % 4 :: 4] if way.startswith(("docx", "odt", "html")) else figures
    for figure in chance.sample(figures, sample) if sample else share:
        is_overwritten = chance.random() < 0.75
        old, new = (other_than(figure[0], chance), figure[0]) if is_overwritten else (figure[0], "")
        content = (WAYS | REPORTED_WAYS)[way](text[: figure.start()] + SPOT + text[figure.end() :], old, new)
        read = imported(content, f"a.{way.partition(':')[0]}", _UNCACHED).document
        about = f"{old} for {new or 'nothing'} after {text[: figure.start()][-20:]!r}"
        assert PLAINLY_SHOWN in [it.rule for it in read.remarks], about
        if way in WAYS and is_overwritten:
            assert (read.data, read.findings) == (right(name), ()), about
            assert {it.rule for it in read.remarks} == {PLAINLY_SHOWN}, about
