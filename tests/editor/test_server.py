"""The language server, through a real client."""

import asyncio
import re
import shutil

import pytest
from lsprotocol import types
from pytest_lsp import make_test_lsp_client

from tests.importing.support import DOCUMENTS, document, expected_yaml
from tests.locales.support import english_in
from tests.support import HOUSE_RULE, LATE_LAUNCH, mostly_slow, notice, planted, program, write

pytestmark = pytest.mark.asyncio
WAIVER = "waivers: [{notice: a.yaml, rule: relaunch-on-effective-date, reason: a, approved_by: b}]"


class Editor:
    def __init__(self, folder, encoding="utf-16", folders=()):
        self.folder, self.encoding, self.client, self.texts = folder, encoding, make_test_lsp_client(), {}
        self.folders = folders

    async def __aenter__(self):
        await self.client.start_io(*program("lsp"))
        general = types.GeneralClientCapabilities(position_encodings=[self.encoding])
        where = {"root_uri": self.folder.as_uri(), "workspace_folders": self.named(self.folders)}
        await self.client.initialize_session(types.InitializeParams(types.ClientCapabilities(general=general), **where))
        return self

    async def __aexit__(self, *_):
        await self.client.shutdown_session()
        await self.client.stop()
        assert (self.client.messages, self.client._server.returncode) == ([], 0)

    def uri(self, name):
        return (self.folder / name).as_uri()

    def named(self, folders):
        return [types.WorkspaceFolder(self.uri(name), name) for name in folders]

    def change_folders(self, added=(), removed=()):
        event = types.WorkspaceFoldersChangeEvent(self.named(added), self.named(removed))
        self.client.workspace_did_change_workspace_folders(types.DidChangeWorkspaceFoldersParams(event))

    async def type(self, name, text):
        uri = self.uri(name)
        if name in self.texts:
            change = types.TextDocumentContentChangeWholeDocument(text)
            self.client.text_document_did_change(
                types.DidChangeTextDocumentParams(types.VersionedTextDocumentIdentifier(2, uri), [change])
            )
        else:
            item = types.TextDocumentItem(uri, "yaml", 1, text)
            self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        self.texts[name] = text
        await self.hover(name, "")
        return self.client.diagnostics[uri]

    async def shows(self, name, *rules):
        self.client.workspace_did_change_watched_files(types.DidChangeWatchedFilesParams([]))
        for _ in range(600):
            if codes(found := self.client.diagnostics.get(self.uri(name), ())) == list(rules):
                break
            await asyncio.sleep(0.05)
        assert codes(found) == list(rules)
        return found

    def at(self, name, text):
        before = self.texts[name][: self.texts[name].index(text)].split("\n")
        return types.TextDocumentIdentifier(self.uri(name)), types.Position(len(before) - 1, len(before[-1]))

    async def hover(self, name, text):
        answer = await self.client.text_document_hover_async(types.HoverParams(*self.at(name, text)))
        return answer.contents.value if answer else ""

    async def fixed(self, name, text):
        """The text after each quick fix that is offered on the line."""
        identifier, position = self.at(name, text)
        params = types.CodeActionParams(identifier, types.Range(position, position), types.CodeActionContext([]))
        lines = self.texts[name].split("\n")
        return [
            "\n".join([*lines[: edit.range.start.line], lines[edit.range.start.line][: edit.range.start.character]])
            + edit.new_text
            + "\n".join([lines[edit.range.end.line][edit.range.end.character :], *lines[edit.range.end.line + 1 :]])
            for action in await self.client.text_document_code_action_async(params)
            for edit in action.edit.changes[identifier.uri]
        ]


def codes(diagnostics):
    return [it.code for it in diagnostics]


async def test_findings_follow_unsaved_and_half_written_text(tmp_path):
    async with Editor(tmp_path) as editor:
        (late,) = await editor.type("a.yaml", LATE_LAUNCH)
        assert (str(late.range), str(late.related_information[0].location.range)) == ("37:17-37:27", "6:16-6:26")
        for end in range(0, len(LATE_LAUNCH) - 200, 61):
            assert await editor.type("a.yaml", LATE_LAUNCH[:end])
        assert not await editor.type("a.yaml", notice("FE"))
        assert not await editor.type(".github/a.yaml", "on: push")


