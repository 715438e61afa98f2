"""Opens a PDF or an image in a process of its own.

These files come from strangers and are parsed partly in C. In a child, a crash, an endless loop or a
small stream that unpacks to gigabytes costs one finding and not the run.
"""

import json
import subprocess
import sys

from checker.core.errors import UnreadableError
from checker.core.locations import Location
from checker.reading import limits

# The child takes the parent's module path, and never the working directory, which may be a pull request.
_CHILD = "import sys; sys.path[:] = sys.argv[2:]; from checker.importing.pages.child import serve; serve(sys.argv[1])"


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
