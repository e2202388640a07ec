"""The first sheet of an Excel workbook, for a CSV file that was saved as one."""

import io
import re
import zipfile
import zlib
from pathlib import Path
from xml.etree import ElementTree

from grader.errors import UsageError

_LARGEST_PART = 64 << 20
_WIDEST = 16_384


def workbook_rows(path: Path, data: bytes) -> list[tuple[int, list[str]]]:
    """Each row's number and cells. A formula gives its last value."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as book:
            has_strings = "xl/sharedStrings.xml" in book.namelist()
            strings = [_text(each) for each in _part(book, "xl/sharedStrings.xml")] if has_strings else []
            rows = _part(book, _first_sheet(book)).iterfind(".//{*}row")
            return [(int(row.get("r", number)), _cells(row, strings)) for number, row in enumerate(rows, 1)]
    except (zipfile.BadZipFile, zlib.error, ElementTree.ParseError, LookupError, ValueError) as error:
        raise UsageError(f"{path}: is neither CSV nor an .xlsx workbook. Save it as CSV.") from error


def _part(book: zipfile.ZipFile, name: str) -> ElementTree.Element:
    with book.open(name) as stream:
        return ElementTree.fromstring(stream.read(_LARGEST_PART))


def _first_sheet(book: zipfile.ZipFile) -> str:
    sheet = _part(book, "xl/workbook.xml").findall(".//{*}sheet")[0]
    links = {each.get("Id"): each.get("Target", "") for each in _part(book, "xl/_rels/workbook.xml.rels")}
    target = links[{key.rpartition("}")[2]: value for key, value in sheet.items()}["id"]]
    return target[1:] if target.startswith("/") else f"xl/{target}"


def _text(element: ElementTree.Element) -> str:
    return "".join(each.text or "" for each in (*element.findall("{*}t"), *element.findall("{*}r/{*}t")))


def _cells(row: ElementTree.Element, strings: list[str]) -> list[str]:
    cells: list[str] = []
    for cell in row.iterfind("{*}c"):
        column = 0
        for letter in re.sub(r"\d", "", cell.get("r", "")):
            column = column * 26 + ord(letter) - ord("A") + 1
        cells += [""] * (min(column, _WIDEST) - 1 - len(cells))
        value, kind = cell.findtext("{*}v", ""), cell.get("t", "n")
        if kind == "s":
            value = strings[int(value)]
        elif kind == "n" and value:
            value = f"{float(value):.15g}"
        cells.append(value + "".join(map(_text, cell.iterfind("{*}is"))))
    return cells
