"""A mirror of the exchanges on the loopback address, for `fetch --mirror`.

`StandIn.replies` has an answer for the last part of each path. An answer is the content, a function that is given the
request's handler, or a list of answers, whose last one repeats.
"""

import json
import threading
from contextlib import suppress
from http.client import HTTPMessage
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import parse_qsl, unquote, urlsplit

from tests.support import shared

TODAY = "2026-07-15"
ATTACHMENTS = "/file/taifex/CHINESE/11/attach"
WITHOUT_PAUSES = "import checker.fetching.client; checker.fetching.client.sleep = lambda seconds: None\n"
"""Begins a script that runs `fetch` in a process of its own."""

NO_ROWS = '{"stat":"很抱歉，沒有符合條件的資料!"}'
QUERY_AGAIN = '{"stat":"請重新查詢!"}'
ERROR_PAGE = "<html><body><h1>Something went wrong</h1></body></html>"
PDF = b"%PDF-1.4\n%%EOF\n"


class Asked(NamedTuple):
    method: str
    path: str
    """With its query."""
    form: str
    headers: HTTPMessage

    @property
    def name(self):
        return unquote(urlsplit(self.path).path.rpartition("/")[2])

    @property
    def values(self):
        return dict(parse_qsl(self.form or urlsplit(self.path).query))


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        form = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        self.asked = Asked(self.command, self.path, form, self.headers)
        self.server.asked.append(self.asked)
        # A client may hang up at any time.
        with suppress(OSError):
            self.give(self.server.replies.get(self.asked.name, status(404)))

    do_POST = do_GET  # noqa: N815

    def give(self, answer):
        if isinstance(answer, list):
            self.give(answer.pop(0) if len(answer) > 1 else answer[0])
        elif callable(answer):
            answer(self)
        else:
            self.send(200, answer)

    def send(self, code, content=b"", headers=None):
        content = content.encode() if isinstance(content, str) else content
        self.send_response(code)
        usual = {"Content-Type": "application/octet-stream", "Content-Length": len(content)}
        for name, value in (usual | (headers or {})).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *_):
        pass


class Loopback(ThreadingHTTPServer):
    """Serves for as long as its `with` lasts."""

    def __init__(self, handler, tls=None):
        super().__init__(("127.0.0.1", 0), handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.port = self.server_port
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.port}"
        self.asked = []
        self.has_ended = threading.Event()

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *_):
        self.has_ended.set()
        self.shutdown()
        self.server_close()


class StandIn(Loopback):
    def __init__(self, tls=None):
        super().__init__(Handler, tls)
        self.replies = made_up_replies()

    def asked_for(self, name):
        return [it for it in self.asked if it.name == name]


def status(code):
    return lambda handler: handler.send(code)


def redirect(location, code=302):
    return lambda handler: handler.send(code, headers={"Location": location})


def by(key, answers, otherwise=NO_ROWS):
    """The answer for that value of the query or the form."""
    return lambda handler: handler.give(answers.get(handler.asked.values[key], otherwise))


def hanging_up(handler):
    handler.connection.close()


def breaking_off(content):
    return lambda handler: handler.send(200, content[:-9], {"Content-Length": 1 << 20})


