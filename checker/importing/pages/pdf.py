"""Reads a PDF page by page, from its text where that can be trusted and by OCR where not."""

from typing import Any

from checker.core.translating import tr
from checker.importing.pages.typeset import typeset
from checker.reading import limits
from checker.reading.isolation.child import RefusedError, allow_memory


def open_pdf(content: bytes) -> Any:
    import pypdfium2

    try:
        document = pypdfium2.PdfDocument(content)
    except pypdfium2.PdfiumError as error:
        if "password" in str(error).lower():
            raise RefusedError(tr("The file needs a password.")) from None
        raise RefusedError(tr("The file is damaged, or is no PDF.")) from None
    if len(document) > limits.PDF_PAGES:
        raise RefusedError(
            tr(
                "The PDF has {pages:,} pages, more than the limit of {most}.",
                pages=len(document),
                most=limits.PDF_PAGES,
            )
        )
    return document


def read_pdf(content: bytes, with_ocr: bool) -> dict[str, Any]:
    """Empty if a page needs OCR and may not have it."""
    from checker.importing.pages.fonts import shut_out_system_fonts
    from checker.importing.pages.glyphs import Glyphs
    from checker.importing.pages.text_layer import TextLayer

    shut_out_system_fonts()
    allow_memory(limits.PDF_OPENING_MEMORY)
    opened = [(page, Glyphs(page)) for page in open_pdf(content)]
    if sum(glyphs.length for _, glyphs in opened) > limits.DOCUMENT_CHARACTERS:
        raise RefusedError(
            tr("The text is longer than the limit of {most:,} characters.", most=limits.DOCUMENT_CHARACTERS)
        )
    allow_memory(limits.DOCUMENT_MEMORY)
    layers = [TextLayer(*it) for it in opened]
    # On another page the same font's glyph numbers may happen to look like letters.
    is_unmapped = any(glyphs.is_unmapped() for _, glyphs in opened)
    pages = {number: layer.page for number, layer in enumerate(layers) if not (is_unmapped or layer.is_scan)}
    if scanned := [number for number in range(len(layers)) if number not in pages]:
        from checker.importing.pages.ocr import decoded, recognise

        pictures = decoded(layers[number].picture() for number in scanned)
        if not with_ocr:
            return {}
        offered = [None if is_unmapped else layers[number].as_a_scanner_read_it() for number in scanned]
        for number, page in zip(scanned, recognise(pictures, offered), strict=True):
            pages[number] = layers[number].with_what_ocr_cannot_see(page)
    return typeset([pages[number] for number in sorted(pages)])
