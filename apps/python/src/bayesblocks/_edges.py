"""astropy's call."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._child import Request, Value, run
from ._errors import InputError, OptionError
from ._optional import is_a

_FITNESSES = {"Events": "events", "RegularEvents": "regular_events", "PointMeasures": "measures"}


def bayesian_blocks(
    t: ArrayLike,
    x: ArrayLike | None = None,
    sigma: ArrayLike | None = None,
    fitness: object = "events",
    **kwargs: float | None,
) -> NDArray[np.float64]:
    """The edges of the best blocks, as ``astropy.stats.bayesian_blocks`` gives them.

    Parameters
    ----------
    t
        Times, in any order. They may repeat only when there is no ``x``.
    x
        At each time, or one for all: counts, 0 or 1 for ``"regular_events"``, or a measured value.
    sigma
        For ``"measures"``: the error of each value, or one for all; 1 by default.
    fitness
        ``"events"``, ``"regular_events"`` or ``"measures"``, or astropy's class for one of them.
    **kwargs
        ``ncp_prior``, else ``gamma``, else ``p0`` (0.05) sets the cost of a block.
        ``"regular_events"`` needs ``dt``, the length of a tick.

    Raises
    ------
    InputError
        For data that do not suit the fitness, or as ``OptionError`` for a bad option.

    Examples
    --------
    >>> bayesian_blocks([0, 1, 2, 3], [1, 1, 5, 5], 0.5, fitness="measures")
    array([0. , 1.5, 3. ])
    """
    name, own = _named(fitness)
    given: dict[str, object] = {**kwargs, **own}
    if "dt" in given:
        given["dt"] = _in_unit_of(t, given["dt"], "dt")
    options: dict[str, Value] = {
        key: _number(value) for key, value in given.items() if value is not None
    }
    columns = {"t": t, "x": x, "sigma": _in_unit_of(x, sigma, "sigma")}
    held = {
        key: _doubles(key, one) for key, one in columns.items() if one is not None or key == "t"
    }
    answer = run(Request("edges", {**options, "fitness": name}, held=held))
    return np.array(answer["edges"], dtype=np.float64)


def _named(fitness: object) -> tuple[str, dict[str, object]]:
    """The name of a fitness and, for an instance of astropy's, the options that it holds."""
    if isinstance(fitness, str):
        return fitness, {}
    kind = fitness if isinstance(fitness, type) else type(fitness)
    if not kind.__module__.startswith("astropy.") or kind.__name__ not in _FITNESSES:
        raise OptionError(
            f"`fitness` is {fitness!r}; use one of {', '.join(_FITNESSES.values())}. "
            "A function of your own needs astropy's search.",
            "fitness",
        )
    return _FITNESSES[kind.__name__], {} if fitness is kind else vars(fitness)


def _in_unit_of(other: object, value: object, name: str) -> object:
    unit = getattr(other, "unit", None)
    if unit is None or getattr(value, "unit", None) is None:
        return value
    from astropy.units import Quantity, UnitsError

    try:
        return Quantity(value, subok=True).to(unit) if not _is_masked(value) else value
    except UnitsError as error:
        raise InputError(f"`{name}` does not suit the data: {error}.", name) from None


def _is_masked(value: object) -> bool:
    mask = getattr(value, "mask", False)
    return isinstance(mask, np.ndarray) and bool(mask.any())


def _number(value: object) -> Value:
    """What is no finite number crosses as text, for the command to refuse."""
    array = np.asarray(value)
    is_number = array.ndim == 0 and array.dtype.kind in "iuf" and np.isfinite(array)
    return float(array) if is_number else str(value)


def _doubles(name: str, values: object) -> bytes:
    if _is_masked(values):
        raise InputError(
            f"`{name}` has masked entries; leave their rows out, or use segment.", name
        )
    array = None if is_a(values, "astropy.time", "Time", "TimeDelta") else np.asarray(values)
    if array is None or array.dtype.kind in "Mmc":
        raise InputError(f"`{name}` must hold real numbers; segment takes dates.", name)
    if array.ndim > 1 or (name == "t" and array.ndim == 0):
        raise InputError(
            f"`{name}` has the shape {array.shape}, but must have one dimension.", name
        )
    try:
        return array.astype(np.float64, copy=False).tobytes()
    except (TypeError, ValueError) as error:
        raise InputError(f"`{name}` must hold real numbers: {error}.", name) from None
