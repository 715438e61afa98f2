"""How the exchanges are asked: pauses, retries, refusals, redirects, limits, certificates and proxies."""

import gzip
import select
import socket
import ssl
import sys
from base64 import b64encode
from http.server import BaseHTTPRequestHandler
from pathlib import Path

import pytest
import trustme
from cryptography import x509
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.serialization import Encoding, load_pem_private_key

from checker.core.version import VERSION
from checker.fetching.errors import DownloadError
from checker.fetching.routes import Routes
from checker.fetching.run import HOSTS
from checker.reading import limits
from tests.fetching.stand_in import (
    ERROR_PAGE,
    PDF,
    QUERY_AGAIN,
    Loopback,
    StandIn,
    breaking_off,
    dripping,
    hanging_up,
    list_page,
    redirect,
    stalling,
    status,
)
from tests.support import write

TABLE = "ContractAdj"
CREDENTIALS = "desk:s3cret%40"
AUTHORIZATION = "Basic " + b64encode(b"desk:s3cret@").decode()


def with_password(url):
    return url.replace("://", f"://{CREDENTIALS}@")


def test_it_sends_its_own_name_and_pauses_between_requests(fetch, exchanges, pauses):
    fetch()
    assert {it.headers["User-Agent"] for it in exchanges.asked} == {f"noticecheck/{VERSION}"}
    assert pauses == [1] * (len(exchanges.asked) - 1)


@pytest.mark.parametrize(
    "trouble",
    [status(500), status(503), status(408), hanging_up, breaking_off("[" * 99), ERROR_PAGE, QUERY_AGAIN, "[]"],
)
def test_passing_trouble_is_retried_after_longer_pauses(fetch, exchanges, pauses, saved, trouble):
    exchanges.replies[TABLE] = [trouble, trouble, exchanges.replies[TABLE]]
    run = fetch()
    assert (run.status, run.err, len(saved("adjustments")), [it for it in pauses if it > 1]) == (0, "", 1, [2, 5])


@pytest.mark.parametrize(
    ("trouble", "tries", "cause"),
    [
        (status(503), 3, "The server answers with status 503."),
        (hanging_up, 3, "The reply breaks off"),
        (breaking_off("[" * 99), 3, "The reply breaks off"),
        (lambda it: it.send(200, "plain", {"Content-Encoding": "gzip"}), 3, "is damaged"),
        (status(404), 1, "The server answers with status 404."),
        (status(302), 1, "The server answers with status 302."),
        (lambda it: it.send(206, "[]"), 1, "The server answers with status 206."),
        (redirect(TABLE), 6, "redirected more than 5 times"),
    ],
)
def test_lasting_trouble_fails_that_download_alone(fetch, exchanges, saved, trouble, tries, cause):
    exchanges.replies[TABLE] = trouble
    run = fetch()
    assert (run.status, len(exchanges.asked_for(TABLE)), len(saved())) == (1, tries, 5)
    assert (len(run.err.splitlines()), cause in run.err) == (1, True), run.err


@pytest.mark.parametrize("code", [401, 403, 429])
def test_a_host_that_refuses_is_left_alone(fetch, exchanges, saved, code):
    exchanges.replies["SSFAdjustedInfo"] = status(code)
    run = fetch()
    assert [it.name for it in exchanges.asked if it.path.startswith("/openapi.taifex.com.tw/")] == ["SSFAdjustedInfo"]
    assert run.err.splitlines() == [
        f"Failed: https://openapi.taifex.com.tw/v1/SSFAdjustedInfo: The server refuses it, with status {code}.",
        "After that, openapi.taifex.com.tw was not asked for 3 more downloads.",
    ]
    assert (run.status, run.out.splitlines()[-1]) == (1, "3 new tables, 1 new notice, 4 downloads failed.")


def test_a_host_that_cannot_be_reached_is_tried_for_one_download(fetch, dead_end):
    run = fetch(mirror=with_password(dead_end))
    assert (run.status, run.err.count("There is no connection: "), "s3cret" in run.err) == (1, len(HOSTS), False)


@pytest.mark.parametrize(
    "location",
    [
        "moved",
        "/v1/moved",
        "https://openapi.taifex.com.tw/v1/moved",
        "/copy/openapi.taifex.com.tw/v1/moved",
        "{mirror}/copy/openapi.taifex.com.tw/v1/moved",
    ],
)
def test_a_redirect_is_followed_through_the_mirror(fetch, exchanges, saved, location):
    exchanges.replies |= {TABLE: redirect(location.format(mirror=exchanges.url)), "moved": exchanges.replies[TABLE]}
    assert (fetch(mirror=with_password(exchanges.url) + "/copy/").status, len(saved("adjustments"))) == (0, 1)
    assert [it.path for it in exchanges.asked_for("moved")] == ["/copy/openapi.taifex.com.tw/v1/moved"]
    assert {it.headers["Authorization"] for it in exchanges.asked} == {AUTHORIZATION}


