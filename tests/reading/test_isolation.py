import os
import signal

import pytest

from checker import NoticecheckError
from checker.reading import limits
from checker.reading.isolation.parent import isolated


def in_a_child(reader, *arguments):
    return isolated(f"tests.reading.readers:{reader}", "a.pdf", b"", *arguments)


def test_a_child_is_kept_and_one_that_died_while_idle_is_replaced():
    first = in_a_child("process_id")
    assert in_a_child("process_id") == first
    os.kill(first, signal.SIGKILL)
    assert in_a_child("process_id") != first


@pytest.mark.parametrize(
    ("request_", "said", "blames_the_file"),
    [
        (["die", signal.SIGKILL], "was killed", False),
        (["die", signal.SIGUSR1], f"ended with signal {signal.SIGUSR1.value}", True),
        (["fail"], "ended with ValueError: no such page.", True),
    ],
)
def test_a_failure_names_its_cause(request_, said, blames_the_file):
    with pytest.raises(NoticecheckError, match=said) as raised:
        in_a_child(*request_)
    assert ("damaged" in str(raised.value)) == blames_the_file


def test_a_reading_that_takes_too_long_is_ended(monkeypatch):
    monkeypatch.setattr(limits, "DOCUMENT_SECONDS", 0.05)
    with pytest.raises(NoticecheckError, match="longer than the limit"):
        in_a_child("hang")
