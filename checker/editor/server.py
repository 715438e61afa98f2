"""Answers an editor."""

import asyncio
import os
from collections.abc import Iterable
from typing import Any, BinaryIO, cast

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from checker.core.locales import speak
from checker.core.translating import tr
from checker.core.version import VERSION
from checker.editor.fixes import fix_for
from checker.editor.hover import hover
from checker.editor.lifetime import Connection, end_with_editor
from checker.editor.marks import Mark
from checker.editor.protocol import Protocol
from checker.editor.workspace import CheckedFile, Workspace
from checker.reading.decoding import decode
from checker.reading.source import Source

_SECONDS_FOR_MORE_KEYS = 0.002
_SECONDS_BETWEEN_LOOKS = 3
"""Not every editor tells of files that change outside it, so the disk is looked at whenever it is idle this long."""


class Server:
    def __init__(self, asked_locale: str | None) -> None:
        self.link = LanguageServer(
            "noticecheck", VERSION, protocol_cls=Connection, text_document_sync_kind=types.TextDocumentSyncKind.Full
        )
        self._workspace = Workspace(asked_locale)
        self._uris: dict[str, str] = {}
        self._protocol = Protocol("utf-16", self._uris)
        self._marks: dict[str, list[Mark]] = {}
        self._touched: set[str] = set()
        self._is_disk_stale = False
        self._timer: asyncio.TimerHandle | None = None
        handlers: dict[str, Any] = {
            types.INITIALIZE: self._start,
            types.SHUTDOWN: self._stop_publishing,
            types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS: self._change_folders,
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

    def serve(self, output: BinaryIO) -> int:
        """Until the editor says `exit`, or is gone. Returns the exit status."""
        self.link.start_io(stdout=output)
        return cast(Connection, self.link.protocol).exit_status

    def _start(self, params: types.InitializeParams) -> None:
        given = self.link.workspace
        self._workspace.change_folders(_paths([it.uri for it in given.folders.values()] or [given.root_uri or ""]))
        self._protocol = Protocol(types.PositionEncodingKind(given.position_encoding or "utf-16").value, self._uris)
        end_with_editor(params.process_id)

    def _change_folders(self, params: types.DidChangeWorkspaceFoldersParams) -> None:
        added, removed = (_paths(it.uri for it in folders) for folders in (params.event.added, params.event.removed))
        self._workspace.change_folders(added, removed)
        self._touched.update(self._uris)
        self._look_at_disk()

    def _open(self, params: types.DidOpenTextDocumentParams) -> None:
        for file in _paths([params.text_document.uri]):
            self._uris[file] = params.text_document.uri
            self._save(params)

    def _save(self, params: Any) -> None:
        self._is_disk_stale = True
        self._change(params)

    def _change(self, params: Any) -> None:
        if file := self._file(params):
            self._workspace.texts[file] = self.link.workspace.get_text_document(self._uris[file]).source
            self._touched.add(file)
            self._publish_in(_SECONDS_FOR_MORE_KEYS)

    def _close(self, params: types.DidCloseTextDocumentParams) -> None:
        if file := self._file(params):
            del self._workspace.texts[file], self._uris[file]
            self._marks.pop(file, None)
            self._send(params.text_document.uri, [])
            self._look_at_disk()

    def _file(self, params: Any) -> str | None:
        return next((file for file, uri in self._uris.items() if uri == params.text_document.uri), None)

    def _look_at_disk(self, _: object = None) -> None:
        self._is_disk_stale = True
        self._publish_in(0)

    def _stop_publishing(self, _: object = None) -> None:
        if self._timer:
            self._timer.cancel()

    def _publish_in(self, seconds: float) -> None:
        self._stop_publishing()
        self._timer = asyncio.get_running_loop().call_later(seconds, self._publish)

    def _publish(self) -> None:
        touched, self._touched = self._touched, set()
        with_disk, self._is_disk_stale = self._is_disk_stale or not touched, False
        self._publish_in(_SECONDS_BETWEEN_LOOKS)
        try:
            before, self._marks = self._marks, self._workspace.marks(with_disk=with_disk)
        except Exception as error:
            message = tr(
                "noticecheck could not check the open files, so what is shown may be stale: {error}", error=repr(error)
            )
            if touched:
                self.link.window_show_message(types.ShowMessageParams(types.MessageType.Error, message))
            return
        for file in sorted(before.keys() | self._marks, key=lambda file: (file not in touched, file)):
            if file in touched or before.get(file, []) != self._marks.get(file, []):
                self._send(self._protocol.uri(file), self._marks.get(file, []))

    def _send(self, uri: str, marks: list[Mark]) -> None:
        version = self.link.workspace.get_text_document(uri).version
        diagnostics = [*map(self._protocol.diagnostic, marks)]
        self.link.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, diagnostics, version))

    def _checked(self, params: Any) -> tuple[Source, CheckedFile] | None:
        """The text, if it is a notice. Its findings are then those of this very text, and its locale is spoken."""
        if self._touched:
            self._publish()
        file = self._file(params)
        if file is None or (checked := self._workspace.checked.get(file)) is None:
            return None
        speak(checked.locale)
        return decode(checked.name, self._workspace.texts[file].replace("\0", "?").encode(errors="replace")), checked

    def _hover(self, params: types.HoverParams) -> types.Hover | None:
        if (notice := self._checked(params)) is None:
            return None
        source, checked = notice
        place = (params.position.line + 1, self._protocol.column(source, params.position))
        text = "\n\n".join(hover(source, *place, checked.result, checked.calendar))
        return types.Hover(types.MarkupContent(types.MarkupKind.PlainText, text)) if text else None

    def _code_actions(self, params: types.CodeActionParams) -> list[types.CodeAction]:
        if (notice := self._checked(params)) is None:
            return []
        source, checked = notice
        actions = []
        for finding in checked.result.findings:
            is_here = (
                finding.file == source.name and params.range.start.line < finding.line <= params.range.end.line + 1
            )
            if is_here and (fix := fix_for(finding, checked.result.described[finding.rule], source)):
                span = types.Range(*(self._protocol.position_at(source, at) for at in (fix.start, fix.end)))
                edit = types.WorkspaceEdit({params.text_document.uri: [types.TextEdit(span, fix.text)]})
                mark = Mark(finding, locale=checked.locale).with_real_paths(checked.directory)
                diagnostics = [self._protocol.diagnostic(mark)]
                actions.append(types.CodeAction(fix.title, types.CodeActionKind.QuickFix, diagnostics, edit=edit))
        return actions


def _paths(uris: Iterable[str]) -> set[str]:
    """Of those that are files or folders on this machine."""
    return {os.path.realpath(path) for uri in uris if uri.startswith("file:") and (path := to_fs_path(uri))}
