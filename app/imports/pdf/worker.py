"""The process that runs PDFium. It takes the file on standard input, and writes a line of JSON for each page.

PDFium is not thread-safe and may crash or swell on a broken file, so it never runs inside the server.
"""

import ctypes
import json
import math
import re
import sys
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress

import pypdfium2 as pdfium
import pypdfium2.raw as raw

MOST_MEMORY_BYTES = 2**30
MOST_CHARACTERS = 200_000  # on a page that is read; a full page of figures has 10 000
FEW_CHARACTERS = 200  # a stamp or a running head on a scanned page
LARGE_IMAGE = 0.3  # of the page's area
# In units of the type size.
WORD_GAP, OVERLAP, SAME_BASELINE, RAISED = 0.16, 0.35, 0.08, 0.2

_LOCKED = (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
_Word = tuple[str, float, float, float, float]  # as `app.model.maker_tables.Word`


def _characters(text: pdfium.PdfTextPage) -> Iterator[tuple[int, _Word] | None]:
    """Each with its direction in degrees, and turned upright. None stands for a space that the file holds."""
    x, y, matrix, box = ctypes.c_double(), ctypes.c_double(), raw.FS_MATRIX(), raw.FS_RECTF()
    ink, handle = [ctypes.c_double() for _ in range(4)], text.raw
    for index in range(text.count_chars()):
        code = raw.FPDFText_GetUnicode(handle, index)
        if 0xDC00 <= code < 0xE000:
            continue
        if 0xD800 <= code < 0xDC00:  # a letter of a formula comes as two halves
            code = 0x10000 + ((code - 0xD800) << 10) + (raw.FPDFText_GetUnicode(handle, index + 1) & 0x3FF)
        sign = chr(code) if 0x20 <= code < 0x110000 else "-" if code == 2 else " "
        if sign.isspace():
            if raw.FPDFText_IsGenerated(handle, index) != 1:
                yield None
            continue
        raw.FPDFText_GetMatrix(handle, index, matrix)
        angle = round(math.degrees(math.atan2(matrix.b, matrix.a))) % 360
        if angle % 90 or unicodedata.category(sign) == "Cf":  # a watermark, or a hint where to break a line
            continue
        cos, sin = {0: (1, 0), 90: (0, 1), 180: (-1, 0), 270: (0, -1)}[angle]
        size = abs(raw.FPDFText_GetFontSize(handle, index) * (matrix.d * cos - matrix.c * sin)) or 1.0
        raw.FPDFText_GetCharOrigin(handle, index, x, y)
        raw.FPDFText_GetLooseCharBox(handle, index, box)
        left, baseline = x.value * cos + y.value * sin, x.value * sin - y.value * cos
        right = max(box.left * cos + box.bottom * sin, box.right * cos + box.top * sin)
        if sign.isdecimal():  # a font's own raised digit, which marks a footnote, has the size and baseline of any
            raw.FPDFText_GetCharBox(handle, index, *ink)
            foot = max(ink[0].value * sin - ink[2].value * cos, ink[1].value * sin - ink[3].value * cos)
            if baseline - foot > RAISED * size:
                baseline, size = foot, 0.6 * size
        yield angle, (sign, left, right, baseline, size)


def _continues(word: _Word, sign: _Word) -> bool:
    (_, _, end, baseline, size), (_, start, _, own_baseline, own_size) = word, sign
    level = abs(own_baseline - baseline) < SAME_BASELINE * size and abs(own_size / size - 1) < 0.15
    return level and -OVERLAP * size < start - end < WORD_GAP * size


def words_of(text: pdfium.PdfTextPage) -> list[list[_Word]]:
    """A list for each direction of writing."""
    by_angle: dict[int, list[_Word]] = defaultdict(list)
    last_angle = None
    for found in _characters(text):
        if found is None:
            last_angle = None
            continue
        angle, sign = found
        words = by_angle[angle]
        if angle == last_angle and _continues(words[-1], sign):
            so_far, left, _, baseline, size = words[-1]
            words[-1] = so_far + sign[0], left, sign[2], baseline, size
        else:
            words.append(sign)
        last_angle = angle
    return list(by_angle.values())


def _is_picture(page: pdfium.PdfPage) -> bool:
    width, height = page.get_size()
    # The bounds of an image inside a form are not the page's, so there any image counts.
    areas = (
        math.inf if image.level else (right - left) * (top - bottom)
        for image in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE])
        for left, bottom, right, top in [image.get_bounds()]
    )
    return sum(areas) > LARGE_IMAGE * width * height


def _is_recognised(text: pdfium.PdfTextPage) -> bool:
    """Text recognition lays invisible text over a scan. It misreads digits, so that text is not used."""
    count = text.count_chars()
    objects = filter(None, (raw.FPDFText_GetTextObject(text.raw, index) for index in range(0, count, count // 20 + 1)))
    unseen = [raw.FPDFTextObj_GetTextRenderMode(one) == raw.FPDF_TEXTRENDERMODE_INVISIBLE for one in objects]
    return 2 * sum(unseen) > len(unseen)


def _read_page(page: pdfium.PdfPage, marks: Sequence[str]) -> dict[str, object]:
    text = page.get_textpage()
    plain = "".join(unicodedata.normalize("NFKC", text.get_text_range()).split())
    if (len(plain) < FEW_CHARACTERS and _is_picture(page)) or _is_recognised(text):
        state = "scanned"
    else:
        state = "text" if plain else "blank"
    if not all(re.search(mark, plain, re.IGNORECASE) for mark in marks) or _is_recognised(text):
        return {"state": state}
    return {"state": "text", "words": words_of(text)} if len(plain) <= MOST_CHARACTERS else {"state": "damaged"}


def _tell(**message: object) -> None:
    print(json.dumps(message), flush=True)


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY_BYTES, MOST_MEMORY_BYTES))


def main(length: int, marks: Sequence[str]) -> None:
    _limit_memory()
    try:
        document = pdfium.PdfDocument(sys.stdin.buffer.read(length))
    except pdfium.PdfiumError as error:
        return _tell(refused="locked" if error.err_code in _LOCKED else "damaged")
    _tell(pages=len(document))
    for index in range(len(document)):
        try:
            page = document[index]
            found = _read_page(page, marks)
            page.close()
        except pdfium.PdfiumError:
            found = {"state": "damaged"}
        _tell(**found)


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2:])
