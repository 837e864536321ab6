"""Data in memory as the bytes of a table. packages/io reads them, as it would any file's."""

from __future__ import annotations

import io
import json
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ._columns import Column, columns_of
from ._errors import InputError
from ._optional import is_a
from ._table import Table

if TYPE_CHECKING:
    import astropy.io.fits
    import astropy.table
    import pandas as pd
    from astropy.time import Time

_MAGIC = b"\x93BAYESBLOCKS"
#: The keywords that would give a Time a second epoch, scale or unit.
_OF_THE_CLOCK = ("MJDREF", "JDREF", "BJDREF", "DATEREF", "TIMESYS", "TIMEUNIT", "TIMEZER")
#: Those that count from the epoch of the file that a Time came from, or in its unit.
_ON_THE_CLOCK = ("TSTART", "TSTOP", "TRIGTIME", "TIMEDEL", "TIMEOFFS")


@dataclass
class Data:
    """Columns of one length, and the keywords and comments of their table."""

    columns: list[Column]
    meta: Mapping[object, object] = field(default_factory=dict)

    @property
    def is_event_list(self) -> bool:
        """Whether it was a mission's, in whose file another table holds the good times."""
        return any(str(self.meta.get(key)).upper() == "EVENTS" for key in ("EXTNAME", "HDUCLAS1"))

    @property
    def epoch(self) -> Time | None:
        return next((one.epoch for one in self.columns if one.epoch is not None), None)


def is_table(source: object) -> bool:
    """Whether it has named columns."""
    return (
        isinstance(source, Table | Mapping)
        or (isinstance(source, np.ndarray) and source.dtype.names is not None)
        or is_a(source, "astropy.table", "Table")
        or is_a(source, "pandas", "DataFrame")
    )


def data_of(source: object, epoch: Time | None = None) -> Data:
    """Takes any kind of table or array. Each Time counts from ``epoch``, or the first one's."""
    if isinstance(source, Table):
        own = [
            Column(name, cells, source.units.get(name)) for name, cells in source.columns.items()
        ]
        return Data(own, {"comments": source.comments})
    pairs, meta = _labelled(source)
    data = Data([], meta)
    for label, cells in pairs:
        data.columns += columns_of(label, cells, data.epoch if epoch is None else epoch)
    if is_a(source, "astropy.io.fits", "FITS_rec"):
        units = _units_of_fits(source)
        data.columns = [replace(one, unit=units[one.label] or None) for one in data.columns]
    return data


def _units_of_fits(records: astropy.io.fits.FITS_rec) -> dict[object, str]:
    return {column.name: column.unit for column in records.columns}


def _labelled(source: object) -> tuple[Iterable[tuple[object, object]], Mapping[object, object]]:
    if is_a(source, "astropy.table", "Table"):
        return _from_astropy(source)
    if is_a(source, "pandas", "DataFrame", "Series"):
        return _from_pandas(source), {}
    if isinstance(source, Mapping):
        return source.items(), {}
    if is_a(source, "astropy.io.fits", "BinTableHDU", "TableHDU", "HDUList"):
        raise InputError("Give the path of the FITS file, with `hdu`, or an astropy Table.", "hdu")
    if isinstance(source, np.ndarray) and source.dtype.names:
        return [(name, source[name]) for name in source.dtype.names], {}
    is_time = is_a(source, "astropy.time", "Time", "TimeDelta")
    if not is_time and not hasattr(source, "__len__"):
        raise InputError(
            f"The data are of type {type(source).__name__}; "
            "give a path, arrays, a DataFrame or an astropy Table."
        )
    return [("time" if is_time else getattr(source, "name", None), source)], {}


def _from_astropy(
    table: astropy.table.Table,
) -> tuple[list[tuple[object, object]], Mapping[object, object]]:
    return list(table.columns.items()), table.meta


