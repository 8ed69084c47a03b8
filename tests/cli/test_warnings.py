"""What the command line says of a result that cannot be trusted, and what it shows of a scene with z up."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import meshio
import numpy as np

PROGRAM = os.path.abspath(os.environ["WAVETANK"])
CASES = Path(__file__).resolve().parents[1] / "io/cases"


class Trust(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_scene(self, *arguments):
        command = [PROGRAM, "run", "--quiet", "--threads", "1", "--out", "out", *arguments]
        said = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=True).stderr
        return said, json.loads((self.folder / "out/summary.json").read_text())

    def test_warnings_are_on_standard_error_and_in_the_summary_also_after_a_resume(self):
        piston = [CASES / "crushing-piston.toml", "--spacing", "0.05", "--set", "simulation.max_iterations=20"]
        said, summary = self.run_scene(*piston, "--until", "0.05")
        self.assertEqual((said, summary["warnings"]), ("", []))
        said, summary = self.run_scene(*piston, "--until", "0.6")
        self.assertIn("stays compressed", said)
        self.assertEqual(said.splitlines(), ["wavetank: warning: " + line for line in summary["warnings"]])
        self.assertEqual(self.run_scene("--resume", "out", "--until", "0.601")[1]["warnings"], summary["warnings"])

    def test_every_format_has_map_coordinates(self):
        self.run_scene(
            CASES / "far-from-origin.toml", "--spacing", "0.05", "--until", "0", "--export", "vtk,ply,surface"
        )
        for name in "particles_00000.vtk", "particles_00000.ply", "surface_00000.obj", "bodies_00000.vtk":
            points = meshio.read(self.folder / "out" / name).points
            np.testing.assert_allclose(points.mean(axis=0)[::2], 100000.15, atol=1e-3, rtol=0, err_msg=name)

    def test_with_z_up_the_picture_is_that_of_the_same_scene_with_y_up(self):
        def picture(*changes):
            options = ["--spacing", "0.05", "--until", "0", "--size", "96x96", "--screenshot", "a.png"]
            for change in "render.quality=low", "render.markers=false", "render.view=particles", *changes:
                options += ["--set", change]
            up = self.run_scene(CASES / "z-up.toml", *options)[1]["up"]
            decode = ["ffmpeg", "-v", "error", "-i", self.folder / "a.png", "-f", "rawvideo", "-pix_fmt", "gray", "-"]
            return up, np.frombuffer(subprocess.check_output(decode), np.uint8).astype(float)

        z_up = picture()
        turned = ["body.tank.size=0.4,0.5,0.3", "body.tank.position=0.2,0.25,-0.15", "simulation.gravity=0,-9.81,0"]
        y_up = picture(*turned, "fluid.fluid1.size=0.4,0.2,0.3", "fluid.fluid1.position=0.2,0.1,-0.15")
        on_its_side = picture("simulation.gravity=0,-9.81,0")
        self.assertEqual((z_up[0], y_up[0]), ("z", "y"))
        self.assertLess(np.abs(z_up[1] - y_up[1]).mean(), 0.2 * np.abs(z_up[1] - on_its_side[1]).mean())


if __name__ == "__main__":
    unittest.main()
