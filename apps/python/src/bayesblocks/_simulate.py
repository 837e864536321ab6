"""Seeded data."""

from __future__ import annotations

import numpy as np

from ._child import Request, run
from ._options import plain_options
from ._table import Table


def simulate(**options: object) -> Table:
    """Makes seeded data, which any analysis takes. The keywords are the command's flags.

    With ``output``, they are also written to that file.

    >>> simulate(duration=10, rate=200, pulse=[(4, 900, 0.1, 0.6)], seed=7)["time"]
    """
    plain = plain_options(options)
    if "output" in plain:
        run(Request("simulate", {**plain, "quiet": True}))
        del plain["output"]
    lines = run(Request("simulate", plain))["text"].splitlines()
    comments = [line.removeprefix("# ") for line in lines if line.startswith("#")]
    head, *rows = lines[len(comments) :]
    names = head.split(",")
    cells = np.loadtxt(rows, delimiter=",", ndmin=2) if rows else np.empty((0, len(names)))
    stated = dict(comment.split(": ", 1) for comment in comments)
    units = {name: stated["timeUnit"] for name in names if name in ("time", "start", "stop")}
    return Table(dict(zip(names, cells.T.copy(), strict=True)), units, comments)
