import os

import pytest
from hypothesis import given
from hypothesis import strategies as st

from checker.reporting.formats import CHECK_FORMATS, render, render_report
from checker.running.period import with_coverage
from tests.support import NOTICES, ROOT, checked, default_session, notice, planted

BOMB = "a0: &a0 [x, x, x, x, x, x, x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 8}]\n" for n in range(20))
MERGE_BOMB = "a0: &a0 {k: v}\n" + "".join(f"a{n + 1}: &a{n + 1} {{<<: [*a{n}, *a{n}]}}\n" for n in range(60))
CHAIN = "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(100))
PAST_A_LIMIT = {
    "size": ("#" * 300_000, "larger than the limit"),
    "brackets": ("[" * 200_000, "nested deeper"),
    "braces": ("{a: " * 50_000, "nested deeper"),
    "dashes": ("- " * 100_000, "nested deeper"),
    "keys": ("? " * 100_000, "nested deeper"),
    "alias chain": (CHAIN, "nested deeper"),
    "aliases": (BOMB, "aliases expanded"),
    "merges": (MERGE_BOMB, "limit of"),
    "documents": ("--- a\n" * 40_000, "limit of"),
    "list": (planted(notice("FE"), "[202507, 202508]", str([202507] * 2001)), "longer than the limit"),
    "list in a string": (planted(notice("FE"), "[202507, 202508]", "202507, " * 2001), "longer than the limit"),
    "digits": (planted(notice("FE"), "long: 2200", "long: " + "9" * 100_000), "more digits than the limit"),
    "decimals": (planted(notice("FE"), "long: 2200", "long: 2200.000000000001"), "more digits than the limit"),
    "exponent": (planted(notice("FE"), "long: 2200", "long: 1e99"), "more digits than the limit"),
    "contracts": (
        planted(notice("DN"), "  - symbol", "  - &a\n    symbol").replace("footnotes", "  - *a\n" * 150 + "footnotes"),
        "limit of",
    ),
}


@pytest.mark.parametrize("name", PAST_A_LIMIT)
def test_a_file_past_a_limit_is_refused_and_the_next_is_checked(name):
    text, said = PAST_A_LIMIT[name]
    result = checked(text, notice("IP"))
    assert [(finding.file, finding.severity) for finding in result.findings] == [
        ("a.yaml", "error"),
        ("b.yaml", "warning"),
    ]
    assert said in result.findings[0].message


def test_a_pipe_is_refused_and_not_waited_for(tmp_path):
    os.mkfifo(tmp_path / "a.yaml")
    assert "not a regular file" in default_session().check_paths([str(tmp_path)]).findings[0].message


TEXTS = [path.read_bytes() for path in sorted([*NOTICES.iterdir(), *(ROOT / "examples").glob("*.yaml")])]
SCRAPS = [b"", b"\n", b"0", b"9", b"-", b"1e-9", b"&a ", b"*a", b"<<: ", b"[", b"{", b"}", b"\xff", b"\0", b'"\\ud800"']
SCRAPS += [b"source: x\n", b"supersedes: a.yaml\n", b"---\n", b"9999-12-31", b"999912", b"999999999999999"]


@st.composite
def damaged_notices(draw):
    content = draw(st.sampled_from(TEXTS))
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(content)))
        content = (
            content[:start]
            + draw(st.sampled_from(SCRAPS) | st.binary(max_size=2))
            + content[start + draw(st.integers(0, 9)) :]
        )
    return content


@given(st.binary(max_size=80) | damaged_notices())
def test_any_bytes_give_findings_in_every_format_and_never_a_traceback(content):
    result = checked(content, TEXTS[0])
    assert result.not_evaluated == ()
    assert result.notices[0].data or result.errors
    assert all(render(result, name).encode() for name in CHECK_FORMATS)
    assert render_report(with_coverage(result, default_session().tables, default_session().calendar), ".csv")
