"""The OCR engine of the extra `scans`."""

import os
import sys
from functools import cache
from pathlib import Path
from statistics import median
from typing import Any

from checker.core.translating import tr
from checker.importing.pages.page import Word
from checker.importing.pages.pictures import Picture
from checker.reading.isolation.child import RefusedError

# Its one model reads both scripts, and sometimes gives a simplified or variant form of a notice's character.
_TRADITIONAL = str.maketrans(
    "页约调标证数项减权买卖销币为爲万变则内别说发号规办挂准并计结缴认购价当选择场开盘后时复间终营业构个换录户书"
    "请络视负责湾货机邮传码联华国资讯协会团财详经层导决条亏损弥补获优参与适无两单应对进关过处员电话厂网辅划监总",
    "頁約調標證數項減權買賣銷幣為為萬變則內別說發號規辦掛準併計結繳認購價當選擇場開盤後時復間終營業構個換錄戶書"
    "請絡視負責灣貨機郵傳碼聯華國資訊協會團財詳經層導決條虧損彌補獲優參與適無兩單應對進關過處員電話廠網輔劃監總",
)


_TALL = 1.3
_LOWEST_SCORE = 0.2
"""By default a line with a raised footnote mark scores too low, and is dropped."""


def words_in(picture: Picture) -> list[Word]:
    read, coloured = _engine(), picture.convert("RGB")
    found = read(coloured, use_det=True, return_word_box=True, return_single_char_box=True)
    if found.boxes is None:
        return []
    boxes = [(*corners.min(axis=0).tolist(), *corners.max(axis=0).tolist()) for corners in found.boxes]
    usual = median(bottom - top for _, top, _, bottom in boxes)
    lines = found.word_results if len(found.word_results) == len(boxes) else [()] * len(boxes)
    words = []
    for (left, top, right, bottom), text, characters in zip(boxes, found.txts, lines, strict=True):
        height = bottom - top
        if _TALL * usual < height < 2 * usual and right - left > 10 * usual:
            # A raised footnote mark makes its line's box tall and slanted, and the line is then misread.
            height = usual
            (text,) = read(coloured.crop((left, top, right, bottom)), use_det=False, return_word_box=False).txts
        size = 0.75 * height
        # A box has a margin round its ink, and two boxes are always two words.
        margin = min(0.3 * size, (right - left) / 4)
        word = Word(text.translate(_TRADITIONAL), left + margin, right - margin, bottom - height / 4, size)
        words.append(word._replace(middles=_middles(characters, text)))
    return [word for word in words if word.text.strip()]


def _middles(characters: Any, text: str) -> tuple[float, ...]:
    """Each of `characters` has its text, its score and its corners. Empty unless they spell the line."""
    inked = [(it, corners) for it, _, corners in characters if it.strip() and corners]
    if [it for it, _ in inked] != [*"".join(text.split())]:
        return ()
    return tuple(sum(float(x) for x, _ in corners) / len(corners) for _, corners in inked)


@cache
def _engine() -> Any:
    # onnxruntime reports to its maker unless it finds this as it loads.
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    sys.addaudithook(_refuse_the_network)
    import rapidocr

    # Each model is named by its file in the wheel, or the library would ask its server for it.
    folder = Path(rapidocr.__file__).with_name("models")
    models = {part: next(folder.glob(f"*_{part.lower()}_*.onnx"), None) for part in ("Det", "Cls", "Rec")}
    if None in models.values():
        raise ImportError(tr("its wheel has no models"))
    settings: dict[str, Any] = {f"{part}.model_path": str(path) for part, path in models.items()}
    return rapidocr.RapidOCR(
        params=settings
        | {
            "Det.box_thresh": _LOWEST_SCORE,
            "Global.use_cls": False,
            "Global.text_score": 0,
            "Global.log_level": "error",
        }
    )


def _refuse_the_network(event: str, _arguments: object) -> None:
    """RapidOCR downloads any model, dictionary or font that it misses, and has no setting against that."""
    if event in ("socket.getaddrinfo", "socket.gethostbyname", "socket.connect"):
        raise RefusedError(tr("It asked for a download, and OCR is kept off the network."))
