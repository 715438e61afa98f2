"""Answers an editor."""

import asyncio
import os
from contextlib import suppress
from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from checker.core.findings import Finding
from checker.core.version import VERSION
from checker.editor.fixes import fix_for
from checker.editor.hover import hover
from checker.editor.protocol import Protocol
from checker.editor.workspace import Workspace, name_of
from checker.reading.decoding import decode
from checker.reading.source import Source

_SECONDS_FOR_MORE_KEYS = 0.002
_SECONDS_BETWEEN_LOOKS = 3
"""Not every editor tells of files that change outside it, so the disk is looked at whenever it is idle this long."""


class Server:
    def __init__(self) -> None:
        self.link = LanguageServer("noticecheck", VERSION, text_document_sync_kind=types.TextDocumentSyncKind.Full)
        self._workspace = Workspace([])
        self._uris: dict[str, str] = {}
        self._protocol = Protocol("utf-16", self._uris)
        self._findings: dict[str, list[Finding]] = {}
        self._touched: set[str] = set()
        self._is_disk_stale = False
        self._timer: asyncio.TimerHandle | None = None
        handlers: dict[str, Any] = {
            types.INITIALIZED: self._start,
            types.TEXT_DOCUMENT_DID_OPEN: self._open,
            types.TEXT_DOCUMENT_DID_CHANGE: self._change,
            types.TEXT_DOCUMENT_DID_SAVE: self._save,
            types.TEXT_DOCUMENT_DID_CLOSE: self._close,
            types.WORKSPACE_DID_CHANGE_WATCHED_FILES: self._look_at_disk,
            types.TEXT_DOCUMENT_HOVER: self._hover,
            types.TEXT_DOCUMENT_CODE_ACTION: self._code_actions,
        }
        for method, handler in handlers.items():
            # pygls marks each handler, and a bound method takes no mark.
            self.link.feature(method)(lambda params, handler=handler: handler(params))

    def _start(self, _: object) -> None:
        given = self.link.workspace
        paths = (to_fs_path(uri) for uri in (*given.folders, given.root_uri) if uri)
        folders = [path for path in paths if path and os.path.isdir(path)]
        # Outside a repository, a notice's source must lie within the working directory.
        with suppress(IndexError, OSError):
            os.chdir(folders[0])
        self._workspace = Workspace(folders)
        self._protocol = Protocol(types.PositionEncodingKind(given.position_encoding or "utf-16").value, self._uris)

    def _open(self, params: types.DidOpenTextDocumentParams) -> None:
        if params.text_document.uri.startswith("file:") and (path := to_fs_path(params.text_document.uri)):
            self._uris[name_of(path)] = params.text_document.uri
            self._save(params)

    def _save(self, params: Any) -> None:
        self._is_disk_stale = True
        self._change(params)

    def _change(self, params: Any) -> None:
        if name := self._name(params):
            self._workspace.texts[name] = self.link.workspace.get_text_document(self._uris[name]).source
            self._touched.add(name)
            self._publish_in(_SECONDS_FOR_MORE_KEYS)

    def _close(self, params: types.DidCloseTextDocumentParams) -> None:
        if name := self._name(params):
            del self._workspace.texts[name], self._uris[name]
            self._findings.pop(name, None)
            self._send(params.text_document.uri, [])
            self._look_at_disk()

    def _name(self, params: Any) -> str | None:
        return next((name for name, uri in self._uris.items() if uri == params.text_document.uri), None)

    def _look_at_disk(self, _: object = None) -> None:
        self._is_disk_stale = True
        self._publish_in(0)

    def _publish_in(self, seconds: float) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = asyncio.get_running_loop().call_later(seconds, self._publish)

    def _publish(self) -> None:
        touched, self._touched = self._touched, set()
        with_disk, self._is_disk_stale = self._is_disk_stale or not touched, False
        self._publish_in(_SECONDS_BETWEEN_LOOKS)
        try:
            before, self._findings = self._findings, self._workspace.findings(with_disk=with_disk)
        except Exception as error:
            message = f"noticecheck could not check the open files, so what is shown may be stale: {error!r}"
            if touched:
                self.link.window_show_message(types.ShowMessageParams(types.MessageType.Error, message))
            return
        for name in sorted(before.keys() | self._findings, key=lambda name: (name not in touched, name)):
            if name in touched or before.get(name, []) != self._findings.get(name, []):
                self._send(self._protocol.uri(name), self._findings.get(name, []))

    def _send(self, uri: str, findings: list[Finding]) -> None:
        document = self.link.workspace.text_documents.get(uri)
        diagnostics = [*map(self._protocol.diagnostic, findings)]
        self.link.text_document_publish_diagnostics(
            types.PublishDiagnosticsParams(uri, diagnostics, document.version if document else None)
        )

    def _checked(self, params: Any) -> Source | None:
        """The text, if it is a notice. Its findings are then those of this very text."""
        if self._touched:
            self._publish()
        name = self._name(params)
        if name is None or name not in self._workspace.results:
            return None
        return decode(name, self._workspace.texts[name].replace("\0", "?").encode(errors="replace"))

    def _hover(self, params: types.HoverParams) -> types.Hover | None:
        if (source := self._checked(params)) is None:
            return None
        place = (params.position.line + 1, self._protocol.column(source, params.position))
        calendar = self._workspace.project_of(source.name).session.calendar
        text = "\n\n".join(hover(source, *place, self._workspace.results[source.name], calendar))
        return types.Hover(types.MarkupContent(types.MarkupKind.PlainText, text)) if text else None

    def _code_actions(self, params: types.CodeActionParams) -> list[types.CodeAction]:
        if (source := self._checked(params)) is None:
            return []
        result, actions = self._workspace.results[source.name], []
        for finding in result.findings:
            is_here = (
                finding.file == source.name and params.range.start.line < finding.line <= params.range.end.line + 1
            )
            if is_here and (fix := fix_for(finding, result.described[finding.rule], source)):
                span = types.Range(*(self._protocol.position_at(source, at) for at in (fix.start, fix.end)))
                edit = types.WorkspaceEdit({params.text_document.uri: [types.TextEdit(span, fix.text)]})
                diagnostics = [self._protocol.diagnostic(finding)]
                actions.append(types.CodeAction(fix.title, types.CodeActionKind.QuickFix, diagnostics, edit=edit))
        return actions
