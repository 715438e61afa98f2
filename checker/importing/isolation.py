"""Opens a PDF or an image in a process of its own.

These files come from strangers and are parsed partly in C. In a child, a crash, an endless loop or a
small stream that unpacks to gigabytes costs one finding and not the run.
"""

import json
import subprocess
import sys
from contextlib import suppress

from checker.errors import UnreadableError
from checker.locations import Location
from checker.reading import limits

# The child takes the parent's module path, and never the working directory, which may be a pull request.
_CHILD = "import sys; sys.path[:] = sys.argv[2:]; from checker.importing.isolation import serve; serve(sys.argv[1])"


class PagesError(Exception):
    """The message is for the user."""


def read_pages(name: str, content: bytes, kind: str) -> tuple[str, bool]:
    """The text, and whether any of it came from OCR."""
    command = [sys.executable, "-I", "-c", _CHILD, kind, *sys.path]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=limits.DOCUMENT_SECONDS, check=True)
        answer = json.loads(done.stdout)
    except subprocess.TimeoutExpired:
        answer = {"error": f"Reading it took longer than the limit of {limits.DOCUMENT_SECONDS} seconds."}
    except (subprocess.CalledProcessError, ValueError):
        answer = {"error": "The file is damaged, or needs more memory than the limit allows."}
    if "error" in answer:
        raise UnreadableError(answer["error"], Location(name))
    return answer["text"], answer["is_scanned"]


def limit_memory(most: int) -> None:
    """For the child only, and only where the system has such a limit."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (most, resource.getrlimit(resource.RLIMIT_DATA)[1]))


def serve(kind: str) -> None:
    from checker.importing.ocr import image_text
    from checker.importing.pdf import pdf_text

    limit_memory(limits.DOCUMENT_MEMORY)
    content = sys.stdin.buffer.read()
    try:
        text, is_scanned = pdf_text(content) if kind == "pdf" else (image_text(content), True)
        # A font may map a glyph to half of a surrogate pair, which could not be written out.
        json.dump({"text": text.encode(errors="replace").decode(), "is_scanned": is_scanned}, sys.stdout)
    except PagesError as error:
        json.dump({"error": str(error)}, sys.stdout)
