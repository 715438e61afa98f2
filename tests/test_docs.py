"""The manual's commands, samples and links work as they stand."""

import re
import shlex
import shutil

import pytest

from tests.support import ROOT, write

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)


@pytest.fixture
def checkout(cli, tmp_path):
    for folder in ("notices", "examples", "tests/importing/documents"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    write(tmp_path / "house/cash-cap.yaml", blocks("docs/writing-rules.md", "yaml")[0])
    return tmp_path


def commands():
    for page in PAGES:
        for line in "".join(blocks(page, "sh")).replace("\\\n", "").splitlines():
            words = shlex.split(line, comments=True)
            if words[0] in ("check", "noticecheck"):
                yield words[words[0] == "noticecheck" :]


@pytest.mark.parametrize("command", list(commands()), ids=" ".join)
def test_each_command_runs(cli, checkout, command):
    run = cli(*command)
    assert (run.status, bool(run.out)) == (int("examples/faulty/" in command), True), run.err


def test_the_readmes_finding_is_real(cli, checkout):
    assert blocks("README.md", "text")[0] in cli("check", "examples/faulty/").out


def test_the_api_sample_runs(checkout, capsys):
    exec(blocks("docs/api.md", "python")[0], {})
    assert "202509 2025-08-25 785" in capsys.readouterr().out


def test_the_settings_sample_waives_the_real_warning(cli, checkout):
    write(checkout / "noticecheck.yaml", blocks("docs/commands.md", "yaml")[0])
    write(
        checkout / "exchange/adjustments.csv",
        "商品代號,股票代號,現金股利(減資退還現金)元/股,股票股利股/股,契約調整類別,契約調整日\nDN,2884,1.4,0,除息,20260701\n",
    )
    summary = cli("check", "notices", "--format", "json", "--date", "2027-01-01").json["summary"]
    assert (summary["errors"], summary["waived"]) == (0, 1)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_link_leads_somewhere(page):
    for file, _, anchor in (
        link.partition("#") for link in re.findall(r"\]\((?!https:)(.*?)\)", page.read_text(encoding="utf-8"))
    ):
        target = page.parent / file if file else page
        assert target.exists(), file
        headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE) if anchor else [""]
        assert anchor in [heading.lower().replace(" ", "-") for heading in headings]
