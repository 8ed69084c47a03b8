"""Scenes."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _core
from ._core import InputError
from ._messages import report
from ._reference import sections, typed_value
from ._values import PathLike, native_keys, native_value, path_text, write_atomically


def scenes() -> list[str]:
    """The names of the built-in scenes."""
    return _core.scene_names()


class Editable:
    """What scenes and worlds share. A change that raises InputError has changed nothing."""

    _native: "_core.Scene | _core.Session"

    def get(self, path: str) -> Any:
        """The value at a path such as "body.ball.density". A bare key, such as "spacing", is one of the simulation."""
        return typed_value(self._native.parameter(_core.full_path(path)))

    def set(self, path: str, value: Any) -> None:
        """Changes the value at a path. None unsets a key whose default is unset."""
        self._native.set(_core.full_path(path), native_value(path, value))

    def add(self, section: str, /, **keys: Any) -> str:
        """Adds an item, as in `add("body", shape="sphere", radius=0.1)`, and returns its path.

        `wavetank.describe(section)` lists the keys. Whatever has a shape also takes `mesh=(vertices, triangles)`, and a
        fluid takes `points`, an array of n by 3.
        """
        return self._native.add(section, native_keys(section, keys))

    def remove(self, path: str) -> None:
        """Removes an item such as "body.ball", and the joints, probes and events that name it."""
        self._native.remove(path)

    def __getitem__(self, path: str) -> Any:
        return self.get(path)

    def __setitem__(self, path: str, value: Any) -> None:
        self.set(path, value)

    __iter__ = None


class Scene(Editable):
    """All that a scene file says.

    `source` is a built-in name, the path of a scene file, or another Scene; with none, the scene starts empty. Each
    keyword changes or adds to it:

    - a key of the simulation: `spacing=0.05`
    - a section's keys: `render={"view": "particles"}`
    - one or more new items: `body=[{"size": [1, 1, 1], "container": True}]`
    - any path: `**{"body.ball.density": 800}`

    A pickled scene carries its meshes and tables, so it can be sent to another machine.
    """

    _native: _core.Scene

    def __init__(self, source: "PathLike | Scene | None" = None, /, **keys: Any) -> None:
        changes, items = _sort_keywords(keys)
        # A change may name an item that is still to be added. The simulation's come first, since they set the limits.
        later = {path: changes.pop(path) for path in list(changes) if items and not path.startswith("simulation.")}
        if source is None or isinstance(source, Scene):
            self._native = _core.Scene() if source is None else source._native.copy()
            self._native.change(changes)
        else:
            self._native, notes = _core.load_scene(path_text(source), changes)
            report(notes)
        for section, item in items:
            self.add(section, **item)
        self._native.change(later)

    @classmethod
    def _around(cls, native: _core.Scene) -> "Scene":
        scene = cls.__new__(cls)
        scene._native = native
        return scene

    @classmethod
    def parse(cls, text: str) -> "Scene":
        """Reads the text of a scene file, which `str(scene)` gives."""
        return cls._around(_core.parse_scene(text))

    def copy(self) -> "Scene":
        """A scene that can be changed without changing this one."""
        return Scene(self)

    def paths(self) -> list[str]:
        """Every path that `get` and `set` take."""
        return self._native.paths()

    def save(self, path: PathLike) -> None:
        """Writes a scene file. Meshes that came from arrays are written beside it."""
        target = Path(path_text(path)).absolute()
        saved = self._native.copy()
        cache = os.path.abspath(_core.cache_folder())
        for key, name in saved.files().items():
            if Path(name).parent == Path(cache, "meshes"):
                beside = target.with_name(Path(name).name)
                write_atomically(beside, Path(name).read_bytes())
                saved.set(key, os.path.relpath(beside, saved.folder() or "."))
        saved.save(str(target))

    def __str__(self) -> str:
        return self._native.text()

    def __repr__(self) -> str:
        return f"<wavetank.Scene {self.get('title')!r}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scene) and self._text_of_values() == other._text_of_values()

    def _text_of_values(self) -> str:
        """A key that is set to the value it had is written out from then on, but the scene runs alike."""
        plain = self.copy()
        plain.set("simulation.stated_keys", "")
        return str(plain)

    def __getstate__(self) -> bytes:
        return self._native.pack()

    def __setstate__(self, packed: bytes) -> None:
        self._native = _core.unpack_scene(packed)

    def _ipython_key_completions_(self) -> list[str]:
        return self.paths()


def _sort_keywords(keys: Mapping[str, Any]) -> "tuple[dict[str, _core.Value], list[tuple[str, Mapping[str, Any]]]]":
    """The changes by path, and the new items in the order of a file, in which none names a later one."""
    changes = {_core.full_path(key): value for key, value in keys.items() if key not in sections()}
    items: list[tuple[str, Mapping[str, Any]]] = []
    for section, is_list in sections().items():
        given = keys.get(section, [])
        for item in given if isinstance(given, list | tuple) else [given]:
            if not isinstance(item, Mapping):
                raise InputError(
                    f"{section}: this is a section; give a dict of its keys{', or a list of dicts' * is_list}"
                )
            if is_list:
                items.append((section, item))
            else:
                changes |= {f"{section}.{key}": value for key, value in item.items()}
    return {path: native_value(path, value) for path, value in changes.items()}, items
