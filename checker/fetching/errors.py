"""How one download fails. None of these ends the run."""

from checker.core.errors import NoticecheckError


class DownloadError(NoticecheckError):
    """To ask again at once would not help."""


class TransientError(DownloadError):
    """Another try may succeed."""


class UnreachableError(TransientError):
    """There was no connection, so the host's other addresses would fare no better."""


class HostLeftAloneError(DownloadError):
    """Nothing was asked, since the host has refused an earlier request or could not be reached."""

    def __init__(self, host: str) -> None:
        super().__init__(host)
        self.host = host
