"""Reads a PDF page by page, from its text where that can be trusted and by OCR where not."""

from typing import Any

from checker.importing.pages.typeset import Page, typeset
from checker.reading import limits
from checker.reading.isolation.child import RefusedError, allow_memory

_LONGEST_STAMP = 200
_LEAST_CHARACTERS = 20


def open_pdf(content: bytes) -> Any:
    import pypdfium2

    try:
        document = pypdfium2.PdfDocument(content)
    except pypdfium2.PdfiumError as error:
        cause = "needs a password" if "password" in str(error).lower() else "is damaged, or is no PDF"
        raise RefusedError(f"The file {cause}.") from None
    if len(document) > limits.PDF_PAGES:
        raise RefusedError(f"The PDF has {len(document):,} pages, more than the limit of {limits.PDF_PAGES}.")
    return document


def read_pdf(content: bytes, engine: str | None) -> dict[str, Any]:
    """Empty if a page needs OCR and no engine is given."""
    from checker.importing.pages.text_layer import TextLayer

    allow_memory(limits.PDF_OPENING_MEMORY)
    document = open_pdf(content)
    layers = [(page, TextLayer(page)) for page in document]
    if sum(layer.length for _, layer in layers) > limits.DOCUMENT_CHARACTERS:
        raise RefusedError(f"The text is longer than the limit of {limits.DOCUMENT_CHARACTERS:,} characters.")
    allow_memory(limits.DOCUMENT_MEMORY)
    # On another page the same font's glyph numbers may happen to look like letters.
    is_unmapped = any(layer.is_unmapped() for _, layer in layers)
    pages: dict[int, Page] = {
        number: layer.page()
        for number, (page, layer) in enumerate(layers)
        if not (is_unmapped or _is_picture(page, layer.length))
    }
    if scanned := [number for number in range(len(layers)) if number not in pages]:
        from checker.importing.pages.ocr import decoded, recognise
        from checker.importing.pages.pictures import rendered

        pictures = decoded(rendered(layers[number][0]) for number in scanned)
        if engine is None:
            return {}
        known_text = typeset(list(pages.values()))["text"]
        pages |= zip(scanned, recognise(pictures, engine, known_text), strict=True)
    return typeset([pages[number] for number in sorted(pages)])


def _is_picture(page: Any, characters: int) -> bool:
    """A scan may carry a scanner's stamp. A page with no text and no image is blank, or drawn as outlines."""
    import pypdfium2.raw as pdfium

    if characters > _LONGEST_STAMP:
        return False
    items = list(page.get_objects())
    boxes = [item.get_bounds() for item in items if item.type == pdfium.FPDF_PAGEOBJ_IMAGE]
    if characters < _LEAST_CHARACTERS and (boxes or (items and not characters)):
        return True
    width, height = page.get_size()
    return bool(sum((right - left) * (top - bottom) for left, bottom, right, top in boxes) > width * height / 4)
