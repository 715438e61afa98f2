"""Tells which of the kinds of file that are read some bytes are."""

import io
import re
from contextlib import suppress
from typing import Literal

Kind = Literal["pdf", "image", "word", "open text", "workbook", "text", "other"]

_ZIP, _OLD_OFFICE, _RICH_TEXT = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf"
_IMAGES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*")
_PDF_HEADER_WITHIN = 1024
_MEMBERS: dict[str, Kind] = {"word/document.xml": "word", "xl/workbook.xml": "workbook"}
_DECLARED: dict[bytes, Kind] = {
    rb"opendocument\.text": "open text",
    rb"opendocument\.spreadsheet": "workbook",
    rb"(?:wordprocessingml|ms-word)\.(?:document|template)[.\w]*\.main\+xml": "word",
    rb"(?:spreadsheetml|ms-excel)\.(?:sheet|template)[.\w]*\.main\+xml": "workbook",
}
_DECLARATION_BYTES = 64 * 1024


def kind_of(content: bytes) -> Kind:
    if content.startswith(_ZIP):
        return _zip_kind(content)
    if content.startswith(_OLD_OFFICE):
        has_sheets, has_text = (it.encode("utf-16-le") in content for it in ("Workbook", "WordDocument"))
        return "workbook" if has_sheets and not has_text else "other"
    if b"%PDF-" in content[:_PDF_HEADER_WITHIN]:
        return "pdf"
    if content.startswith(_IMAGES):
        return "image"
    return "other" if content.startswith(_RICH_TEXT) else "text"


def unpacked_size(content: bytes) -> int:
    """What a ZIP archive says that it holds. Only a limit on memory holds it to that."""
    import zipfile

    if not content.startswith(_ZIP):
        return len(content)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return sum(member.file_size for member in archive.infolist())


def _zip_kind(content: bytes) -> Kind:
    import zipfile

    # zipfile and zlib raise half a dozen kinds of error on a damaged archive.
    with suppress(Exception), zipfile.ZipFile(io.BytesIO(content)) as archive:
        names = archive.namelist()
        declarations = (name for name in ("mimetype", "[Content_Types].xml") if name in names)
        declared = b"".join(archive.open(name).read(_DECLARATION_BYTES) for name in declarations)
        kinds = [kind for member, kind in _MEMBERS.items() if member in names]
        kinds += [kind for mark, kind in _DECLARED.items() if re.search(mark, declared)]
        return kinds[0] if kinds else "other"
    return "other"
