"""Imports made-up scans in both languages, tilted and noisy, with each OCR engine, and counts what comes of them."""

import random
from collections import Counter
from unittest.mock import patch

from tabulate import tabulate

from checker import NoticecheckError
from checker.facts.differences import compare
from checker.importing.pages import engines
from tests.importing.pages import as_pdf, as_scan
from tests.importing.support import HOUSE, OWN, document, imported

_SCANS_OF_EACH = 12
EXACT, EXACT_WITH_WARNING, REFUSED = "Exact", "Exact, with a warning", "Refused"
OTHER_NAME, WRONG_WITH_FINDING, WRONG = "Only a name misread", "Wrong, with a finding", "Wrong, with none"


def scan_of(name: str, seed: int) -> bytes:
    chance = random.Random(seed)
    look = {"tilt": chance.uniform(-2, 2), "noise": chance.uniform(0.1, 0.3), "dots": chance.choice((150, 200, 300))}
    return as_scan(as_pdf(document(name), embedded=True), "PDF", seed=seed, **look)


def outcome(name: str, seed: int) -> str:
    try:
        read = imported(scan_of(name, seed), "a.pdf", HOUSE._replace(use_cache=False)).document
    except NoticecheckError:
        return REFUSED
    if not read.is_sound:
        return REFUSED
    right = imported(document(name)).document.data
    if any(compare(read.data, right, ["name"])):
        return WRONG_WITH_FINDING if read.remarks else WRONG
    return OTHER_NAME if read.data != right else EXACT_WITH_WARNING if read.remarks else EXACT


def main() -> None:
    kinds = (EXACT, EXACT_WITH_WARNING, OTHER_NAME, REFUSED, WRONG_WITH_FINDING, WRONG)
    rows = []
    for engine in engines.installed_engines():
        with patch.object(engines, "installed_engines", lambda engine=engine: [engine]):
            for name in OWN:
                counts = Counter(outcome(name, seed) for seed in range(_SCANS_OF_EACH))
                rows.append([engine.rpartition("/")[2], name[-2:], *(counts[kind] for kind in kinds)])
    print(tabulate(rows, ["Engine", "Language", *kinds], "github"))


if __name__ == "__main__":
    main()
