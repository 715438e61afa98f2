import fcntl
import os
import pty
import select
import signal
import struct
import subprocess
import termios
from itertools import islice
from unittest.mock import Mock

import pytest

from checker.running import workers
from tests.running.support import heed_ctrl_c, started_by
from tests.support import HOUSE_RULE, LATE_LAUNCH, NOTICES, mostly_slow, notice, program, write
from tools.bench.peers import plain_notices


@pytest.mark.slow
def test_the_output_is_the_same_for_any_jobs_and_start_method(tmp_path):
    for name, text in islice(plain_notices(), 40):
        write(tmp_path / "notices" / name, text)
    for name, text in {
        "a": LATE_LAUNCH,
        "b": notice("FE"),
        "c": "[",
        "d": f"{notice('DN')}---\n{notice('DN')}",
    }.items():
        write(tmp_path / f"notices/{name}.yaml", text)
    write(tmp_path / "house/cap.yaml", HOUSE_RULE)
    write(tmp_path / "noticecheck.yaml", "rules: house\ncalendar: {holidays: 2026-07-01}\n")

    def report(method, jobs):
        command = started_by(method, "report", "notices", "-o", "r.json", "--jobs", jobs, "--date", "2026-01-01")
        done = subprocess.run(command, cwd=tmp_path, capture_output=True)
        assert (done.returncode, done.stderr) == (1, b"")
        return (tmp_path / "r.json").read_text()

    alone = report("fork", "1")
    assert all(
        f'"rule": "{rule}"' in alone for rule in ("duplicate-notice", "house-cash-cap", "effective-date-trading-day")
    )
    assert [report("fork", "3"), report("spawn", "2"), report("forkserver", "2")] == [alone] * 3


@pytest.fixture(scope="module")
def many(tmp_path_factory):
    folder = tmp_path_factory.mktemp("many")
    for number in range(400):
        write(folder / f"{number}.yaml", "---\n".join([LATE_LAUNCH] * 50))
    return folder


@pytest.mark.parametrize(("method", "jobs"), mostly_slow([("fork", "2"), ("fork", "1"), ("spawn", "2")]))
def test_a_long_run_shows_progress_and_stops_cleanly_on_ctrl_c(many, method, jobs):
    screen, terminal = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    command = started_by(method, "check", many, "--jobs", jobs)
    process = subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=terminal, start_new_session=True, preexec_fn=heed_ctrl_c
    )
    shown = b""
    while b"/400" not in shown:
        assert select.select([screen], [], [], 120)[0], "no progress bar appeared"
        shown += os.read(screen, 4096)
    os.killpg(process.pid, signal.SIGINT)
    # The pipe closes only when the workers, which share it, have gone too.
    assert (process.communicate(timeout=60)[0], process.returncode) == (b"", 130)
    shown += os.read(screen, 65536)
    assert (b"interrupted" in shown, b"Traceback" in shown) == (True, False)


def test_a_little_work_takes_one_process(cli, monkeypatch):
    monkeypatch.setattr(workers.Workers, "_new_pool", lambda *_: pytest.fail("a pool was started"))
    assert cli("check", NOTICES).status == 0


def test_a_run_goes_on_alone_where_no_process_can_be_started(cli, monkeypatch):
    monkeypatch.setattr("multiprocessing.process.BaseProcess.start", Mock(side_effect=BlockingIOError))
    assert cli("check", NOTICES, "--jobs", "2") == cli("check", NOTICES, "--jobs", "1")


def test_jobs_must_be_a_positive_number():
    assert subprocess.run(program("check", ".", "--jobs", "0"), capture_output=True).returncode == 2


def test_a_worker_that_is_stopped_while_it_loads_the_rules_ends_without_a_traceback(monkeypatch):
    def stopped():
        raise KeyboardInterrupt

    for name in ("signal", "Thread"):
        monkeypatch.setattr(workers, name, Mock())
    try:
        workers._start_worker(stopped, None, "en")
    except KeyboardInterrupt:
        pytest.fail("the pool would print this")
