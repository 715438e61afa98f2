import random
from datetime import date
from itertools import islice

import pytest

from checker.checking import history
from checker.drafting.event import Event
from checker.reading.notice_text import notice_text
from tests.support import ROOT, checked
from tools.drafted import EVERY_KIND_ALIKE, drafted, events_of


@pytest.mark.parametrize("seed", range(4))
def test_to_leave_out_the_notices_that_stand_alone_changes_nothing(monkeypatch, seed):
    chance = random.Random(seed)
    texts = [path.read_text(encoding="utf-8") for path in sorted((ROOT / "examples").glob("*.yaml"))]
    for letter in "ABCDEFGHIJKL":
        stock = Event(f"Y{letter}", date(2025, 1, 1), "A", str(chance.randint(9001, 9020)))
        texts += map(notice_text, islice(drafted(events_of(stock, chance, EVERY_KIND_ALIKE, (60, 450))), 3))
    some = chance.sample(texts, len(texts) * 2 // 3)
    quick = checked(*some)
    monkeypatch.setattr(history, "entangled", lambda notices, _: [dated for dated, _ in notices])
    full = checked(*some)
    assert (quick.findings, quick.tally) == (full.findings, full.tally)
