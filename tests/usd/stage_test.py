"""What OpenUSD reads in an exported stage, held against the CSV files of the same run. `.ci/usd` runs it."""

import csv
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from pxr import Gf, Usd, UsdGeom, UsdLux, UsdShade

PROGRAM = os.path.abspath(os.environ["WAVETANK"])
POOL = """
version = 1
[simulation]
spacing = 0.025
[[body]]
name = "tank"
shape = "box"
size = [0.5, 0.5, 0.3]
position = [0.25, 0.25, 0.15]
container = true
[[fluid]]
name = "pool"
shape = "box"
size = [0.5, 0.15, 0.3]
position = [0.25, 0.075, 0.15]
[[body]]
name = "2 red \\"balls\\""
shape = "sphere"
radius = 0.04
position = [0.1, 0.44, 0.15]
motion = "dynamic"
material = "steel"
angular_velocity = [0, 0, 300]
[camera]
position = [1, 0.8, 1.5]
target = [0.25, 0.1, 0.15]
fov = 40
"""
DROP = """
version = 1
[simulation]
spacing = 0.02
[[fluid]]
name = "drop"
shape = "sphere"
radius = 0.08
velocity = [1, 0, 0]
[[event]]
at = 0.1
set = "render.slow_motion"
value = 4
"""


def triangles_of(prim, time):
    mesh = UsdGeom.Mesh(prim)
    assert set(mesh.GetFaceVertexCountsAttr().Get(time)) == {3}
    corners = np.array(mesh.GetFaceVertexIndicesAttr().Get(time)).reshape(-1, 3)
    return np.array(mesh.GetPointsAttr().Get(time), dtype=float)[corners]


def volume_of(triangles):
    return np.linalg.det(triangles).sum() / 6


