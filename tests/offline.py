"""Keeps the tests' own process from reaching any other machine."""

import pytest

PROXY_VARIABLES = ("http_proxy", "https_proxy", "all_proxy", "no_proxy")
_THIS_MACHINE = (None, "localhost", "127.0.0.1", "::1")


def refuse_other_machines(event, arguments):
    """An audit hook. It runs before a name is looked up or a packet is sent, and `except Exception` lets it pass."""
    if event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    elif event in ("socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    else:
        return
    if host not in _THIS_MACHINE:
        pytest.fail(f"A test may not reach {host}.")
