"""One column of NumPy's, pandas' or astropy's, as a plain array and what describes it."""

from __future__ import annotations

import datetime
import numbers
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._optional import is_a

if TYPE_CHECKING:
    import pandas as pd
    from astropy.coordinates import SkyCoord
    from astropy.time import Time


@dataclass(frozen=True)
class Column:
    """A masked cell is NaN, NaT or empty text."""

    label: object
    values: NDArray[np.generic]
    unit: str | None = None
    #: For an astropy Time: the instant from which its values count seconds.
    epoch: Time | None = None
    #: Whether the values are dates that had a zone, and are now in UTC.
    zoned: bool = False


def columns_of(label: object, cells: object, epoch: Time | None = None) -> list[Column]:
    """The column, or for a SkyCoord two. A Time counts from ``epoch``, if one is given."""
    if is_a(cells, "astropy.coordinates", "SkyCoord"):
        return _from_coordinates(cells)
    if is_a(cells, "astropy.time", "Time", "TimeDelta"):
        return [_from_time(label, cells, epoch)]
    if is_a(cells, "pandas", "Series", "Index"):
        return [_from_pandas(label, cells)]
    mask = getattr(cells, "mask", False)
    try:
        values = np.asarray(getattr(cells, "unmasked", cells))
    except ValueError:
        raise InputError(f"{_title(label)} has rows that differ in length.") from None
    unit = getattr(cells, "unit", None)
    column = _plain(label, values, np.broadcast_to(mask, values.shape))
    return [replace(column, unit=str(unit) or None) if unit is not None else column]


def _title(label: object) -> str:
    return "An array" if label is None else f'The column "{label}"'


def _from_coordinates(coordinates: SkyCoord) -> list[Column]:
    frame = "galactic" if coordinates.frame.name == "galactic" else "icrs"
    place = coordinates.transform_to(frame).spherical
    first, second = ("l", "b") if frame == "galactic" else ("ra", "dec")
    return [Column(first, place.lon.deg, "deg"), Column(second, place.lat.deg, "deg")]


def _from_time(label: object, times: Time, epoch: Time | None) -> Column:
    """Seconds from a midnight keep the digits that a Julian Date in one double would lose."""
    from astropy.time import Time, TimeDelta

    hidden = np.broadcast_to(times.mask, times.shape)
    seconds = np.full(times.shape, np.nan)
    shown = times[~hidden]
    if isinstance(times, TimeDelta):
        seconds[~hidden] = shown.sec
    elif shown.size > 0:
        if epoch is None:
            epoch = Time(np.floor(np.asarray(shown.mjd).min()), format="mjd", scale=times.scale)
        seconds[~hidden] = (getattr(shown, epoch.scale) - epoch).sec
        return Column(label, seconds, "s", epoch)
    return Column(label, seconds, "s")


def _from_pandas(label: object, cells: pd.Series) -> Column:
    import pandas as pd

    series = pd.Series(cells)
    if isinstance(series.dtype, pd.PeriodDtype):
        series = series.dt.start_time
    if isinstance(series.dtype, pd.DatetimeTZDtype):
        return Column(label, series.dt.tz_convert(None).to_numpy(), zoned=True)
    return _plain(label, series.to_numpy(), series.isna().to_numpy())


def _plain(label: object, values: NDArray[np.generic], hidden: NDArray[np.bool_]) -> Column:
    kind = values.dtype.kind
    if kind in "OT":
        return _from_objects(label, values.astype(object), hidden)
    if kind in "cV":
        raise InputError(f"{_title(label)} holds {values.dtype}; give real numbers.")
    if kind == "f" and values.dtype.itemsize > 8:
        values = values.astype(np.float64)
    if hidden.any():
        values = values.astype(np.float64 if kind in "biu" else values.dtype)
        values[hidden] = "" if kind in "SU" else "NaT" if kind in "Mm" else np.nan
    return Column(label, values)


def _from_objects(label: object, cells: NDArray[np.generic], hidden: NDArray[np.bool_]) -> Column:
    hidden = hidden | np.array([cell is None for cell in cells.flat], bool).reshape(cells.shape)
    shown = cells[~hidden].tolist()
    if all(isinstance(cell, numbers.Real | np.bool_) for cell in shown):
        values: NDArray[np.generic] = np.array(shown, np.float64)
    elif all(isinstance(cell, datetime.timedelta) for cell in shown):
        values = np.array(shown, "timedelta64[us]")
    elif all(isinstance(cell, np.ndarray | list) for cell in shown) and not hidden.any():
        if len({np.shape(cell) for cell in shown}) == 1:
            return columns_of(label, np.array(shown))[0]
        values = np.full(len(shown), "[…]")
    else:
        values = np.array([str(cell) for cell in shown])
    whole = np.zeros(cells.shape, values.dtype)
    whole[~hidden] = values
    return _plain(label, whole, hidden)
