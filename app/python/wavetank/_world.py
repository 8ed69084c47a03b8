"""The running simulation."""

import math
import operator
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._core import InputError
from ._messages import Progress, report
from ._particles import Particles
from ._pictures import Picture, Size, Video, checked_size, with_opengl
from ._program import show_in_window
from ._scene import Editable, Scene
from ._table import Table, joined
from ._values import PathLike, path_text, vector

OnStep: TypeAlias = "Callable[[World], object] | None"

MOST_THREADS = 1024
PICTURE_SIZE = (960, 540)
# A frame whose time passes the end of the video by no more than this share of it, through rounding, still belongs.
TIME_SLACK = 1e-12


def set_threads(count: int) -> None:
    """Sets the CPU threads that all worlds share; 0 is one per core. Results do not depend on it."""
    if not 0 <= operator.index(count) <= MOST_THREADS:
        raise InputError(f"{count} threads do not fit; give a whole number from 0 to {MOST_THREADS}")
    _core.set_threads(count)


@dataclass(frozen=True, eq=False)
class Body:
    """A rigid body at one moment, in the world's coordinates."""

    position: NDArray[np.float64]
    rotation: NDArray[np.float64]
    """A matrix: the point `p` of the body's own frame lies at `rotation @ p + position`."""
    center_of_mass: NDArray[np.float64]
    velocity: NDArray[np.float64]
    """Of the centre of mass."""
    angular_velocity: NDArray[np.float64]
    """In °/s."""
    force: NDArray[np.float64]
    """Of the fluid, over the last step."""
    torque: NDArray[np.float64]
    mass: float
    """Infinite unless the body is dynamic."""


def _built(build: Callable[..., _core.Session], *arguments: object) -> _core.Session:
    """Building a world cannot be stopped midway. In a thread, Ctrl-C at least stops the wait for it."""
    thread = ThreadPoolExecutor(1, "wavetank-building")
    try:
        return thread.submit(build, *arguments).result()
    finally:
        thread.shutdown(wait=False)


