"""The published pages beside the figures, in real Chromium."""

import io
import shutil

import pdfplumber
import pypdfium2
import pytest
from PIL import Image

from checker.importing.page_reading import has_ocr
from tests.importing.pages import KAI, as_pdf, as_scan
from tests.importing.support import DOCUMENTS, document, expected_yaml
from tests.reporting.hostile import FILE_NAME
from tests.support import notice, planted, write

pytestmark = pytest.mark.slow

ON_THE_PAGE = {
    "rights.en": {
        "Effective date": ["2026/3/12"],
        "ZEF months": ["202603,202604,202606,202609and202612"],
        "ZEF cash": ["1,500"] * 2,
        "ZEF rights shares": ["61.2500"] * 3,
    },
    "dividend.zh": {
        "Effective date": ["115年7月16日"],
        "ZGF shares": ["2,040"],
        "ZGO months": ["115年8月、9月及12月"],
        "ZGO cash": ["2,500"],
    },
}
CHOSEN_BOXES = """() => [...document.querySelectorAll(".chosen")].map((rect) => {
  const sheet = rect.closest(".sheet");
  const [box, page] = [rect, sheet.querySelector("img")].map((it) => it.getBoundingClientRect());
  const number = [...document.querySelectorAll(".sheet")].indexOf(sheet);
  return [number, (box.left - page.left) / page.width, (box.top - page.top) / page.height,
    (box.right - page.left) / page.width, (box.bottom - page.top) / page.height];
})"""
IS_IN_SIGHT = """(element) => {
  const box = element.getClientRects()[0];
  const seen = document.elementsFromPoint(box.left + box.width / 2, box.top + box.height / 2);
  return seen.includes(element) && seen[0].tagName === element.tagName;
}"""
IS_WHOLLY_IN_SIGHT = """(element) => {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  const corners = [[left + 1, top + 1], [right - 1, bottom - 1]];
  return corners.every((it) => document.elementsFromPoint(...it).includes(element));
}"""


@pytest.fixture(autouse=True)
def wordings(folder):
    shutil.copy(DOCUMENTS / "noticecheck.yaml", folder)


def turned(pdf, degrees):
    pages, content = pypdfium2.PdfDocument(pdf), io.BytesIO()
    for page in pages:
        page.set_rotation(degrees)
    pages.save(content)
    return content.getvalue()


def figure(page, label):
    return page.locator(".figures tr", has=page.get_by_role("rowheader", name=label, exact=True)).locator("button")


def text_in(pdf, number, left, top, right, bottom):
    """By another library, in the upright document."""
    page = pdf.pages[number]
    middles = (
        ((it["x0"] + it["x1"]) / 2 / page.width, (it["top"] + it["bottom"]) / 2 / page.height, it) for it in page.chars
    )
    return "".join(it["text"] for x, y, it in middles if left < x < right and top < y < bottom).replace(" ", "")


def ink_in(page, selector):
    """The share of dark dots, within the frame."""
    picture = Image.open(io.BytesIO(page.locator(selector).first.screenshot())).convert("L")
    inner = picture.crop((4, 4, picture.width - 4, picture.height - 4))
    return sum(inner.histogram()[:128]) / (inner.width * inner.height)


@pytest.mark.parametrize(
    ("name", "form"),
    [("rights.en", "upright"), ("rights.en", "turned"), ("dividend.zh", "turned"), ("rights.en", "scan")],
)
def test_the_boxes_lie_on_their_values(open_report, folder, name, form):
    if (name == "dividend.zh" and not KAI.exists()) or (form == "scan" and not has_ocr()):
        pytest.skip("needs the font AR PL UKai and the extra `scans`")
    upright = as_pdf(document(name), embedded=True)
    forms = {"upright": bytes, "turned": lambda it: turned(it, 270), "scan": lambda it: as_scan(it, "TIFF", tilt=1.5)}
    page = open_report(write(folder / ("a.tiff" if form == "scan" else "a.pdf"), forms[form](upright)))
    with pdfplumber.open(io.BytesIO(upright)) as pdf:
        for label, values in ON_THE_PAGE[name].items():
            figure(page, label).click()
            boxed = [text_in(pdf, *box) for box in page.evaluate(CHOSEN_BOXES)]
            assert boxed == values
            assert 0.03 < ink_in(page, ".chosen") < 0.5


