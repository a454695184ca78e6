"""The raw cells of a CSV or XLSX file."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from elastopad.errors import InputError
from elastopad.io.text import read_bytes, read_text

MAX_TABLE_BYTES = 100_000_000
MAX_ROWS = 2_000_000
MAX_COLUMNS = 1000
_MAX_UNPACKED_BYTES = 1_000_000_000
_UNCALCULATED = re.compile(rb"(?:</f>|<f [^>]*/>)(?:<v ?/>|<v></v>|</c>)")

Row = tuple[int, list[Any]]


@dataclass(frozen=True)
class Grid:
    """One reading of a file: a worksheet, or the text split by one `delimiter`. Rows carry their line
    numbers.
    """

    rows: Iterator[Row]
    delimiter: str | None


def readings(path: Path) -> Iterator[Grid]:
    """Each way in which the file might hold a table."""
    if path.suffix.lower() in (".xls", ".ods"):
        raise InputError(f"{path} is in a format that is not read: save it as .xlsx or .csv")
    if path.suffix.lower() in (".xlsx", ".xlsm") or zipfile.is_zipfile(path):
        yield from _worksheets(path)
        return
    text = read_text(path, MAX_TABLE_BYTES)
    if text.count("\n") > MAX_ROWS:
        raise InputError(f"{path} has more than {MAX_ROWS} lines: split it")
    declared = re.match(r'"?sep=(.)', text)
    for delimiter in declared[1] if declared else ";\t,| ":
        yield Grid(_split(path, text, delimiter), delimiter)


def _split(path: Path, text: str, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    start = 1
    try:
        for cells in reader:
            # An unclosed quote would swallow the rows after it without a word.
            if reader.line_num > start and any(
                cell.count(delimiter) >= len(cells) - 1 > 0 and "\n" in cell for cell in cells
            ):
                raise csv.Error("a quotation mark is not closed")
            yield start, cells
            start = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{path}, line {start}: {error}; mend the line") from None


def _worksheets(path: Path) -> Iterator[Grid]:
    import openpyxl

    content = read_bytes(path, MAX_TABLE_BYTES)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(entry.file_size for entry in archive.infolist()) > _MAX_UNPACKED_BYTES:
                raise InputError(f"{path} unpacks to more than {_MAX_UNPACKED_BYTES / 1e6:g} MB: split it")
            sheets = [name for name in archive.namelist() if name.startswith("xl/worksheets/")]
            uncalculated = any(_UNCALCULATED.search(archive.read(name)) for name in sheets)
            books = [
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=flag)
                for flag in (True, False)[: 1 + uncalculated]
            ]
    except InputError:
        raise
    except Exception as error:  # A damaged workbook fails in many ways.
        raise InputError(f"{path} is not a readable XLSX file ({error!s:.60}): save it again") from None
    for versions in zip(*(book.worksheets for book in books), strict=True):
        if versions[0].sheet_state == "visible":
            yield Grid(_sheet_rows(path, versions), None)


def _sheet_rows(path: Path, versions: tuple[Any, ...]) -> Iterator[Row]:
    """A formula that was never calculated comes as its text, so that it is not taken for an empty cell."""
    for sheet in versions:
        sheet.reset_dimensions()
    try:
        for line, rows in enumerate(
            zip(*(sheet.iter_rows(values_only=True) for sheet in versions), strict=True), 1
        ):
            cells = zip(rows[0][:MAX_COLUMNS], rows[-1], strict=False)
            yield line, [value if value is not None else formula or "" for value, formula in cells]
    except (ValueError, SyntaxError, KeyError, IndexError) as error:
        raise InputError(f"{path} is not a readable XLSX file ({error!s:.60}): save it again") from None
