import pickle
import shutil
from pathlib import Path

import numpy as np
import pytest
import wavetank
from wavetank import InputError, Scene, World


def test_keywords_say_what_a_file_says():
    text = """
        title = "Pool"
        [simulation]
        spacing = 0.1
        [[body]]
        name = "ball"
        shape = "sphere"
        radius = 0.2
        motion = "dynamic"
        [[joint]]
        body = "ball"
        [hand]
        holds = "ball"
    """
    ball = {"name": "ball", "shape": "sphere", "radius": np.float32(0.25), "motion": "dynamic"}
    keys = {"hand": {"holds": "ball"}, "joint": [{"body": "ball"}], "body": ball, "body.ball.radius": 0.2}
    scene = Scene(title="Pool", spacing=0.1, **keys)
    assert scene == Scene.parse(text)
    Path("pool.toml").write_text(text)
    assert scene == Scene(Path("pool.toml")) != Scene("pool.toml", spacing=0.2)


def test_values_come_back_in_their_types():
    scene = Scene("dam-break", gravity=np.array([0, -1.62, 0]), seed=np.int64(7), guard=False)
    values = [scene[path] for path in ("gravity", "seed", "guard", "solver", "body.tank.friction")]
    assert values == [(0, -1.62, 0), 7, False, "dfsph", None]
    assert type(scene["seed"]) is int


def test_every_path_can_be_read_and_set():
    scene = Scene("playground")
    before = scene.copy()
    for path in scene.paths():
        # These two also set other keys.
        if not path.endswith((".material", ".stiffness")):
            scene[path] = scene[path]
    assert scene == before


def test_items_come_and_go():
    scene = Scene("dam-break")
    path = scene.add("body", shape="sphere", radius=0.1)
    assert scene[f"{path}.radius"] == 0.1
    scene.remove(path)
    assert scene == Scene("dam-break")
    assert "dam-break" in wavetank.scenes()


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"spacng": 0.1}, 'did you mean "spacing"'),
        ({"spacing": -1}, "out of range"),
        ({"spacing": float("nan")}, "not finite"),
        ({"spacing": "fine"}, "does not fit"),
        ({"spacing": 1e-6}, "spacing"),
        ({"solver": "dfsp"}, 'did you mean "dfsph"'),
        ({"gravity": (0, -9.81)}, "three numbers"),
        ({"gravity": {"y": 1}}, "does not fit"),
        ({"gravity": np.zeros((2, 2, 2))}, "three numbers"),
        ({"body": 3}, "give a dict"),
        ({"body.tnk.density": 3}, 'did you mean "tank"'),
        ({"fluid": {"points": np.zeros((4, 2))}}, "points"),
        ({"body": {"mesh": "duck.obj"}}, "two arrays"),
        ({"body": {"mesh": (np.eye(3), [[0, 1, 3]])}}, "from 0 to 2"),
        ({"body": {"mesh": (np.full((3, 3), np.inf), [[0, 1, 2]])}}, "finite"),
        ({"body": {"shape": "mesh", "file": "absent.obj"}}, "absent.obj"),
        ({"backend": "gpu"}, "gpu"),
    ],
)
def test_bad_input_names_its_cause(keys, message):
    with pytest.raises(InputError, match=message):
        World("dam-break", **{"spacing": 0.1, **keys})


def test_particles_from_an_array_keep_their_order():
    points = np.random.default_rng(1).permutation(0.1 * np.indices((3, 4, 2)).reshape(3, -1).T)
    world = World(spacing=0.1, jitter=0, fluid={"points": points})
    np.testing.assert_allclose(world.particles.position, points, atol=1e-6)


def test_a_mesh_from_arrays_stays_where_it_was_given(cube_mesh):
    world = World(spacing=0.25, jitter=0, fluid={"mesh": cube_mesh})
    assert len(world.particles) == 64
    np.testing.assert_allclose(world.particles.position.mean(axis=0), 0.5, atol=1e-6)


def test_saved_and_pickled_scenes_outlive_the_cache(cube_mesh, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    scene = Scene(spacing=0.25, fluid={"mesh": cube_mesh})
    pickled = pickle.dumps(scene)
    scene.save("first/cube.toml")
    shutil.rmtree("cache")
    shutil.move("first", "moved")
    assert len(World("moved/cube.toml").particles) == len(World(pickle.loads(pickled)).particles) == 64


def test_help_comes_from_the_parameter_table(capsys):
    density = wavetank.parameters("body")["density"]
    assert (density.default, density.unit, density.restarts) == (500, "kg/m³", False)
    wavetank.describe("body.density")
    wavetank.describe("simulation")
    wavetank.describe()
    printed = " ".join(capsys.readouterr().out.split())
    assert density.help in printed and "One of dfsph, iisph" in printed and "Pours liquid." in printed
    with pytest.raises(InputError, match='did you mean "body"'):
        wavetank.describe("bdy")