class World(Editable):
    """A running scene.

    `scene` is a built-in name, a path or a Scene, and the keywords change it as those of `Scene` do. `backend` is
    "cpu", "cuda", or "auto", which takes CUDA if a device works.

    The calls that step take `on_step`, which is called with the world after each step and may change it, and
    `progress`: True or False for a bar, which otherwise shows in a terminal or notebook. They let other threads run,
    and Ctrl-C stops them between two steps.
    """

    _native: _core.Session
    _probes: Table
    _stats: Table

    def __init__(self, scene: PathLike | Scene | None = None, *, backend: str = "auto", **keys: Any) -> None:
        if scene is None and not keys:
            raise InputError("there is nothing to run; give a Scene, a file, or a name from wavetank.scenes()")
        self._begin(_built(_core.start, Scene(scene, **keys)._native, backend))

    def _begin(self, session: _core.Session) -> "World":
        self._native = session
        self._probes = Table()
        self._stats = Table({name: np.empty(0) for name in _core.stats_columns()})
        session.log_probes()
        report(session.take_notes())
        return self

    # Stepping

    @property
    def time(self) -> float:
        """The simulated time that the world shows, in seconds."""
        return self._native.time()

    @property
    def steps(self) -> int:
        """The steps taken since the scene's start."""
        return self._native.steps()

    def step(self, count: int = 1, *, on_step: OnStep = None, progress: bool | None = None) -> None:
        """Takes `count` steps, each as long as the flow allows."""
        if not 0 <= operator.index(count) <= sys.maxsize:
            raise InputError(f"{count} steps cannot be taken; give a whole number from 0")
        left = count
        with Progress(progress) as bar:
            while left > 0:
                left -= self._take_steps(math.inf, left, on_step)
                bar.update(1 - left / count, f"step {count - left}")

    def advance(self, seconds: float, *, on_step: OnStep = None, progress: bool | None = None) -> None:
        """Goes on by this much simulated time."""
        self.advance_to(self.time + seconds, on_step=on_step, progress=progress)

    def advance_to(self, time: float, *, on_step: OnStep = None, progress: bool | None = None) -> None:
        """Steps until `time` is reached or passed, and shows exactly that moment.

        No step is shortened for it, so the run is the same however often it is stopped.
        """
        self._native.check_ahead(time)
        with Progress(progress) as bar:
            self._reach(time, on_step, bar, self.time, time)

    def run(self, *, on_step: OnStep = None, progress: bool | None = None) -> None:
        """Advances to `simulation.duration`, or to the end of the recording that is replayed."""
        self.advance_to(self._native.end_time(), on_step=on_step, progress=progress)

    def _reach(self, time: float, on_step: OnStep, bar: Progress, bar_start: float, bar_end: float) -> None:
        while self._take_steps(time, sys.maxsize, on_step):
            now = self.time
            bar.update((now - bar_start) / (bar_end - bar_start or 1), f"t = {now:.3f} s")
        self._native.show_at(time)

    def _take_steps(self, until: float, most: int, on_step: OnStep) -> int:
        taken = self._native.advance(until, 1 if on_step else most)
        report(self._native.take_notes())
        if taken and on_step:
            on_step(self)
        return taken

    # Changing

    def set(self, path: str, value: Any) -> None:
        """Changes the value at a path, such as "body.paddle.velocity", from the next step on.

        A key that describes the start of the run, such as the spacing, shows only after `reset`.
        """
        before = self._native.parameter(_core.full_path(path))
        super().set(path, value)
        if before["restarts"] and self.get(path) != before["value"]:
            report([f"{path} describes the start of a run, so the change shows only after reset()"])
        report(self._native.take_notes())

    def add(self, section: str, /, **keys: Any) -> str:
        """Adds an item now, as `Scene.add` does. A body takes the place of the fluid there."""
        path = super().add(section, **keys)
        report(self._native.take_notes())
        return path

    def push(
        self, body: str, impulse: ArrayLike = (0, 0, 0), *, at: ArrayLike | None = None, angular: ArrayLike = (0, 0, 0)
    ) -> None:
        """Gives a dynamic body an impulse in N s, at a point of the world or else at its centre of mass.

        `angular` adds an angular impulse, in N m s. For a steady force, push in each step with the force times `dt`.
        This is a command, so recordings repeat it.
        """
        linear, turning = vector("impulse", impulse), vector("angular", angular)
        if at is not None and body in self.bodies:
            turning = turning + np.cross(vector("at", at) - self.bodies[body].center_of_mass, linear)
        self._native.push(body, linear.tolist(), turning.tolist())

    def reset(self) -> None:
        """Starts again at time 0, with the changes that `set`, `add` and `remove` have made."""
        self._begin(_built(_core.start, self._native.edited_scene(), self.backend))

    # Reading

    @property
    def scene(self) -> Scene:
        """A copy of the scene as it is now."""
        return Scene._around(self._native.scene())

    @property
    def backend(self) -> str:
        """What runs the physics: "cpu" or "cuda"."""
        return self._native.backend()

    @property
    def dimensions(self) -> int:
        """3, or 2. In 2D, masses, forces and energies are per metre of width."""
        return self._native.dimensions()

    @property
    def warnings(self) -> list[str]:
        """Why the run so far cannot be trusted, each with a remedy. It is empty for a sound run."""
        return self._native.warnings()

    @property
    def dt(self) -> float:
        """The length of the last step."""
        return self._native.dt()

    @property
    def state_hash(self) -> str:
        """The same for two worlds only if their states are, bit for bit. It is the one in summary.json."""
        return self._native.state_hash()

    @property
    def particles(self) -> Particles:
        """The particles' fields, as in `world.particles.position`."""
        return Particles(self._native)

    @property
    def bodies(self) -> dict[str, Body]:
        """The rigid bodies, by name."""
        return {name: Body(**values) for name, values in self._native.bodies().items()}

    @property
    def readings(self) -> dict[str, float]:
        """What each probe reads now. A vector has three entries: "NAME.x", "NAME.y" and "NAME.z"."""
        return dict(zip(*self._native.readings()))

    @property
    def probes(self) -> Table:
        """The time and the `readings`, at the start and after each step."""
        self._probes = joined([self._probes, self._native.take_probes()])
        return Table(self._probes)

    @property
    def stats(self) -> Table:
        """A row for each step: its length, iterations, compression, energies and counts of particles."""
        self._stats = joined([self._stats, self._native.take_stats()])
        return Table(self._stats)

    # Showing

    def picture(self, size: Size = PICTURE_SIZE) -> Picture:
        """Draws the world at (width, height), as its keys `camera.*` and `render.*` say. It needs no display."""
        width, height = checked_size(size)
        return with_opengl(lambda: _core.draw(self._native, width, height)).view(Picture)

    def video(
        self,
        path: PathLike | None = None,
        until: float | None = None,
        *,
        fps: float = 30,
        size: Size = PICTURE_SIZE,
        on_step: OnStep = None,
        progress: bool | None = None,
    ) -> Video:
        """Advances to `until`, or as far as `run` does, and films that as MP4, WebM or GIF.

        With no path, the file lasts as long as the Video does. If the call is stopped, the file plays up to there.
        """
        start, end = self.time, self._native.end_time() if until is None else until
        self._native.check_ahead(end)
        keeper = tempfile.TemporaryDirectory(prefix="wavetank-") if path is None else None
        target = f"{keeper.name}/video.mp4" if keeper else path_text(path or "")
        writer = _core.open_video(target, *checked_size(size), fps, self.get("render.slow_motion"), start)
        try:
            with Progress(progress) as bar:
                while writer.next_time() <= end * (1 + TIME_SLACK):
                    self._reach(writer.next_time(), on_step, bar, start, end)
                    writer.add(self.picture(size))
                self._reach(end, on_step, bar, start, end)
        finally:
            written, note = writer.finish()
        report([note])
        return Video(Path(written).absolute(), keeper)

    def show(self) -> None:
        """Opens the window on a copy of this state, paused, and returns when it is closed."""
        show_in_window(self._native)

    def _repr_png_(self) -> bytes | None:
        try:
            return self.picture()._repr_png_()
        except _core.GraphicsError:
            return None

    def __repr__(self) -> str:
        return f"<wavetank.World {self.get('title')!r} at {self.time:g} s, with {len(self.particles)} particles>"

    def _ipython_key_completions_(self) -> list[str]:
        return self.scene.paths()

    # Keeping

    def copy(self) -> "World":
        """A world that goes on exactly as this one would, with its tables and its recording so far."""
        twin = type(self).__new__(type(self))
        twin._native, twin._probes, twin._stats = _built(self._native.copy), self.probes, self.stats
        return twin

    def save(self, path: PathLike) -> None:
        """Writes the state, for `World.load` and `wavetank --resume`. It is complete with the scene and its meshes."""
        self._native.save(path_text(path))

    @classmethod
    def load(cls, path: PathLike, *, backend: str = "auto") -> "World":
        """Goes on from a saved state."""
        return cls.__new__(cls)._begin(_built(_core.resume, path_text(path), backend))

    def save_recording(self, path: PathLike) -> None:
        """Writes where this world started and every change since, for `World.replay` and `wavetank --replay`."""
        self._native.save_recording(path_text(path))

    @classmethod
    def replay(cls, path: PathLike, *, backend: str = "auto") -> "World":
        """The world at the start of a recording. As it steps, it repeats the recorded changes."""
        return cls.__new__(cls)._begin(_built(_core.replay, path_text(path), backend))

    def __copy__(self) -> "World":
        return self.copy()

    def __deepcopy__(self, memo: object) -> "World":
        return self.copy()

    def __getstate__(self) -> tuple[bytes, str, Table, Table]:
        return self._native.pack(), self.backend, self.probes, self.stats

    def __setstate__(self, state: tuple[bytes, str, Table, Table]) -> None:
        packed, backend, self._probes, self._stats = state
        # The machine that unpickles may have no GPU.
        self._native = _built(_core.unpack_world, packed, "cpu" if backend == "cpu" else "auto")
