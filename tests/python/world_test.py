import copy
import gc
import json
import pickle
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas
import pytest
import wavetank
from numpy.testing import assert_allclose, assert_array_equal
from wavetank import InputError, World


def test_a_run_equals_that_of_the_command_line(dam, program):
    dam.set("simulation.friction", 0.2)
    dam.advance(0.1)
    dam.step(2, on_step=lambda world: world.particles.pressure)
    dam.advance_to(0.3)
    options = "--spacing 0.1 --set simulation.friction=0.2 --until 0.3 --out out --export csv --fps 10"
    program("run", "dam-break", *options.split())
    assert dam.time == pytest.approx(0.3, abs=1e-12)
    assert dam.state_hash == json.loads(Path("out/summary.json").read_text())["state_hash"]

    exported = pandas.read_csv("out/particles_00003.csv").sort_values("id")
    assert_array_equal(dam.particles.id, exported["id"])
    assert_allclose(dam.particles.position, exported[["x", "y", "z"]], atol=1e-6)
    assert_allclose(dam.particles.velocity, exported[["vx", "vy", "vz"]], atol=1e-5)
    assert_allclose(dam.particles.pressure, exported["pressure"], rtol=1e-5, atol=1e-3)
    for table, name in (dam.probes, "probes"), (dam.stats, "stats"):
        logged = pandas.read_csv(f"out/{name}.csv").drop(columns="step_ms", errors="ignore")
        shared = [column for column in logged if column in table]
        assert len(shared) > 1
        # The command line cuts its last row at the end of the run.
        assert_allclose(pandas.DataFrame(table)[shared][:-1], logged[shared][:-1], rtol=1e-5, atol=1e-9)


def test_every_field_is_in_the_order_of_id(dam):
    dam.particles.temperature = dam.particles.id
    dam.set("fluid.water.conductivity", 0)
    dam.advance_to(0.3)
    assert_allclose(dam.particles.temperature, np.arange(144), atol=1e-3)
    assert {"rest_density", "volume", "kind"} < set(dam.particles.fields)
    assert all(len(dam.particles[name]) == 144 for name in dam.particles.fields)
    assert_array_equal(dam.particles.table().to_pandas()["position.y"], dam.particles.position[:, 1])
    with pytest.raises(AttributeError, match='did you mean "position"'):
        dam.particles.positon


def test_arrays_outlive_their_world():
    world = World("dam-break", spacing=0.1)
    position = world.particles.position
    kept = position.copy()
    world.step(5)
    del world
    gc.collect()
    World("dam-break", spacing=0.2).step()
    assert_array_equal(position, kept)
    with pytest.raises(ValueError, match="read-only"):
        position[0] = 0


def test_written_particles_move_as_they_were_told(space):
    space.advance_to(0.012)
    moved = space.particles.position + (0, 5, 0)
    space.particles.position = moved
    space.particles.velocity = (1, 2, 0)
    assert_allclose(space.particles.position, moved, atol=1e-6)
    space.advance(0.1)
    assert_allclose(space.particles.position, moved + (0.1, 0.2, 0), atol=1e-3)
    space.particles.write("temperature", [40, 50], ids=[3, 1])
    assert space.particles.temperature[:5].tolist() == [20, 50, 20, 40, 20]


def test_ice_that_is_set_above_its_melting_point_melts():
    world = World(spacing=0.05, gravity=(0, 0, 0), solid={"material": "ice", "size": (0.2, 0.1, 0.1)})
    world.particles.temperature = np.linspace(4, 6, 16)
    world.step(5)
    assert world.stats["solid_particles"][-1] == 0
    assert world.particles.temperature.mean() == pytest.approx(5, abs=1e-3)


def test_a_push_obeys_newton_and_euler(space):
    space.push("cube", (0, 0.2, 0), at=(1.05, 0, 0))
    cube = space.bodies["cube"]
    assert cube.mass == pytest.approx(2)
    assert_allclose(cube.velocity, (0, 0.1, 0), atol=1e-6)
    spin = 0.05 * 0.2 / (2 * 0.1**2 / 6)
    assert_allclose(cube.angular_velocity, (0, 0, np.degrees(spin)), atol=1e-2)
    space.advance(0.2)
    assert_allclose(space.bodies["cube"].position, (1, 0.02, 0), atol=1e-5)
    assert_allclose(space.bodies["cube"].rotation[:, 0], (np.cos(0.2 * spin), np.sin(0.2 * spin), 0), atol=1e-3)


def test_a_callback_steers_from_a_probe(space):
    stiffness = 2 * (2 * np.pi) ** 2  # for a period of a second

    def spring(world):
        world.push("cube", (0, -stiffness * (world.readings["cube.y"] - 0.1) * world.dt, 0))

    space.advance_to(0.5, on_step=spring)
    assert space.readings["cube.y"] == pytest.approx(0.2, abs=1e-3)
    assert space.probes.rows == space.steps + 1 == space.stats.rows + 1


