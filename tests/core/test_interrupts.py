import os
import signal

import pytest

from checker.core.interrupts import interrupts_remembered
from checker.rules.cel import Runtime
from checker.rules.vocabulary import Function


@pytest.fixture
def ctrl_c_heeded():
    """A shell has its background jobs ignore it."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_in_a_function_is_not_swallowed(ctrl_c_heeded):
    runtime = Runtime([], [Function("wait", {}, "", lambda: os.kill(os.getpid(), signal.SIGINT) or sum(range(99)))])
    went_on = []
    with pytest.raises(KeyboardInterrupt), interrupts_remembered():
        went_on.append(runtime.evaluate_for("wait() == 1 || true", {}))
    assert went_on == []