@pytest.mark.parametrize("size", [(1280, 720), (320, 600)])
def test_each_value_and_its_box_come_into_sight_by_keyboard(open_report, folder, size):
    page = open_report(write(folder / "a.pdf", as_pdf(document("rights.en"))))
    page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
    assert page.evaluate("document.documentElement.scrollWidth") == size[0]
    page.locator(".notice summary").focus()
    count = page.locator(".record button").count()
    for key in ["Tab"] * count + ["Shift+Tab"] * (count - 1):
        page.keyboard.press(key)
        chosen = page.locator("button:focus[aria-pressed=true]")
        assert (chosen.evaluate(IS_IN_SIGHT), page.locator(".chosen").first.evaluate(IS_IN_SIGHT)) == (True, True)
    assert count > 30


def test_a_box_chooses_its_value_and_a_disputed_one_stands_out(open_report, folder):
    write(folder / "published" / FILE_NAME.replace(".yaml", ".pdf"), as_pdf(document("rights.en")))
    source = 'source: "../published/a,b::c %0A\\n::warning::<i>#1\\a.pdf"\n'
    write(folder / "ze/ze.yaml", planted(expected_yaml("rights.en"), "1500", "1050") + source)
    page = open_report("ze")
    page.locator("rect.error").first.click()
    assert (page.locator("rect.error").count(), page.locator("button:focus").inner_text()) == (1, "NT$1,050")
    assert ("<i>#1" in page.locator(".pages figcaption").inner_text(), page.locator("i").count()) == (True, 0)


def test_a_contract_finds_its_boxes_in_whatever_order_the_notice_has_it(open_report, folder):
    write(folder / "a.pdf", upright := as_pdf(document("dividend.zh")))
    recorded = expected_yaml("dividend.zh")
    future, option = (recorded.index(it) for it in ("  - symbol: ZGF", "  - type: options"))
    end = recorded.index("footnotes:")
    write(
        folder / "a.yaml",
        f"{recorded[:future]}{recorded[option:end]}{recorded[future:option]}{recorded[end:]}source: a.pdf\n",
    )
    page = open_report("a.yaml")
    figure(page, "ZGO months").click()
    with pdfplumber.open(io.BytesIO(upright)) as pdf:
        assert [text_in(pdf, *box) for box in page.evaluate(CHOSEN_BOXES)] == ON_THE_PAGE["dividend.zh"]["ZGO months"]


def test_a_contract_that_the_notice_leaves_out_is_marked_on_the_page(open_report, folder):
    write(folder / "a.pdf", as_pdf(document("dividend.zh")))
    recorded = expected_yaml("dividend.zh")
    option, end = (recorded.index(it) for it in ("  - type: options", "footnotes:"))
    page = open_report(write(folder / "a.yaml", f"{recorded[:option]}{recorded[end:]}source: a.pdf\n"))
    row = page.locator(".figures tr", has_text="List of contracts").inner_text()
    assert row.split("\t")[1:] == ["ZGF", "disputed by the notice itself and its source", "no"]
    assert page.locator("rect.error").count() > 5


def test_a_document_that_cannot_be_read_whole_is_shown_with_what_was_read(open_report, folder):
    page = open_report(write(folder / "a.pdf", as_pdf(planted(document("rights.en"), "1,500", "1,5O0"))))
    assert (page.locator(".sheet").count(), page.locator("rect").count() > 20) == (1, True)


