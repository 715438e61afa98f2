"""Imports made-up scans in both languages, tilted and noisy, and counts what comes of them."""

import random
from collections import Counter
from itertools import product

from tabulate import tabulate

from checker import NoticecheckError
from checker.facts.differences import compare
from tests.importing.pages import as_pdf, as_scan
from tests.importing.support import HOUSE, OWN, document, imported

SCANS = {
    "Plain rules": ({}, range(12)),
    **{f"Rules {rules}": ({"rules": rules}, range(12, 15)) for rules in ("faint", "broken", "absent")},
    "Blank pages": ({"blank_pages": True}, range(12, 15)),
}
"""Each kind, with its seeds."""
EXACT, EXACT_WITH_WARNING, REFUSED = "Exact", "Exact, with a warning", "Refused"
OTHER_NAME, WRONG_WITH_FINDING, WRONG = "Only a name misread", "Wrong, with a finding", "Wrong, with none"


def scan_of(name: str, seed: int, rules: str = "plain", blank_pages: bool = False) -> bytes:
    chance = random.Random(seed)
    look = {"tilt": chance.uniform(-2, 2), "noise": chance.uniform(0.1, 0.3), "dots": chance.choice((150, 200, 300))}
    return as_scan(
        as_pdf(document(name), embedded=True, rules=rules), "PDF", seed=seed, blank_pages=blank_pages, **look
    )


def outcome(name: str, scan: bytes) -> str:
    try:
        read = imported(scan, "a.pdf", HOUSE._replace(use_cache=False)).document
    except NoticecheckError:
        return REFUSED
    if not read.is_sound:
        return REFUSED
    right = imported(document(name)).document.data
    if any(compare(read.data, right, ["name"])):
        return WRONG_WITH_FINDING if read.remarks else WRONG
    return OTHER_NAME if read.data != right else EXACT_WITH_WARNING if read.remarks else EXACT


def main() -> None:
    outcomes = (EXACT, EXACT_WITH_WARNING, OTHER_NAME, REFUSED, WRONG_WITH_FINDING, WRONG)
    rows = []
    for name, (kind, (look, seeds)) in product(OWN, SCANS.items()):
        counts = Counter(outcome(name, scan_of(name, seed, **look)) for seed in seeds)
        rows.append([name[-2:], kind, *(counts[it] for it in outcomes)])
    print(tabulate(rows, ["Language", "Scans", *outcomes], "github"))


if __name__ == "__main__":
    main()
