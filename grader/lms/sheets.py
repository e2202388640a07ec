"""Tables as spreadsheets save them, and as they can safely open them."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from grader.errors import UsageError
from grader.report.text import one_line, visible
from grader.storage.files import unreadable
from grader.storage.text import decode_text, is_guesswork

LARGEST_SHEET = 64 << 20
_DELIMITERS = ",;\t|"
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_TITLE_ROWS = 20
_NUMBER = re.compile(r"([-+]?)(\d{1,3}(?:([,. '])\d{3})(?:\3\d{3})*(?=[.,])|\d*)(?:([.,])(\d*))?")
# A spreadsheet that splits at semicolons would start a new cell in the middle of a text.
_FORMULA_START = re.compile(r"(^|[;\t\n])(?=[\s\"]*[=+\-@\uff1d\uff0b\uff0d\uff20])")


class Line(Struct, frozen=True, omit_defaults=True):
    number: int
    cells: tuple[str, ...]
    """Trimmed, and at least as many as the header has."""
    raw: tuple[str, ...] = ()
    """The same cells as the file has them, if they were asked for and differ."""


class Sheet(Struct, frozen=True):
    path: Path
    header: tuple[str, ...]
    lines: tuple[Line, ...]
    decimal_mark: str = "."
    """The one that goes with the file's delimiter."""
    delimiter: str = ","
    """Empty for a workbook."""
    corner: tuple[int, int] = (1, 0)
    """The header's line, and how many empty columns come before it."""
    above: tuple[Line, ...] = ()
    """The rows before the header, if it may be anywhere."""

    def column(self, *titles: str) -> int | None:
        own = [heading(cell) for cell in self.header]
        return next((own.index(title) for title in titles if title in own), None)

    def cell(self, line: Line, *titles: str) -> str:
        column = self.column(*titles)
        return "" if column is None else line.cells[column]

    def error(self, line: Line, problem: str) -> UsageError:
        return UsageError(f"{self.path}:{line.number}: {one_line(problem)}")

    def number(self, line: Line, text: str, title: str) -> Decimal:
        if (doubtful := re.fullmatch(r"[1-9]\d{0,2}([.,])\d{3}", text)) and doubtful[1] != self.decimal_mark:
            raise self.error(
                line, f"'{text}' may be thousands or a fraction. Write it with fewer decimals, or none."
            )
        value = parse_number(text)
        if value is None:
            raise self.error(line, f"'{text}' under '{title}' is not a number.")
        return value


