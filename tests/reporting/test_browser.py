"""The HTML report in real Chromium."""

import io
import shutil

import pdfplumber
import pytest
from playwright.sync_api import sync_playwright

from tests.support import LATE_LAUNCH, notice, write

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-background-networking"])


@pytest.fixture
def open_report(cli, folder, browser):
    context = browser.new_context(offline=True)
    events = []

    def opened():
        cli("report", "notices", "-o", "r.html")
        page = context.new_page()
        page.on("request", lambda request: request.url.endswith("/r.html") or events.append(request.url))
        page.on("console", lambda message: events.append(message.text))
        page.on("pageerror", lambda error: events.append(error))
        page.goto((folder / "r.html").as_uri())
        return page

    yield opened
    context.close()
    assert events == []


def shown(page):
    return [item.get_attribute("data-rule") for item in page.locator(".discrepancy:visible").all()]


def test_it_opens_with_the_verdict_and_text_stays_text(open_report):
    page = open_report()
    assert page.locator(".verdict").inner_text().split()[:7] == [
        "Failed",
        "Notices",
        "5",
        "Errors",
        "2",
        "Warnings",
        "1",
    ]
    assert shown(page) == ["relaunch-on-effective-date", "schema", "footnote-subscription-terms"]
    assert '<img src=x onerror="window.hit=1"></script>' in page.locator("#d1 h3").inner_text()
    assert (page.locator("img, i").count(), page.evaluate("window.hit")) == (0, None)


def test_the_filters_work_by_keyboard(open_report):
    page = open_report()
    for _ in range(8):
        if page.evaluate("document.activeElement.id") != "by-severity":
            page.keyboard.press("Tab")
    page.keyboard.type("w")
    assert shown(page) == ["footnote-subscription-terms"]
    page.get_by_label("Rule", exact=True).select_option("schema")
    assert page.locator("#shown").inner_text() == "0 of 3 shown, filtered by warning and schema"
    page.locator("#n1 a.ref").first.press("Enter")
    assert len(shown(page)) == 3
    page.get_by_label("Issuer", exact=True).select_option(index=1)
    assert shown(page) == ["relaunch-on-effective-date"]


def test_the_disputed_cell_is_marked_and_the_timeline_is_in_order(open_report):
    late = open_report().locator("#n1")
    assert late.locator("mark.error").all_inner_texts() == ["2025-07-14"]
    assert late.locator("mark.compared").all_inner_texts() == ["2025-07-11"]
    assert [" ".join(text.split()) for text in late.locator(".timeline li").all_inner_texts()][:6] == [
        "2025-06-27 Announced",
        "2025-07-11 Effective date",
        "2025-07-16 202507 settles close of the final settlement day",
        "2025-08-20 202508 settles close of the final settlement day",
        "2025-08-25 Final payment day",
        "2025-09-17 202509 settles close of the final payment day",
    ]


def test_it_fits_a_narrow_screen(open_report):
    page = open_report()
    page.set_viewport_size({"width": 320, "height": 600})
    assert page.evaluate("document.documentElement.scrollWidth") == 320


def test_it_prints_on_a4_with_nothing_cut_off(open_report):
    with pdfplumber.open(io.BytesIO(open_report().pdf(prefer_css_page_size=True))) as pdf:
        assert {(round(page.width), round(page.height)) for page in pdf.pages} == {(595, 842)}
        assert max(character["x1"] for page in pdf.pages for character in page.chars) < 560
        assert "Failed" in pdf.pages[0].extract_text()
        assert any("Timeline" in page.extract_text() for page in pdf.pages)


def test_many_notices_start_folded_and_a_link_unfolds_one(open_report, folder):
    write(folder / "notices/many.yaml", "---\n".join([notice("DN")] * 110 + [LATE_LAUNCH.replace("FE", "ZZ")]))
    page = open_report()
    assert page.locator("details[open]").count() == 0
    page.get_by_label("Issuer", exact=True).select_option(label="Ta Chen Stainless Pipe Co., Ltd. (ZZ; 2027)")
    page.locator(".discrepancy:visible a").click()
    assert page.locator("details[open] mark.error").all_text_contents() == ["2025-07-14"]
    assert page.locator(page.locator("details[open] a").last.get_attribute("href")).count() == 1
