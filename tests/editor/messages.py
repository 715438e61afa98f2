"""The protocol's bytes, for tests of what a well-behaved client would never send or never see."""

import json
import re

INITIALIZE = {"id": 1, "method": "initialize", "params": {"capabilities": {}}}
SHUTDOWN = {"id": 9, "method": "shutdown"}
EXIT = {"method": "exit"}


def hover_in(path):
    item = {"uri": path.as_uri(), "languageId": "yaml", "version": 1, "text": path.read_text(encoding="utf-8")}
    place = {"textDocument": {"uri": path.as_uri()}, "position": {"line": 0, "character": 0}}
    return [
        {"method": "textDocument/didOpen", "params": {"textDocument": item}},
        {"id": 2, "method": "textDocument/hover", "params": place},
    ]


def framed(*messages):
    bodies = (json.dumps({"jsonrpc": "2.0", **message}).encode() for message in messages)
    return b"".join(b"Content-Length: %d\r\n\r\n%s" % (len(body), body) for body in bodies)


def unframed(output):
    return [json.loads(body) for body in re.split(rb"(?s)Content-Length:.*?\r\n\r\n", output)[1:]]