@lru_cache(maxsize=4096)
def heading(cell: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", cell).casefold().replace("_", " ").split())


def parse_number(text: str) -> Decimal | None:
    """Reads 2.5, 2,5, 1,000.00 and 2.5E+00."""
    text = unicodedata.normalize("NFKC", text).replace("\u2212", "-")
    if re.fullmatch(r"-?\d([.,]\d{1,15})?[Ee][-+]0\d", text):
        return Decimal(text.replace(",", "."))
    found = _NUMBER.fullmatch(text)
    if not found or not (found[2] or found[5]) or len(text) > 24:
        return None
    return Decimal(f"{found[1]}{re.sub(r'[^0-9]', '', found[2]) or 0}.{found[5] or 0}")


def read_sheet(path: Path, is_header: Callable[[Sequence[str], Sequence[str]], bool], expected: str) -> Sheet:
    """The table under the first row that `is_header` accepts, given that row and the next.

    `expected` describes that row, for the error.
    """
    return parse_sheet(path, read_bytes(path), is_header, expected)


def parse_sheet(
    path: Path,
    data: bytes,
    is_header: Callable[[Sequence[str], Sequence[str]], bool],
    expected: str,
    *,
    header_anywhere: bool = False,
    keep_raw: bool = False,
) -> Sheet:
    if data.startswith(_WORKBOOKS):
        from grader.lms.workbook import workbook_rows

        readings: Iterable[tuple[str, list[Line], str]] = [("", _lines(workbook_rows(path, data)), "")]
    else:
        text = decode_text(data)
        readings = ((delimiter, *split_lines(text, delimiter)) for delimiter in _DELIMITERS)
    for delimiter, lines, damage in readings:
        for index, line in enumerate(lines if header_anywhere else lines[:_TITLE_ROWS]):
            if is_header(line.cells, lines[index + 1].cells if index + 1 < len(lines) else ()):
                if damage:
                    raise UsageError(f"{path}:{damage}")
                sheet = _sheet(path, line, lines[index + 1 :], delimiter, lines[: index * header_anywhere])
                return _with_raw(sheet, data) if keep_raw else sheet
    raise UsageError(f"{path}: has no header row. Expected {expected}.")


def encoding_notices(path: Path) -> list[str]:
    data = read_bytes(path)
    if data.startswith(_WORKBOOKS) or not is_guesswork(data):
        return []
    return [f"{path.name} is not in UTF-8, so its accents and scripts were guessed. Save it as 'CSV UTF-8'."]


def read_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise UsageError(f"{path}: there is no such file")
        if path.stat().st_size > LARGEST_SHEET:
            raise UsageError(f"{path}: is larger than {LARGEST_SHEET >> 20} MB")
        return path.read_bytes()
    except OSError as error:
        raise unreadable(path, error) from error


def split_lines(text: str, delimiter: str) -> tuple[list[Line], str]:
    """The rows, and where they stop making sense if they do."""
    text = re.sub(rf'(?m)" +(?={re.escape(delimiter)}|$)(?<!{re.escape(delimiter)}" )', '"', text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows, start = [], 1
    try:
        for cells in reader:
            rows.append((start, cells))
            start = reader.line_num + 1
    except csv.Error:
        return _lines(rows), f"{start}: a quotation mark is not closed. Inside a quoted cell, write it twice."
    return _lines(rows), ""


def _lines(rows: Iterable[tuple[int, Sequence[str]]]) -> list[Line]:
    lines = (Line(number, tuple(map(_trim, cells))) for number, cells in rows)
    return [line for line in lines if any(line.cells)]


@lru_cache(maxsize=4096)  # Most cells of a column are alike.
def _trim(cell: str) -> str:
    cell = re.sub("[\u200b\ufeff]", "", re.sub("[\xa0\u202f]", " ", cell)).strip()
    cell = re.sub(r'^="(.*)"$', r"\1", cell)
    return re.sub(r"^'(?=[-=+@]|\d+$)", "", cell)  # The apostrophe that marks a cell as text.


def _sheet(path: Path, header: Line, lines: Sequence[Line], delimiter: str, above: Sequence[Line]) -> Sheet:
    titled = [index for index, cell in enumerate(header.cells) if cell]
    start, end = titled[0], titled[-1] + 1
    for line in lines:
        if any(line.cells[end:]):
            raise UsageError(
                f"{path}:{line.number}: has more cells than the header. Quote a cell that holds a comma."
            )
    own = header.cells[start:end]

    def padded(rows: Sequence[Line]) -> tuple[Line, ...]:
        cut = (Line(line.number, (line.cells + ("",) * end)[start:end]) for line in rows)
        return tuple(line for line in cut if line.cells != own)

    mark = "," if delimiter == ";" else "."
    return Sheet(path, own, padded(lines), mark, delimiter, (header.number, start), padded(above))


def _with_raw(sheet: Sheet, data: bytes) -> Sheet:
    rows: dict[int, Sequence[str]] = {}
    if sheet.delimiter:
        text = io.StringIO(decode_text(data, keep_line_ends=True), newline="")
        reader, start = csv.reader(text, delimiter=sheet.delimiter, skipinitialspace=True), 1
        with suppress(csv.Error):
            for cells in reader:
                rows[start], start = cells, reader.line_num + 1
    else:
        from grader.lms.workbook import workbook_rows

        rows.update(workbook_rows(sheet.path, data))
    margin, width, lines = sheet.corner[1], len(sheet.header), []
    for line in sheet.lines:
        raw = (*rows.get(line.number, ())[margin:], *[""] * width)[:width]
        is_same_row = [_essence(cell) for cell in raw] == [_essence(cell) for cell in line.cells]
        lines.append(replace(line, raw=raw) if is_same_row and raw != line.cells else line)
    return replace(sheet, lines=tuple(lines))


def _essence(cell: str) -> str:
    return re.sub(r"\W", "", cell)


def csv_text(rows: Iterable[Sequence[str]]) -> str:
    """CSV that Excel reads as UTF-8, in which no cell is a formula."""
    return verbatim_csv([as_text(cell) for cell in row] for row in rows)


def verbatim_csv(rows: Iterable[Sequence[str]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer).writerows(rows)
    return "\ufeff" + buffer.getvalue()


@lru_cache(maxsize=4096)
def as_text(cell: str) -> str:
    return cell if re.fullmatch(r"-[\d.,]*", cell) else _FORMULA_START.sub(r"\1'", visible(cell))