async def test_each_project_speaks_its_own_locale(tmp_path):
    write(tmp_path / "taipei/noticecheck.yaml", "locale: zh-TW")
    async with Editor(tmp_path) as editor:
        (chinese,) = await editor.type("taipei/a.yaml", LATE_LAUNCH)
        (english,) = await editor.type("a.yaml", LATE_LAUNCH)
        assert (chinese.range, chinese.code) == (english.range, english.code)
        assert ("加掛" in chinese.message, english.message.isascii()) == (True, True)
        assert [it.message for it in chinese.related_information] == ["比對對象：effective_date"]
        hover = await editor.hover("taipei/a.yaml", "2025-07-14")
        assert (hover.split("\n")[0], english_in(hover)) == ("2025-07-14（星期一）為交易日。", [])
        assert (await editor.hover("a.yaml", "2025-07-14")).isascii()
        write(tmp_path / "taipei/noticecheck.yaml", "locale: en")
        await editor.type("taipei/b.yaml", notice("DN"))
        assert (await editor.hover("taipei/a.yaml", "2025-07-14")).isascii()


@pytest.mark.parametrize(("encoding", "column"), mostly_slow([("utf-16", 21), ("utf-8", 25), ("utf-32", 20)]))
async def test_columns_are_in_the_clients_encoding(tmp_path, encoding, column):
    async with Editor(tmp_path, encoding) as editor:
        found = await editor.type("a.yaml", "issuer: {name: 𠮷野,  stok_code: 1}")
        assert [it.range.start.character for it in found if "stok_code" in it.message] == [column]


@pytest.mark.slow
async def test_rules_across_notices_see_the_disk_and_the_open_files(tmp_path):
    other = write(tmp_path / "a.yaml", notice("DN"))
    async with Editor(tmp_path) as editor:
        (twin,) = await editor.type("b.yaml", notice("DN"))
        assert (twin.code, twin.related_information[0].location.uri) == ("duplicate-notice", other.as_uri())
        await editor.type("a.yaml", notice("DF"))
        await editor.shows("b.yaml")
        editor.client.text_document_did_close(types.DidCloseTextDocumentParams(editor.at("a.yaml", "")[0]))
        await editor.shows("b.yaml", "duplicate-notice")
        other.unlink()
        await editor.shows("b.yaml")


@pytest.mark.slow
async def test_settings_and_rules_are_read_again_and_a_broken_one_is_shown(tmp_path):
    async with Editor(tmp_path) as editor:
        await editor.type("a.yaml", write(tmp_path / "a.yaml", LATE_LAUNCH).read_text())
        write(tmp_path / "noticecheck.yaml", WAIVER)
        await editor.shows("a.yaml")
        write(tmp_path / "noticecheck.yaml", f"{WAIVER}\nrulez: house")
        assert (await editor.shows("noticecheck.yaml", "syntax"))[0].range.start.line == 1
        write(tmp_path / "house/cap.yaml", planted(HOUSE_RULE, "cash.long <=", "cash.lung <="))
        write(tmp_path / "noticecheck.yaml", f"{WAIVER}\nrules: house")
        assert (await editor.shows("house/cap.yaml", "syntax"))[0].range.start.line == 5
        write(tmp_path / "house/cap.yaml", HOUSE_RULE)
        await editor.shows("a.yaml", "house-cash-cap")
        await editor.shows("house/cap.yaml")
        await editor.shows("noticecheck.yaml")


@pytest.mark.slow
async def test_a_new_waiver_is_read_and_no_review_is_asked_for(cli, tmp_path):
    write(tmp_path / "noticecheck.yaml", "require_review: true")
    async with Editor(tmp_path) as editor:
        assert len(await editor.type("a.yaml", write(tmp_path / "a.yaml", LATE_LAUNCH).read_text())) == 1
        assert cli("waive", "a.yaml", "relaunch-on-effective-date", "--by", "a", "--reason", "b").status == 0
        await editor.shows("a.yaml")


@pytest.mark.slow
async def test_a_table_is_read_again(tmp_path):
    write(tmp_path / "noticecheck.yaml", "references: p.csv")
    write(tmp_path / "p.csv", "Contract,StockName,StockCode\nDN,a,2884\n")
    async with Editor(tmp_path) as editor:
        assert not await editor.type("a.yaml", notice("DN"))
        write(tmp_path / "p.csv", "Contract,StockName,StockCode\nDN,ab,2848\n")
        await editor.shows("a.yaml", "product-registered")