@pytest.mark.parametrize("location", ["{other}/moved", "{other}/openapi.taifex.com.tw/moved", "{mirror}/other/moved"])
def test_no_redirect_is_followed_off_the_exchanges_hosts(fetch, exchanges, location):
    with StandIn() as other:
        exchanges.replies[TABLE] = redirect(with_password(location.format(other=other.url, mirror=exchanges.url)))
        run = fetch()
    assert (run.status, "no host of the exchanges" in run.err, "s3cret" in run.err) == (1, True, False)
    assert (other.asked, exchanges.asked_for("moved")) == ([], [])


@pytest.mark.parametrize(
    "link",
    [
        "https://exchange.invalid.other.invalid/a",
        "https://exchange.invalid@other.invalid/a",
        "https://other.invalid\\@exchange.invalid/a",
        "https://exchange.invalid:8443/a",
        "/%2e%2e%2fother.invalid/a",
        "ftp://exchange.invalid/a",
        "//other.invalid/exchange.invalid/a",
    ],
)
def test_a_look_alike_is_no_address_of_an_exchange(link):
    with pytest.raises(DownloadError):
        Routes({"exchange.invalid"}, None).address(link, "https://exchange.invalid/list")


def test_without_a_mirror_a_request_goes_to_the_address_itself_by_https():
    routes = Routes({"exchange.invalid"}, None)
    assert (
        routes.destination(routes.address("http://me@exchange.invalid/a?b=c#d")).url == "https://exchange.invalid/a?b=c"
    )


@pytest.mark.parametrize(("code", "method"), [(302, "GET"), (307, "POST")])
def test_a_form_is_sent_again_only_where_the_redirect_asks_for_that(fetch, exchanges, code, method):
    page = list_page(("2026/07/01", "9902_20260702.pdf"))
    exchanges.replies |= {"adjustContract": page, "futDataDown": redirect("moved", code), "moved": "[]"}
    fetch("--from", "2026-07-01")
    assert [(it.method, bool(it.form)) for it in exchanges.asked_for("moved")] == [(method, method == "POST")]


def test_a_compressed_reply_is_saved_unpacked(fetch, exchanges):
    content = exchanges.replies[TABLE].encode()
    exchanges.replies[TABLE] = lambda it: it.send(200, gzip.compress(content), {"Content-Encoding": "gzip"})
    fetch()
    assert [it.read_bytes() for it in Path("exchange").glob("adjustments*")] == [content]


@pytest.mark.parametrize("pack", [None, gzip.compress])
@pytest.mark.parametrize(("name", "most"), [(TABLE, limits.TABLE_BYTES), ("9907_20260716.pdf", limits.DOCUMENT_BYTES)])
def test_a_reply_is_held_to_its_limit(fetch, exchanges, name, most, pack):
    content = PDF.ljust(most + 1)
    exchanges.replies[name] = (
        (lambda it: it.send(200, pack(content), {"Content-Encoding": "gzip"})) if pack else content
    )
    run = fetch()
    assert (run.status, f"{name}: The reply is larger than the limit of {most // 1024:,} KiB." in run.err) == (1, True)


@pytest.mark.parametrize(
    ("limit", "trouble", "cause"),
    [
        ("SILENT_SECONDS", stalling("[]"), "The server was silent"),
        ("REPLY_SECONDS", dripping(b"HTTP/1.0 200 OK\r\n\r\n"), "The reply took more than"),
        ("REPLY_SECONDS", dripping(b"HTTP/1.0 200 OK\r\nServer: "), "The reply took more than"),
    ],
)
def test_a_reply_that_never_ends_is_given_up(fetch, exchanges, monkeypatch, limit, trouble, cause):
    monkeypatch.setattr(f"checker.fetching.transport.{limit}", 0.3)
    exchanges.replies[TABLE] = trouble
    run = fetch()
    assert (run.status, f"{TABLE}: {cause}" in run.err) == (1, True), run.err


def test_no_login_is_taken_from_netrc(fetch, exchanges, tmp_path, monkeypatch):
    monkeypatch.setenv("NETRC", str(write(tmp_path / "netrc", "default login desk password s3cret")))
    fetch()
    assert {"Authorization" in it.headers for it in exchanges.asked} == {False}


