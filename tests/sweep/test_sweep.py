"""`wavetank sweep`, as a user's script sees it."""

import csv
import json
import os
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

PROGRAM = os.path.abspath(os.environ["WAVETANK"])

# A box moves along a known path, and a block of water falls freely.
SCENE = """
[simulation]
spacing = 0.05
boundary = "distance"
duration = 0.1
[[fluid]]
name = "water"
size = [0.2, 0.2, 0.2]
position = [0, 1, 0]
[[body]]
name = "box"
size = [0.1, 0.1, 0.1]
position = [1, 0, 0]
motion = "scripted"
[[probe]]
name = "-a,b"
kind = "pose"
body = "box"
[render]
quality = "low"
"""
# With this, EGL finds no driver. A sweep then writes only its tables, and quickly.
NO_OPENGL = {**os.environ, "__EGL_VENDOR_LIBRARY_FILENAMES": "none.json"}


class Sweep(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.out = self.folder / "out"
        (self.folder / "scene.toml").write_text(SCENE)

    def call(self, *arguments, status=0, env=NO_OPENGL):
        result = subprocess.run([PROGRAM, *arguments], cwd=self.folder, capture_output=True, text=True, env=env)
        self.assertEqual(result.returncode, status, result.stderr)
        return result

    def sweep(self, *arguments, **more):
        return self.call("sweep", "scene.toml", "--out", "out", "--threads", "1", *arguments, **more)

    def start(self, *arguments):
        """Returns the sweep, once its first run is stepping, and the id of that run."""
        command = [PROGRAM, "sweep", "scene.toml", "--out", "out", "--threads", "1", "--jobs", "1", *arguments]
        sweep = subprocess.Popen(
            command, cwd=self.folder, env=NO_OPENGL, stdout=subprocess.PIPE, stderr=subprocess.PIPE
        )
        self.addCleanup(sweep.communicate)
        self.addCleanup(sweep.kill)
        while not any(path.stat().st_size > 1000 for path in self.out.glob("runs/*/stats.csv")):
            self.assertIsNone(sweep.poll())
            time.sleep(0.002)
        return sweep, int(Path(f"/proc/{sweep.pid}/task/{sweep.pid}/children").read_text())

    def rows(self, name="out/sweep.csv"):
        with open(self.folder / name, newline="") as file:
            return list(csv.DictReader(file))

    def test_every_combination_has_its_row_and_pictures(self):
        self.sweep("--vary", "body.box.velocity=[2,0,0],[-30,0,0]", "--vary", "xsph=0:0.1:0.1", env=None)
        rows = self.rows()
        self.assertEqual([row["simulation.xsph"] for row in rows], ["0", "0.1", "0", "0.1"])
        for row, speed in zip(rows, (2, 2, -30, -30)):
            end = 1 + 0.1 * speed
            self.assertEqual(json.loads(row["body.box.velocity"]), [speed, 0, 0])
            self.assertAlmostEqual(float(row["'-a,b.x.last"]), end, 5)
            self.assertAlmostEqual(float(row["'-a,b.x.peak"]), end, 5)
            self.assertAlmostEqual(float(row["'-a,b.x.mean"]), (1 + end) / 2, 5)
        for name in "contact-sheet.png", "plot--a_b_x.png", "plot-kinetic_energy.png":
            self.assertTrue((self.out / name).read_bytes().startswith(b"\x89PNG"), name)
        self.call(
            "run", "scene.toml", "--set", "body.box.velocity=-30,0,0", "--set", "simulation.xsph=0.1", "--out", "one"
        )
        self.assertEqual(
            rows[3]["state_hash"], json.loads((self.folder / "one/summary.json").read_text())["state_hash"]
        )

    def test_a_run_that_fails_is_a_row(self):
        (self.folder / "bad.csv").write_text("this is no table\n")
        (self.folder / "good.csv").write_text("time,x,y,z\n0,0,0,0\n1,1,0,0\n")
        result = self.sweep("--vary", "body.box.table=missing.csv,bad.csv,good.csv", status=1)
        rows = self.rows()
        self.assertEqual([row["status"] for row in rows], ["failed", "failed", "done"])
        self.assertIn("missing.csv", rows[0]["error"])
        self.assertIn("bad.csv", rows[1]["error"])
        self.assertIn("no plots", result.stderr)

    def test_a_run_that_is_killed_is_a_row(self):
        sweep, run = self.start("--vary", "duration=1000,0.01", "--set", "simulation.gravity=0,0,0")
        os.kill(run, signal.SIGKILL)
        self.assertEqual(sweep.wait(), 1)
        self.assertEqual([row["status"] for row in self.rows()], ["failed", "done"])
        self.assertIn("killed", self.rows()[0]["error"])

    def test_it_goes_on_where_it_was_stopped(self):
        arguments = ["--vary", "duration=1,0.01", "--set", "simulation.fixed_dt=0.0005"]
        sweep, _ = self.start(*arguments)
        sweep.send_signal(signal.SIGINT)
        self.assertEqual(sweep.wait(), 1)
        self.assertEqual([row["status"] for row in self.rows()], ["interrupted", "waiting"])
        stopped_at = float(self.rows()[0]["time"])
        self.sweep(*arguments)
        summary = json.loads((self.out / self.rows()[0]["folder"] / "summary.json").read_text())
        self.assertAlmostEqual(summary["start_seconds"], stopped_at)
        self.sweep(*arguments, "--out", "straight")
        self.assertEqual(self.rows(), self.rows("straight/sweep.csv"))

    def test_a_sweep_that_is_killed_takes_its_runs_along_and_goes_on_later(self):
        arguments = ["--vary", "duration=1", "--set", "simulation.fixed_dt=0.0005"]
        sweep, _ = self.start(*arguments, "--checkpoint", "0")
        self.assertIn("another sweep", self.sweep(*arguments, status=2).stderr)
        sweep.kill()
        sweep.wait()
        self.assertIn("1 of 1 runs are to do", self.sweep(*arguments).stderr)
        summary = json.loads((self.out / self.rows()[0]["folder"] / "summary.json").read_text())
        self.assertGreater(summary["start_seconds"], 0)

    def test_only_new_or_changed_runs_are_run(self):
        self.sweep("--vary", "xsph=0,0.1")
        self.assertIn("1 of 3 runs are to do", self.sweep("--vary", "xsph=0,0.1,0.2").stderr)
        self.assertIn("2 of 2 runs are to do", self.sweep("--vary", "xsph=0,0.1", "--until", "0.05").stderr)
        (self.folder / "scene.toml").write_text(SCENE.replace("[1, 0, 0]", "[2, 0, 0]"))
        self.sweep("--vary", "xsph=0,0.1")
        self.assertEqual([row["'-a,b.x.last"] for row in self.rows()], ["2", "2"])

    def test_runs_can_start_from_a_state_and_export(self):
        self.call("run", "scene.toml", "--until", "0.05", "--out", "first")
        self.call("sweep", "--resume", "first/final.state", "--vary", "body.box.velocity=[0,0,0],[10,0,0]",
                  "--export", "csv", "--out", "out")  # fmt: skip
        rows = self.rows()
        self.assertAlmostEqual(float(rows[1]["'-a,b.x.last"]), 1.5, delta=0.06)
        self.assertTrue(list((self.out / rows[1]["folder"]).glob("particles_*.csv")))

    def test_spacings_give_the_order_of_convergence(self):
        # A cube of particles of side L that spins at w has the energy m w^2 (L^2 - h^2) / 12.
        spin = ["--set", "fluid.water.angular_velocity=0,57.29578,0", "--set", "simulation.gravity=0,0,0"]
        calm = ["--set", "simulation.jitter=0", "--set", "simulation.xsph=0", "--set", "fluid.water.surface_tension=0"]
        result = self.sweep("--vary", "spacing=0.04,0.1,0.025", *spin, *calm, "--until", "0.001")
        row = next(row for row in self.rows("out/convergence.csv") if row["measure"] == "kinetic_energy.last")
        self.assertAlmostEqual(float(row["order"]), 2, delta=0.05)
        self.assertAlmostEqual(float(row["limit"]), 8 * 0.2**2 / 12, delta=1e-4)
        self.assertRegex(result.stdout, r"kinetic_energy.last: (1\.9|2\.0)")

    def test_bad_input_starts_nothing(self):
        for arguments, cause in [
            ([], "nothing to vary"),
            (["--vary", "fricton=0,1"], 'did you mean "friction"'),
            (["--vary", "friction=0:1"], "FIRST:LAST:STEP"),
            (["--vary", "friction=0,0"], "twice"),
            (["--vary", "friction=0:200:1", "--vary", "seed=0:200:1"], "keep to 10000"),
            (["--vary", "friction=0", "--video", "films/a.mp4"], "no folder"),
        ]:
            self.assertIn(cause, self.sweep(*arguments, status=2).stderr)
            self.assertFalse(self.out.exists())


if __name__ == "__main__":
    unittest.main()
