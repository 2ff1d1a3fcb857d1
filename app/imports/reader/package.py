"""The parts of an XLSX archive that all its sheets share: their names, their texts and their number formats."""

import posixpath
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from xml.parsers import expat

from app.errors import TooLargeError
from app.imports.reader.display import number_reader
from app.imports.reader.grid import MAX_CELLS, Cell

MAX_XML_PIECE = 8 * 2**20  # a part that is parsed whole, or one row of a part that is streamed

Attributes = dict[str, str]

_WORKBOOK = "xl/workbook.xml"
_CHUNK = 2**16
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_ENDS = (b"row>", b"<row ", b"si>", b"<si/>", b"mergeCell ")


@dataclass(frozen=True)
class SheetEntry:
    title: str
    path: str
    hidden: bool


def is_set(flag: str | None) -> bool:
    return flag in ("1", "true")


def plain_text(text: str) -> str:
    if "_x" in text:  # as Excel writes a carriage return
        text = _ESCAPE.sub(lambda found: max(chr(int(found[1], 16)), " "), text)
    return text.replace("\u00a0", " ").strip()


def xml_parser(start: Callable[[str, Attributes], None]) -> expat.XMLParserType:
    """Tags come with their prefix, if they have one."""

    def refuse(*_: object) -> None:
        raise ValueError("a workbook declares no entities")

    parser = expat.ParserCreate()
    parser.buffer_text, parser.StartDoctypeDeclHandler, parser.StartElementHandler = True, refuse, start
    return parser


class Package:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive, self._names = archive, {name.lower(): name for name in archive.namelist()}
        self._links = {
            link["Id"]: (link["Type"].rpartition("/")[2], posixpath.normpath(posixpath.join("/xl", link["Target"]))[1:])
            for tag, link in self._elements("xl/_rels/workbook.xml.rels")
            if tag == "Relationship"
        }
        book = self._elements(_WORKBOOK)
        self._from_1904 = any(tag == "workbookPr" and is_set(values.get("date1904")) for tag, values in book)
        self.sheets = self._sheets(values for tag, values in book if tag == "sheet")

    def _sheets(self, listed: Iterable[Attributes]) -> list[SheetEntry]:
        """The visible ones first."""
        sheets: dict[str, SheetEntry] = {}
        for sheet in listed:
            link = next((value for name, value in sheet.items() if name.endswith(":id")), "")
            kind, path = self._links.get(link, ("", ""))
            if kind == "worksheet" and path.lower() in self._names:
                sheets.setdefault(
                    path.lower(), SheetEntry(sheet["name"], path, sheet.get("state", "visible") != "visible")
                )
        return sorted(sheets.values(), key=lambda sheet: sheet.hidden)

    def _part(self, kind: str) -> str | None:
        paths = [*(path for its_kind, path in self._links.values() if its_kind == kind), f"xl/{kind}.xml"]
        return next((path for path in paths if path.lower() in self._names), None)

    def _elements(self, path: str) -> list[tuple[str, Attributes]]:
        if self._archive.getinfo(name := self._names[path.lower()]).file_size > MAX_XML_PIECE:
            raise TooLargeError("file", "holds too many styles or names; save the sheet as CSV")
        elements: list[tuple[str, Attributes]] = []
        parser = xml_parser(lambda tag, values: elements.append((tag.rpartition(":")[2], values)))
        parser.Parse(self._archive.read(name), True)
        return elements

    def chunks(self, path: str) -> Iterator[bytes]:
        unbroken = 0
        with self._archive.open(self._names[path.lower()]) as part:
            while chunk := part.read(_CHUNK):
                unbroken = 0 if any(end in chunk for end in _ENDS) else unbroken + len(chunk)
                if unbroken > MAX_XML_PIECE:
                    raise TooLargeError("file", f"has a row that unpacks to more than {MAX_XML_PIECE // 2**20} MB")
                yield chunk

    @cached_property
    def texts(self) -> list[str]:
        texts: list[str] = []
        pieces: list[str] = []
        phonetic = False

        def start(tag: str, _: Attributes) -> None:
            nonlocal phonetic
            tag = tag.rpartition(":")[2]
            phonetic = phonetic or tag == "rPh"  # a reading aid for Japanese, which follows the text
            if tag == "t" and not phonetic:
                parser.CharacterDataHandler = pieces.append

        def end(tag: str) -> None:
            nonlocal phonetic
            parser.CharacterDataHandler = None
            if tag == "si" or tag.endswith(":si"):
                texts.append(plain_text("".join(pieces)))
                pieces.clear()
                phonetic = False

        parser = xml_parser(start)
        parser.EndElementHandler = end
        for chunk in self.chunks(path) if (path := self._part("sharedStrings")) else ():
            parser.Parse(chunk)
            if len(texts) > MAX_CELLS:
                raise TooLargeError("file", f"has more than {MAX_CELLS} cells")
        return texts

    @cached_property
    def number_readers(self) -> dict[str, Callable[[str], Cell]]:
        """By a cell's style."""
        from openpyxl.styles.numbers import BUILTIN_FORMATS  # slow to import, and most files are text

        codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
        used, section = [], ""
        for tag, values in self._elements(path) if (path := self._part("styles")) else ():
            if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
                section = tag
            elif (section, tag) == ("numFmts", "numFmt"):
                codes[values["numFmtId"]] = values.get("formatCode", "")
            elif (section, tag) == ("cellXfs", "xf"):
                used.append(values.get("numFmtId", "0"))
        reader = cache(lambda code: float if code == "General" else number_reader(code, self._from_1904))
        return {str(style): reader(codes.get(number, "General")) for style, number in enumerate(used)}
