"""The commands that give a report.

Each takes its command's flags as keywords: ``--false-alarm 0.01`` is ``false_alarm=0.01``, and
``--from`` is ``from_``. The command itself lists and checks them.
"""

from __future__ import annotations

from collections.abc import Mapping

from ._errors import InputError
from ._report import Report
from ._request import request_for, sources_of


def _analyse(command: str, sources: list[object], options: Mapping[str, object]) -> Report:
    return Report(*request_for(command, sources, options))


def _one(command: str, sources: list[object]) -> list[object]:
    if len(sources) > 1:
        raise InputError(f"Got {len(sources)} sets of data, but {command} takes one.")
    return sources


def segment(data: object, x: object = None, sigma: object = None, **options: object) -> Report:
    """Finds the blocks of constant rate.

    Parameters
    ----------
    data
        A path; an array of times; a dict of columns, a DataFrame or an astropy Table. With
        ``joint=True``, a list of them.
    x, sigma
        With an array of times: the counts or values, and the errors of values.
    **options
        The command's flags, such as ``false_alarm=0.01``, ``energy=(50, 300)``,
        ``bin_width=64 * u.ms``, ``method="posterior"``, ``from_=0`` or ``plot="blocks.svg"``.

    Raises
    ------
    InputError
        For data that cannot be used, or as ``OptionError`` for a bad option.

    Examples
    --------
    >>> segment("events.fits", false_alarm=0.01).blocks.to_pandas()
    """
    return _analyse("segment", sources_of(data, x, sigma), options)


def pulses(data: object, x: object = None, sigma: object = None, **options: object) -> Report:
    """Finds the background, pulses, T50 and T90 of a burst. The arguments are as for `segment`.

    >>> pulses("burst.fits", background=[(-30, -5), (60, 200)]).durations["t90"]["value"]
    """
    return _analyse("pulses", sources_of(data, x, sigma), options)


def odds(data: object, x: object = None, sigma: object = None, **options: object) -> Report:
    """Finds the best single change point and its odds. The arguments are as for `segment`.

    >>> odds(times).log10Odds
    """
    return _analyse("odds", _one("odds", sources_of(data, x, sigma)), options)


def path(data: object, x: object = None, sigma: object = None, **options: object) -> Report:
    """Finds the best blocks at every penalty. The arguments are as for `segment`.

    >>> [step["count"] for step in path(times, min_penalty=4).path]
    """
    return _analyse("path", sources_of(data, x, sigma), options)


def limits(data: object, x: object = None, sigma: object = None, **options: object) -> Report:
    """Finds the faintest burst that would have been seen. The arguments are as for `segment`.

    >>> limits(times, durations=[0.1, 1]).limits["amplitude"]
    """
    return _analyse("limits", _one("limits", sources_of(data, x, sigma)), options)


def lags(data: object, **options: object) -> Report:
    """Measures the delays between the energy channels of some data, or between a list of data.

    >>> lags("tte.fit", bands=[(10, 50), (50, 300)]).lags["lag"]
    """
    return _analyse("lags", sources_of(data), options)


def map(data: object, y: object = None, **options: object) -> Report:
    """Finds the regions of constant density in a path, a table, a SkyCoord, or arrays of x and y.

    >>> map(x, y, window=[(0, 10), (0, 10)]).regions["density"]
    """
    if isinstance(data, tuple) and len(data) == 2 and y is None:
        data, y = data
    sources: list[object] = sources_of(data) if y is None else [{"x": data, "y": y}]
    return _analyse("map", _one("map", sources), options)


def inspect(data: object, x: object = None, sigma: object = None, **options: object) -> Report:
    """Tells what some data hold, and how they would be read. The arguments are as for `segment`.

    >>> print(inspect(frame))
    """
    return _analyse("inspect", _one("inspect", sources_of(data, x, sigma)), options)