@pytest.fixture
def authority(tmp_path, monkeypatch):
    """The only one in the system's store."""
    if sys.platform != "linux":
        pytest.skip("only OpenSSL's store can be replaced for one process")
    made = trustme.CA()
    made.cert_pem.write_to_path(tmp_path / "authority.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "authority.pem"))
    monkeypatch.setenv("SSL_CERT_DIR", str(tmp_path))
    return made


def certified(authority, name="127.0.0.1"):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert(name).configure_cert(context)
    return context


class Tunnel(BaseHTTPRequestHandler):
    """A proxy that wants a password, and leads only to the loopback address."""

    def do_CONNECT(self):
        self.server.asked.append(self.path)
        is_known = self.headers["Proxy-Authorization"] == AUTHORIZATION
        self.send_response(200 if is_known else 407)
        self.end_headers()
        if is_known:
            with socket.create_connection(("127.0.0.1", int(self.path.rpartition(":")[2]))) as far:
                ends = {self.connection: far, far: self.connection}
                while data := (source := select.select(list(ends), [], [])[0][0]).recv(1 << 16):
                    ends[source].sendall(data)

    def log_message(self, *_):
        pass


def test_a_certificate_of_the_systems_store_is_trusted(fetch, authority, monkeypatch):
    monkeypatch.setenv("NO_PROXY", "localhost,127.0.0.1")
    with StandIn(certified(authority)) as secure:
        run = fetch(mirror=secure.url)
    assert (run.status, run.err) == (0, "")


@pytest.mark.parametrize("is_proxied", [False, True])
@pytest.mark.parametrize("fault", ["authority", "name"])
def test_any_other_certificate_is_refused(fetch, authority, saved, monkeypatch, fault, is_proxied):
    tls = certified(trustme.CA()) if fault == "authority" else certified(authority, "other.invalid")
    with StandIn(tls) as secure, Loopback(Tunnel) as proxy:
        monkeypatch.setenv(*(("https_proxy", with_password(proxy.url)) if is_proxied else ("no_proxy", "127.0.0.1")))
        run = fetch(mirror=secure.url)
    assert (run.status, run.err.count("The certificate is not trusted: "), secure.asked, saved()) == (
        (1, len(HOSTS), [], [])
    )


def test_a_root_without_a_key_identifier_is_trusted_though_python_3_13_would_refuse_it(
    fetch, authority, tmp_path, monkeypatch
):
    root = x509.load_pem_x509_certificate(authority.cert_pem.bytes())
    plain = x509.CertificateBuilder(
        root.issuer, root.subject, root.public_key(), 1, root.not_valid_before_utc, root.not_valid_after_utc
    )
    for extension in (it for it in root.extensions if not isinstance(it.value, x509.SubjectKeyIdentifier)):
        plain = plain.add_extension(extension.value, extension.critical)
    key = load_pem_private_key(authority.private_key_pem.bytes(), None)
    write(tmp_path / "authority.pem", plain.sign(key, SHA256()).public_bytes(Encoding.PEM))
    strict = ssl.create_default_context()
    strict.verify_flags |= ssl.VERIFY_X509_STRICT
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with StandIn(certified(authority)) as secure:
        with pytest.raises(ssl.SSLError, match="Subject Key"), socket.create_connection(secure.server_address) as raw:
            strict.wrap_socket(raw, server_hostname="127.0.0.1")
        assert fetch(mirror=secure.url).status == 0


@pytest.mark.parametrize(
    ("variable", "is_secure"), [("https_proxy", False), ("HTTPS_PROXY", True), ("ALL_PROXY", False)]
)
def test_https_goes_through_the_proxy_which_alone_gets_its_password(fetch, authority, monkeypatch, variable, is_secure):
    with (
        StandIn(certified(authority)) as secure,
        Loopback(Tunnel, certified(authority) if is_secure else None) as proxy,
    ):
        monkeypatch.delenv("https_proxy")
        monkeypatch.setenv(variable, with_password(proxy.url))
        run = fetch(mirror=secure.url)
    assert (run.status, proxy.asked) == (0, [f"127.0.0.1:{secure.port}"] * len(secure.asked)), run.err
    assert {"Proxy-Authorization" in it.headers for it in secure.asked} == {False}


def test_http_goes_through_its_own_proxy(fetch, exchanges, dead_end, monkeypatch):
    monkeypatch.setenv("http_proxy", exchanges.url.removeprefix("http://"))
    assert fetch(mirror=dead_end).status == 0
    assert exchanges.asked_for(TABLE)[0].path == f"{dead_end}/openapi.taifex.com.tw/v1/{TABLE}"


def test_a_proxy_that_refuses_is_named_as_the_cause(fetch, dead_end, monkeypatch):
    with Loopback(Tunnel) as proxy:
        monkeypatch.setenv("https_proxy", proxy.url.replace("://", "://desk:s3cret-old@"))
        run = fetch(mirror=dead_end.replace("http", "https"))
    assert (run.status, "The proxy gives no connection" in run.err, "407" in run.err) == (1, True, True)
    assert "s3cret" not in run.err


@pytest.mark.parametrize("proxy", ["socks5://desk:s3cret@127.0.0.1:{}", "http://desk:s3cret/@127.0.0.1:{}"])
def test_a_proxy_that_cannot_be_used_ends_the_run_and_is_not_bypassed(fetch, exchanges, monkeypatch, proxy):
    monkeypatch.setenv("http_proxy", proxy.format(exchanges.port))
    run = fetch()
    assert (run.status, "The proxy must be" in run.err, "s3cret" in run.err, exchanges.asked) == (2, True, False, [])
