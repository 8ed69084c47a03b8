"""The parameter table: every key of a scene, with its checks and its help."""

import functools
import textwrap
from dataclasses import dataclass
from typing import Any

from . import _core

LINE_WIDTH = 100


@dataclass(frozen=True)
class Parameter:
    """One key of a section."""

    key: str
    kind: str
    """flag, integer, number, vector, color, text, file, choice, rows or any."""
    default: Any
    unit: str
    help: str
    low: float
    high: float
    choices: tuple[str, ...]
    restarts: bool
    """It describes the start of a run, so a running world shows a change to it only after `reset`."""

    def __str__(self) -> str:
        bounded = self.kind in ("integer", "number") and (self.low > -1e6 or self.high < 1e6)
        facts = [
            self.help,
            f"One of {', '.join(self.choices)}." if self.choices else "",
            f"From {self.low:g} to {self.high:g}." if bounded else "",
            "It describes the start of a run." if self.restarts else "",
        ]
        text = textwrap.fill(" ".join(filter(None, facts)), LINE_WIDTH, initial_indent="    ", subsequent_indent="    ")
        return f"{self.key} = {self.default!r} {self.unit}".rstrip() + "\n" + text


def typed_value(row: dict[str, Any]) -> Any:
    return int(row["value"]) if row["kind"] == "integer" and row["value"] is not None else row["value"]


def parameters(section: str = "simulation") -> dict[str, Parameter]:
    """The keys of a section, such as "body", by name."""
    return {
        row["key"]: Parameter(
            default=typed_value(row),
            choices=tuple(row["choices"]),
            **{name: row[name] for name in ("key", "kind", "unit", "help", "low", "high", "restarts")},
        )
        for row in _core.parameters(section)
    }


@functools.cache
def sections() -> dict[str, bool]:
    """Whether each section is a list of items, in the order of a scene file."""
    return {name: is_list for name, _, is_list in _core.sections() if name}


@functools.cache
def file_keys() -> frozenset[str]:
    return frozenset(key for name in sections() for key, row in parameters(name).items() if row.kind == "file")


def describe(topic: str = "") -> None:
    """Prints the sections; or the keys of one, such as "body"; or one key, such as "body.density"."""
    section, _, key = topic.rpartition(".")
    if not topic:
        print("\n".join(f"{name:12}{text}" for name, text, _ in _core.sections() if name))
    elif topic in sections() or not section:
        print("\n".join(map(str, parameters(topic).values())))
    elif key in parameters(section):
        print(parameters(section)[key])
    else:
        raise _core.InputError(f"{topic}: unknown key; describe({section!r}) lists the keys")
