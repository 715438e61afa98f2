"""The text of a PDF: a line for each table row or line of prose, with tabs between cells."""

import io
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from checker.importing.pages.ocr import recognise
from checker.reading import limits
from checker.reading.isolation.child import RefusedError, allow_memory
from checker.reading.spellings import CHINESE_CHARACTER

_DOTS_PER_POINT = 300 / 72
_LEAST_CHARACTERS = 20


def pdf_text(content: bytes) -> tuple[str, bool]:
    import pypdfium2

    allow_memory(limits.PDF_OPENING_MEMORY)
    try:
        document = pypdfium2.PdfDocument(content)
    except pypdfium2.PdfiumError as error:
        cause = "needs a password" if "password" in str(error).lower() else "is damaged, or is no PDF"
        raise RefusedError(f"The file {cause}.") from None
    if len(document) > limits.PDF_PAGES:
        raise RefusedError(f"The PDF has {len(document):,} pages, more than the limit of {limits.PDF_PAGES}.")
    characters = [page.get_textpage().count_chars() for page in document]
    if sum(characters) > limits.DOCUMENT_CHARACTERS:
        raise RefusedError(f"The text is longer than the limit of {limits.DOCUMENT_CHARACTERS:,} characters.")
    image = pypdfium2.raw.FPDF_PAGEOBJ_IMAGE
    # A scan may carry a stamped page number. A page with no text and no image is blank, or drawn as outlines.
    scanned = [
        count < _LEAST_CHARACTERS and any(count == 0 or item.type == image for item in page.get_objects())
        for page, count in zip(document, characters, strict=True)
    ]
    allow_memory(limits.DOCUMENT_MEMORY)
    import pdfplumber

    with pdfplumber.open(io.BytesIO(content)) as layers:
        pages = [
            recognise(_picture(page)) if is_scan else "\n".join(_lines(layer))
            for page, layer, is_scan in zip(document, layers.pages, scanned, strict=True)
        ]
    return "\n".join(pages) + "\n", any(scanned)


def _picture(page: Any) -> Any:
    width, height = page.get_size()
    scale = min(_DOTS_PER_POINT, (limits.IMAGE_PIXELS / (width * height)) ** 0.5)
    return page.render(scale=scale, grayscale=True).to_pil()


def _lines(page: Any) -> Iterator[str]:
    page = page.dedupe_chars()
    _flatten_superscripts(page.chars)
    placed: list[tuple[float, str]] = []
    for table in page.find_tables():
        rows = table.extract(x_tolerance_ratio=0.15)
        if len(rows[0]) > 1:
            placed += [
                (row.bbox[1], "\t".join(map(_unwrapped, cells))) for row, cells in zip(table.rows, rows, strict=True)
            ]
            page = page.filter(lambda item, box=table.bbox: not _is_inside(item, box))
    placed += [(line["top"], _spaced(line["chars"])) for line in page.extract_text_lines()]
    return (text for _, text in sorted(placed, key=lambda line: line[0]))


def _flatten_superscripts(characters: list[dict[str, Any]]) -> None:
    """Otherwise a raised footnote number becomes one more digit of the figure before it, or a line of its own."""
    base = None
    for character in characters:
        is_raised = (
            base is not None
            and character["size"] < 0.9 * base["size"]
            and base["top"] - base["size"] < character["top"]
            and character["bottom"] < base["bottom"] - 0.15 * base["size"]
            and 0 <= character["x0"] - base["x0"] < 5 * base["size"]
        )
        if base is not None and is_raised:
            character.update({key: base[key] for key in ("top", "bottom", "doctop")})
            character["text"] = character["text"].translate(str.maketrans("0123456789註", "⁰¹²³⁴⁵⁶⁷⁸⁹*"))
        else:
            base = character


def _is_inside(item: dict[str, Any], box: tuple[float, float, float, float]) -> bool:
    left, top, right, bottom = box
    return bool(left <= (item["x0"] + item["x1"]) / 2 <= right and top <= (item["top"] + item["bottom"]) / 2 <= bottom)


def _unwrapped(cell: str | None) -> str:
    """Chinese wraps anywhere, even inside a figure, and English only at a space."""
    return (cell or "").replace("\n", "" if CHINESE_CHARACTER.search(cell or "") else " ")


def _spaced(characters: list[dict[str, Any]]) -> str:
    text: str = characters[0]["text"]
    for before, after in pairwise(characters):
        gap = (after["x0"] - before["x1"]) / max(after["size"], 1)
        text += ("\t" if gap > 0.9 else " " if gap > 0.15 else "") + after["text"]
    return text
