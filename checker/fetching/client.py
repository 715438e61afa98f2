"""Asks the exchanges as a guest should: slowly, a few times at most, and no more once a host has said no."""

from collections.abc import Callable
from http import HTTPStatus
from time import sleep
from typing import NamedTuple, TypeVar

from urllib3.util import Url

from checker.core.errors import UnreadableError
from checker.core.translating import tr
from checker.fetching.errors import DownloadError, HostLeftAloneError, TransientError, UnreachableError
from checker.fetching.routes import Routes
from checker.fetching.transport import Response, send

Accepted = TypeVar("Accepted")

_PAUSE_SECONDS = 1
_SECONDS_BEFORE_A_RETRY = (2, 5)
_MOST_REDIRECTS = 5
_REFUSALS = (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN, HTTPStatus.TOO_MANY_REQUESTS)
_SAME_REQUEST_ELSEWHERE = (HTTPStatus.TEMPORARY_REDIRECT, HTTPStatus.PERMANENT_REDIRECT)


class Request(NamedTuple):
    url: str
    most_bytes: int
    form: str = ""
    """The body of a POST."""


class Reply(NamedTuple):
    url: str
    """The exchange's address after any redirect, also where a mirror has answered."""
    content: bytes


class Client:
    def __init__(self, routes: Routes) -> None:
        self._routes = routes
        self._left_alone: set[str | None] = set()
        self._has_asked = False

    def download(self, request: Request, accept: Callable[[Reply], Accepted]) -> Accepted:
        """A reply that `accept` cannot read is asked for again, since TWSE sends its error pages under status 200."""
        for seconds in _SECONDS_BEFORE_A_RETRY:
            try:
                return self._attempt(request, accept)
            except TransientError:
                sleep(seconds)
        try:
            return self._attempt(request, accept)
        except UnreachableError:
            self._left_alone.add(self._routes.address(request.url).host)
            raise

    def _attempt(self, request: Request, accept: Callable[[Reply], Accepted]) -> Accepted:
        try:
            return accept(self._reply_to(request))
        except UnreadableError as error:
            raise TransientError(error.cause) from None

    def _reply_to(self, request: Request) -> Reply:
        address, form = self._routes.address(request.url), request.form
        for _ in range(_MOST_REDIRECTS + 1):
            response = self._ask(address, form, request.most_bytes)
            if response.status == HTTPStatus.OK:
                return Reply(address.url, response.content)
            if response.location is None:
                raise self._failure(address, response.status)
            address = self._routes.address(response.location, address.url)
            form = form if response.status in _SAME_REQUEST_ELSEWHERE else ""
        raise DownloadError(tr("It is redirected more than {most} times.", most=_MOST_REDIRECTS))

    def _ask(self, address: Url, form: str, most_bytes: int) -> Response:
        if address.host in self._left_alone:
            raise HostLeftAloneError(str(address.host))
        if self._has_asked:
            sleep(_PAUSE_SECONDS)
        self._has_asked = True
        return send(self._routes.destination(address), form, most_bytes)

    def _failure(self, address: Url, status: int) -> DownloadError:
        if status in _REFUSALS:
            self._left_alone.add(address.host)
            return DownloadError(tr("The server refuses it, with status {status}.", status=status))
        may_pass = status >= HTTPStatus.INTERNAL_SERVER_ERROR or status == HTTPStatus.REQUEST_TIMEOUT
        cause = tr("The server answers with status {status}.", status=status)
        return TransientError(cause) if may_pass else DownloadError(cause)
