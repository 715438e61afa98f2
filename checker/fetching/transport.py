"""One request and its reply: through the user's proxy, verified by the system's certificates, and within limits."""

import ssl
from collections.abc import Callable
from concurrent import futures
from contextlib import suppress
from contextvars import copy_context
from http import HTTPStatus
from threading import Thread
from time import monotonic
from typing import NamedTuple
from urllib.parse import unquote
from urllib.request import getproxies, proxy_bypass

import truststore
from urllib3 import BaseHTTPResponse, PoolManager, ProxyManager, exceptions
from urllib3.util import Url, make_headers, parse_url

from checker.core.errors import NoticecheckError
from checker.core.translating import tr
from checker.core.version import VERSION
from checker.fetching.errors import DownloadError, TransientError, UnreachableError

SILENT_SECONDS = 30
REPLY_SECONDS = 300
_CHUNK_BYTES = 64 * 1024


class Response(NamedTuple):
    status: int
    location: str | None
    """Where it redirects to."""
    content: bytes
    """Empty unless the status is 200."""


def send(url: Url, form: str, most_bytes: int) -> Response:
    """A POST if there is a `form`. It neither retries nor follows a redirect."""
    deadline = monotonic() + REPLY_SECONDS
    try:
        return _in_time(lambda: _exchange(url, form, most_bytes, deadline))
    except (exceptions.HTTPError, OSError, ValueError) as error:
        raise _explained(error) from None


def _in_time(work: Callable[[], Response]) -> Response:
    """A socket's timeout starts anew with each byte, so only a second thread can give up on headers that drip."""
    outcome = futures.Future[Response]()

    def run() -> None:
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    Thread(target=copy_context().run, args=[run], daemon=True).start()
    if not futures.wait([outcome], REPLY_SECONDS).done:
        raise _too_slow()
    return outcome.result()


def _exchange(url: Url, form: str, most_bytes: int, deadline: float) -> Response:
    headers = make_headers(user_agent=f"noticecheck/{VERSION}", basic_auth=_credentials(url))
    if form:
        headers["Content-Type"] = "application/x-www-form-urlencoded"
    with (
        _pool_for(url) as pool,
        pool.request(
            "POST" if form else "GET",
            url._replace(auth=None).url,
            body=form or None,
            headers=headers,
            timeout=SILENT_SECONDS,
            retries=False,
            redirect=False,
            preload_content=False,
        ) as reply,
    ):
        content = _content(reply, most_bytes, deadline) if reply.status == HTTPStatus.OK else b""
        return Response(reply.status, reply.get_redirect_location() or None, content)


def _content(reply: BaseHTTPResponse, most_bytes: int, deadline: float) -> bytes:
    """The limit is on what a compressed reply unpacks to."""
    content = bytearray()
    while chunk := reply.read1(_CHUNK_BYTES, decode_content=True):
        content += chunk
        if len(content) > most_bytes:
            raise DownloadError(tr("The reply is larger than the limit of {most:,} KiB.", most=most_bytes // 1024))
        if monotonic() > deadline:
            raise _too_slow()
    return bytes(content)


def _pool_for(url: Url) -> PoolManager:
    # From Python 3.13 the default context asks for an extension that the chains of TWSE and TPEx lack.
    context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    if (proxy := _proxy_for(url)) is None:
        return PoolManager(ssl_context=context)
    return ProxyManager(
        proxy._replace(auth=None).url,
        proxy_headers=make_headers(proxy_basic_auth=_credentials(proxy)),
        proxy_ssl_context=context if proxy.scheme == "https" else None,
        ssl_context=context,
    )


def _proxy_for(url: Url) -> Url | None:
    proxies = getproxies()
    named = proxies.get(url.scheme or "") or proxies.get("all")
    if not named or proxy_bypass(url.netloc or ""):
        return None
    with suppress(ValueError):
        proxy = parse_url(named if "://" in named else f"http://{named}")
        if proxy.scheme in ("http", "https") and proxy.host and proxy.request_uri == "/":
            return proxy
    # It is not quoted, since it may hold a password.
    raise NoticecheckError(tr("The proxy must be given as http://HOST:PORT or https://HOST:PORT."))


def _credentials(url: Url) -> str | None:
    """The library encodes them as Latin-1, which then gives the bytes that the URL has."""
    return unquote(url.auth, "latin-1") if url.auth else None


def _too_slow() -> DownloadError:
    return DownloadError(tr("The reply took more than {seconds} seconds.", seconds=REPLY_SECONDS))


def _explained(error: Exception) -> DownloadError:
    """In the system's own words, since those of the library are for programmers."""
    origin: BaseException = error
    while earlier := origin.__cause__ or origin.__context__:
        origin = earlier
    cause = str(getattr(origin, "verify_message", None) or getattr(origin, "strerror", None) or origin).rstrip(".")
    if isinstance(origin, ssl.SSLCertVerificationError):
        return UnreachableError(tr("The certificate is not trusted: {cause}.", cause=cause))
    if isinstance(error, exceptions.ProxyError):
        return UnreachableError(tr("The proxy gives no connection: {cause}.", cause=cause))
    if isinstance(error, exceptions.ConnectTimeoutError):
        return UnreachableError(tr("There is no connection: {cause}.", cause=cause))
    if isinstance(error, exceptions.ReadTimeoutError):
        return TransientError(tr("The server was silent for {seconds} seconds.", seconds=SILENT_SECONDS))
    return TransientError(tr("The reply breaks off or is damaged: {cause}.", cause=cause))
