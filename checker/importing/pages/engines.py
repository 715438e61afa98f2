"""Which OCR engines this machine has. The parent asks, since the answer is part of the cache's key."""

import shutil
from importlib.util import find_spec

RAPID_OCR = "rapidocr"
HOW_TO_INSTALL = (
    'Install the extra `scans` (in a checkout: pip install ".[scans]"), or else Tesseract (Debian: apt install '
    "tesseract-ocr tesseract-ocr-chi-tra; macOS: brew install tesseract tesseract-lang)"
)


def installed_engines() -> list[str]:
    """The better first: `RAPID_OCR`, then the path of Tesseract."""
    has_extra = all(find_spec(module) for module in (RAPID_OCR, "onnxruntime"))
    return [engine for engine in (has_extra and RAPID_OCR, shutil.which("tesseract")) if engine]
