"""The problems of a sweep as plain data, which any worker can take without seeing the user's files."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from .. import _native
from .._call import ON_CONES, read, split
from ..errors import InputError

COMMANDS = ("generators", "cox", "sections", "info", *ON_CONES)
# The largest file that the program reads, in bytes.
SIZE_LIMIT = 64 << 20


class Job:
    """A problem of a sweep with options of its own, such as `Job(problem, time_limit="2h")`."""

    def __init__(self, problem: Any = None, /, **options: Any) -> None:
        self.problem, self.options = problem, options


@dataclass(frozen=True)
class Task:
    name: str
    command: str
    content: bytes
    settings: dict[str, Any]
    fingerprint: str
    """Of all that a whole result depends on."""
    refusal: str | None = None
    """Why the problem could not even be handed over."""

    @property
    def limits(self) -> list[str | None]:
        return [
            str(self.settings[key]) if key in self.settings else None
            for key in ("time_limit", "memory_limit")
        ]

    def line(self, result: Mapping[str, Any], **notes: Any) -> str:
        """Its line in the file of results."""
        record = {"fingerprint": self.fingerprint, "limits": self.limits, **notes}
        return json.dumps({"name": self.name, **result, "sweep": record}, separators=(",", ":")) + "\n"

    def failure(self, error: str, status: int, **notes: Any) -> str:
        return self.line({"complete": False, "error": error, "status": status}, **notes)

    def is_answered_by(self, line: Mapping[str, Any]) -> bool:
        """Other limits matter only where one was reached, and an accident is no answer."""
        record = line.get("sweep")
        return (
            isinstance(record, dict)
            and record.get("fingerprint") == self.fingerprint
            and not record.get("accident")
            and (line.get("status") != 3 or record.get("limits") == self.limits)
        )


def checked(command: str, options: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    if command not in COMMANDS:
        raise InputError(f"a sweep has no command {command!r}; it takes {', '.join(COMMANDS)}")
    keys, settings = split(command, options)
    _native.check(settings)
    return keys, settings


def prepare(name: str, problem: Any, command: str, options: Mapping[str, Any]) -> Task:
    if isinstance(problem, Job):
        problem, options = problem.problem, {**options, **problem.options}
    try:
        keys, settings = checked(command, options)
        path, content = read(command, problem, keys)
        content = _content(path) if content is None else content
    except Exception as error:  # noqa: BLE001 - a user's object may raise anything, and must cost one line
        refusal = error.message if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
        return Task(name, command, b"", {}, _digest(refusal.encode(errors="replace")), refusal)
    relevant = {
        key: value
        for key, value in settings.items()
        if key not in ("time_limit", "memory_limit", "threads") and value is not False
    }
    is_table = command not in ON_CONES and (problem is None or isinstance(problem, Mapping))
    head = json.dumps([command, relevant, json.loads(content) if is_table else None], sort_keys=True)
    return Task(name, command, content, settings, _digest(head.encode() + (b"" if is_table else content)))


def _content(path: str) -> bytes:
    try:
        with open(path, "rb") as file:
            content = file.read(SIZE_LIMIT + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', error)}") from None
    if len(content) > SIZE_LIMIT:
        raise InputError(f"{path} is larger than the limit of {SIZE_LIMIT >> 20} MB")
    return content


def _digest(data: bytes) -> str:
    from hashlib import sha256

    return sha256(data).hexdigest()[:32]