def test_a_large_report_has_the_pages_of_the_notices_with_a_finding_while_there_is_room(
    open_report, folder, monkeypatch
):
    write(folder / "many/many.yaml", "---\n".join([notice("DN")] * 101))
    for code, launch in (("ZE", "12"), ("ZF", "13"), ("ZH", "13")):
        write(folder / f"{code}.pdf", as_pdf(document("rights.en").replace("ZE", code)))
        recorded = planted(expected_yaml("rights.en"), "launch_date: 2026-03-12", f"launch_date: 2026-03-{launch}")
        write(folder / f"many/{code}.yaml", recorded.replace("ZE", code) + f"source: ../{code}.pdf\n")
    assert open_report("many").locator(".pages figcaption").all_text_contents() == [
        f"{it}.pdf, page 1 of 1" for it in ("ZF", "ZH")
    ]
    monkeypatch.setattr("checker.running.published_pages._MOST_BYTES", 1)
    page = open_report("many")
    assert (page.locator(".sheet").count(), page.get_by_text("The pages of ZH.pdf are not shown").count()) == (1, 1)


def test_no_page_from_outside_the_repository_gets_into_a_report(open_report, folder, tmp_path_factory):
    outside = write(tmp_path_factory.mktemp("outside") / "a.pdf", as_pdf(document("rights.en")))
    page = open_report(write(folder / "a.yaml", f"{expected_yaml('rights.en')}source: {outside}\n"))
    assert (page.locator("img").count(), "outside the repository" in page.content()) == (0, True)


@pytest.mark.parametrize("size", [(1280, 720), (320, 600)])
def test_a_box_stays_where_it_was_clicked(open_report, folder, size):
    page = open_report(write(folder / "a.pdf", as_pdf(document("rights.en"))))
    page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
    page.locator(".review").evaluate("it => it.scrollIntoView()")
    for box in page.locator("rect").all()[::4]:
        box.evaluate("it => it.scrollIntoView({block: 'nearest', inline: 'nearest'})")
        place = box.bounding_box()
        page.mouse.click(place["x"] + place["width"] / 2, place["y"] + place["height"] / 2)
        assert (box.bounding_box(), "chosen" in box.get_attribute("class")) == (pytest.approx(place, abs=1), True)
        assert page.locator("button[aria-pressed=true]").evaluate(IS_IN_SIGHT)


def test_a_value_that_wraps_shows_all_its_boxes_on_a_phone(open_report, folder):
    page = open_report(write(folder / "a.pdf", as_pdf(document("rights.en"))))
    page.set_viewport_size({"width": 320, "height": 600})
    numbers = page.locator("rect").evaluate_all("all => all.map((it) => it.dataset.box)")
    wrapped = {it for it in numbers if numbers.count(it) > 1}
    for number in sorted(wrapped):
        page.locator(f"button[data-boxes~='{number}']").last.click()
        assert {it.evaluate(IS_WHOLLY_IN_SIGHT) for it in page.locator(f"rect[data-box='{number}']").all()} == {True}
    assert wrapped


@pytest.mark.parametrize("is_source", [False, True])
@pytest.mark.parametrize(
    "sentence",
    [
        "Where the two differ, the Chinese text shall govern.",
        "*3. Dividends that change on or after the effective date are disregarded.",
        " By the notice of the issuer on 2026/2/26, the final payment day is 2026/4/2.",
    ],
)
def test_a_missing_sentence_puts_no_box_on_another(open_report, folder, sentence, is_source):
    write(folder / "a.pdf", as_pdf(planted(document("rights.en"), sentence, "")))
    write(folder / "a.yaml", f"{expected_yaml('rights.en')}source: a.pdf\n")
    page = open_report("a.yaml" if is_source else "a.pdf")
    assert page.locator(".detail").count() > 0
    assert page.locator(".detail :is(img, mark), rect:is(.error, .warning)").count() == 0


def test_a_standard_sentence_that_is_missing_is_found_as_nothing(open_report, folder):
    standard = "61.2500 shares are the priority subscription right of holding 2,000 shares of the issuing company."
    text = planted(document("rights.en"), "61.2500 shares are the reward for holding 2,000 shares.", standard)
    detail = open_report(write(folder / "a.pdf", as_pdf(text))).locator(".detail", has_text="sentence is missing")
    assert ("Found nothing" in " ".join(detail.inner_text().split()), detail.locator("img, mark").count()) == (True, 0)
