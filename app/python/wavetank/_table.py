"""Tables of results."""

import html
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

ROWS_SHOWN = 20


class Table(dict[str, NDArray[Any]]):
    """A dict of NumPy columns of equal length. `pandas.DataFrame(table)` takes it as it is."""

    @property
    def rows(self) -> int:
        """The length of each column."""
        return len(next(iter(self.values()), ()))

    def to_pandas(self) -> Any:
        """The same as a pandas DataFrame."""
        import pandas

        return pandas.DataFrame(self)

    def __eq__(self, other: object) -> bool:
        """Whether the columns are the same, with empty cells in the same places."""
        if not isinstance(other, dict) or self.keys() != other.keys():
            return False
        return all(np.array_equal(own, other[name], equal_nan=own.dtype.kind == "f") for name, own in self.items())

    def __ne__(self, other: object) -> bool:
        return not self == other

    def _cells(self) -> list[list[str]]:
        """The headings and the rows as text, without the middle of a long table."""
        half = ROWS_SHOWN // 2
        shown = [*range(half), None, *range(-half, 0)] if self.rows > ROWS_SHOWN else [*range(self.rows)]
        return [list(self), *(["…" if row is None else _text(cells[row]) for cells in self.values()] for row in shown)]

    def __repr__(self) -> str:
        cells = self._cells()
        widths = [max(map(len, column)) for column in zip(*cells)]
        return "\n".join("  ".join(map(str.rjust, row, widths)) for row in cells)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))

    def _repr_html_(self) -> str:
        lines = []
        for number, row in enumerate(self._cells()):
            tag = "td" if number else "th"
            lines.append("<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row) + "</tr>")
        return f"<table>{''.join(lines)}</table>"


def _text(cell: object) -> str:
    return f"{cell:.6g}" if isinstance(cell, float) else str(cell)


def joined(tables: Sequence[dict[str, NDArray[Any]]]) -> Table:
    """The rows of all, with NaN where one lacks a column. The time comes first, and no column can be written."""
    parts = [Table(table) for table in tables]
    whole = Table()
    for name in dict.fromkeys(["time", *(name for part in parts for name in part)]):
        whole[name] = np.concatenate([part[name] if name in part else np.full(part.rows, np.nan) for part in parts])
        whole[name].flags.writeable = False
    return whole
