"""Downloads a notice of TAIFEX's list."""

from contextlib import suppress
from pathlib import Path

from checker.core.errors import UnreadableError
from checker.core.translating import tr
from checker.fetching.client import Client, Reply, Request
from checker.fetching.errors import DownloadError, TransientError
from checker.fetching.folders import Folder
from checker.fetching.notice_list import ListedNotice
from checker.fetching.outcomes import NothingNew, Outcome, Saved, failure
from checker.reading import limits
from checker.reading.binary import kind_of
from checker.reading.decoding import read_bytes

_END_WITHIN = 1024


def is_new(notice: ListedNotice, folder: Folder) -> bool:
    return all((it.day, it.number) < (notice.listed_on, notice.number) for it in folder.copies(notice.series))


def fetch_notice(notice: ListedNotice, client: Client, folder: Folder) -> Outcome:
    request = Request(notice.url, limits.DOCUMENT_BYTES)
    try:
        content = client.download(request, _whole_pdf)
        if not is_new(notice, folder):
            return NothingNew()  # Another run has been quicker.
        _refuse_if_uncorrected(notice, content, folder)
    except DownloadError as error:
        return failure(error, request)
    if not folder.add(notice.file_name, content):
        return NothingNew()
    has_earlier = len(folder.copies(notice.series)) > 1
    warning = tr("It corrects a notice that you already have. Import it.") if has_earlier else ""
    return Saved(folder.path / notice.file_name, "notice", warning)


def _whole_pdf(reply: Reply) -> bytes:
    if kind_of(reply.content) != "pdf":
        raise TransientError(tr("The reply is no PDF."))
    if b"%%EOF" not in reply.content[-_END_WITHIN:]:
        raise TransientError(tr("The PDF breaks off."))
    return reply.content


def _refuse_if_uncorrected(notice: ListedNotice, content: bytes, folder: Folder) -> None:
    """A proxy may still hold the first notice. Saved as the correction, that would never be asked for again."""
    for earlier in folder.copies(notice.series):
        if earlier.path.name != notice.file_name and _holds(earlier.path, content):
            cause = tr(
                "The list has a correction, but the reply equals {file}. If that is the correction, name it {name}.",
                file=earlier.path,
                name=notice.file_name,
            )
            raise DownloadError(cause)


def _holds(path: Path, content: bytes) -> bool:
    with suppress(UnreadableError):
        return read_bytes(path, limits.DOCUMENT_BYTES) == content
    return False