def stalling(content, has_begun=None):
    """Sends half, and then nothing more."""

    def answer(handler):
        handler.send(200, content[: len(content) // 2], {"Content-Length": 1 << 20})
        if has_begun:
            has_begun.set()
        handler.server.has_ended.wait()

    return answer


def dripping(start):
    """Sends `start` as it is, and then one space after another."""

    def answer(handler):
        handler.wfile.write(start)
        while not handler.server.has_ended.wait(0.01):
            handler.wfile.write(b" ")

    return answer


def as_csv(headers, *rows):
    return "".join(f"{it}\r\n" for it in (headers, *rows))


def as_api(headers, *rows):
    return json.dumps([dict(zip(headers.split(","), it.split(","), strict=True)) for it in rows], ensure_ascii=False)


def as_twse(headers, *rows):
    reply = {"stat": "OK", "fields": headers.split(","), "data": [it.split("|") for it in rows]}
    return json.dumps(reply, ensure_ascii=False)


def list_page(*rows):
    """Each row is a date, a link and perhaps a subject. A link with no slash is to an attachment."""

    def row(day, link, subject="公告範例期貨(代號ZAF)契約調整事宜。"):
        link = link if "/" in link else f"{ATTACHMENTS}/{link}"
        return f'<tr><td>{day}</td><td><a href="{link}">{subject}</a></td></tr>'

    menu = '<table><tr><td><a href="/cht/index">2026</a></td></tr></table>'
    body = "".join(row(*it) for it in rows)
    return (
        f'<html><body>{menu}<table class="table_c wide"><tr><th>日期</th><th>主旨</th></tr>{body}</table></body></html>'
    )


ADJUSTMENTS = "Contact,StockId,CashDividend(CapitalRepayment)NTD/share,StockDividend,CorporateAction,AdjustmentDate"
ADJUSTED = "Date,Contract,StockCode,UnderlyingSecurityShares,DeliveryMonths"
EX_RIGHTS = "Date,Code,Exdividend,CashDividend,StockDividendRatio"
FUTURES = "交易日期,契約,到期月份(週別),交易時段"
OPTIONS = f"{FUTURES},履約價"
ZB_ROW, ZG_ROW = "ZB,9902,1,0,除息,20260616", "ZG,9907,1.25,0.02,除權息,20260716"
ZG_SUBJECT = "公告範例電期貨(代號ZGF)及選擇權(代號ZGO)契約調整事宜。"


def product_page(*rows, note=""):
    lines = ("Contract,StockName,StockCode,標準型證券股數", *(f"{it},2000" for it in rows))
    cells = ("".join(f"<td>{it}</td>" for it in line.split(",")) for line in lines)
    return f"<html><body><table>{''.join(f'<tr>{it}</tr>' for it in cells)}</table><p>{note}</p></body></html>"


def holidays(year):
    return as_twse("日期,名稱,說明", f"{year}-01-01|元旦|放假")


def _report_of_the_day(headers, row):
    return lambda handler: handler.give(
        as_csv(headers, row.format(handler.asked.values["queryStartDate"])).encode("cp950")
    )


def made_up_replies():
    """A quiet day, TODAY, with one notice to come."""
    periods = ("TWT49U", "TWTAUU", "TWTB8U", "TWTCAU", "exDailyQ", "revivt", "pvChgRslt", "decap")
    return {
        **dict.fromkeys(periods, NO_ROWS),
        **dict.fromkeys(("tpex_exright_prepost", "tpex_exright_daily", "DailyMarketReportOpt"), "[]"),
        "ContractAdj": as_api(ADJUSTMENTS, ZB_ROW, ZG_ROW),
        "SSFAdjustedInfo": as_api(ADJUSTED, "20260714,ZB1,9902,2100,202609"),
        "stockLists": product_page("ZB,乙,9902", "ZG,範例電,9907"),
        "TWT48U_ALL": as_api(EX_RIGHTS, "1150716,9907,權息,1.25,0.02"),
        "holidaySchedule": by("date", {"20260101": holidays(2026)}),
        "DailyMarketReportFut": as_api(FUTURES, "20260714,ZBF,202608,一般"),
        "futDataDown": _report_of_the_day(FUTURES, "{},ZBF,202608,一般"),
        "optDataDown": _report_of_the_day(OPTIONS, "{},ZBO,202608,一般,50"),
        "adjustContract": list_page(("2026/07/03", "9907_20260716.pdf", ZG_SUBJECT)),
        "9907_20260716.pdf": PDF,
    }


def real_replies():
    """What the exchanges gave up to 2026-11-13, whatever is asked. The list's page and the PDFs are made up."""
    files = {
        "ContractAdj": "season/adjustments-2026-11-13.json",
        "SSFAdjustedInfo": "season/adjusted-contracts-2026-11-12.json",
        "stockLists": "replies/stockLists.html",
        "DailyMarketReportFut": "replies/DailyMarketReportFut-2026-11-11.json",
        "DailyMarketReportOpt": "replies/DailyMarketReportOpt-2026-11-11.json",
        "futDataDown": "replies/futDataDown-no-rows.csv",
        "optDataDown": "replies/DailyMarketReportOpt-header.csv",
        "TWT48U_ALL": "exchange/twse-ex-rights-2026-11.json",
        "TWT49U": "replies/TWT49U.json",
        "TWT49UDetail": "replies/TWT49UDetail-no-rows.json",
        "TWTAUU": "exchange/twse-reductions-2024.json",
        "TWTAVUDetail": "exchange/twse-reduction-detail-2911.json",
        "TWTB8U": "exchange/twse-splits-2022.json",
        "TWTCAU": "replies/TWTCAU.json",
        "tpex_exright_prepost": "replies/tpex_exright_prepost-2026-11-12.json",
        "tpex_exright_daily": "replies/tpex_exright_daily-2026-11-12.json",
        "exDailyQ": "replies/exDailyQ-no-rows.json",
        "decap": "replies/tpex-decap-header.json",
        "revivt": "exchange/tpex-reductions-2024.json",
        "pvChgRslt": "exchange/tpex-splits-2022.json",
    }
    rows = [it.split(",") for it in shared("replies/notice-list-2026-08.csv").read_text("utf-8").splitlines()[1:]]
    schedules = {"20260101": holidays(2026), "20270101": shared("exchange/twse-holidays-2027.json").read_bytes()}
    return {
        **{name: shared(file).read_bytes() for name, file in files.items()},
        **{link.rpartition("/")[2]: PDF for *_, link in rows},
        "holidaySchedule": by("date", schedules),
        "adjustContract": list_page(*((day, link, subject) for day, subject, link in rows)),
    }
