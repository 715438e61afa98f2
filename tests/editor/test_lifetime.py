import subprocess

import pytest

from tests.editor.messages import EXIT, INITIALIZE, SHUTDOWN, framed, hover_in, unframed
from tests.support import notice_path, program

INVALID_REQUEST = -32600


def served(*messages):
    """Its input stays open, so only the messages can end it."""
    server = subprocess.Popen(program("lsp"), stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    server.stdin.write(framed(*messages))
    server.stdin.flush()
    return server


def test_exit_without_shutdown_gives_status_1():
    with served(INITIALIZE, EXIT) as server:
        assert server.wait(60) == 1


def test_after_shutdown_a_request_is_refused_and_exit_gives_status_0():
    with served(INITIALIZE, SHUTDOWN, *hover_in(notice_path("DN")), EXIT) as server:
        assert server.wait(60) == 0
        answers = unframed(server.stdout.read())
    assert [(it["id"], it.get("error", {}).get("code")) for it in answers] == [
        (1, None),
        (9, None),
        (2, INVALID_REQUEST),
    ]


@pytest.mark.slow
def test_it_ends_with_the_editors_process():
    with (
        subprocess.Popen(["cat"], stdin=subprocess.PIPE) as editor,
        served(INITIALIZE | {"params": {"capabilities": {}, "processId": editor.pid}}) as server,
    ):
        assert server.stdout.readline().startswith(b"Content-Length")
        editor.communicate()
        assert server.wait(60) == 1
