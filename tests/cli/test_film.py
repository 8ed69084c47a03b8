"""Takes and films, from the command line."""

import json
import os
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

import numpy as np

PROGRAM = os.path.abspath(os.environ["WAVETANK"])
WIDTH, HEIGHT = 96, 54
SCENE = """
simulation = {spacing = 0.05, duration = 0.3, boundary = "mirrored"}
fluid = [{size = [0.2, 0.3, 0.2], position = [0.1, 0.15, 0.1]}]
body = [{name = "tank", size = [0.6, 0.4, 0.2], position = [0.3, 0.2, 0.1], container = true},
        {name = "ball", shape = "sphere", radius = 0.07, position = [0.4, 0.3, 0.1], motion = "dynamic"}]
render = {quality = "low", shadows = false}
"""
FREEZE = """
film.key = [{at = 0.2, time = 0.2, position = [0.3, 0.5, 1.2]}, {at = 0.5, time = 0.2, position = [1.3, 0.5, 0.3]},
            {at = 0.6, time = 0.3}]
"""


class Films(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        (cls.folder / "s.toml").write_text(SCENE)
        cls.recording = cls.call("run", "s.toml", "--take", "s.take", "--out", "with", *cls.picture("run.png"))

    @classmethod
    def call(cls, *arguments, status=0):
        result = subprocess.run([PROGRAM, *arguments, "--threads", "1"], cwd=cls.folder, capture_output=True, text=True)
        assert result.returncode == status, result.stderr
        return result

    @staticmethod
    def picture(name):
        option = "--screenshot" if name.endswith(".png") else "--video"
        return option, name, "--size", f"{WIDTH}x{HEIGHT}", "--fps", "10"

    def frames(self, name):
        command = ["ffmpeg", "-loglevel", "error", "-i", name, "-f", "rawvideo", "-pix_fmt", "rgb24", "-"]
        pixels = subprocess.run(command, cwd=self.folder, capture_output=True, check=True).stdout
        return np.frombuffer(pixels, np.uint8).reshape(-1, HEIGHT, WIDTH, 3).astype(float)

    def difference(self, first, second):
        return np.abs(self.frames(first) - self.frames(second)).mean()

    def test_a_take_shows_what_the_run_showed_and_does_not_change_it(self):
        self.assertRegex(self.recording.stderr, "19 frames need up to .* are free")
        self.call("film", "s.take", *self.picture("take.png"))
        self.assertLess(self.difference("take.png", "run.png"), 0.1)
        self.call("film", "s.take", "--set", "body.ball.color=0,1,0", *self.picture("green.png"))
        self.assertGreater(self.difference("green.png", "run.png"), 0.3)
        self.call("run", "s.toml", "--out", "without")
        hashes = [
            json.loads((self.folder / out / "summary.json").read_text())["state_hash"] for out in ("with", "without")
        ]
        self.assertEqual(*hashes)

    def test_a_take_of_a_2d_flume_has_its_view_and_its_paddle(self):
        (self.folder / "flume.toml").write_text(SCENE + "wavemaker = [{position = [0.05, 0, 0.1], height = 0.02}]")
        for name, change in (("flat", "flat.enabled=true"), ("deep", "flat.enabled=false")):
            self.call("run", "flume.toml", "--2d", "--take", "f.take", "--set", change, *self.picture(f"{name}.png"))
            self.call("film", "f.take", *self.picture(f"{name}-take.png"))
            self.assertLess(self.difference(f"{name}.png", f"{name}-take.png"), 0.1)
        self.assertGreater(self.difference("flat.png", "deep.png"), 3)

    def test_a_run_and_its_take_make_the_same_film(self):
        (self.folder / "freeze.toml").write_text(SCENE + FREEZE)
        self.call("run", "freeze.toml", *self.picture("live.mp4"))
        self.call("film", "s.take", "--scene", "freeze.toml", *self.picture("stored.mp4"))
        frames = self.frames("stored.mp4")
        self.assertEqual(len(frames), 7)
        self.assertGreater(np.abs(frames[2] - frames[4]).mean(), 3)
        self.assertLess(self.difference("live.mp4", "stored.mp4"), 1.5)
        backwards = self.call("run", "freeze.toml", "--set", "film.key.3.time=0", "--video", "b.mp4", status=2)
        self.assertIn("goes back in time", backwards.stderr)

    def test_a_camera_that_is_set_wins_over_keyframes_and_keys(self):
        (self.folder / "flown.toml").write_text(SCENE + FREEZE + "camera.keyframes = [[0, 2, 2, 2], [1, -2, 2, 2]]")
        place = "--set", "camera.position=-0.5,0.6,1"
        self.call("film", "s.take", *place, *self.picture("plain.png"))
        self.call("run", "flown.toml", *place, *self.picture("placed.png"))
        self.assertLess(self.difference("plain.png", "placed.png"), 0.1)
        self.assertGreater(self.difference("plain.png", "run.png"), 3)

    def test_a_killed_run_leaves_a_take_that_plays_and_spares_the_old_one(self):
        old = (self.folder / "s.take").read_bytes()
        (self.folder / "k.take").write_bytes(old)
        new = self.folder / "k-unfinished.take"
        command = [PROGRAM, "run", "s.toml", "--until", "1000", "--take", "k.take", "--threads", "1"]
        with subprocess.Popen(command, cwd=self.folder, stderr=subprocess.DEVNULL) as run:
            while run.poll() is None and not (new.exists() and new.stat().st_size > len(old)):
                time.sleep(0.01)
            run.send_signal(signal.SIGKILL)
        self.assertIn("was cut short", self.call("film", new.name).stderr)
        self.assertEqual((self.folder / "k.take").read_bytes(), old)

    def test_bad_input_gets_one_error_and_writes_nothing(self):
        damaged = bytearray((self.folder / "s.take").read_bytes())
        damaged[len(damaged) // 2] ^= 1
        (self.folder / "bad.take").write_bytes(damaged)
        for arguments, words in [
            (["film", "bad.take", "--video", "no.mp4"], "bad.take: the file is damaged"),
            (["film", "with/final.state"], "not a wavetank take"),
            (["film", "s.take", "--set", "body.ball.density=9"], "is not simulated again"),
            (["film", "s.take", "--at", "9", "--screenshot", "no.png"], "the film ends at 0.3 s"),
            (["run", "s.toml", "--take", "no.take", "--until", "1e9", "--take-fps", "1e6"], "are free"),
            (["run", "s.toml", "--take", "no.mp4"], "with .take"),
            (["run", "s.take"], "wavetank film"),
        ]:
            error = self.call(*arguments, status=2).stderr
            self.assertEqual((error.count("\n"), words in error), (1, True), error)
        self.assertEqual(list(self.folder.glob("no.*")), [])


if __name__ == "__main__":
    unittest.main()
