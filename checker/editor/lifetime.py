"""When the server ends, in the respects that pygls leaves open."""

import os
import sys
import time
from threading import Thread
from typing import Any

from pygls.exceptions import JsonRpcInvalidRequest
from pygls.protocol import LanguageServerProtocol

_SECONDS_BETWEEN_LOOKS = 1


class Connection(LanguageServerProtocol):
    @property
    def exit_status(self) -> int:
        return 0 if self._shutdown else 1

    def handle_message(self, message: Any) -> None:
        """pygls drops a request that follows `shutdown`, and its sender would wait for ever."""
        if self._shutdown and hasattr(message, "id") and hasattr(message, "method"):
            self._send_response(message.id, None, JsonRpcInvalidRequest("The server is shut down.").to_response_error())
        else:
            super().handle_message(message)


def end_with_editor(process_id: int | None) -> None:
    """A dead editor closes the server's input, unless another of its children has inherited the pipe.

    A process that cannot be seen even now is on another machine, or outside this container. On Windows there is
    no harmless signal to ask with.
    """
    if sys.platform != "win32" and process_id and process_id > 0 and _is_running(process_id):
        Thread(target=_wait_and_end, args=(process_id,), daemon=True).start()


def _wait_and_end(process_id: int) -> None:
    while _is_running(process_id):
        time.sleep(_SECONDS_BETWEEN_LOOKS)
    os._exit(1)


def _is_running(process_id: int) -> bool:
    try:
        os.kill(process_id, 0)
    except OSError:
        return False
    return True
