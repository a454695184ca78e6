"""CSV that a spreadsheet opens without running anything."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from elastopad.io.quantities import split_quantity

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def _cell(value: Any, decimal: str) -> Any:
    if isinstance(value, float):
        return "" if value != value else f"{value:.12g}".replace(".", decimal)
    if isinstance(value, str) and value.lstrip(" ").startswith(_FORMULA_STARTS):
        number = split_quantity(value)
        harmless = number is not None and (number[1] in ("", "%") or number[1].isalpha())
        return value if harmless else "'" + value
    return value


def csv_text(rows: Iterable[Sequence[Any]], delimiter: str = ",", decimal: str = ".") -> str:
    """With a byte-order mark, which tells Excel that it is UTF-8."""
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows([_cell(value, decimal) for value in row] for row in rows)
    return "\ufeff" + text.getvalue()
