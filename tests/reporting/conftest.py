import json
import shutil

import pytest

from tests.reporting.hostile import FILE_NAME, NAME
from tests.support import LATE_LAUNCH, notice, planted, write

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


@pytest.fixture
def folder(cli, tmp_path):
    """Two errors and a warning, a fund with a leading zero, and hostile text in a name, a key and a file name."""
    write(tmp_path / "notices" / FILE_NAME, planted(LATE_LAUNCH, "Ta Chen Stainless Pipe Co., Ltd.", json.dumps(NAME)))
    write(tmp_path / "notices/broken.yaml", notice("EE") + f"{json.dumps(NAME)}: 1\n")
    write(tmp_path / "notices/ip.yaml", notice("IP"))
    fund = notice("DN").replace('"2884"', "0050").replace("2000", "10000").replace("2800", "14000")
    write(tmp_path / "notices/fund.yaml", fund.replace("玉山金融控股股份有限公司", '"<r><t>x</r>"'))
    write(tmp_path / "notices/台泥.yaml", notice("DF"))
    return tmp_path


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    if not CHROMIUM:
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-background-networking"])


@pytest.fixture
def open_report(cli, folder, browser):
    """Any request, message or error of the page fails the test."""
    context = browser.new_context(offline=True)
    events = []

    def on_request(request):
        if not request.url.endswith("/r.html") and not request.url.startswith("data:"):
            events.append(request.url)

    def opened(*paths):
        cli("report", *(paths or ["notices"]), "-o", "r.html")
        page = context.new_page()
        page.on("request", on_request)
        page.on("console", lambda message: events.append(message.text))
        page.on("pageerror", lambda error: events.append(error))
        page.goto((folder / "r.html").as_uri())
        return page

    yield opened
    context.close()
    assert events == []
