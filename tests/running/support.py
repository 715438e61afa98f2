import signal
import sys

from tests.support import git

WITH_START_METHOD = (
    "import multiprocessing, sys; from checker.cli.main import noticecheck; "
    "multiprocessing.set_start_method(sys.argv.pop(1)); sys.exit(noticecheck())"
)


def commit(folder, *first):
    for command in (*first, "add .", "commit -m Change"):
        git(folder, *command.split())


def heed_ctrl_c():
    """A shell has its background jobs ignore it, and children inherit that."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def started_by(method, *arguments):
    return [sys.executable, "-c", WITH_START_METHOD, method, *arguments]
