"""An OCR engine that does as a test says. It comes first on the path, so the real one is never loaded."""

import os

from PIL import Image

from tests.importing.pages import saved
from tests.support import write

RAPID_OCR = """\
import os, socket, time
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


def blank_scan(kind="PNG"):
    return saved([Image.new("L", (60, 60), 255)], kind)


def stand_in(folder, does=""):
    """The environment for a run in which RapidOCR does that, and then sees no word."""
    if not folder.exists():
        for part in ("det", "cls", "rec"):
            write(folder / f"rapidocr/models/a_{part}_a.onnx", "")
        write(folder / "rapidocr/__init__.py", RAPID_OCR)
        write(folder / "onnxruntime.py", ONNX_RUNTIME)
    return os.environ | {"PYTHONPATH": str(folder), "RAPID_OCR_DOES": does}
