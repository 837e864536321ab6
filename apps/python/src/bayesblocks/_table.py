"""A small table that needs only NumPy."""

from __future__ import annotations

import html
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, overload

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    import astropy.table
    import pandas as pd
    from astropy.time import Time

_SHOWN = 20


class Table:
    """Named columns of one length. ``table["rate"]`` is an array, and ``table[0]`` a row.

    ``units`` holds the unit of each column that has one. Dates are ``datetime64``, in UTC.
    """

    __module__ = "bayesblocks"

    def __init__(
        self,
        columns: Mapping[str, NDArray[np.generic]],
        units: Mapping[str, str] | None = None,
        comments: Sequence[str] = (),
    ) -> None:
        self.columns = dict(columns)
        self.units = dict(units or {})
        #: What a file would state above its rows, such as the good times of simulated events.
        self.comments = list(comments)
        #: Where the data had a Time: the instant of time 0, and by name the columns to date.
        self._zero: Time | None = None
        self._dated: dict[str, str] = {}

    def __len__(self) -> int:
        return len(next(iter(self.columns.values()), ()))

    @overload
    def __getitem__(self, key: str) -> NDArray[np.float64]: ...

    @overload
    def __getitem__(self, key: int) -> dict[str, object]: ...

    def __getitem__(self, key: str | int) -> object:
        if not isinstance(key, str):
            return {name: values[key] for name, values in self.columns.items()}
        if key not in self.columns:
            raise KeyError(f"{key}; the columns are {', '.join(self.columns)}")
        return self.columns[key]

    def __contains__(self, name: object) -> bool:
        return name in self.columns

    def __iter__(self) -> Iterator[dict[str, object]]:
        return (self[row] for row in range(len(self)))

    def to_pandas(self) -> pd.DataFrame:
        """A DataFrame, with the units in ``attrs["units"]``."""
        import pandas as pd

        frame = pd.DataFrame(self.columns)
        for name, values in self.columns.items():
            if values.dtype.kind == "M":
                frame[name] = frame[name].dt.tz_localize("UTC")
        frame.attrs["units"] = dict(self.units)
        return frame

    def to_table(self) -> astropy.table.Table:
        """An astropy Table, with units, and with dates as Time."""
        from astropy.table import Table
        from astropy.time import Time, TimeDelta
        from astropy.units import Unit

        table = Table(meta={"comments": list(self.comments)} if self.comments else None)
        for name, values in self.columns.items():
            if values.dtype.kind == "M":
                table[name] = Time(values.astype(str), format="isot", scale="utc", precision=6)
                continue
            table[name] = values
            if name in self.units:
                table[name].unit = Unit(self.units[name], parse_strict="silent")
        for name, date_name in self._dated.items():
            dates = self._zero + TimeDelta(self.columns[name], format="sec")
            table[date_name] = Time(dates, format="isot", precision=6)
        return table

    def _cells(self) -> list[list[str]]:
        """The rows to show: the names, the units, and the first and last of the data."""
        size, half = len(self), _SHOWN // 2
        rows = range(size) if size <= _SHOWN else [*range(half), -1, *range(size - half, size)]
        return [
            list(self.columns),
            *([[self.units.get(name, "") for name in self.columns]] if self.units else []),
            *([_text(cell) if row >= 0 else "…" for cell in self[row].values()] for row in rows),
        ]

    def __repr__(self) -> str:
        cells = self._cells()
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        lines = ["  ".join(map(str.rjust, row, widths)) for row in cells]
        return "\n".join([*lines, self._size()])

    def _repr_html_(self) -> str:
        tags = ["th", *["td"] * (_SHOWN + 2)]
        rows = (
            "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row)
            for tag, row in zip(tags, self._cells(), strict=False)
        )
        return f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table><p>{self._size()}</p>"

    def _size(self) -> str:
        return "1 row" if len(self) == 1 else f"{len(self):,} rows"


def _text(cell: object) -> str:
    """Six digits, and more for a large number, which may be a mission's time."""
    if not isinstance(cell, float):
        return str(cell)
    return f"{cell:.6f}".rstrip("0").rstrip(".") if 1e4 <= abs(cell) < 1e12 else f"{cell:.6g}"
