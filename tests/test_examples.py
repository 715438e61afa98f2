from pathlib import Path

from checker import check_paths
from tests.support import NOTICES, ROOT, default_session
from tools.slips import report, slips_in

EXAMPLES = sorted((ROOT / "examples").glob("*.yaml"))


def test_the_correct_examples_give_no_finding():
    result = check_paths(EXAMPLES)
    assert (len(result.notices), result.findings, result.not_evaluated) == (13, (), ())
    assert all(path.read_text(encoding="utf-8").startswith("# An illustration, not a published") for path in EXAMPLES)


def test_each_faulty_example_gives_its_one_error():
    assert [(Path(finding.file).stem, finding.rule) for finding in check_paths(ROOT / "examples/faulty").findings] == [
        ("late-relaunch", "relaunch-on-effective-date"),
        ("wrong-cash", "cash-amount"),
        ("wrong-price-day", "fair-value-price-day"),
    ]


def test_the_share_of_slips_caught_is_as_documented():
    slips = [slip for path in sorted(NOTICES.glob("*.yaml")) for slip in slips_in(path, default_session())]
    assert sum(bool(slip.findings) for slip in slips) / len(slips) >= 0.9
    assert report("notices/", slips).splitlines()[0] in (ROOT / "docs/what-is-caught.md").read_text(encoding="utf-8")
