"""The annotations and form fields that show on a page of a PDF. They are reported, and not read."""

import ctypes
from collections.abc import Iterator
from typing import Any

import pypdfium2.raw as pdfium

from checker.importing.pages.glyphs import Glyphs
from checker.importing.pages.page import Word
from checker.reading import unread
from checker.reading.looks import Piece

_NOT_SHOWN = pdfium.FPDF_ANNOT_FLAG_HIDDEN | pdfium.FPDF_ANNOT_FLAG_NOVIEW
_NEVER_SPEAK = (pdfium.FPDF_ANNOT_LINK, pdfium.FPDF_ANNOT_POPUP)
_ONLY_POINT = (pdfium.FPDF_ANNOT_HIGHLIGHT, pdfium.FPDF_ANNOT_UNDERLINE, pdfium.FPDF_ANNOT_SQUIGGLY)
_LONGEST = 600


def annotations_of(page: Any, glyphs: Glyphs) -> Iterator[Word]:
    for index in range(pdfium.FPDFPage_GetAnnotCount(page.raw)):
        if not (annotation := pdfium.FPDFPage_GetAnnot(page.raw, index)):
            continue
        pdfium.FPDFAnnot_GetRect(annotation, rect := pdfium.FS_RECTF())
        (left, right), (bottom, top) = sorted((rect.left, rect.right)), sorted((rect.bottom, rect.top))
        left, top, right, bottom = glyphs.box(left, bottom, right, top)
        is_on_the_page = max(left, 0) < min(right, glyphs.width) and max(top, 0) < min(bottom, glyphs.height)
        if is_on_the_page and not pdfium.FPDFAnnot_GetFlags(annotation) & _NOT_SHOWN and (said := _said(annotation)):
            yield Word(said.text, left, right, bottom, bottom - top, said.look)
        pdfium.FPDFPage_CloseAnnot(annotation)


def _said(annotation: Any) -> Piece | None:
    kind = pdfium.FPDFAnnot_GetSubtype(annotation)
    if kind in _NEVER_SPEAK:
        return None
    if text := _text(annotation, b"V" if kind == pdfium.FPDF_ANNOT_WIDGET else b"Contents"):
        return None if text == "Off" else Piece(text, "annotation")
    if kind == pdfium.FPDF_ANNOT_WIDGET:
        return Piece(unread.FORM_FIELD, "unread") if pdfium.FPDFAnnot_GetObjectCount(annotation) else None
    if kind in _ONLY_POINT:
        return None
    return Piece(unread.ANNOTATION.format(name=_text(annotation, b"Subtype")), "unread")


def _text(annotation: Any, key: bytes) -> str:
    size = pdfium.FPDFAnnot_GetStringValue(annotation, key, None, 0)
    buffer = ctypes.create_string_buffer(size)
    pdfium.FPDFAnnot_GetStringValue(annotation, key, ctypes.cast(buffer, ctypes.POINTER(pdfium.FPDF_WCHAR)), size)
    return " ".join(buffer.raw[:-2].decode("utf-16-le", "replace").split())[:_LONGEST]
