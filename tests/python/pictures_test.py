import json
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
import wavetank

SIZE = (96, 64)


def decoded(path):
    command = ["ffmpeg", "-v", "error", "-i", path, "-f", "rawvideo", "-pix_fmt", "rgb24", "-"]
    return np.frombuffer(subprocess.check_output(command), np.uint8).reshape(-1, SIZE[1], SIZE[0], 3)


def where_red(picture):
    """The mean row and column."""
    colors = picture.astype(int)
    return np.argwhere(colors[..., 0] > 2 * colors[..., 1] + 20).mean(axis=0)


def test_pictures_and_videos_follow_a_body(space):
    for path, value in {"body.cube.color": "#ff0000", "camera.yaw": 0, "render.markers": False}.items():
        space[path] = value
    picture = space.picture(SIZE)
    assert picture.shape == (64, 96, 3) and where_red(picture)[1] > 60
    assert isinstance(picture.mean(), float)
    picture.save("first.png")
    np.testing.assert_array_equal(decoded("first.png")[0], picture)
    assert picture._repr_png_().startswith(b"\x89PNG") and picture[0]._repr_png_() is None

    space.push("cube", (0, 2, 0))
    video = space.video(until=0.2, fps=10, size=SIZE)
    rows = [where_red(frame)[0] for frame in decoded(video.path)]
    assert len(rows) == 3 and rows[0] > rows[1] + 2 > rows[2] + 4
    assert space.time == pytest.approx(0.2)
    assert video._repr_html_().startswith('<video controls loop src="data:video/mp4;base64,AAAA')


def test_a_window_needs_a_display(space, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    with pytest.raises(wavetank.GraphicsError, match="no display"):
        space.show()


@pytest.mark.slow
def test_the_window_opens_on_the_state(space, monkeypatch):
    space.advance_to(0.123)
    run = subprocess.run
    watched = ["--status", "status.json", "--threads", "1", "--window", "640x400"]
    monkeypatch.setattr(subprocess, "run", lambda command, **options: run([*command, *watched], **options))
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "640x400x24", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, ThreadPoolExecutor(1) as thread:
        try:
            monkeypatch.setenv("DISPLAY", ":" + server.stdout.readline().strip())
            monkeypatch.setenv("XDG_CONFIG_HOME", os.getcwd())
            monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
            shown = thread.submit(space.show)
            while not Path("status.json").exists():
                assert not shown.done(), shown.result()
                time.sleep(0.05)
            status = json.loads(Path("status.json").read_text())
            run(["xdotool", "mousemove", "320", "200", "key", "ctrl+q"], check=True)
            shown.result(timeout=120)
        finally:
            server.terminate()
    assert status["paused"] and status["state_hash"] == space.state_hash


def test_without_opengl_the_error_names_the_remedy():
    script = "import wavetank; wavetank.World('dam-break', spacing=0.2, boundary='distance').picture()"
    environment = {**os.environ, "__EGL_VENDOR_LIBRARY_FILENAMES": "none.json"}
    result = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True)
    assert result.returncode == 1 and "wavetank.GraphicsError" in result.stderr and "libegl-mesa0" in result.stderr