def test_writes_and_pushes_record_and_replay(dam, program):
    dam.add("body", name="ball", shape="sphere", radius=0.15, position=(1.2, 0.5, 0.2), motion="dynamic")
    dam.advance_to(0.023)
    dam.particles.velocity = dam.particles.velocity + (1, 0, 0)
    dam.step(3, on_step=lambda world: world.push("ball", (-1, 0, 0), angular=(0, 0, 0.01)))
    world = dam.copy()
    world.particles.write("position", (1.4, 0.2, 0.2), ids=[7])
    world.step(3)
    world.particles.temperature = 30
    world.save_recording("run.replay")

    again = World.replay("run.replay", backend="cpu")
    again.run()
    assert again.state_hash == world.state_hash != dam.state_hash
    assert "The replay is exact" in program("run", "--replay", "run.replay")
    with pytest.raises(AssertionError, match="another spacing"):
        program("run", "--replay", "run.replay", "--spacing", "0.05")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda w: w.particles.write("velocity", np.zeros((5, 3))), r"give \(24, 3\)"),
        (lambda w: w.particles.write("velocity", (0, np.nan, 0)), "out of range"),
        (lambda w: w.particles.write("position", 1e30), "out of range"),
        (lambda w: w.particles.write("temperature", -300), "out of range"),
        (lambda w: w.particles.write("temperature", 50, ids=[0, 24]), "id 24"),
        (lambda w: w.particles.write("temperature", 50, ids=w.particles.id < 3), "mask"),
        (lambda w: setattr(w.particles, "density", 1), "cannot be written"),
        (lambda w: w.push("cub", (1, 0, 0)), 'did you mean "cube"'),
        (lambda w: w.push("cube", (1e9, 0, 0)), "push less"),
        (lambda w: w.push("cube", (np.inf, 0, 0)), "out of range"),
        (lambda w: w.set("body.cube.density", -1), "out of range"),
        (lambda w: w.add("joint", body="nothing"), "nothing"),
        (lambda w: w.remove("fluid"), "say which"),
        (lambda w: w.advance(-1), "later time"),
        (lambda w: w.advance_to(np.nan), "later time"),
        (lambda w: w.step(-1), "whole number"),
        (lambda w: w.picture((0, 10**6)), "out of range"),
        (lambda w: World.load("absent.state"), "absent.state"),
        (lambda w: World.replay(__file__), "world_test.py"),
    ],
)
def test_a_refused_change_changes_nothing(space, change, message):
    before = space.state_hash, space.scene
    with pytest.raises(InputError, match=message):
        change(space)
    assert (space.state_hash, space.scene) == before


@pytest.mark.parametrize("position", [(0.3, 0.3, 0.2), (-1e6, 1e6, 1e6)])
def test_all_particles_at_one_point_crash_nothing(dam, position):
    dam.particles.position = position
    dam.step(3)
    assert np.isfinite(dam.particles.position).all()


def test_copies_files_and_pickles_go_on_alike(dam):
    dam.add("body", name="ball", shape="sphere", radius=0.15, position=(0.3, 0.8, 0.2), motion="dynamic")
    dam.step(10)
    dam.push("ball", (0, -9, 0))
    dam.particles.velocity = (0, 0, 1)
    dam.save("dam.state")
    worlds = [dam.copy(), copy.deepcopy(dam), pickle.loads(pickle.dumps(dam)), World.load("dam.state", backend="cpu")]
    for world in dam, *worlds:
        world.step(10)
    assert {world.state_hash for world in worlds} == {dam.state_hash}
    assert worlds[0].probes == worlds[2].probes == dam.probes


def test_a_key_of_the_start_shows_after_a_reset(dam):
    dam.step()
    with pytest.warns(wavetank.Note, match="reset") as notes:
        dam["spacing"] = 0.2
    assert notes[0].filename == __file__
    assert len(dam.particles) == 144
    dam.reset()
    assert dam.state_hash == World("dam-break", spacing=0.2, backend="cpu").state_hash


def test_a_probe_that_comes_later_has_empty_cells(dam):
    dam.step()
    dam.add("probe", name="gauge", position=(0.3, 0, 0.2))
    dam.step()
    assert_allclose(dam.probes["gauge"], [np.nan, np.nan, 0.6], atol=0.03)
    assert "<th>gauge</th>" in dam.probes._repr_html_()


def test_ctrl_c_stops_a_long_call_and_leaves_a_whole_world(dam):
    # The timer's thread can run only because the call lets go of the GIL.
    threading.Timer(0.05, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        dam.advance_to(1e9)
    straight = World("dam-break", spacing=0.1, backend="cpu")
    straight.step(dam.steps)
    assert dam.steps > 0 and dam.state_hash == straight.state_hash


def test_threads_take_turns_at_one_world(dam):
    straight = dam.copy()
    straight.step(20)
    calls = [dam.step, lambda: dam.particles.position, lambda: wavetank.set_threads(1)] * 20
    with ThreadPoolExecutor(3) as threads:
        list(threads.map(lambda call: call(), calls))
    assert dam.state_hash == straight.state_hash


def test_progress_shows_when_asked_for(dam, capsys):
    dam.advance(0.01)
    assert capsys.readouterr().err == ""
    dam.advance(0.01, progress=True)
    assert "ETA" in capsys.readouterr().err


def test_a_run_that_leaks_says_so(dam):
    dam.advance_to(0.1)
    assert dam.warnings == []
    dam.set("simulation.guard", False)
    dam.set("simulation.fixed_dt", 0.004)
    dam.particles.velocity = np.tile([0.0, -60.0, 0.0], (len(dam.particles), 1))
    dam.step(2)
    assert any("leaked" in warning for warning in dam.warnings)


def test_a_body_in_2d_has_its_mass_per_metre():
    scene = wavetank.Scene("dam-break")
    scene.set("simulation.dimensions", 2)
    plane = scene.get("fluid.water.position")[2]
    scene.add("body", name="bar", size=[0.2, 0.1, 0.3], position=[0, 5, plane], motion="dynamic", density=500)
    world = World(scene)
    assert world.dimensions == 2
    assert world.bodies["bar"].mass == pytest.approx(500 * 0.2 * 0.1, rel=1e-4)
