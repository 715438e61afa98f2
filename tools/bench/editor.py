"""Times how long the language server takes to answer an edit in a large workspace."""

import asyncio
import shutil
import statistics
import time
from pathlib import Path

from lsprotocol import types
from pytest_lsp import make_test_lsp_client
from tabulate import tabulate

from tools.bench.archive import archive_of
from tools.bench.peers import folder_of
from tools.bench.timing import CHECK, PYTHON_BIN, Goal, median_seconds

_EDITS = 41


async def seconds_to_answer(folder: Path) -> list[float]:
    """To open the last notice, and then for each edit of its shares."""
    client = make_test_lsp_client()
    await client.start_io(str(PYTHON_BIN / "noticecheck"), "lsp")
    await client.initialize_session(types.InitializeParams(types.ClientCapabilities(), root_uri=folder.as_uri()))
    path = max((folder / "notices").iterdir())
    uri, text, seconds = path.as_uri(), path.read_text(encoding="utf-8"), []
    for version in range(_EDITS + 1):
        start = time.perf_counter()
        if version:
            change = types.TextDocumentContentChangeWholeDocument(text.replace("shares: ", f"shares: {version}", 1))
            document = types.VersionedTextDocumentIdentifier(version, uri)
            client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))
        else:
            client.text_document_did_open(types.DidOpenTextDocumentParams(types.TextDocumentItem(uri, "yaml", 0, text)))
        await client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        seconds.append(time.perf_counter() - start)
        if version and not client.diagnostics[uri]:
            raise SystemExit("The server found nothing in a wrong notice, so its time would mean nothing.")
    await client.shutdown_session()
    await client.stop()
    return seconds


def goals() -> list[Goal]:
    folder = archive_of(4_000)
    opening, *edits = asyncio.run(seconds_to_answer(folder))
    shutil.rmtree(folder)
    edit, one_file = statistics.median(edits), median_seconds(11, [CHECK, "."], folder_of(1))
    row = ["4,000", f"{opening:.2f} s", f"{edit * 1000:.0f} ms", f"{one_file * 1000:.0f} ms"]
    headers = ["Workspace", "First file opened", "An edit", "`check` on one file"]
    print(tabulate([row], headers, "github", disable_numparse=True), end="\n\n")
    return [Goal("An edit among 4,000, share of `check` on one file", edit / one_file, "0.25 or less")]
