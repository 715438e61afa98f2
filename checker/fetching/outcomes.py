"""What became of a download."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from checker.fetching.client import Request
from checker.fetching.errors import DownloadError, HostLeftAloneError


@dataclass(frozen=True)
class Saved:
    path: Path
    what: Literal["table", "notice"]
    warning: str = ""


@dataclass(frozen=True)
class NothingNew:
    """The reply has no rows, or what is there already."""


@dataclass(frozen=True)
class Failed:
    address: str
    cause: str


@dataclass(frozen=True)
class NotAsked:
    host: str


Outcome = Saved | NothingNew | Failed | NotAsked


def failure(error: DownloadError, request: Request) -> Failed | NotAsked:
    if isinstance(error, HostLeftAloneError):
        return NotAsked(error.host)
    return Failed(f"{request.url} ({request.form})" if request.form else request.url, error.cause)
