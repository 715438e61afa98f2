"""Tells what kind of file some bytes are, where they are no text."""

import io
import re
from contextlib import suppress

from checker.core.translating import translatable

PDF = translatable("a PDF")
IMAGE = translatable("an image")
WORD = translatable("a Word document")
OPEN_TEXT = translatable("an OpenDocument text")
WORKBOOK = translatable("a workbook")
UNKNOWN = translatable("a binary file of no known kind")
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PDF_HEADER_WITHIN = 1024
_SAMPLE = 4096
_CONTROL = re.compile(rb"[\0-\x08\x0e-\x19\x1c-\x1f]")
_SIGNATURES = {
    IMAGE: (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*"),
    translatable("a GIF image"): (b"GIF87a", b"GIF89a"),
    translatable("an RTF document"): (b"{\\rtf",),
    translatable("a gzip archive"): (b"\x1f\x8b",),
    translatable("a 7-Zip archive"): (b"7z\xbc\xaf",),
    translatable("a RAR archive"): (b"Rar!\x1a",),
    translatable("a Parquet file"): (b"PAR1",),
    translatable("an SQLite database"): (b"SQLite format 3",),
    translatable("a program"): (b"\x7fELF", b"MZ\x90\0"),
    translatable("a Git LFS pointer, whose file was not fetched"): (b"version https://git-lfs",),
}
_LATER_SIGNATURES = {
    translatable("a WebP image"): (8, b"WEBPVP8"),
    translatable("a HEIC image"): (4, b"ftyphei"),
    translatable("a BMP image"): (6, b"\0\0\0\x006"),
}
_MEMBERS = {
    "word/document.xml": WORD,
    "xl/workbook.xml": WORKBOOK,
    "xl/workbook.bin": translatable("an Excel binary workbook (.xlsb)"),
    "ppt/presentation.xml": translatable("a PowerPoint file"),
    "Index/Document.iwa": translatable("a Numbers or Pages file"),
}
_DECLARED = {
    rb"opendocument\.text": OPEN_TEXT,
    rb"opendocument\.spreadsheet": WORKBOOK,
    rb"(?:wordprocessingml|ms-word)\.(?:document|template)[.\w]*\.main\+xml": WORD,
    rb"(?:spreadsheetml|ms-excel)\.(?:sheet|template)[.\w]*\.main\+xml": WORKBOOK,
}
_DECLARATION_BYTES = 64 * 1024
_STREAMS = {
    "WordDocument": translatable("a Word 97-2003 document"),
    "Workbook": WORKBOOK,
    "EncryptedPackage": translatable("an Office file with a password"),
}


def binary_kind(content: bytes) -> str | None:
    """The kind in English, which `tr` makes fit for a sentence, or None for what may be text."""
    if content.startswith(_ZIP):
        return _zip_kind(content)
    if content.startswith(_OLD_OFFICE):
        kinds = (kind for stream, kind in _STREAMS.items() if stream.encode("utf-16-le") in content)
        return next(kinds, translatable("an Office 97-2003 file"))
    if b"%PDF-" in content[:_PDF_HEADER_WITHIN]:
        return PDF
    kinds = (kind for kind, starts in _SIGNATURES.items() if content.startswith(starts))
    later = (kind for kind, (at, mark) in _LATER_SIGNATURES.items() if content.startswith(mark, at))
    return next(kinds, None) or next(later, None)


def is_no_text(content: bytes) -> bool:
    """Text has hardly any control byte but zero, which is half of UTF-16."""
    start = content[:_SAMPLE]
    is_wide = start.startswith((b"\xff\xfe", b"\xfe\xff")) or (
        start.count(0) * 20 > len(start) and b"\0\0\0\0" not in start
    )
    return not is_wide and len(_CONTROL.findall(start)) * 20 > len(start)


def unpacked_size(content: bytes) -> int:
    """What a ZIP archive says that it holds. Only a limit on memory holds it to that."""
    import zipfile

    if not content.startswith(_ZIP):
        return len(content)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return sum(member.file_size for member in archive.infolist())


def _zip_kind(content: bytes) -> str:
    import zipfile

    # zipfile and zlib raise half a dozen kinds of error on a damaged archive.
    with suppress(Exception), zipfile.ZipFile(io.BytesIO(content)) as archive:
        names = archive.namelist()
        declarations = (name for name in ("mimetype", "[Content_Types].xml") if name in names)
        declared = b"".join(archive.open(name).read(_DECLARATION_BYTES) for name in declarations)
        kinds = [kind for member, kind in _MEMBERS.items() if member in names]
        kinds += [kind for mark, kind in _DECLARED.items() if re.search(mark, declared)]
        return kinds[0] if kinds else translatable("a ZIP archive")
    return translatable("a damaged ZIP, Word or Excel file")
