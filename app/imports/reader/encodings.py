"""Bytes as text."""

import codecs
import re
from contextlib import suppress

from app.errors import InputError
from app.imports.reader.grid import AmbiguousError, Grid

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16-le": "UTF-16",
    "utf-16-be": "UTF-16, big-endian",
    "cp1252": "Windows-1252 (Western European)",
    "cp1250": "Windows-1250 (Central European)",
    "cp1251": "Windows-1251 (Cyrillic)",
    "cp850": "DOS (Western European)",
    "mac-roman": "Macintosh",
    "cp932": "Shift JIS (Japanese)",
    "gb18030": "GB 18030 (Chinese)",
    "cp950": "Big5 (Traditional Chinese)",
    "cp949": "EUC-KR (Korean)",
    "euc-jp": "EUC-JP (Japanese)",
    "cp1253": "Windows-1253 (Greek)",
    "cp1254": "Windows-1254 (Turkish)",
    "cp1257": "Windows-1257 (Baltic)",
    "iso8859-2": "ISO 8859-2 (Central European)",
    "iso8859-15": "ISO 8859-15 (Western European)",
    "koi8-r": "KOI8-R (Cyrillic)",
    "cp866": "DOS (Cyrillic)",
    "cp437": "DOS (United States)",
}
# Python's names of encodings that one of the above contains.
_WIDER = {
    "utf-8-sig": "utf-8",
    "ascii": "utf-8",
    "utf-16": "utf-16-le",
    "iso8859-1": "cp1252",
    "iso8859-9": "cp1254",
    "shift-jis": "cp932",
    "gbk": "gb18030",
    "gb2312": "gb18030",
    "big5": "cp950",
    "euc-kr": "cp949",
}
# Words of such tables. Read in a wrong encoding, none of them appears.
_WORDS = re.compile(
    "時間|时间|時刻|位置|速度|轉速|转速|回転|扭矩|转矩|轉矩|トルク|電流|电流|型号|型號|型式|形式|品番|定格|额定|額定|メーカ"
    "|电机|電機|馬達|モータ|价格|價格|価格|质量|質量|重量|角度|位移|시간|위치|속도|토크|전류|모델|정격|제조|모터|가격"
    "|время|позици|положени|скорост|момент|двигател|модель|производител|масса|цена|χρόνος|θέση|ταχύτητα"
    "|prędkoś|położeni|otáčk|čas\\b|sebesség|idő\\b|größe|trägheit|übersetz|länge|stück|[cm]m²|°c\\b"
)
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_SAMPLE_BYTES = 4096
_JUDGED_BYTES = 2**16
_LEAST_WORDS = 2
# What °, ², · and accented letters look like in UTF-8; Windows-1252 text has no such pairs.
_UTF8_PAIR = re.compile(rb"[\xc2\xc3][\x80-\xbf]")
# Western words have no four accented letters in a row, and no low quote or the like between two letters.
_OTHER_CODE_PAGE = re.compile(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|[A-Za-z][\x80\x82-\x89\x94\x99][A-Za-z]")


def decode(data: bytes, grid: Grid, chosen: str | None) -> str:
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    grid.encoding = marked or (_named(chosen) if chosen else _wide(data)) or ""
    try:
        text = data.decode(grid.encoding or "utf-8")
    except UnicodeDecodeError as error:
        if not grid.encoding:
            return _legacy(data, grid, error.start)
        message = f"row {_row(data, error.start)} is not valid {grid.encoding}; save the file again as UTF-8"
        raise InputError("encoding", message) from None
    grid.encoding = grid.encoding or "utf-8"
    return text


def _named(name: str) -> str:
    name = name.strip().lower().replace("windows-", "cp")
    with suppress(LookupError, ValueError):
        name = codecs.lookup(name).name.replace("_", "-")
    name = _WIDER.get(name, name)
    if name not in ENCODINGS:
        raise InputError("encoding", f"must be one of {', '.join(ENCODINGS)}")
    return name


def _wide(data: bytes) -> str | None:
    """UTF-16 with no byte-order mark shows in the zero byte beside each digit."""
    sample = data[:_SAMPLE_BYTES]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 > 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _row(data: bytes, offset: int) -> int:
    return data.count(b"\n", 0, offset) + 1


def _legacy(data: bytes, grid: Grid, first_fault: int) -> str:
    if b"\x00" in data.rstrip(b"\x00"):
        raise InputError("file", "is not text; send the table as CSV or XLSX")
    readings = _readings(data, first_fault)
    if name := _by_words(readings):
        with suppress(UnicodeDecodeError):
            text, grid.encoding = data.decode(name), name
            grid.notes.append(f"The file is not UTF-8; its words show it to be {ENCODINGS[name]}.")
            return text
    if odd := _OTHER_CODE_PAGE.search(data):
        cause = f"row {_row(data, odd.start())} is neither UTF-8 nor Western European text"
    elif pair := _UTF8_PAIR.search(data):
        cause = (
            f"row {_row(data, pair.start())} holds UTF-8, but a byte in row {_row(data, first_fault)} does not fit it"
        )
    else:
        grid.encoding = "cp1252"
        grid.notes.append("The file is not UTF-8, so it was read as Windows-1252. Check its accented letters.")
        return data.decode("cp1252")
    options = {name: f"{ENCODINGS[name]}: {_example(text)}" for name, text in readings.items()}
    raise AmbiguousError("encoding", f"{cause}; choose the encoding, or save the file as UTF-8", options)


def _readings(data: bytes, first_fault: int) -> dict[str, str]:
    """The text from the first line that is not UTF-8, in each encoding that can read it."""
    sample, readings = data[data.rfind(b"\n", 0, first_fault) + 1 :][:_JUDGED_BYTES], {}
    for name in ENCODINGS:
        if not name.startswith("utf"):
            with suppress(UnicodeDecodeError):
                readings[name] = codecs.getincrementaldecoder(name)().decode(sample)
    return readings


def _by_words(readings: dict[str, str]) -> str | None:
    """The encoding in which the most known words appear, if it is not Windows-1252 and its rivals read the same."""
    found = {name: len(set(_WORDS.findall(text.lower()))) for name, text in readings.items()}
    best = [name for name in found if found[name] == max(found.values()) >= _LEAST_WORDS]
    return best[0] if "cp1252" not in best and len({readings[name] for name in best}) == 1 else None


def _example(text: str) -> str:
    start = found.start() if (found := re.search(r"[^\x00-\x7f]", text)) else 0
    return "".join(filter(str.isprintable, text[max(start - 8, 0) : start + 16].partition("\n")[0]))
