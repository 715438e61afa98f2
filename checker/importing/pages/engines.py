"""Which OCR engines this machine has. The parent asks, since it tries them in turn."""

from importlib.util import find_spec

from checker.core.programs import find_program

RAPID_OCR = "rapidocr"
NO_ENGINE = ""
"""A scan can then be read only from a text that its scanner has hidden in it."""


def installed_engines() -> list[str]:
    """The better first: `RAPID_OCR`, then the path of Tesseract."""
    has_extra = all(find_spec(module) for module in (RAPID_OCR, "onnxruntime"))
    return [engine for engine in (has_extra and RAPID_OCR, find_program("tesseract")) if engine]


def title_of(engine: str) -> str:
    return "RapidOCR" if engine == RAPID_OCR else "Tesseract"
