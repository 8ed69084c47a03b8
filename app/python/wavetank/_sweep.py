"""Parameter sweeps on any executor."""

import contextlib
import math
import os
import pickle
import tempfile
import threading
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor, Future, ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._core import InputError
from ._messages import Progress, report
from ._pictures import with_opengl
from ._program import PROGRAM
from ._scene import Scene
from ._table import Table
from ._values import PathLike, native_value, path_text, write_atomically

LOOK_SECONDS = 0.01
# In the order of writing: a state needs the logs before it, and with the summary a run counts as finished.
RESULT_FILES = ("log.txt", "probes.csv", "stats.csv", "final.state", "summary.json")


class SweepTable(Table):
    """The table of sweep.csv: a row for each run, with its values, its `status`, and each probe's mean, peak and last."""

    convergence: Table
    """For a sweep over three or more spacings: each measure's `order`, and the `limit` that it tends to."""
    probes: list[Table]
    """For each row, the run's readings over time."""


def sweep(
    scene: PathLike | Scene,
    vary: Mapping[str, Iterable[Any]],
    *,
    until: float | None = None,
    after: float = 0,
    executor: Executor | None = None,
    out: PathLike | None = None,
    jobs: int | None = None,
    threads: int = 1,
    backend: str = "auto",
    progress: bool | None = None,
) -> SweepTable:
    """Runs the scene with every combination of the values in `vary`, such as `{"body.ball.density": [200, 500]}`.

    A run that fails is a row with its `error`, and the others go on.

    until: where each run stops; by default at `simulation.duration`.
    after: the simulated time at which means and peaks start.
    executor: any concurrent.futures executor, or a Dask client. Its workers need wavetank, and no shared folder.
    out: a folder for sweep.csv, the plots, the contact sheet and each run's files. Runs that are finished there are
        not run again.
    jobs: with no executor, the runs at one time; by default as many as fill the cores.
    threads, backend: of each run.
    """
    for name, number, least in ("until", until, 0), ("after", after, 0), ("jobs", jobs, 1), ("threads", threads, 0):
        if number is not None and not least <= number < math.inf:
            raise InputError(f"{name}: {number} does not fit; give a number from {least}")
    if backend != "cuda":
        # The workers may have a GPU that this machine lacks.
        _core.choose_backend(backend)
    ending = [] if until is None else ["--until", repr(float(until)).removesuffix(".0")]
    plan = _core.plan_sweep(Scene(scene)._native, _native_variations(vary), " ".join(ending))
    arguments = [*ending, "--threads", str(threads), "--backend", backend]

    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()) if out is None else path_text(out))
        folder.mkdir(parents=True, exist_ok=True)
        runs = plan.runs()
        to_do = {
            folder / name: Scene._around(own) for name, own in runs if own and not _core.is_final(f"{folder}/{name}")
        }
        stop = None
        if executor is None:
            executor = stack.enter_context(ThreadPoolExecutor(jobs or _usual_jobs(threads, backend), "wavetank-sweep"))
            stop = threading.Event()
            stack.callback(stop.set)
        _run_all(executor, to_do, arguments, out is not None, stop, progress)

        table = _table_of(plan, folder, after)
        table.probes = [Table(_core.read_series(f"{folder}/{name}/probes.csv")) for name, _ in runs]
        if out is None:
            del table["folder"]
        else:
            _write_pictures(plan, folder)
    failed = [error for error in table["error"] if error]
    if failed:
        report([f"{len(failed)} of {table.rows} runs failed, the first with: {failed[0]}"])
    return table


def _native_variations(vary: Mapping[str, Iterable[Any]]) -> "dict[str, list[_core.Value]]":
    if not isinstance(vary, Mapping):
        raise InputError('`vary` takes paths with their values, as in {"simulation.friction": [0, 0.5]}')
    variations = {}
    for key, values in vary.items():
        path = _core.full_path(key)
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise InputError(f"{path}: {values!r} is one value; give a list of values")
        if path in variations:
            raise InputError(f"{path} is varied twice; give all its values in one list")
        variations[path] = [native_value(path, value) for value in values]
    return variations


def _usual_jobs(threads: int, backend: str) -> int:
    if threads == 0 or _core.choose_backend(backend) == "cuda":
        return 1
    return max(len(os.sched_getaffinity(0)) // threads, 1)


def _run_one(
    packed_scene: bytes, arguments: list[str], with_state: bool, stop: threading.Event | None
) -> dict[str, bytes]:
    """What a worker does. All that it needs comes in its arguments, and all that it finds goes back as files' bytes."""
    with tempfile.TemporaryDirectory(prefix="wavetank-") as folder:
        pickle.loads(packed_scene).save(f"{folder}/scene.toml")
        process = _core.RunProcess(PROGRAM, [f"{folder}/scene.toml", *arguments], folder)
        stop = stop or threading.Event()
        try:
            while not process.has_ended() and not stop.wait(LOOK_SECONDS):
                pass
        finally:
            process.stop()
        paths = [Path(folder, name) for name in RESULT_FILES if with_state or name != "final.state"]
        return {path.name: path.read_bytes() for path in paths if path.is_file()}


def _run_all(
    executor: Executor,
    scenes: dict[Path, Scene],
    arguments: list[str],
    keep_all: bool,
    stop: threading.Event | None,
    progress: bool | None,
) -> None:
    """Fills each folder with the results of its scene, as they come."""
    if hasattr(executor, "get_executor"):
        # A Dask client's own futures are not those of concurrent.futures.
        executor = executor.get_executor(pure=False)
    folders: dict[Future[dict[str, bytes]], Path] = {}
    try:
        for folder, scene in scenes.items():
            folder.mkdir(parents=True, exist_ok=True)
            for name in RESULT_FILES:
                (folder / name).unlink(missing_ok=True)
            if keep_all:
                scene.save(folder / "scene.toml")
            folders[executor.submit(_run_one, pickle.dumps(scene), arguments, keep_all, stop)] = folder
        with Progress(progress) as bar:
            for count, future in enumerate(as_completed(folders), 1):
                _keep_results(future, folders.pop(future))
                bar.update(count / len(scenes), f"{count} of {len(scenes)} runs")
    finally:
        for future in folders:
            future.cancel()


def _keep_results(future: Future[dict[str, bytes]], folder: Path) -> None:
    try:
        files = future.result()
    except Exception as error:
        _core.note_failure(str(folder), f"the worker failed with {type(error).__name__}: {error}")
        return
    for name, data in files.items():
        write_atomically(folder / name, data)


def _column(cells: "list[_core.Value]") -> NDArray[Any]:
    if all(cell is None or isinstance(cell, float) for cell in cells):
        return np.array(cells, dtype=np.float64)
    return np.fromiter(cells, dtype=object, count=len(cells))


def _table_of(plan: _core.Plan, folder: Path, after: float) -> SweepTable:
    runs, convergence = plan.write_report(str(folder), after)
    table = SweepTable({name: _column(cells) for name, cells in runs.items()})
    table.convergence = Table({name: _column(cells) for name, cells in convergence.items()})
    return table


def _write_pictures(plan: _core.Plan, folder: Path) -> None:
    try:
        report(with_opengl(lambda: plan.write_pictures(str(folder))))
    except _core.GraphicsError as error:
        report([f"there are no plots and no contact sheet: {error}"])
