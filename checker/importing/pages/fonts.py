"""Keeps the machine's fonts out of what is read from a PDF.

PDFium would draw a font that the file does not embed with one of the machine's, in another place and width, or not at
all. It is given a font of plain blocks instead, which still show whether a character is covered or white.
"""

import ctypes
from functools import cache
from pathlib import Path
from typing import Any

import pypdfium2.raw as pdfium

STAND_IN_NAME = "noticecheck blocks"
STAND_IN_FILE = Path(__file__).with_name("blocks.ttf")
"""Made by tools/write_stand_in_font.py."""

_BUILT_INTO_PDFIUM = frozenset(
    {b"Times-Roman", b"Times-Bold", b"Times-Italic", b"Times-BoldItalic", b"Symbol", b"ZapfDingbats"}
    | {
        family + style
        for family in (b"Courier", b"Helvetica")
        for style in (b"", b"-Bold", b"-Oblique", b"-BoldOblique")
    }
)
_NO_FONT, _THE_STAND_IN = 0, 1


@cache
def shut_out_system_fonts() -> Any:
    """For the rest of the process. PDFium goes on using what this returns, which the cache keeps alive."""
    font = STAND_IN_FILE.read_bytes()

    def choose(
        _fonts: Any, _weight: int, _is_italic: int, _charset: int, _pitch: int, name: Any, _is_exact: Any
    ) -> int:
        return _NO_FONT if ctypes.string_at(name) in _BUILT_INTO_PDFIUM else _THE_STAND_IN

    def read(_fonts: Any, _font: int, table: int, buffer: Any, room: int) -> int:
        """Table 0 is the whole file. With too little room, PDFium only asks for the size."""
        content = b"" if table else font
        if buffer and room >= len(content):
            ctypes.memmove(buffer, content, len(content))
        return len(content)

    fonts, types = pdfium.FPDF_SYSFONTINFO(version=1), dict(pdfium.FPDF_SYSFONTINFO._fields_)
    fonts.MapFont, fonts.GetFontData = types["MapFont"](choose), types["GetFontData"](read)
    pdfium.FPDF_SetSystemFontInfo(fonts)
    return fonts


def is_drawn_as_blocks(text_object: Any) -> bool:
    name = ctypes.create_string_buffer(len(STAND_IN_NAME) + 1)
    pdfium.FPDFFont_GetFamilyName(pdfium.FPDFTextObj_GetFont(text_object), name, len(name))
    return name.value == STAND_IN_NAME.encode()
