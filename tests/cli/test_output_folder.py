"""An output folder stays true to one run, whatever happens to that run."""

import csv
import json
import os
import pty
import random
import shutil
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

PROGRAM = os.path.abspath(os.environ["WAVETANK"])
GOLDEN = Path(__file__).resolve().parents[1] / "io/golden/format1"

SCENE = """
simulation = {spacing = 0.05, boundary = "distance"}
render.quality = "low"
fluid = [{size = [0.2, 0.25, 0.15], position = [0.1, 0.125, 0.075]}]
body = [
    {name = "tank", size = [0.4, 0.5, 0.15], position = [0.2, 0.25, 0.075], container = true},
    {name = "b", shape = "sphere", radius = 0.05, position = [0.32, 0.2, 0.075], motion = "dynamic"},
]
probe = [{name = "b", kind = "pose", body = "b"}]
"""
RUN = [PROGRAM, "run", "--threads", "1", "--backend", "cpu"]
TINY_VIDEO = ["--size", "32x32", "--fps", "10", "--video", "v.mp4"]


class OutputFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.out = self.folder / "out"
        (self.folder / "s.toml").write_text(SCENE)

    def call(self, *arguments, status=0, out="out", **more):
        command = [*RUN, "--out", out, *arguments]
        result = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, **more)
        self.assertEqual(result.returncode, status, result.stderr)
        return result.stderr

    def start(self, *arguments, **more):
        more = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, **more}
        process = subprocess.Popen([*RUN, "--out", "out", *arguments], cwd=self.folder, **more)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def wait_for(self, process, condition):
        deadline = time.time() + 60
        while not condition() and process.poll() is None:
            self.assertLess(time.time(), deadline)
            time.sleep(0.001)

    def start_long_run(self, *arguments, **more):
        process = self.start("s.toml", "--until", "1e5", *arguments, **more)
        stats = self.out / "stats.csv"
        self.wait_for(
            process, lambda: not (self.out / "summary.json").exists() and stats.exists() and stats.stat().st_size > 9000
        )
        self.assertIsNone(process.poll())
        return process

    def rows(self, name, out="out"):
        with open(self.folder / out / name, newline="") as file:
            return list(csv.DictReader(file))

    def summary(self, out="out"):
        return json.loads((self.folder / out / "summary.json").read_text())

    def contents(self, pattern="*", out="out"):
        return {path.name: path.read_bytes() for path in (self.folder / out).glob(pattern)}

    def series(self):
        return {
            frame["name"]: frame["time"]
            for frame in json.loads((self.out / "particles.vtk.series").read_text())["files"]
        }

    def assert_resumes(self):
        until = self.summary()["simulated_seconds"] + 0.02
        self.call("--resume", "out", "--until", str(until))
        self.assertEqual(len(self.rows("stats.csv")), self.summary()["steps"])

    def frames_in(self, video):
        probe = ["ffprobe", "-v", "error", "-show_entries", "stream=nb_frames", "-of", "csv=p=0", self.folder / video]
        return int(subprocess.check_output(probe))

    def test_a_refused_run_touches_nothing(self):
        self.call("s.toml", "--until", "0.1", "--export", "csv")
        (self.folder / "v.mp4").write_text("precious")
        before = self.contents()
        for wrong in (
            ["--until", "1e8", "--fps", "1000", "--export", "vtk"],
            ["--video", "v.avi"],
            ["--screenshot", "s.toml/a.png"],
        ):
            self.call("s.toml", *TINY_VIDEO, *wrong, status=2)
            self.assertEqual(self.contents(), before)
            self.assertEqual((self.folder / "v.mp4").read_text(), "precious")

    def test_a_new_run_leaves_nothing_of_the_old_one_and_all_of_the_users(self):
        self.call("s.toml", "--until", "0.2", "--export", "csv,vtk,ply,surface")
        for name in "notes.txt", "particles_1.csv", "body_7_hull.obj":
            (self.out / name).write_text("mine")
        mesh = ["--set", "body.b.shape=mesh", "--set", "body.b.file=out/body_1_b.obj"]
        self.assertIn("earlier run were removed", self.call("s.toml", "--until", "0.01", *mesh))
        ours = {"summary.json", "stats.csv", "probes.csv", "final.state"}
        self.assertEqual(
            set(self.contents()), ours | {"notes.txt", "particles_1.csv", "body_7_hull.obj", "body_1_b.obj"}
        )

    def test_a_folder_in_use_is_refused(self):
        first = self.start_long_run()
        self.assertIn("another run is writing", self.call("s.toml", "--until", "0.1", status=2))
        first.terminate()
        self.assertEqual(first.wait(), 1)
        self.assert_resumes()

    def test_a_hang_up_completes_the_files(self):
        screen, terminal = pty.openpty()
        process = self.start_long_run(stdout=terminal, stderr=terminal)
        os.close(terminal)
        os.close(screen)
        process.send_signal(signal.SIGHUP)
        self.assertEqual(process.wait(), 1)
        self.assertEqual(self.summary()["status"], "interrupted")
        self.assertNotIn("error", self.summary())
        self.assert_resumes()

    def test_under_nohup_a_hang_up_changes_nothing(self):
        process = self.start_long_run(preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN))
        process.send_signal(signal.SIGHUP)
        size = (self.out / "stats.csv").stat().st_size
        self.wait_for(process, lambda: (self.out / "stats.csv").stat().st_size > size + 9000)
        self.assertIsNone(process.poll())

    def test_a_killed_run_leaves_whole_rows_and_no_older_summary_or_state(self):
        self.call("s.toml", "--until", "0.3")
        process = self.start_long_run("--solver", "pbf")
        process.kill()
        process.wait()
        self.assertFalse((self.out / "summary.json").exists())
        self.assertTrue((self.out / "probes.csv").read_text().endswith("\n"))
        self.call("--resume", "out/final.state", "--until", "0.4")
        self.assertEqual(self.summary()["solver"], "pbf")
        self.assertEqual(len(self.rows("stats.csv")), self.summary()["steps"])

    def test_killed_at_fifty_random_moments_it_resumes_to_the_unbroken_run(self):
        options = ["--until", "0.4", "--export", "vtk", "--fps", "20"]
        self.call("s.toml", *options, out="whole")
        whole = self.contents(out="whole")
        moments = random.Random(1)
        kills = later_starts = 0
        while kills < 50:
            shutil.rmtree(self.out, ignore_errors=True)
            process = self.start("s.toml", *options, "--checkpoint", "0")
            # Moments are counted in frames, so that they fall within the run on any machine.
            frame = moments.randrange(-1, 9)
            sign = self.out / ("final.state" if frame < 0 else f"particles_{frame:05}.vtk")
            self.wait_for(process, sign.exists)
            time.sleep(moments.uniform(0, 0.003))
            process.kill()
            kills += process.wait() == -signal.SIGKILL
            self.call("--resume", "out", *options)
            later_starts += self.summary()["start_seconds"] > 0
            self.assertEqual(self.summary()["state_hash"], self.summary("whole")["state_hash"])
            resumed = self.contents()
            self.assertEqual(set(resumed), set(whole))
            for name in set(whole) - {"summary.json", "stats.csv", "final.state"}:
                self.assertEqual(resumed[name], whole[name], name)
            self.assertEqual(
                *([row["kinetic_energy"] for row in self.rows("stats.csv", out)] for out in ("out", "whole"))
            )
        self.assertGreater(later_starts, 10)

    def test_a_resume_at_another_rate_keeps_earlier_frames_and_their_times(self):
        self.call("s.toml", "--until", "0.3", "--export", "vtk")
        frames, times = self.contents("*.vtk"), self.series()
        self.call(
            "--resume",
            "out/final.state",
            "--until",
            "0.5",
            "--export",
            "vtk",
            "--fps",
            "10",
            "--set",
            "body.b.radius=0.03",
        )
        self.assertEqual(self.series(), {**times, "particles_00010.vtk": 0.4, "particles_00011.vtk": 0.5})
        self.assertLessEqual(frames.items(), self.contents().items())
        ball = [row for row in self.rows("bodies.csv") if row["name"] == "b"]
        self.assertEqual([int(row["frame"]) for row in ball], list(range(12)))
        self.assertNotEqual(ball[0]["mesh"], ball[-1]["mesh"])

    def test_a_folder_with_no_list_of_frames_is_continued(self):
        for formats, lists in (
            ("vtk", ["frames.csv", "bodies.csv"]),
            ("csv", ["frames.csv", "bodies.csv"]),
            ("csv", ["frames.csv"]),
        ):
            self.call("s.toml", "--until", "0.3", "--export", formats)
            frames = self.contents("particles_*")
            for name in lists:
                (self.out / name).unlink()
            self.call("--resume", "out", "--until", "0.4", "--export", formats, "--fps", "10")
            self.assertLess(frames.items(), self.contents("particles_*").items())
            if formats == "vtk":
                self.assertEqual(list(self.series().values()), [k / 30 for k in range(10)] + [0.4])

    def test_a_resume_with_another_probe_keeps_earlier_rows(self):
        self.call("s.toml", "--until", "0.1")
        before = self.rows("probes.csv")
        self.call("--resume", "out/final.state", "--until", "0.2", "--set", "probe.b.kind=height")
        after = self.rows("probes.csv")
        self.assertEqual(after[: len(before)], [{**row, "b": ""} for row in before])
        self.assertEqual((after[-1]["time"], after[-1]["b.x"]), ("0.2", ""))
        self.assertNotEqual(after[-1]["b"], "")

    def test_a_resume_continues_only_its_own_run(self):
        self.call("s.toml", "--until", "0.1", "--export", "vtk")
        shutil.copy(self.out / "final.state", self.folder / "own.state")
        self.call("--resume", "out", "--until", "0.3", "--export", "vtk")
        self.call("s.toml", "--until", "0.1", "--set", "simulation.seed=2", out="other")
        shutil.copy(self.folder / "other/final.state", self.out / "other.state")
        before = self.contents()
        self.assertIn("another run", self.call("--resume", "out/other.state", "--until", "0.2", status=2))
        self.assertEqual(self.contents(), before)

        self.call("--resume", "own.state", "--until", "0.2")
        self.assertEqual(len(self.rows("stats.csv")), self.summary()["steps"])
        self.assertEqual(max(self.series().values()), 0.1)
        self.assertEqual(set(self.contents("particles_*")), set(self.series()))

    def test_a_replay_that_was_stopped_resumes_with_its_commands(self):
        replay = ["--replay", str(GOLDEN / "from-scene.replay")]
        self.call(*replay, out="whole")
        self.call(*replay, "--until", "0.15")
        self.call(*replay, "--resume", "out")
        self.assertEqual(self.summary()["state_hash"], self.summary("whole")["state_hash"])

    def test_a_failed_export_leaves_a_run_to_resume(self):
        (self.out / "particles_00002.vtk").mkdir(parents=True)
        self.assertIn("particles_00002.vtk", self.call("s.toml", "--until", "0.2", "--export", "csv,vtk", status=2))
        self.assertEqual(self.summary()["status"], "failed")
        self.assertFalse((self.out / "particles_00002.csv").exists())
        (self.out / "particles_00002.vtk").rmdir()
        self.call("--resume", "out", "--until", "0.2", "--export", "csv,vtk")
        self.assertEqual(list(self.series().values()), [k / 30 for k in range(7)])

    def test_a_failed_encoder_leaves_a_run_to_resume_and_the_old_video(self):
        encoder = self.folder / "ffmpeg"
        encoder.write_text('#!/bin/sh\nfor last; do :; done\necho ruined > "${last#file:}"\nexit 1\n')
        encoder.chmod(0o755)
        (self.folder / "v.mp4").write_text("precious")
        environment = {**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"}
        self.call("s.toml", "--until", "0.2", *TINY_VIDEO, status=1, env=environment)
        self.assertEqual(self.summary()["status"], "failed")
        self.assertIn("ffmpeg stopped", self.summary()["error"])
        self.assertEqual(self.contents("*.mp4", out="."), {"v.mp4": b"precious"})
        self.assert_resumes()

    def test_slow_motion_follows_its_event_and_a_resume_keeps_the_earlier_video(self):
        (self.folder / "s.toml").write_text(SCENE + 'event = [{at = 0.2, set = "render.slow_motion", value = 4}]')
        self.call("s.toml", "--until", "0.31", *TINY_VIDEO)
        self.assertEqual(self.frames_in("v.mp4"), 3 + 4)
        self.assertIn("v-earlier.mp4", self.call("--resume", "out", "--until", "0.35", *TINY_VIDEO))
        self.assertEqual((self.frames_in("v-earlier.mp4"), self.frames_in("v.mp4")), (7, 2))

    def test_convert_destroys_nothing(self):
        def convert(target):
            return subprocess.run(
                [PROGRAM, "convert", "s.toml", "-o", target], cwd=self.folder, capture_output=True
            ).returncode

        (self.folder / "edited.toml").write_text("# by hand")
        self.assertEqual([convert("s.toml"), convert("edited.toml"), convert("edited.toml")], [2, 0, 0])
        self.assertEqual((self.folder / "s.toml").read_text(), SCENE)
        self.assertEqual(self.contents("edited-*", out="."), {"edited-old.toml": b"# by hand"})


if __name__ == "__main__":
    unittest.main()
