import json
import os
import random
import re
import shutil
import subprocess
import sys

import pytest

from checker.editor.workspace import Workspace
from checker.reading.notice_text import file_name, notice_text
from tests.importing.support import document, expected_yaml
from tests.support import LATE_LAUNCH, ROOT, mostly_slow, notice, write
from tools.drafted import busy_stock


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("nvim"), reason="Neovim is not installed")
def test_the_manuals_neovim_setup(tmp_path):
    setup = re.search(r"```lua\n(.*?)```", (ROOT / "docs/editors.md").read_text(encoding="utf-8"), re.DOTALL)[1]
    write(tmp_path / "noticecheck.yaml", "")
    script = "lua vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end) local it = vim.diagnostic.get(0)[1]"
    command = [
        "nvim",
        "--headless",
        "-n",
        "-i",
        "NONE",
        "-u",
        write(tmp_path / "init.lua", f"vim.cmd('filetype on')\n{setup}"),
    ]
    command += [write(tmp_path / "notices/a.yaml", LATE_LAUNCH), "-c", f"{script} print(it.code, it.lnum)", "-c", "qa!"]
    path = {"PATH": os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]}
    done = subprocess.run(command, env=os.environ | path, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    assert "relaunch-on-effective-date 37" in done.stderr


def test_the_vs_code_task_matches_each_finding_and_nothing_else(cli, tmp_path):
    cli("init")
    write(tmp_path / "notices/a b.yaml", LATE_LAUNCH)
    (task,) = json.loads((tmp_path / ".vscode/tasks.json").read_text())["tasks"]
    found = re.findall(task["problemMatcher"]["pattern"]["regexp"], cli(*task["args"]).out, re.MULTILINE)
    assert [it[:5] for it in found] == [("notices/a b.yaml", "38", "18", "error", "relaunch-on-effective-date")]


@pytest.mark.parametrize("folders", [[], ["elsewhere"]])
def test_open_files_in_no_folder_are_compared_with_each_other(cli, tmp_path, folders):
    workspace = Workspace()
    workspace.change_folders(tmp_path / it for it in folders)
    workspace.texts = {str(tmp_path / name): notice("DN") for name in ("a/x.yaml", "b/x.yaml")}
    assert [it.finding.rule for it in workspace.marks(with_disk=True)[str(tmp_path / "b/x.yaml")]] == [
        "duplicate-notice"
    ]


def test_a_source_may_lie_in_the_outer_of_two_folders(cli, tmp_path):
    write(tmp_path / "outer/ze.txt", document("rights.en"))
    file = write(tmp_path / "outer/inner/ze.yaml", expected_yaml("rights.en") + "source: ../ze.txt\n")
    workspace = Workspace()
    workspace.change_folders([tmp_path / "outer", tmp_path / "outer/inner"])
    workspace.texts = {str(file): file.read_text(encoding="utf-8")}
    workspace.marks(with_disk=True)
    assert workspace.checked[str(file)].result.count("matches-source", "passed") == 1


@pytest.mark.parametrize("seed", mostly_slow(range(3)))
def test_the_editor_finds_what_check_finds(cli, tmp_path, seed):
    chance, workspace = random.Random(seed), Workspace()
    workspace.change_folders([tmp_path])
    texts = {file_name(it): notice_text(it) for it in busy_stock(seed, 2)} | {"other.yaml": LATE_LAUNCH}
    for name, text in texts.items():
        write(tmp_path / name, text)
    for name in chance.choices(list(texts), k=5):
        figure = chance.choice(list(re.finditer(r"(?<=shares: )\d|(?<=becomes: ..)\d", texts[name])))
        texts[name] = texts[name][: figure.start()] + "3" + texts[name][figure.end() :]
        workspace.texts[str(tmp_path / name)] = texts[name]
        shown = workspace.marks(with_disk=False)
        write(tmp_path / name, texts[name])
        found = cli("check", ".", "--format", "json").json["findings"]
        marked = (it for file in workspace.texts for mark in shown[file] for it in (mark.finding, *mark.followers))
        assert {(it.file, it.line, it.message) for it in marked} == {
            (file, it["line"], it["message"]) for it in found if (file := str(tmp_path / it["file"])) in workspace.texts
        }