async def test_each_folder_is_its_own_whenever_it_is_added(tmp_path):
    text = expected_yaml("rights.en") + "source: ../published/ze.txt\n"
    first, second, later = folders = ["first", "第二 #100%41", "later"]
    for folder in folders:
        write(tmp_path / folder / "published/ze.txt", document("rights.en"))
        write(tmp_path / folder / "notices/ze.yaml", text)
        shutil.copy(DOCUMENTS / "noticecheck.yaml", tmp_path / folder / "notices")
    async with Editor(tmp_path, folders=[first, second]) as editor:
        assert not await editor.type(f"{first}/notices/ze.yaml", text)
        assert not await editor.type(f"{second}/notices/ze.yaml", text)
        (wrong,) = await editor.type(f"{second}/notices/ze.yaml", planted(text, "9905", "9950"))
        assert wrong.related_information[0].location.uri == editor.uri(f"{second}/published/ze.txt")
        assert await editor.fixed(f"{second}/notices/ze.yaml", "9950") != []
        (astray,) = await editor.type(f"{second}/notices/ze.yaml", planted(text, "../", f"../../{first}/"))
        assert "leads outside" in astray.message

        assert codes(await editor.type(f"{later}/notices/ze.yaml", text)) == ["matches-source"]
        editor.change_folders(added=[later])
        await editor.shows(f"{later}/notices/ze.yaml")
        editor.change_folders(removed=[later])
        await editor.shows(f"{later}/notices/ze.yaml", "matches-source")


@pytest.mark.slow
async def test_a_folder_without_settings_is_read_once_it_is_added(tmp_path):
    write(tmp_path / "later/a.yaml", notice("DN"))
    async with Editor(tmp_path, folders=["first"]) as editor:
        assert not await editor.type("later/b.yaml", notice("DN"))
        editor.change_folders(added=["later"])
        await editor.shows("later/b.yaml", "duplicate-notice")


async def test_a_documents_version_is_kept_whatever_its_name(tmp_path):
    async with Editor(tmp_path) as editor:
        for text, version in ((LATE_LAUNCH, 1), (notice("FE"), 2)):
            published = editor.client.protocol.wait_for_notification_async(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
            await editor.type("契約 調整/公告.yaml", text)
            assert (await published).version == version


async def test_hover(tmp_path):
    async with Editor(tmp_path) as editor:
        await editor.type("a.yaml", LATE_LAUNCH)
        assert (await editor.hover("a.yaml", "202509")).startswith("202509 settles on Wednesday 2025-09-17.")
        assert (await editor.hover("a.yaml", "stock_code")).startswith("stock_code: ")
        said = await editor.hover("a.yaml", "2025-07-14")
        assert re.fullmatch(
            r"Monday 2025-07-14 is a trading day.\n\nlaunch_date: .+\n\nrelaunch-on.+\n\nrelaunch.+/launch-date: .+",
            said,
        )
        await editor.type(
            "a.yaml", planted(LATE_LAUNCH, "effective_date: 2025-07-11", "effective_date: 114/7/12") + "["
        )
        assert "Saturday 2025-07-12 is not a trading day." in await editor.hover("a.yaml", "114/7/12")


@pytest.mark.slow
async def test_only_a_misspelt_key_and_a_difference_from_the_source_are_fixed(tmp_path):
    write(tmp_path / "ze.txt", document("rights.en"))
    shutil.copy(DOCUMENTS / "noticecheck.yaml", tmp_path)
    right = expected_yaml("rights.en") + "source: ze.txt\n"
    async with Editor(tmp_path) as editor:
        for old, new in [("launch_date", "lanch_date"), ("9905", "9950"), ("61.25", "16.25"), (", 202612]", "]")]:
            await editor.type("a.yaml", right.replace(old, new, 1))
            line = editor.texts["a.yaml"].split("\n")[right[: right.index(old)].count("\n")]
            (fixed,) = await editor.fixed("a.yaml", line)
            assert not await editor.type("a.yaml", fixed)
        for text, where in [(LATE_LAUNCH, "2025-07-14"), (planted(right, "rounding: down", "rounding: dwn"), "dwn")]:
            assert (bool(await editor.type("a.yaml", text)), await editor.fixed("a.yaml", where)) == (True, [])
