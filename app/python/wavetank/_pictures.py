"""Pictures and videos, and how a notebook shows them."""

import base64
import functools
import operator
import os
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from . import _core
from ._values import PathLike, path_text

T = TypeVar("T")
Size = tuple[int, int]


@functools.cache
def _drawing_thread() -> tuple[ThreadPoolExecutor, int]:
    return ThreadPoolExecutor(1, "wavetank-drawing"), os.getpid()


def with_opengl(draw: Callable[[], T]) -> T:
    """Calls `draw` in the one thread that holds our OpenGL context, where no other library can disturb that."""
    thread, process = _drawing_thread()
    if process != os.getpid():
        raise _core.GraphicsError(
            "OpenGL does not survive a fork, and this process was forked after its parent had drawn; "
            'start workers with multiprocessing.get_context("spawn")'
        )
    thread.submit(_core.start_opengl).result()
    return thread.submit(draw).result()


def checked_size(size: Size) -> Size:
    try:
        width, height = (operator.index(side) for side in size)
    except (TypeError, ValueError):
        raise _core.InputError(f"{size!r} is not a picture size; give (width, height), such as (1280, 720)") from None
    return width, height


class Picture(np.ndarray[Any, np.dtype[np.uint8]]):
    """A NumPy array of sRGB bytes, height by width by 3, with the top row first. A notebook shows it as a picture."""

    def save(self, path: PathLike) -> None:
        """Writes a PNG file."""
        if not self._is_picture():
            raise _core.InputError(f"an array of the shape {self.shape} is no picture; give height by width by 3 bytes")
        _core.write_png(path_text(path), np.ascontiguousarray(self))

    def _is_picture(self) -> bool:
        return self.ndim == 3 and self.shape[2] == 3 and self.size > 0 and self.dtype == np.uint8

    def _repr_png_(self) -> bytes | None:
        if not self._is_picture():
            return None
        with tempfile.TemporaryDirectory(prefix="wavetank-") as folder:
            self.save(f"{folder}/picture.png")
            return Path(folder, "picture.png").read_bytes()

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        # What is computed from a picture, such as its mean, is a plain array or number.
        return np.asarray(array)[()]


class Video:
    """A video file at `path`. A notebook plays it inline."""

    def __init__(self, path: Path, keeper: object = None) -> None:
        self.path = path
        self._keeper = keeper

    def __fspath__(self) -> str:
        return str(self.path)

    def __repr__(self) -> str:
        return f"<wavetank.Video {str(self.path)!r}>"

    def _repr_html_(self) -> str | None:
        if not self.path.is_file():
            return None
        kind = self.path.suffix[1:].lower()
        data = base64.b64encode(self.path.read_bytes()).decode()
        if kind == "gif":
            return f'<img src="data:image/gif;base64,{data}">'
        return f'<video controls loop src="data:video/{kind};base64,{data}"></video>'