class Stage(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def export(self, scene, *options, out="out"):
        if "\n" in scene:
            (self.folder / "scene.toml").write_text(scene)
            scene = "scene.toml"
        command = [PROGRAM, "run", scene, "--quiet", "--threads", "1", "--out", out, "--export", "usd,csv", *options]
        subprocess.run(command, cwd=self.folder, check=True, stdout=subprocess.DEVNULL)
        # OpenUSD remembers files by their paths, so each stage is read from a copy of its own.
        copy = shutil.copytree(self.folder / out, Path(tempfile.mkdtemp(dir=self.folder)) / "moved")
        stage = Usd.Stage.Open(str(copy / "scene.usda"))
        self.assertEqual(stage.GetCompositionErrors(), [])
        return stage

    def rows(self, name):
        with (self.folder / "out" / name).open() as file:
            return list(csv.DictReader(file))

    def test_a_pool_has_its_volume_a_level_top_and_flat_sides(self):
        stage = self.export(POOL, "--until", "0.1", "--fps", "20")
        self.assertEqual((stage.GetStartTimeCode(), stage.GetEndTimeCode(), stage.GetTimeCodesPerSecond()), (0, 2, 20))
        water = UsdGeom.Mesh(stage.GetPrimAtPath("/World/Liquid"))
        triangles = triangles_of(water, 2)
        self.assertAlmostEqual(volume_of(triangles) / (0.5 * 0.15 * 0.3), 1, delta=0.07)
        # A closed surface has the same volume about any point.
        self.assertAlmostEqual(volume_of(triangles + 3) / volume_of(triangles), 1, delta=1e-3)
        points, normals = np.array(water.GetPointsAttr().Get(2)), np.array(water.GetNormalsAttr().Get(2))
        np.testing.assert_allclose(points.min(axis=0), 0, atol=0.004)
        top = (points[:, 1] > 0.1) & (np.abs(points[:, ::2] - [0.25, 0.15]) < [0.24, 0.14]).all(axis=1)
        self.assertGreater(normals[top, 1].min(), 0.995)
        np.testing.assert_allclose(points[top, 1], 0.15, atol=0.008)
        self.assertLess((self.folder / "out/frame_00002.usdc").stat().st_size, 50 * len(points))

    def test_bodies_the_camera_and_the_light_are_where_the_run_has_them(self):
        stage = self.export(POOL, "--until", "0.1", "--fps", "20", "--size", "800x400")
        ball = stage.GetPrimAtPath("/World/_2_red__balls_")
        rows = [row for row in self.rows("bodies.csv") if "red" in row["name"]]
        self.assertEqual(len(rows), 3)
        for row in rows:
            pose = UsdGeom.Xformable(ball).ComputeLocalToWorldTransform(int(row["frame"]))
            turn = Gf.Rotation(Gf.Quatd(*(float(row["q" + axis]) for axis in "wxyz")))
            place = Gf.Vec3d(*(float(row[axis]) for axis in "xyz"))
            np.testing.assert_allclose(pose, Gf.Matrix4d(turn, place), atol=1e-5)
        self.assertAlmostEqual(volume_of(triangles_of(ball, 0)), 4 / 3 * np.pi * 0.04**3, delta=1e-6)
        look = UsdShade.MaterialBindingAPI(ball).ComputeBoundMaterial()[0]
        self.assertEqual(look.ComputeSurfaceSource()[0].GetInput("metallic").Get(), 1)

        frustum = UsdGeom.Camera(stage.GetPrimAtPath("/World/Camera")).GetCamera(1).frustum
        np.testing.assert_allclose(frustum.position, [1, 0.8, 1.5], atol=1e-5)
        to_screen = frustum.ComputeViewMatrix() * frustum.ComputeProjectionMatrix()
        np.testing.assert_allclose(np.array(to_screen.Transform(Gf.Vec3d(0.25, 0.1, 0.15)))[:2], 0, atol=1e-5)
        np.testing.assert_allclose(frustum.GetPerspective(True)[:2], [40, 2], rtol=1e-5)
        sun = UsdLux.DistantLight(stage.GetPrimAtPath("/World/Set_sun"))
        towards = sun.ComputeLocalToWorldTransform(0).TransformDir(Gf.Vec3d(0, 0, 1))
        self.assertAlmostEqual(np.degrees(np.arcsin(towards[1])), 52, places=3)
        sky = UsdLux.DomeLight(stage.GetPrimAtPath("/World/Set_sky")).GetTextureFileAttr().Get()
        self.assertTrue(Path(sky.resolvedPath).is_file())

    def test_frames_and_velocities_follow_slow_motion(self):
        stage = self.export(DROP, "--until", "0.16", "--fps", "25")
        times = [float(row["time"]) for row in self.rows("frames.csv")]
        np.testing.assert_allclose(np.diff(times[:3]), 0.04)
        np.testing.assert_allclose(np.diff(times[3:]), 0.01)
        water = UsdGeom.Mesh(stage.GetPrimAtPath("/World/Liquid"))
        for frame in 1, 5:
            before, after = (np.mean(water.GetExtentAttr().Get(frame + step), axis=0) for step in (-1, 1))
            said = np.mean(water.GetVelocitiesAttr().Get(frame), axis=0)
            np.testing.assert_allclose(said, (after - before) * 25 / 2, atol=0.04)
        self.assertAlmostEqual(said[0], 0.25, delta=0.01)

    def test_foam_and_solids_are_there_in_the_frames_that_have_them(self):
        stage = self.export("playground", "--until", "0.6", "--fps", "5", "--set", "foam.amount=10")
        foam = UsdGeom.Points(stage.GetPrimAtPath("/World/Foam"))
        self.assertEqual(len(foam.GetPointsAttr().Get(0)), 0)
        count = len(foam.GetPointsAttr().Get(3))
        self.assertGreater(count, 20)
        self.assertEqual([len(foam.GetWidthsAttr().Get(3)), len(foam.GetVelocitiesAttr().Get(3))], [count, count])
        self.assertGreater(volume_of(triangles_of(stage.GetPrimAtPath("/World/rabbit"), 3)), 0.01)

    def test_a_resumed_run_adds_to_the_stage_and_a_new_one_replaces_it(self):
        self.export(POOL, "--until", "0.1", "--fps", "20", out="whole")
        self.export(POOL, "--until", "0.05", "--fps", "20")
        self.export("--resume=out", "--until", "0.1", "--fps", "20")
        for name in "scene.usda", "usd/manifest.usda", "frame_00002.usdc":
            self.assertEqual((self.folder / "out" / name).read_bytes(), (self.folder / "whole" / name).read_bytes())

        stage = self.export("--resume=out", "--until", "0.15", "--fps", "20", "--set", "body.tank.opacity=1")
        for name, shown in ("tank", ["inherited", "invisible"]), ("tank_2", ["invisible", "inherited"]):
            tank = UsdGeom.Imageable(stage.GetPrimAtPath("/World/" + name))
            self.assertEqual([tank.ComputeVisibility(frame) for frame in (2, 3)], shown)

        (self.folder / "out/usd/mine.png").write_text("the user's own")
        stage = self.export(DROP, "--until", "0")
        self.assertFalse(stage.GetPrimAtPath("/World/tank"))
        self.assertEqual([path.name for path in (self.folder / "out").glob("*.usdc")], ["frame_00000.usdc"])
        self.assertEqual(len(list((self.folder / "out/usd").glob("*.usdc"))), 1, "the ground alone")
        self.assertTrue((self.folder / "out/usd/mine.png").is_file())


if __name__ == "__main__":
    unittest.main()
