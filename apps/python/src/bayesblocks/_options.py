"""Keywords as plain values. The command knows which there are, and checks them."""

from __future__ import annotations

import datetime
import math
import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

import numpy as np

from ._child import Value
from ._errors import OptionError
from ._optional import is_a

if TYPE_CHECKING:
    from astropy.time import Time
    from astropy.units import Quantity

#: The keywords whose bare numbers are in keV. Any other quantity is a time, or a figure's size.
_IN_KEV = ("energy", "bands")
_TIME_UNITS = ("ns", "us", "ms", "s", "ks", "min", "h", "d", "yr")


def plain_options(options: Mapping[str, object], scale: str | None = None) -> dict[str, Value]:
    """Leaves out those that are None. ``scale`` is that of the data's times, where it is known."""
    if options.get("format") is not None and options.get("output") is None:
        raise OptionError("`format` is that of a file; add `output`, or leave it out.", "format")
    if options.get("output") in ("-", "/dev/stdout"):
        raise OptionError("`output` must name a file; the result is returned anyway.", "output")
    return {key: _plain(key, value, scale) for key, value in options.items() if value is not None}


def _plain(key: str, value: object, scale: str | None) -> Value:
    if isinstance(value, str | bool):
        return value
    if isinstance(value, os.PathLike | bytes):
        return path_of(value)
    if is_a(value, "astropy.time", "Time", "TimeDelta"):
        return _from_time(key, value, scale)
    if is_a(value, "astropy.units", "Quantity"):
        return _from_quantity(key, value)
    if is_a(value, "astropy.units", "UnitBase") or isinstance(value, datetime.tzinfo):
        return str(value)
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, np.datetime64):
        return str(value.astype(np.promote_types(value.dtype, "datetime64[D]")))
    if is_a(value, "pandas", "Timedelta"):
        value = getattr(value, "asm8")  # noqa: B009
    if isinstance(value, datetime.timedelta | np.timedelta64):
        return f"{float(np.timedelta64(value) / np.timedelta64(1, 's'))!r}s"
    if isinstance(value, np.generic | np.ndarray) and value.ndim == 0:
        return _plain(key, value.item(), scale)
    if isinstance(value, int | float):
        return value if math.isfinite(value) else str(value)
    if isinstance(value, Mapping):
        return [f"{name}={_cell(one)}" for name, some in value.items() for one in _listed(some)]
    if isinstance(value, Iterable):
        return [_plain(key, item, scale) for item in value]
    raise OptionError(f"`{key}` is {value!r}, but must be a number, text or a list of them.", key)


def path_of(path: os.PathLike[str] | os.PathLike[bytes] | str | bytes) -> str:
    """A name that the command takes for a file, even if it is a dash or starts with one."""
    name = os.fsdecode(path)
    return os.path.join(os.curdir, name) if name.startswith("-") else name


def _listed(value: object) -> Iterable[object]:
    return value if isinstance(value, Iterable) and not isinstance(value, str | bytes) else [value]


def _cell(value: object) -> object:
    """The command reads truth values as 1 and 0."""
    if isinstance(value, bytes):
        return value.decode()
    return int(value) if isinstance(value, bool | np.bool_) else value


def _from_quantity(key: str, quantity: Quantity) -> Value:
    if not quantity.isscalar:
        return [_from_quantity(key, one) for one in quantity]
    unit = quantity.unit
    if key in _IN_KEV and unit.is_equivalent("keV"):
        return _plain(key, quantity.to_value("keV"), None)
    if key == "plot_size" and unit.is_equivalent("mm"):
        return f"{quantity.to_value('mm'):f}mm"
    if unit.is_equivalent("s"):
        name = str(unit) if str(unit) in _TIME_UNITS else "s"
        return f"{float(quantity.to_value(name))!r}{name}"
    if unit.is_equivalent(""):
        return _plain(key, quantity.to_value(""), None)
    raise OptionError(f"`{key}` is {quantity}, but takes no such unit; give a bare number.", key)


def _from_time(key: str, time: Time, scale: str | None) -> Value:
    from astropy.time import TimeDelta

    if isinstance(time, TimeDelta):
        return _from_quantity(key, time.to("s"))
    if not time.isscalar:
        return [_from_time(key, one, scale) for one in time]
    # The command converts UTC exactly to TAI and TT, but to no other scale.
    scale = scale or ("utc" if time.scale in ("tai", "tt") else time.scale)
    date = getattr(time, scale).copy(format="isot")
    date.precision, date.out_subfmt = 9, "date_hms"
    return f"{date.value}{'Z' if scale == 'utc' else scale.upper()}"
