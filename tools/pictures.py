"""Renews the pictures in docs/images, from a report on the real notices, some made-up ones and a made-up table."""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Page, sync_playwright

from tests.importing.pages import as_pdf
from tests.importing.support import DOCUMENTS, document, expected_yaml
from tests.support import ROOT, planted, program
from tools.snapshots import ADJUSTMENT_HEADERS, lines

_PARTS = {"figures": "#figures", "clipping": ".detail:has(img)", "life": ".life"}
_ADJUSTMENTS = (
    "ZA,A,9901,0,0.05,除權,2026-03-12",
    "ZE,E,9905,0.75,0,除息及現增,2026-03-12",
    "ZA,A,9901,2.5,0,除息,2026-04-09",
    "ZB,B,9902,3,0,除息,2026-05-07",
    "ZA,A,9901,0,0.12,除權,2026-06-04",
)
_SETTINGS = """\
references: [adjustments-2026-06-04.csv]
waivers:
  - notice: 2026-06-04-ZA.en.yaml
    rule: exchange-table-matches/shares
    findings: [{found: "2200", expected: "2240"}, {found: "2310", expected: "2352"}]
    reason: The issuer changed its stock dividend after the notice. A correction is awaited.
    approved_by: Compliance
    approved_on: 2026-06-04
"""
_EVENTS = (("2026-03-12", "--bonus", "0.05"), ("2026-04-09", "--cash", "2.5"), ("2026-06-04", "--bonus", "0.1"))


def write_archive(folder: Path) -> None:
    notices = Path(shutil.copytree(ROOT / "notices", folder / "notices"))
    (folder / "ZE.pdf").write_bytes(as_pdf(document("rights.en")))
    (folder / "ZG.txt").write_text(document("dividend.zh"), encoding="utf-8")
    mistyped = planted(expected_yaml("rights.en"), "launch_date: 2026-03-12", "launch_date: 2026-03-13")
    (notices / "2026-03-12-ZE.en.yaml").write_text(f"{mistyped}source: ../ZE.pdf\n", encoding="utf-8")
    (notices / "2026-07-16-ZG.zh.yaml").write_text(f"{expected_yaml('dividend.zh')}source: ../ZG.txt\n", "utf-8")
    issuer = ("ZA", "--name", "Sample Foods Co.", "--stock-code", "9901", "--language", "en")
    for day, *terms in _EVENTS:
        command = program("draft", *issuer, "--effective", day, *terms, "--history", "notices", "-o", "notices")
        subprocess.run(command, cwd=folder, check=True)
    for draft in notices.glob("*-ZA.*"):
        draft.write_text(draft.read_text(encoding="utf-8").replace("draft: true\n", ""), encoding="utf-8")
    (folder / "adjustments-2026-06-04.csv").write_text(lines(ADJUSTMENT_HEADERS, _ADJUSTMENTS), encoding="utf-8")
    wordings = (DOCUMENTS / "noticecheck.yaml").read_text(encoding="utf-8")
    (folder / "noticecheck.yaml").write_text(wordings + _SETTINGS, encoding="utf-8")


def picture_first_page(page: Page, folder: Path, locale: str, picture: Path) -> None:
    report = folder / f"report.{locale}.html"
    subprocess.run(program("report", "notices", "--date", "2026-12-18", "--locale", locale, "-o", report), cwd=folder)
    page.goto(report.as_uri())
    first_page = {"x": 0, "y": 0, "width": 1000, "height": page.evaluate("figures.offsetTop") - 10}
    page.screenshot(path=picture, clip=first_page, full_page=True)


def main() -> None:
    images = ROOT / "docs/images"
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium") or sys.exit("Install Chromium."))
        page = browser.new_page(viewport={"width": 1000, "height": 860})
        write_archive(Path(folder))
        picture_first_page(page, Path(folder), "zh-TW", images / "report.zh-TW.png")
        picture_first_page(page, Path(folder), "en", images / "report.png")
        for name, selector in _PARTS.items():
            page.locator(selector).first.screenshot(path=images / f"{name}.png")
        page.set_viewport_size({"width": 1300, "height": 820})
        page.locator(".review").evaluate("review => review.scrollIntoView()")
        page.get_by_role("button", name="61.25").first.click()
        page.screenshot(path=images / "review.png")


if __name__ == "__main__":
    main()
