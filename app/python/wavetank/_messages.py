"""What the package tells the user beside its results: notes, and the progress of long calls."""

import sys
import time
import warnings
from collections.abc import Iterable
from types import FrameType

QUIET_SECONDS = 1.0
REDRAW_SECONDS = 0.2
BAR_WIDTH = 30


class Note(UserWarning):
    """Something worth knowing that is no error, such as what was repaired in a mesh."""


def report(notes: Iterable[str]) -> None:
    """Warns of each, at the line of the user's that called into the package."""
    for note in filter(None, notes):
        level = 1
        frame: FrameType | None = sys._getframe()
        while frame is not None and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        warnings.warn(note, Note, stacklevel=level)


def _someone_watches() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


class Progress:
    """A bar on standard error. Unless it is asked for, it shows only in a terminal or notebook, and after a second."""

    def __init__(self, wanted: bool | None) -> None:
        self._wanted = wanted
        self._start = time.monotonic()
        self._due = self._start + (0 if wanted else QUIET_SECONDS)
        self._width = 0

    def update(self, done: float, text: str) -> None:
        now = time.monotonic()
        if now < self._due or done <= 0:
            return
        self._due = now + REDRAW_SECONDS
        if not (_someone_watches() if self._wanted is None else self._wanted):
            return
        done = min(done, 1)
        minutes, seconds = divmod(round((now - self._start) * (1 - done) / done), 60)
        line = f"[{'#' * int(done * BAR_WIDTH):-<{BAR_WIDTH}}] {done:4.0%}  {text}  ETA {minutes}:{seconds:02}"
        print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)
        self._width = len(line)

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *exception: object) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
