"""The manual's commands, samples and links work as they stand."""

import re
import shlex
import shutil

import pytest

from tests.importing.pages import as_pdf
from tests.importing.support import DOCUMENTS, document
from tests.support import ROOT, git, write

ADJUSTMENT_HEADERS = "商品代號,股票代號,現金股利(減資退還現金)元/股,股票股利股/股,契約調整類別,契約調整日"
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
        f"{ADJUSTMENT_HEADERS}\nDN,2884,1.4,0,除息,20260701\n",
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


def test_a_days_work(cli, tmp_path):
    cli("init")
    shutil.copy(DOCUMENTS / "noticecheck.yaml", tmp_path)
    write(tmp_path / "published/ZG.pdf", as_pdf(document("dividend.zh")))
    write(tmp_path / "exchange/adjustments.csv", f"{ADJUSTMENT_HEADERS}\nZG,9907,1.25,0.02,除權息,20260716\n")
    for command in ("init -b main", "commit --allow-empty -m Start"):
        git(tmp_path, *command.split())
    for program, *words in map(shlex.split, "".join(blocks("docs/a-days-work.md", "console")).splitlines()):
        if program == "git":
            git(tmp_path, *words)
        else:
            run = cli(*([] if program == "noticecheck" else [program]), *words)
            assert run.status == 0, run
    assert "by one: 1;" in (tmp_path / "report.html").read_text(encoding="utf-8")
