import os
import signal

import pytest

from checker.core.interrupts import interrupts_remembered
from checker.rules.cel import Runtime
from checker.rules.vocabulary import Function


def test_ctrl_c_in_a_function_is_not_swallowed():
    runtime = Runtime([], [Function("wait", {}, "", lambda: os.kill(os.getpid(), signal.SIGINT) or sum(range(99)))])
    went_on = []
    with pytest.raises(KeyboardInterrupt), interrupts_remembered():
        went_on.append(runtime.evaluate_for("wait() == 1 || true", {}))
    assert went_on == []
