"""Reads a scanned page with Tesseract, where that is installed."""

import io
import os
import re
import shutil
import subprocess
from typing import Any

from checker.reading import limits
from checker.reading.isolation.child import RefusedError

_INSTALL = (
    "This is a scan, and reading it needs Tesseract. Install it (Debian: apt install tesseract-ocr "
    "tesseract-ocr-chi-tra; macOS: brew install tesseract tesseract-lang), or give the text or the original PDF."
)
_NO_CHINESE = (
    "No English notice was found in this scan, and Tesseract has no Traditional Chinese. Install its chi_tra "
    "data (Debian: apt install tesseract-ocr-chi-tra)."
)
_ENGLISH_WORD = re.compile(r"\b(?:the|and|of|contracts?)\b", re.IGNORECASE)
_LEAST_ENGLISH_WORDS = 4
_INK = re.compile(rb"\x00+")
_DARK = 160


def image_text(content: bytes) -> str:
    from PIL import Image, ImageOps, ImageSequence

    _tesseract_path()
    Image.MAX_IMAGE_PIXELS = None  # The stricter limit below is applied before any pixel is decoded.
    try:
        image = Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "TIFF"))
        if getattr(image, "n_frames", 1) > limits.PDF_PAGES:
            raise RefusedError(f"The image has more pages than the limit of {limits.PDF_PAGES}.")
        pages = []
        for frame in ImageSequence.Iterator(image):
            if frame.width * frame.height > limits.IMAGE_PIXELS:
                raise RefusedError(f"The image has more pixels than the limit of {limits.IMAGE_PIXELS:,}.")
            pages.append(recognise(ImageOps.exif_transpose(frame)))
    except OSError:
        raise RefusedError("The file is damaged, or is no PNG, JPEG or TIFF image.") from None
    return "\n".join(pages)


def recognise(image: Any) -> str:
    picture = io.BytesIO()
    _without_rules(image.convert("L")).save(picture, "PPM")
    options = ("stdin", "stdout", "--psm", "6", "-c", "preserve_interword_spaces=1", "-l")
    text = _tesseract(*options, "eng", picture=picture.getvalue())
    if len(_ENGLISH_WORD.findall(text)) >= _LEAST_ENGLISH_WORDS or not text.strip():
        return text
    if "chi_tra" not in _tesseract("--list-langs").split():
        raise RefusedError(_NO_CHINESE)
    return _tesseract(*options, "chi_tra+eng", picture=picture.getvalue())


def _without_rules(image: Any) -> Any:
    """Tesseract reads a table's rules as letters, so straight strokes much longer than a character are erased."""
    from PIL import Image, ImageDraw

    longest = max(image.size) // 40
    ink = image.point(lambda level: 0 if level < _DARK else 255)
    eraser = ImageDraw.Draw(image)
    for is_vertical, view in ((False, ink), (True, ink.transpose(Image.Transpose.TRANSPOSE))):
        pixels = view.tobytes()
        for row in range(view.height):
            for run in _INK.finditer(pixels[row * view.width : (row + 1) * view.width]):
                if run.end() - run.start() > longest:
                    left, top, right, bottom = run.start(), row - 1, run.end(), row + 1
                    eraser.rectangle((top, left, bottom, right) if is_vertical else (left, top, right, bottom), 255)
    return image


def _tesseract_path() -> str:
    if path := shutil.which("tesseract"):
        return path
    raise RefusedError(_INSTALL)


def _tesseract(*arguments: str, picture: bytes = b"") -> str:
    # Its own threads only slow it down on a few cores.
    environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
    command = [_tesseract_path(), *arguments]
    done = subprocess.run(command, input=picture, capture_output=True, env=environment, timeout=limits.DOCUMENT_SECONDS)
    if done.returncode:
        raise RefusedError(f"Tesseract failed: {done.stderr.decode(errors='replace').strip()[-200:]}")
    return done.stdout.decode(errors="replace").replace("\r", "")
