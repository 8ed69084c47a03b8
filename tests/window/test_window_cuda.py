"""The real window on the CUDA back end."""

import os
import subprocess
import unittest

from driver import BALL, PROGRAM, TANK, WindowTest

TRIAL = [PROGRAM, "run", "dam-break", "--spacing", "0.1", "--until", "0", "--backend", "cuda"]
REFUSED = subprocess.run(TRIAL, capture_output=True, check=False).returncode == 2


@unittest.skipIf(REFUSED, "no CUDA device answers")
class CudaWindow(WindowTest):
    def play(self):
        window = self.open(self.scene(TANK + BALL), "--paused", backend="cuda")
        self.drag_ball_and_switch_method(window)
        self.assertEqual(window.status["backend"], "cuda")
        water = window.screen().find(window.status["views"][0], lambda r, g, b: b > 1.6 * r and b > 90)
        self.assertGreater(len(water), 1000)
        return window.status

    def needs_the_emulator(self):
        """A real card shares no buffers with Xvfb's software OpenGL, and cannot be told to stop sharing."""
        if "cuda-on-cpu" not in "".join(os.environ.get(name, "") for name in ("LD_PRELOAD", "LD_LIBRARY_PATH")):
            self.skipTest("needs cuda-on-cpu")

    def test_particles_are_drawn_through_interop(self):
        self.needs_the_emulator()
        self.assertTrue(self.play()["interop"])

    def test_without_interop_they_are_copied(self):
        self.environment["CUDA_ON_CPU_NO_INTEROP"] = "1"
        self.assertFalse(self.play()["interop"])

    def test_running_out_of_device_memory_is_one_clear_error(self):
        self.needs_the_emulator()
        self.environment["CUDA_ON_CPU_MEMORY_MB"] = "4"
        result = self.run_program("run", "benchmark", "--boundary", "distance", "--until", "0", "--backend", "cuda")
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stderr, "GPU is out of memory.*larger spacing")


if __name__ == "__main__":
    unittest.main()
