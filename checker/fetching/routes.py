"""Which addresses may be asked for, and where each request goes."""

from collections.abc import Collection
from urllib.parse import unquote, urljoin

from urllib3.util import Url, parse_url

from checker.core.errors import NoticecheckError
from checker.core.phrasing import quoted
from checker.core.translating import tr
from checker.fetching.errors import DownloadError


class Routes:
    def __init__(self, hosts: Collection[str], mirror: str | None) -> None:
        self._hosts = hosts
        try:
            self._mirror = parse_url(mirror.rstrip("/")) if mirror else None
        except ValueError:
            # The library's message would show the password.
            raise NoticecheckError(tr("The mirror's URL is not valid.")) from None

    def address(self, link: str, base: str = "") -> Url:
        """Where a link or a redirect on `base` leads: always to an exchange, and by HTTPS."""
        try:
            url = parse_url(self._outside_the_mirror(link, base) or urljoin(base, link))
        except ValueError:
            url = None
        # A mirror would take an escaped .. out of the host's folder.
        if url is None or ".." in unquote(url.path or "").replace("\\", "/").split("/"):
            raise DownloadError(tr("It leads to something that is no address."))
        if url.scheme not in ("http", "https") or url.host not in self._hosts or url.port not in (None, 443):
            place = quoted(Url(url.scheme, host=url.host, port=url.port).url)
            raise DownloadError(tr("It leads to {place}, which is no host of the exchanges.", place=place))
        return Url("https", host=url.host, path=url.path or "/", query=url.query)

    def destination(self, address: Url) -> Url:
        if self._mirror is None:
            return address
        path = f"{self._mirror.path or ''}/{address.host}{address.path}"
        return self._mirror._replace(path=path, query=address.query)

    def _outside_the_mirror(self, link: str, base: str) -> str | None:
        """The exchange's address, if the link is to the mirror's copy of one."""
        if self._mirror is None:
            return None
        root = f"{self._mirror._replace(auth=None)}/"
        target = parse_url(urljoin(root + base.removeprefix("https://"), link))._replace(auth=None).url
        is_a_copy = any(target.startswith(f"{root}{host}/") for host in self._hosts)
        return f"https://{target.removeprefix(root)}" if is_a_copy else None
