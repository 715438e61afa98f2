"""The one place where a file becomes text."""

import codecs
import os
import re
import stat
import sys
from pathlib import Path

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.core.translating import tr
from checker.reading.source import Source

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_UTF8_WIDE_CHARACTER = re.compile(rb"[\xe2-\xef][\x80-\xbf]{2}|[\xc2\xc3][\x80-\xbf]")
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_RUN_OF_HIGH_BYTES = re.compile(rb"[\x80-\xff]{4}")
_CHINESE_WORD = r"[^\x00-\x7f]{2}|(?<![A-Za-z])[^\x00-\x7f](?![A-Za-z])"
_USER_DEFINED = "big5-user-defined"
_USER_DEFINED_CHARACTER = re.compile(rb"[\xfa-\xfe][\x40-\x7e\xa1-\xfe]")
_LINE_END = re.compile(r"\r\r\n|\r\n?")
_STANDARD_INPUT = ("-", "/dev/stdin")
_END_OF_FILE_MARK = "\x1a"


def read_bytes(path: str | Path, most: int) -> bytes:
    name = str(path)
    try:
        status = os.stat(name)
        if not stat.S_ISREG(status.st_mode):
            raise UnreadableError(tr("This is not a regular file."), Location(name))
        refuse_if_larger(name, status.st_size, most)
        with open(name, "rb", buffering=0) as file:
            return file.readall()
    except OSError as error:
        raise UnreadableError(tr("The file cannot be opened: {cause}.", cause=error.strerror), Location(name)) from None


def is_stream(path: str) -> bool:
    """Standard input or a pipe, which can be read only once."""
    return path in _STANDARD_INPUT or (os.path.exists(path) and stat.S_ISFIFO(os.stat(path).st_mode))


def read_stream(path: str, most: int) -> tuple[str, bytes]:
    """Its name in findings, and one byte more than `most` if it has that many."""
    if path in _STANDARD_INPUT:
        return "<stdin>", sys.stdin.buffer.read(most + 1) if sys.stdin else b""
    with open(path, "rb") as pipe:
        return path, pipe.read(most + 1)


def refuse_if_larger(name: str, size: int, most: int) -> None:
    if size > most:
        raise UnreadableError(
            tr("The file is larger than the limit of {most:,} KiB.", most=most // 1024), Location(name)
        )


def decode(name: str, content: bytes) -> Source:
    encoding, body = _marked_encoding(content)
    try:
        text = body.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        text = _decode_code_page(name, body, error) if encoding is None else _refuse(name, body, error)
    if "\r" in text:
        plain = text.replace("\r\n", "\n")
        text = _LINE_END.sub("\n", text) if "\r" in plain else plain
    return Source(name, text.lstrip("\ufeff").rstrip(_END_OF_FILE_MARK))


def _marked_encoding(content: bytes) -> tuple[str | None, bytes]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding, content[len(mark) :]
    if b"\0" in content and len(content) % 2 == 0:
        # Without a mark, UTF-16 shows itself by the zero half of each ASCII character.
        even, odd = content[::2].count(0), content[1::2].count(0)
        if max(even, odd) > len(content) // 20:
            return ("utf-16-le" if odd > even else "utf-16-be"), content
    return None, content


def _decode_code_page(name: str, content: bytes, not_utf8: UnicodeDecodeError) -> str:
    """Big5 or Windows-1252. Nearly any bytes pass for one of them, so each must also look like itself."""
    if text := _as_big5(content):
        return text
    stray_bytes = len(_HIGH_BYTE.findall(_UTF8_WIDE_CHARACTER.sub(b"", content)))
    if stray_bytes * 2 < len(_HIGH_BYTE.findall(content)):
        return _refuse(name, content, not_utf8)
    try:
        return content.decode("cp950" if _RUN_OF_HIGH_BYTES.search(content) else "cp1252")
    except UnicodeDecodeError as error:
        return _refuse(name, content, error)


def _as_big5(content: bytes) -> str | None:
    try:
        text = content.decode("cp950", _USER_DEFINED)
    except UnicodeDecodeError:
        return None
    # An accent and the letter after it also make one Big5 character, inside a Latin word.
    return text if re.search(_CHINESE_WORD, text) else None


def _user_defined_character(error: UnicodeError) -> tuple[str, int]:
    """Firms make their own Big5 characters for people's names, and nobody else knows what one looks like."""
    if isinstance(error, UnicodeDecodeError) and (found := _USER_DEFINED_CHARACTER.match(error.object, error.start)):
        return "\N{REPLACEMENT CHARACTER}", found.end()
    raise error


codecs.register_error(_USER_DEFINED, _user_defined_character)


def _refuse(name: str, content: bytes, error: UnicodeDecodeError) -> str:
    encoding = "cp1252" if error.encoding == "charmap" else error.encoding
    lines = _LINE_END.sub("\n", content[: error.start].decode(encoding, "replace")).split("\n")
    column = len(lines[-1]) + 1
    raise UnreadableError(
        tr(
            "Byte {byte} does not fit the encoding of the rest of the file. "
            "Save the file as UTF-8; UTF-16, Big5 and Windows-1252 are read too.",
            byte=f"0x{content[error.start]:02X}",
        ),
        Location(name, len(lines), column, column + 1, text=f"{lines[-1]}?"),
    ) from None
