"""Bayesian Blocks for photon data. The work is done by the bundled command, which needs Node.

>>> edges = bayesian_blocks(t, fitness="events", p0=0.01)  # astropy's call
>>> report = segment("events.fits", false_alarm=0.01)  # a path, arrays, a DataFrame or a Table
"""

from ._analyses import inspect, lags, limits, odds, path, pulses, segment
from ._analyses import map as map  # Not in __all__, where it would hide Python's own.
from ._batch import batch
from ._edges import bayesian_blocks
from ._errors import BayesBlocksWarning, InputError, NodeError, OptionError
from ._report import Report
from ._simulate import simulate
from ._table import Table
from ._watch import watch

__all__ = [
    "BayesBlocksWarning",
    "InputError",
    "NodeError",
    "OptionError",
    "Report",
    "Table",
    "batch",
    "bayesian_blocks",
    "inspect",
    "lags",
    "limits",
    "odds",
    "path",
    "pulses",
    "segment",
    "simulate",
    "watch",
]
