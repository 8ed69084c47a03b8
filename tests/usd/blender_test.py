"""Cycles shows the playground's water, foam and bodies where wavetank does. `.ci/usd blender` runs it."""

import os
import runpy
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import bpy
import numpy as np
from PIL import Image

PROGRAM = os.path.abspath(os.environ["WAVETANK"])
SIZE = ["--size", "320x180"]


def pixels(path):
    return np.asarray(Image.open(path).convert("RGBA"), dtype=float) / 255


def overlap(first, second):
    return (first & second).sum() / (first | second).sum()


def middle(weights):
    return np.array([(weights * axis).sum() for axis in np.indices(weights.shape)]) / weights.sum()


class Playground(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        until = ["--until", "0.6", "--fps", "5"]
        cls.wavetank("playground", *until, "--set", "foam.amount=10", "--export", "usd", "--out", "out", *SIZE)
        cls.script = cls.folder / "out/usd/blender.py"

    @classmethod
    def wavetank(cls, *arguments):
        command = [PROGRAM, "run", "--quiet", "--threads", "1", "--set", "render.markers=false", *arguments]
        subprocess.run(command, cwd=cls.folder, check=True, stdout=subprocess.DEVNULL)

    def ours(self, *changes, until="0.6"):
        options = [word for change in changes for word in ("--set", change)]
        self.wavetank("--resume", "out", "--until", until, "--screenshot", "ours.png", *SIZE, *options)
        return pixels(self.folder / "ours.png")

    def outline_in_cycles(self, shows):
        scene = runpy.run_path(str(self.script))["build"](self.folder / "out/scene.usda", 4)
        scene.frame_set(scene.frame_end)
        for thing in scene.objects:
            thing.hide_render = thing.type in ("MESH", "POINTCLOUD") and not shows(thing.name)
        scene.render.film_transparent, scene.cycles.use_denoising = True, False
        scene.render.filepath = str(self.folder / "outline.png")
        bpy.ops.render.render(write_still=True)
        return pixels(scene.render.filepath)[..., 3]

    def test_one_command_renders_the_bodies_in_their_colours_and_places(self):
        command = [sys.executable, self.script, "--render", self.folder / "cycles.png", "--samples", "8"]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        cycles, ours = pixels(self.folder / "cycles.png"), self.ours()
        colours = {
            "duck": lambda r, g, b: (r > 0.6) & (g > 0.75 * r) & (b < 0.45 * g),
            "ball": lambda r, g, b: (r > 1.25 * g) & (b > 0.85 * g),
        }
        for name, is_its in colours.items():
            theirs, mine = (is_its(*picture[..., :3].transpose(2, 0, 1)) for picture in (cycles, ours))
            apart = np.linalg.norm(middle(theirs) - middle(mine))
            print(f"{name}: {mine.sum()} pixels, {apart:.1f} apart")
            self.assertLess(apart, 4, name)
        self.assertLess(np.abs(cycles - ours)[..., :3].mean(), 0.08)

    def test_everything_together_has_our_outline(self):
        ours = self.ours("render.transparent=true", "render.ground=false", "body.tank.opacity=0")[..., 3] > 0.5
        cycles = self.outline_in_cycles(lambda name: name != "tank" and not name.startswith("Set_")) > 0.5
        print(f"outlines overlap by {overlap(ours, cycles):.3f}")
        self.assertGreater(overlap(ours, cycles), 0.9)

    def test_the_foam_is_where_ours_is(self):
        hidden = [f"body.{name}.opacity=0" for name in ("tank", "wheel", "duck", "ball", "crate", "plinth")]
        # It takes a step to remove the foam.
        with_foam, without = (self.ours(*hidden, f"foam.amount={amount}", until="0.609") for amount in (10, 0))
        ours = np.abs(with_foam - without).max(axis=2)
        cycles = self.outline_in_cycles(lambda name: name in ("Spray", "Foam", "Bubbles"))
        self.assertGreater(min(ours.sum(), cycles.sum()), 5)
        on_ours = cycles[ours > 0].sum() / cycles.sum()
        print(f"{on_ours:.2f} of the foam lies on ours")
        self.assertGreater(on_ours, 0.7)


if __name__ == "__main__":
    unittest.main()
