"""Finding a Node that can run the command."""

from __future__ import annotations

import functools
import os
import re
import shutil
import subprocess

from ._errors import NodeError

OLDEST = (20, 19)
REMEDY = (
    f"bayesblocks needs Node {OLDEST[0]}.{OLDEST[1]} or later. Get it from https://nodejs.org, or "
    "with `conda install -c conda-forge nodejs`; then put it on the PATH, or name the program in "
    "the environment variable BAYESBLOCKS_NODE."
)


def find_node() -> str:
    """The path of the Node that ``BAYESBLOCKS_NODE`` names, or else of the one on the PATH."""
    chosen = os.environ.get("BAYESBLOCKS_NODE")
    program = shutil.which(chosen or "node")
    if program is None:
        lack = f"BAYESBLOCKS_NODE is {chosen!r}, which is no program" if chosen else None
        raise NodeError(f"{lack or 'There is no `node` on the PATH'}. {REMEDY}")
    return _checked(os.path.abspath(program))


@functools.cache
def _checked(program: str) -> str:
    try:
        said = subprocess.run(
            [program, "--version"], stdin=subprocess.DEVNULL, capture_output=True, check=False
        ).stdout
    except OSError as error:
        raise NodeError(f"{program} does not start: {error.strerror}. {REMEDY}") from None
    version = re.match(rb"v(\d+)\.(\d+)\S*", said)
    if version is None:
        raise NodeError(f"{program} does not answer as Node does. {REMEDY}")
    if (int(version[1]), int(version[2])) < OLDEST:
        raise NodeError(f"{program} is Node {version[0].decode()}, which is too old. {REMEDY}")
    return program
