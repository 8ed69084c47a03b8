"""The command line, as a user's script sees it."""

import contextlib
import csv
import json
import os
import pty
import resource
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

import meshio
import numpy as np

PROGRAM = os.path.abspath(os.environ["WAVETANK"])

# A block of water falls freely beside a box that turns, so that every exported value has a closed form.
FALL = """
[simulation]
spacing = 0.05
jitter = 0
max_dt = 0.003
[[fluid]]
size = [0.2, 0.15, 0.1]
position = [0, 1, 0]
velocity = [1, 0, 0]
temperature = 31
surface_tension = 0
[[body]]
name = "+a/b"
size = [0.2, 0.1, 0.1]
position = [1, 0, 0]
motion = "scripted"
velocity = [0, 0, 2]
angular_velocity = [0, 900, 0]
[[probe]]
name = "-box"
kind = "pose"
body = "+a/b"
"""
DAM = ["dam-break", "--spacing", "0.1"]


class CommandLine(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        (self.folder / "fall.toml").write_text(FALL)

    def call(self, *arguments, status=0, **more):
        result = subprocess.run([PROGRAM, *arguments], cwd=self.folder, capture_output=True, text=True, **more)
        self.assertEqual(result.returncode, status, result.stderr)
        return result

    def rows(self, name):
        with open(self.folder / name, newline="") as file:
            return list(csv.DictReader(file))

    def columns(self, name, *keys):
        return np.array([[float(row[key]) for key in keys] for row in self.rows(name)])

    def summary(self, out):
        return json.loads((self.folder / out / "summary.json").read_text())

    def test_list_and_info(self):
        names = [line.split()[0] for line in self.call("list").stdout.splitlines()]
        self.assertLessEqual({"playground", "dam-break", "benchmark"}, set(names))
        self.assertRegex(self.call("info").stdout, r"(?s)version.*back ends.*vector width.*GPU.*OpenGL")

    def test_exports_hold_the_right_values(self):
        self.call("run", "fall.toml", "--until", "0.1", "--out", "o", "--export", "csv,vtk,ply,surface", "--fps", "20")
        out = self.folder / "o"
        series = json.loads((out / "particles.vtk.series").read_text())["files"]
        self.assertEqual([frame["time"] for frame in series], [0, 0.05, 0.1])
        self.assertEqual(len(list(out.glob("particles_*.csv"))), 3)

        keys = ["id", "x", "y", "z", "vx", "vy", "vz", "density", "pressure", "temperature"]
        table = self.columns("o/particles_00002.csv", *keys).astype(np.float32)
        self.assertEqual(len(table), 4 * 3 * 2)
        self.assertTrue(np.all(np.diff(table[:, 0]) > 0))
        np.testing.assert_allclose(table[:, 1].mean(), 0.1, atol=1e-5)
        np.testing.assert_allclose(table[:, 2].mean(), 1 - 9.81 * 0.1**2 / 2, atol=2e-3)
        np.testing.assert_allclose(table[:, 9], 31, atol=1e-3)
        vtk, ply = meshio.read(out / series[2]["name"]), meshio.read(out / "particles_00002.ply")
        np.testing.assert_array_equal(vtk.point_data["velocity"], table[:, 4:7])
        np.testing.assert_array_equal(ply.point_data["vy"], table[:, 5])
        for mesh in vtk, ply:
            np.testing.assert_array_equal(mesh.points, table[:, 1:4])
            for key in "id", "density", "pressure", "temperature":
                np.testing.assert_array_equal(mesh.point_data[key].ravel(), table[:, keys.index(key)])
        surface = meshio.read(out / "surface_00002.obj").points
        np.testing.assert_allclose(surface.mean(axis=0), table[:, 1:4].mean(axis=0), atol=0.01)

        box = self.rows("o/bodies.csv")[2]
        self.assertEqual(box["name"], "'+a/b")
        pose = [float(box[key]) for key in ("x", "y", "z", "qw", "qx", "qy", "qz", "wy")]
        np.testing.assert_allclose(pose, [1, 0, 0.2, 0.5**0.5, 0, 0.5**0.5, 0, 900], atol=1e-4, rtol=1e-3)
        np.testing.assert_allclose(np.ptp(meshio.read(out / box["mesh"]).points, axis=0), [0.2, 0.1, 0.1], atol=1e-6)
        np.testing.assert_allclose(meshio.read(out / "bodies_00002.vtk").points.max(axis=0), [1.05, 0.05, 0.3], atol=1e-4)

        probes = self.columns("o/probes.csv", "time", "'-box.z")
        self.assertEqual((probes[0, 0], probes[-1, 0]), (0, 0.1))
        np.testing.assert_allclose(probes[:, 1], 2 * probes[:, 0], atol=1e-5)
        stats = self.columns("o/stats.csv", "time", "dt")
        np.testing.assert_allclose(np.cumsum(stats[:, 1]), stats[:, 0])
        summary = self.summary("o")
        self.assertEqual((summary["simulated_seconds"], summary["steps"], stats[-1, 0]), (0.1, len(stats), 0.1))

    def test_frames_threads_and_resuming_leave_the_run_alone(self):
        self.call("run", *DAM, "--until", "0.3", "--out", "a", "--threads", "1")
        frames = ["--out", "b", "--export", "vtk", "--fps", "70"]
        self.call("run", *DAM, "--until", "0.1234", "--threads", "3", *frames)
        self.assertNotEqual(self.summary("a")["state_hash"], self.summary("b")["state_hash"])
        self.call("run", "--resume", "b/final.state", "--until", "0.3", *frames)
        self.assertEqual(self.summary("a")["state_hash"], self.summary("b")["state_hash"])
        self.assertEqual(len(self.rows("a/stats.csv")), len(self.rows("b/stats.csv")))
        self.assertEqual(len(json.loads((self.folder / "b/particles.vtk.series").read_text())["files"]), 22)
        self.assertIn("saved state", self.call("run", "--resume", "b/final.state", "--spacing", "0.05", status=2).stderr)
        self.assertIn("later --until", self.call("run", "--resume", "b/final.state", "--until", "0.1", status=2).stderr)

    def test_bad_input_gets_one_message(self):
        (self.folder / "typo.toml").write_text("[simulation]\nspacng = 1\n")
        (self.folder / "cut.state").write_bytes(b"WAVETANK\1\0")
        for arguments, message in [
            (["run", "typo.toml"], 'typo.toml:2: simulation.spacng: unknown key; did you mean "spacing"?'),
            (["run", "none.toml"], "none.toml: cannot be read"),
            (["run"], "nothing to run"),
            (["rnu", "dam-break"], 'did you mean "run"?'),
            (["run", *DAM, "--untl", "1"], 'did you mean "--until"?'),
            (["run", *DAM, "--until", "1,5"], "--until"),
            (["run", *DAM, "--solver", "pbf", "--boundary", "pressure"], "dfsph and iisph"),
            (["run", "dam-break", "--spacing", "1e-6"], "which need about"),
            (["run", *DAM, "--export", "csv"], "--out"),
            (["run", *DAM, "--out", "fall.toml/x"], "cannot write to this folder"),
            (["run", *DAM, "--size", "wide"], "wide"),
            (["run", "--resume", "cut.state"], "cut.state: the saved state is truncated"),
        ]:
            with self.subTest(arguments):
                error = self.call(*arguments, status=2).stderr
                self.assertIn(message, error)
                self.assertEqual(len(error.splitlines()), 1)

    def test_a_full_disk_is_a_clear_error_and_spares_the_old_state(self):
        self.call("run", *DAM, "--until", "0.01", "--out", "o")
        old = (self.folder / "o/final.state").read_bytes()

        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (len(old) // 2, len(old) // 2))

        error = self.call("run", *DAM, "--until", "0.02", "--out", "o", status=1, preexec_fn=limit).stderr
        self.assertIn("final.state: writing failed", error)
        self.assertEqual((self.folder / "o/final.state").read_bytes(), old)

    def test_ctrl_c_on_a_terminal_leaves_a_state_to_resume(self):
        screen, terminal = pty.openpty()
        command = [PROGRAM, "run", *DAM, "--until", "1e5", "--out", "o"]
        process = subprocess.Popen(command, cwd=self.folder, stdout=terminal, stderr=terminal)
        self.addCleanup(os.close, screen)
        self.addCleanup(process.kill)
        os.close(terminal)
        shown, deadline = b"", time.time() + 60
        while b"ETA" not in shown and time.time() < deadline:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(60), 1)
        self.assertIn(b"ETA", shown)
        summary = self.summary("o")
        self.assertEqual(summary["status"], "interrupted")
        self.call("run", "--resume", "o/final.state", "--until", str(summary["simulated_seconds"] + 0.01))

    def test_with_no_display_there_is_a_video(self):
        environment = {key: value for key, value in os.environ.items() if "DISPLAY" not in key}
        small = ["--until", "0.2", "--fps", "10", "--size", "96x64", "--set", "render.quality=low"]
        path = self.call(*DAM, *small, env=environment).stdout.splitlines()[-1].removeprefix("Wrote ")
        probe = ["ffprobe", "-v", "error", "-show_entries", "stream=width,height,nb_frames", "-of", "csv=p=0", path]
        self.assertEqual(subprocess.check_output(probe, text=True).strip(), "96,64,3")

    def test_a_run_killed_while_it_saves_leaves_a_whole_state(self):
        big = ["run", "benchmark", "--spacing", "0.03", "--boundary", "distance", "--until", "0", "--out", "o"]
        self.call(*big)
        before = (self.folder / "o/final.state").read_bytes()
        names = set(os.listdir(self.folder / "o"))
        for _ in range(20):
            process = subprocess.Popen([PROGRAM, *big, "--quiet"], cwd=self.folder, stdout=subprocess.DEVNULL)
            while process.poll() is None:
                for name in set(os.listdir(self.folder / "o")) - names:
                    with contextlib.suppress(FileNotFoundError), open(self.folder / "o" / name, "rb") as file:
                        if file.read(8) == b"WAVETANK":
                            process.kill()
            self.assertEqual((self.folder / "o/final.state").read_bytes(), before)
            if process.returncode == -signal.SIGKILL:
                return
        self.fail("no save was caught under way")

    def test_two_copies_share_a_cache_and_a_damaged_or_blocked_one_does_no_harm(self):
        def start(out, cache):
            command = [PROGRAM, "run", *DAM, "--until", "0.05", "--quiet", "--out", out]
            environment = {**os.environ, "XDG_CACHE_HOME": str(self.folder / cache)}
            return subprocess.Popen(command, cwd=self.folder, env=environment, stdout=subprocess.DEVNULL)

        self.assertEqual([run.wait() for run in [start("a", "cache"), start("b", "cache")]], [0, 0])
        cached = [path for path in (self.folder / "cache/wavetank").rglob("*") if path.is_file()]
        self.assertTrue(cached)
        for path in cached:
            path.write_bytes(path.read_bytes()[:-100] + bytes(100))
        self.assertEqual([run.wait() for run in [start("c", "cache"), start("d", "fall.toml")]], [0, 0])
        self.assertEqual(len({self.summary(out)["state_hash"] for out in "abcd"}), 1)

    def test_validate_passes_and_fails_with_a_fault(self):
        self.call("validate", "film", "--quick", "--out", "good")
        self.assertIn("0 misses", (self.folder / "good/report.html").read_text())
        self.assertIn("MISS", self.call("validate", "film", "--quick", "--fault", "kernel-norm", status=1).stdout)
        self.assertIn("kernel-norm", self.call("validate", "--fault", "typo", status=2).stderr)

    def test_bench_adds_up(self):
        result = json.loads(self.call("bench", "--json", "--spacing", "0.15", "--until", "0.05").stdout)
        self.assertEqual(result["fluid_particles"], 1000)
        self.assertLessEqual(sum(stage["seconds"] for stage in result["stages"]), 1.001 * result["step_seconds"])
        self.assertGreater(len(result["stages"]), 2)

    def test_a_converted_scene_runs_as_its_source(self):
        peer = {"Configuration": {"particleRadius": 0.05, "pause": True}, "FluidBlocks": [{"end": [0.5, 0.5, 0.5]}]}
        (self.folder / "peer.json").write_text(json.dumps(peer))
        self.assertIn("not used: pause", self.call("convert", "peer.json", "-o", "new/ours.toml").stderr)
        self.call("run", "peer.json", "--until", "0.02", "--out", "a")
        self.call("run", "new/ours.toml", "--until", "0.02", "--out", "b")
        self.assertEqual(self.summary("a")["fluid_particles"], 64)
        self.assertEqual(self.summary("a")["state_hash"], self.summary("b")["state_hash"])


if __name__ == "__main__":
    unittest.main()
