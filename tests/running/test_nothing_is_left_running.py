import signal
import subprocess
import time
from contextlib import suppress

import psutil
import pytest

from tests.importing.stand_ins import blank_scan, stand_in
from tests.running.support import heed_ctrl_c, started_by
from tests.support import mostly_slow, notice, write

ENDINGS = [
    ("fork", "2", signal.SIGKILL),
    ("fork", "2", signal.SIGINT),
    ("fork", "1", signal.SIGTERM),
    ("fork", "2", signal.SIGTERM),
    ("fork", "1", signal.SIGKILL),
    ("fork", "1", signal.SIGINT),
    ("spawn", "2", signal.SIGKILL),
    ("forkserver", "2", signal.SIGKILL),
]


def is_running(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


def comes_true(condition):
    return any(condition() or time.sleep(0.02) for _ in range(3000))


@pytest.mark.parametrize(("method", "jobs", "number"), mostly_slow(ENDINGS, quick=2))
def test_workers_and_readers_end_with_the_run(tmp_path, method, jobs, number):
    write(tmp_path / "a.png", blank_scan())
    for index in range(6):
        of_its_own_stock = notice("DN").replace("DN", f"D{'ABCDEG'[index]}").replace("2884", f"288{index}")
        write(tmp_path / f"notices/{index}.yaml", of_its_own_stock + "source: ../a.png\n" * (index > 1))
    environment = stand_in(tmp_path / "engine", "print(file=open('stuck', 'a'), flush=True); time.sleep(600)")
    command = started_by(method, "check", "notices", "--jobs", jobs)
    stuck = write(tmp_path / "stuck", "")
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(command, cwd=tmp_path, env=environment, preexec_fn=heed_ctrl_c, **pipes) as run:
        assert comes_true(lambda: stuck.stat().st_size == int(jobs))
        descendants = psutil.Process(run.pid).children(recursive=True)
        try:
            run.send_signal(number)
            # The pipe closes only when every process that shares it has gone.
            output = run.communicate(timeout=60)[0]
            assert comes_true(lambda: not any(map(is_running, descendants)))
        finally:
            for process in filter(is_running, descendants):
                process.kill()
    assert (run.returncode, b"Traceback" in output) == (130 if number == signal.SIGINT else -number, False)
