"""OCR engines that do as a test says. They come first on the paths, so the real ones are never loaded."""

import os
import re

from PIL import Image

from tests.importing.pages import saved
from tests.importing.support import document
from tests.support import write

RAPID_OCR = """\
import os, socket
import onnxruntime

class RapidOCR:
    boxes = None

    def __init__(self, params):
        pass

    def __call__(self, *_, **__):
        exec(os.environ["RAPID_OCR_DOES"])
        return self
"""
ONNX_RUNTIME = 'import os\nTELEMETRY_IS_OFF = os.environ.get("ORT_DISABLE_TELEMETRY") == "1"\n'
TESSERACT = '#!/bin/sh\ncat >/dev/null\neval "$TESSERACT_DOES"\ncat "$(dirname "$0")/words.tsv"\n'
_LETTER, _LINE = 10, 20


def blank_scan(kind="PNG"):
    return saved([Image.new("L", (60, 60), 255)], kind)


def stand_ins(folder, *, rapid_ocr="", tesseract=""):
    """The environment for a run. RapidOCR sees no word, and Tesseract sees the made-up English notice."""
    if not folder.exists():
        for part in ("det", "cls", "rec"):
            write(folder / f"rapidocr/models/a_{part}_a.onnx", "")
        write(folder / "rapidocr/__init__.py", RAPID_OCR)
        write(folder / "onnxruntime.py", ONNX_RUNTIME)
        write(folder / "words.tsv", "\n".join(_as_tesseract_prints(document("rights.en"))))
        write(folder / "tesseract", TESSERACT).chmod(0o755)
    paths = {"PYTHONPATH": str(folder), "PATH": f"{folder}{os.pathsep}{os.environ['PATH']}"}
    return os.environ | paths | {"RAPID_OCR_DOES": rapid_ocr, "TESSERACT_DOES": tesseract}


def _as_tesseract_prints(text):
    yield "level\tleft\ttop\twidth\theight\tconf\ttext"
    for number, line in enumerate(text.replace("\t", "    ").splitlines()):
        top = 2 * _LINE * number
        yield f"4\t0\t{top}\t0\t{_LINE}\t-1\t"
        for word in re.finditer(r"\S+", line):
            yield f"5\t{_LETTER * word.start()}\t{top}\t{_LETTER * len(word[0])}\t{_LINE}\t99\t{word[0]}"
