"""What stops the reading of pages."""

from contextlib import suppress


class PagesError(Exception):
    """The message is for the user."""


def limit_memory(most: int) -> None:
    """For the child only, and only where the system has such a limit."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (most, resource.getrlimit(resource.RLIMIT_DATA)[1]))
