import subprocess
import sys

import pytest
import wavetank

# The tests' worlds are too small for more.
wavetank.set_threads(1)


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def dam():
    return wavetank.World("dam-break", spacing=0.1, backend="cpu")


@pytest.fixture
def space():
    """A block of water and a cube of 2 kg, apart and weightless."""
    return wavetank.World(
        spacing=0.05,
        gravity=(0, 0, 0),
        boundary="distance",
        fluid={"name": "water", "size": (0.2, 0.15, 0.1), "surface_tension": 0},
        body={"name": "cube", "size": (0.1, 0.1, 0.1), "position": (1, 0, 0), "motion": "dynamic", "density": 2000},
        probe={"name": "cube", "kind": "pose", "body": "cube"},
        render={"quality": "low"},
        backend="cpu",
    )


@pytest.fixture
def cube_mesh():
    """The unit cube from the origin."""
    vertices = [(x, y, z) for x in (0, 1) for y in (0, 1) for z in (0, 1)]
    quads = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
    return vertices, [corners for a, b, c, d in quads for corners in ((a, b, c), (a, c, d))]


@pytest.fixture
def program():
    """Calls the command line, and returns what it printed."""

    def call(*arguments):
        command = [sys.executable, "-m", "wavetank", *arguments, "--backend", "cpu", "--threads", "1"]
        result = subprocess.run(command, capture_output=True, text=True)
        assert result.returncode == 0, result.stderr
        return result.stdout + result.stderr

    return call
