import functools
import logging
import os
import shutil
import signal
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pandas
import pytest
import wavetank
from wavetank import InputError, Scene, sweep


@pytest.fixture
def scene(cube_mesh, tmp_path, monkeypatch):
    """A mesh from arrays falls, and a box follows a table."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    Path("files").mkdir()
    Path("files/path.csv").write_text("time,x,y,z\n0,0,0,0\n0.1,0,0,1\n")
    return Scene(
        spacing=0.25,
        boundary="distance",
        duration=0.1,
        fluid={"mesh": cube_mesh},
        body=[
            {"name": "stone", "mesh": cube_mesh, "position": (3, 0, 0), "motion": "dynamic"},
            {"name": "box", "size": (1, 1, 1), "position": (6, 0, 0), "motion": "scripted", "table": "files/path.csv"},
        ],
        probe=[{"name": name, "kind": "pose", "body": name} for name in ("stone", "box")],
        render={"quality": "low"},
    )


def test_rows_hold_each_combination_and_each_failure(scene):
    with pytest.warns(wavetank.Note, match="2 of 6 runs failed"):
        table = sweep(scene, {"body.stone.velocity": [(1, 0, 0), (4, 0, 0)], "xsph": np.array([0, 0.5, 7])}, after=0.05)
    frame = pandas.DataFrame(table)
    assert frame["status"].tolist() == ["done", "done", "failed"] * 2
    assert frame["body.stone.velocity"][3] == (4, 0, 0) and "out of range" in frame["error"][2]
    np.testing.assert_allclose(frame["stone.x.mean"], [3.075, 3.075, np.nan, 3.3, 3.3, np.nan], atol=1e-4)
    np.testing.assert_allclose(table.probes[3]["stone.x"], 3 + 4 * table.probes[3]["time"], atol=1e-4)


def test_it_shares_a_folder_with_the_command_line(scene, program):
    scene.save("scene.toml")
    table = sweep("scene.toml", {"spacing": [0.5, 0.25, 0.2]}, until=0.05, out="out")
    assert Path("out/contact-sheet.png").is_file() and Path("out/plot-stone_y.png").is_file()
    assert "stone.y.last" in table.convergence["measure"]
    written = Path("out/sweep.csv").read_text()
    printed = program("sweep", "scene.toml", "--vary", "spacing=0.5,0.25,0.2", "--until", "0.05", "--out", "out")
    assert "0 of 3 runs are to do" in printed and Path("out/sweep.csv").read_text() == written


def test_finished_runs_are_not_sent_again(scene, monkeypatch):
    monkeypatch.setattr(wavetank._sweep, "_write_pictures", lambda *_: None)
    first = sweep(scene, {"xsph": [0, 0.1]}, out="out")
    closed = ThreadPoolExecutor()
    closed.shutdown()
    assert sweep(scene, {"xsph": [0, 0.1]}, out="out", executor=closed) == first


def test_a_process_pool_gives_the_serial_table(scene):
    with ProcessPoolExecutor(1, get_context("spawn")) as processes:
        assert sweep(scene, {"seed": [1, 2]}, executor=processes) == sweep(scene, {"seed": [1, 2]}, jobs=1)


def live_apart(homes):
    """Gives a worker a cache, a temporary folder and a present folder that are its alone, named by its process id."""
    home = homes / str(os.getpid())
    home.mkdir(parents=True)
    os.chdir(home)
    os.environ["XDG_CACHE_HOME"] = tempfile.tempdir = str(home)


def wait_for(find):
    deadline = time.monotonic() + 120
    while not (found := find()):
        assert time.monotonic() < deadline
        time.sleep(0.002)
    return found


@pytest.mark.slow
@pytest.mark.parametrize("kills", [False, True])
def test_dask_gives_the_serial_table(scene, tmp_path, kills):
    from distributed import Client, Event, LocalCluster

    scene["fixed_dt"] = 0.0001
    vary = {"seed": range(6)}
    serial = sweep(scene, vary, jobs=1)
    assert set(serial["status"]) == {"done"} and len(set(serial["state_hash"])) == 6

    homes = tmp_path / "workers"
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        silence_logs=logging.CRITICAL,
    )
    with cluster, Client(cluster) as client, ThreadPoolExecutor(1) as background:
        client.register_worker_callbacks(functools.partial(live_apart, homes))
        # The workers are kept busy until the scene's own files are gone.
        gate = Event()
        busy = [client.submit(gate.wait, workers=[address], pure=False) for address in client.nthreads()]
        wait_for(lambda: all(client.processing().values()))
        table = background.submit(sweep, scene, vary, executor=client if kills else client.get_executor())
        wait_for(lambda: len(cluster.scheduler.tasks) == len(busy) + 6 or table.done())
        shutil.rmtree("files")
        shutil.rmtree("cache")
        gate.set()
        if kills:
            stepping = wait_for(lambda: next(homes.glob("*/wavetank-*/stats.csv"), None))
            os.kill(int(stepping.parent.parent.name), signal.SIGKILL)
        assert table.result() == serial
        assert table.result().probes == serial.probes
    if kills:
        assert not stepping.with_name("summary.json").exists(), "the run that was killed had finished"


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        ({}, "nothing to vary"),
        ({"fricton": [0, 1]}, 'did you mean "friction"'),
        ({"solver": "iisph"}, "list of values"),
        ({"seed": []}, "no values"),
        ({"seed": [1], "simulation.seed": [2]}, "twice"),
    ],
)
def test_bad_input_starts_nothing(vary, message):
    with pytest.raises(InputError, match=message):
        sweep("dam-break", vary, out="out")
    assert not Path("out").exists()
