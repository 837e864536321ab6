"""One run of the command. The other side of this exchange is apps/cli/src/python."""

from __future__ import annotations

import contextlib
import json
import os
import subprocess
import tempfile
import threading
from collections.abc import Collection, Generator, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, TypedDict, Union

from ._errors import InputError, NodeError, OptionError, warn
from ._node import find_node

ENTRY = Path(__file__).parent / "_command" / "python.js"

Value = Union[str, float, bool, "list[Value]"]


@dataclass(frozen=True)
class Request:
    """All that a run needs, so that it can be made again."""

    command: str
    options: Mapping[str, Value]
    #: Paths, or names in ``held``.
    files: Sequence[str] = ()
    held: Mapping[str, bytes] = field(default_factory=dict)
    #: Where relative paths start; by default the present working folder.
    folder: str | None = None
    #: The warnings that an earlier run gave, and this one need not.
    told: Collection[str] = ()


class ColumnAnswer(TypedDict, total=False):
    name: str
    unit: str
    isDate: bool
    #: For points in time: what the column of their dates is called.
    dateName: str
    values: list[float | str | None]


class TableAnswer(TypedDict):
    name: str
    columns: list[ColumnAnswer]


class Failure(TypedDict, total=False):
    message: str
    option: str
    usage: bool


class Answer(TypedDict, total=False):
    """One line from the command."""

    text: str
    report: dict[str, object]
    tables: list[TableAnswer]
    edges: list[float]
    warning: str
    #: A bad line of a live stream.
    fault: str
    failure: Failure
    done: bool


def run(request: Request) -> Answer:
    """All the answers to a request, as one."""
    whole: Answer = {}
    with contextlib.closing(answers(request)) as each:
        for answer in each:
            whole.update(answer)
    return whole


def answers(request: Request, stream: Iterable[bytes] = ()) -> Generator[Answer, None, None]:
    """Each answer as it comes. Whatever ends this early, such as Ctrl-C, ends the command too.

    Warnings are issued and refusals raised. ``stream`` follows the request on standard input.
    """
    errors: list[BaseException] = []
    with tempfile.TemporaryFile() as complaints:
        child = subprocess.Popen(
            [find_node(), str(ENTRY)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=complaints,
            cwd=request.folder,
            # Reading these doubles Node's start, and the command opens no connection.
            env={key: text for key, text in os.environ.items() if key != "NODE_EXTRA_CA_CERTS"},
        )
        assert child.stdin and child.stdout
        try:
            feeding = (child.stdin, request, stream, errors)
            threading.Thread(target=_feed, args=feeding, daemon=True).start()
            for line in child.stdout:
                answer: Answer = json.loads(line) if line.endswith(b"\n") else {}
                if "done" in answer:
                    break
                if answer.get("warning") not in request.told:
                    yield _heeded(answer, errors)
            else:
                code = child.wait()
                complaints.seek(0)
                errors.append(NodeError(_describe_end(code, complaints.read())))
        finally:
            child.kill()
            child.wait()
            child.stdout.close()
        if errors:
            raise errors[0]


def _feed(
    pipe: IO[bytes], request: Request, stream: Iterable[bytes], errors: list[BaseException]
) -> None:
    def offer(piece: bytes) -> bool:
        try:
            pipe.write(piece)
            pipe.flush()
        except OSError:  # The command has ended, and its answers say why.
            return False
        return True

    try:
        held = [(name, len(content)) for name, content in request.held.items()]
        asked = {"command": request.command, "files": request.files, "options": request.options}
        head = json.dumps({**asked, "held": held}).encode()
        if all(map(offer, [len(head).to_bytes(4, "little"), head, *request.held.values()])):
            all(map(offer, stream))
    except BaseException as error:
        errors.append(error)
    finally:
        with contextlib.suppress(OSError):
            pipe.close()


def _heeded(answer: Answer, errors: list[BaseException]) -> Answer:
    if "failure" in answer:
        # A stream that broke off is the cause of whatever the command then finds lacking.
        if errors:
            raise errors[0]
        failure = answer["failure"]
        kind = OptionError if failure["usage"] else InputError
        raise kind(failure["message"], failure.get("option"))
    if "warning" in answer:
        warn(answer["warning"])
    for line in answer.get("fault", "").splitlines():
        warn(line.removeprefix("bayesblocks: "))
    return answer


def _describe_end(code: int, complaint: bytes) -> str:
    how = f"with code {code}" if code >= 0 else f"on signal {-code}"
    hint = "; the memory may have run out" if code in (-9, -6, 134) else ""
    said = complaint.decode(errors="replace").strip()[:2000]
    return f"Node ended {how} before its work was done{hint}.\n{said}".strip()
