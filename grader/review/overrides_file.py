"""Changing some lines of the overrides file, and leaving every other just as its author wrote it."""

import codecs
import csv
import io
import stat
from collections import defaultdict
from collections.abc import Collection, Sequence
from contextlib import suppress
from itertools import pairwise
from pathlib import Path

from grader.classroom.scores.overrides import COLUMNS, LATER_COLUMNS, Override, OverrideReader, Slot
from grader.classroom.scores.scheme import Scheme
from grader.classroom.scores.student_finder import StudentFinder
from grader.errors import UsageError
from grader.lms.sheets import Line, as_text, read_bytes, split_lines
from grader.report.text import points
from grader.storage.files import write_atomically
from grader.storage.text import decode_text

_TITLES = (*COLUMNS, *LATER_COLUMNS)


class Conflict(UsageError):
    """Someone else has changed what this change was made for."""


class OverridesFile:
    """The file as it was last read or written. Raises UsageError if a line makes no sense."""

    def __init__(self, path: Path, data: bytes, scheme: Scheme, finder: StudentFinder) -> None:
        self.path, self.data, self._scheme, self._finder = path, data, scheme, finder
        self._reader = OverrideReader(path, data, scheme, finder)
        sheet, read = self._reader.sheet, list(self._reader.read_all())
        self.overrides = {each.slot: each for each in self._reader.distinct(read)}
        lines = decode_text(data).removesuffix("\n").split("\n") if sheet.delimiter else []
        starts = sorted({1, sheet.corner[0], *(line.number for line, _ in read)})
        # A chunk begins with the header or an override, and has the remarks and blank lines that follow it.
        self._chunks = [
            "\n".join(lines[start - 1 : end - 1]) + "\n" for start, end in pairwise([*starts, len(lines) + 1])
        ]
        chunk_at = {number: index for index, number in enumerate(starts)}
        self._header = chunk_at[sheet.corner[0]]
        self._chunks_of: defaultdict[Slot, list[int]] = defaultdict(list)
        for line, override in read:
            self._chunks_of[override.slot].append(chunk_at[line.number])

    def change(self, remove: Collection[Slot], put: Sequence[Override]) -> list[Override]:
        """Saves in one step, or raises and changes nothing. Gives `put` as it will be read back."""
        if not self._reader.sheet.delimiter:
            raise UsageError(
                f"{self.path}: a review cannot write in a workbook. Save it as CSV, and use that."
            )
        chunks, values = list(self._chunks), [self._values(each) for each in put]
        reader = self._with_columns_for(values, chunks)
        for slot in {*remove, *(each.slot for each in put)}:
            for index in self._chunks_of.get(slot, ()):
                chunks[index] = self._emptied(chunks[index])
        indexes, texts = [], []
        for override, own in zip(put, values, strict=True):
            if not (earlier := self._chunks_of.get(override.slot)):
                chunks.append("")
            index = earlier[0] if earlier else len(chunks) - 1
            cells, rest = self._first_row(self._chunks[index]) if earlier else ([], "")
            texts.append(self._text(_filled(cells, own, reader)))
            chunks[index] = texts[-1] + rest
            indexes.append(index)
        written = self._read_back(texts, put, reader)
        self._save("".join(chunks))
        self._chunks, self._reader = chunks, reader
        for slot in remove:
            self.overrides.pop(slot, None)
            self._chunks_of.pop(slot, None)
        for override, index in zip(written, indexes, strict=True):
            self.overrides[override.slot] = override
            self._chunks_of[override.slot] = [index, *self._chunks_of[override.slot]]
        return written

    def _values(self, override: Override) -> list[str]:
        """In the order of the titles."""
        score = "" if override.score is None else f"{override.score.normalize():f}"
        if score.isdigit() and override.comment and not any(map(str.isalpha, override.comment)):
            score += ".0"  # Or the two could look like one number that a comma has split.
        return [
            override.student,
            override.criterion,
            score.replace(".", self._reader.sheet.decimal_mark),
            override.comment,
            override.version,
            override.place,
            " of ".join(map(points, override.automatic or ())),
            override.marker,
        ]

    def _with_columns_for(self, values: Sequence[Sequence[str]], chunks: list[str]) -> OverrideReader:
        """Adds to the header's chunk the titles that `values` need."""
        sheet, columns = self._reader.sheet, self._reader.columns
        missing = [
            title
            for at, title in enumerate(_TITLES)
            if columns[at] is None and any(row[at] for row in values)
        ]
        if not missing:
            return self._reader
        cells, rest = self._first_row(chunks[self._header])
        header = self._text([*cells[: sheet.corner[1] + len(sheet.header)], *missing])
        chunks[self._header] = header + rest
        return OverrideReader(self.path, header.encode(), self._scheme, self._finder)

    def _emptied(self, chunk: str) -> str:
        """The row stays if it has a cell in a column of the instructor's own."""
        cells, rest = self._first_row(chunk)
        start = self._reader.sheet.corner[1]
        if not any(cell for at, cell in enumerate(cells[start:]) if at not in self._reader.columns):
            return rest
        for column in self._reader.columns[2:]:
            if column is not None and start + column < len(cells):
                cells[start + column] = ""
        return self._text(cells) + rest

    def _first_row(self, chunk: str) -> tuple[list[str], str]:
        stream = io.StringIO(chunk)
        rows = csv.reader(stream, delimiter=self._reader.sheet.delimiter, skipinitialspace=True)
        return next(rows, []), stream.read()

    def _text(self, cells: Sequence[str]) -> str:
        stream = io.StringIO()
        csv.writer(stream, delimiter=self._reader.sheet.delimiter, lineterminator="\n").writerow(cells)
        return stream.getvalue()

    def _read_back(
        self, texts: Sequence[str], put: Sequence[Override], reader: OverrideReader
    ) -> list[Override]:
        lines, damage = split_lines("".join(texts), reader.sheet.delimiter)
        start = reader.sheet.corner[1]
        read = [] if damage else [reader.read(Line(len(self._chunks), each.cells[start:])) for each in lines]
        written = [each for each in read if each]
        if [(each.student, each.criterion) for each in written] != [each.slot[:2] for each in put]:
            raise UsageError(f"{self.path}: this cannot be written so that it reads back the same.")
        return written

    def _save(self, text: str) -> None:
        is_plain = not self.data.startswith(codecs.BOM_UTF8) and self.data.isascii() and text.isascii()
        newline = "\r\n" if b"\r" in self.data else "\n"
        data = text.replace("\n", newline).encode("utf-8" if is_plain else "utf-8-sig")
        target = self.path.resolve()
        if read_bytes(target) != self.data:
            raise Conflict(f"{self.path.name} was changed at that very moment. Try again.")
        mode = stat.S_IMODE(target.stat().st_mode)
        write_atomically(target, data, private=not mode & 0o077)
        with suppress(OSError):
            target.chmod(mode)
        self.data = data


def _filled(cells: list[str], values: Sequence[str], reader: OverrideReader) -> list[str]:
    start = reader.sheet.corner[1]
    width = start + len(reader.sheet.header)
    cells = (cells + [""] * width)[:width]
    for column, value in zip(reader.columns, values, strict=True):
        if column is not None:
            cells[start + column] = as_text(value)
    return cells