def _from_pandas(frame: pd.DataFrame) -> list[tuple[object, object]]:
    """The index is data unless it only numbers or names the rows."""
    import pandas as pd

    pairs = [(frame.name, frame)] if frame.ndim == 1 else list(frame.items())
    labels = [str(label).lower() for label, _ in pairs]
    for level, name in enumerate(frame.index.names):
        index = frame.index.get_level_values(level)
        is_time = index.dtype.kind in "fMm" or isinstance(index, pd.PeriodIndex)
        label = "time" if name is None and is_time else name
        if label is not None and str(label).lower() not in labels:
            pairs.insert(0, (label, index))
    return pairs


def encode(data: Data, *, keep_zones: bool = False) -> bytes:
    """A line of JSON and an array of records. ``keep_zones`` marks the dates that are in UTC."""
    columns = data.columns
    if not columns:
        raise InputError("The data have no columns; there is nothing to analyse.")
    buffer = io.BytesIO()
    first = columns[0]
    if len(columns) == 1 and first.values.ndim > 1 and first.label is None:
        if first.unit:
            raise InputError("An array with a unit must have one dimension; give its columns.")
        np.save(buffer, first.values, allow_pickle=False)
        return buffer.getvalue()

    lengths = {len(one.values) for one in columns if one.values.ndim > 0}
    if len(lengths) > 1:
        told = ", ".join(str(len(one.values)) for one in columns if one.values.ndim > 0)
        raise InputError(f"The columns have {told} rows, but must be of one length.")
    arrays = [_in_utc(one) if keep_zones and one.zoned else one.values for one in columns]
    layout = [(f"f{i}", array.dtype, array.shape[1:]) for i, array in enumerate(arrays)]
    records = np.empty(max(lengths, default=1), layout)
    for i, array in enumerate(arrays):
        records[f"f{i}"] = array
    buffer.write(_MAGIC + json.dumps(_heading(data)).encode() + b"\n")
    np.save(buffer, records, allow_pickle=False)
    return buffer.getvalue()


def _in_utc(column: Column) -> NDArray[np.generic]:
    dates = column.values.astype("datetime64[ns]")
    return np.where(np.isnat(dates), "", np.datetime_as_string(dates, timezone="UTC"))


def _heading(data: Data) -> dict[str, object]:
    keywords = _keywords(data.meta)
    if data.is_event_list:
        # Wherever these reach beyond the good times, or the rows that were kept, is a false block.
        keywords = {key: one for key, one in keywords.items() if key[:5] not in ("TSTAR", "TSTOP")}
    epoch = data.epoch
    if epoch is not None:
        stale = _OF_THE_CLOCK + _ON_THE_CLOCK
        keywords = {key: value for key, value in keywords.items() if not key.startswith(stale)}
        keywords.update(MJDREF=float(epoch.mjd), TIMESYS=epoch.scale.upper(), TIMEUNIT="s")
    comments = data.meta.get("comments")
    described = [
        {
            "name": None if one.label is None else str(one.label),
            "unit": one.unit,
            "scale": None if one.epoch is None else one.epoch.scale.upper(),
        }
        for one in data.columns
    ]
    return {
        **({"name": str(keywords["EXTNAME"])} if "EXTNAME" in keywords else {}),
        "keywords": keywords,
        "comments": [str(line) for line in comments] if isinstance(comments, list) else [],
        "columns": [{key: text for key, text in one.items() if text} for one in described],
    }


def _keywords(meta: Mapping[object, object]) -> dict[str, str | float]:
    """The single values of a table's meta, and of the ``keywords`` or ``header`` within it."""
    keywords: dict[str, str | float] = {}
    nested = [meta.get(name) for name in ("keywords", "header")]
    for source in [meta, *(one for one in nested if isinstance(one, Mapping))]:
        for key, entry in source.items():
            value = entry.get("value") if isinstance(entry, Mapping) else entry
            value = value.item() if isinstance(value, np.generic) else value
            if isinstance(value, str) or (isinstance(value, int | float) and math.isfinite(value)):
                keywords.setdefault(str(key).upper(), value)
    return keywords
