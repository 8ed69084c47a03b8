"""What ./run and `wavetank info` do about an NVIDIA card, with stand-ins for the card's tools."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAM = os.path.abspath(os.environ["WAVETANK"])
SOURCE = Path(__file__).resolve().parents[2]
TOOLS = "bash sh cmake ninja dirname readlink awk nproc grep cat rm uname".split()

# It makes the real choice, and writes that down in place of building with it.
PROJECT = """
cmake_minimum_required(VERSION 3.22)
project(wavetank NONE)
option(WAVETANK_CUDA "" ON)
option(WAVETANK_TESTS "" ON)
include(cmake/ChooseCuda.cmake)
file(WRITE ${PROJECT_BINARY_DIR}/choice "${WAVETANK_GPU_CODE}")
add_custom_target(wavetank)
"""
CODES = {11: "50 61 75 86", 12: "50 61 75 86 89 90", 13: "75 86 89 90 100 120"}


class GpuAdvice(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.root = Path(folder.name)
        (self.root / "bin").mkdir()
        for tool in TOOLS:
            (self.root / "bin" / tool).symlink_to(shutil.which(tool))
        shutil.copytree(SOURCE / "cmake", self.root / "cmake")
        for name in "run", "CMakePresets.json":
            shutil.copy(SOURCE / name, self.root)
        (self.root / "CMakeLists.txt").write_text(PROJECT)
        self.environment = {
            "PATH": str(self.root / "bin"),
            "CUDA_HOME": str(self.root / "cuda"),
            "CUDA_VISIBLE_DEVICES": "",
        }

    def stand_in(self, path, script):
        (self.root / path).parent.mkdir(parents=True, exist_ok=True)
        (self.root / path).write_text(f"#!/bin/sh\n{script}\n")
        (self.root / path).chmod(0o755)

    def card(self, name, capability, driver_runs="13.0"):
        self.stand_in(
            "bin/nvidia-smi",
            f"""case "$1" in
            *compute_cap) echo "{name}, {capability}";;
            *driver_version) echo "{name}, driver for {driver_runs}";;
            *=name) echo "{name}";;
            *) echo "| NVIDIA-SMI 1.2    Driver Version: 1.2    CUDA Version: {driver_runs}   |";;
            esac""",
        )

    def toolkit(self, major, compiling="exit 0"):
        self.stand_in(
            "cuda/bin/nvcc",
            f"""case "$1" in
            --version) echo "Cuda compilation tools, release {major}.1, V{major}.1.5";;
            --list-gpu-code) printf 'sm_%s\\n' {CODES[major]};;
            *) {compiling};;
            esac""",
        )

    def build(self, status=0):
        """The architectures that were chosen, and what the user was told."""
        result = subprocess.run([self.root / "run", "build"], env=self.environment, capture_output=True, text=True)
        self.assertEqual(result.returncode, status, result.stderr)
        choice = self.root / "build/choice"
        return choice.read_text() if choice.exists() else None, result.stderr

    def info(self):
        text = subprocess.check_output([PROGRAM, "info"], env=self.environment, text=True)
        return text[text.index("\nGPU") : text.index("\nOpenGL")]

    def test_with_no_card_nothing_is_said(self):
        choice, said = self.build()
        self.assertEqual(choice, "")
        self.assertNotIn("will not be used", said)
        self.toolkit(13)
        self.assertEqual(self.build()[0], "75")

    def test_a_card_without_a_toolkit_and_a_toolkit_that_is_installed_later(self):
        self.card("GeForce RTX 4070", "8.9")
        for _ in range(2):
            choice, said = self.build()
            self.assertEqual(choice, "")
            self.assertRegex(said, "RTX 4070 will not be used: there is no nvcc.*install NVIDIA's CUDA Toolkit")
        self.toolkit(12)
        choice, said = self.build()
        self.assertEqual(choice, "89")
        self.assertNotIn("will not be used", said)

    def test_a_toolkit_that_is_too_old_or_cannot_compile(self):
        self.card("GeForce RTX 3060", "8.6")
        self.toolkit(11)
        self.assertRegex(" ".join(self.build()), "^ (.|\n)*CUDA 11.1, which is too old")
        self.toolkit(12, compiling="echo 'error: unsupported GNU version!' >&2; exit 1")
        self.assertRegex(" ".join(self.build()), "^ (.|\n)*unsupported GNU version.*CUDAHOSTCXX")

    def test_an_old_card_needs_an_older_toolkit_and_a_new_one_gets_the_newest_code(self):
        self.card("GeForce GTX 1080", "6.1")
        self.toolkit(13)
        self.assertRegex(" ".join(self.build()), "^ (.|\n)*GTX 1080 will not be used.*CUDA Toolkit 12")
        self.toolkit(12)
        self.assertEqual(self.build()[0], "61")
        self.card("GeForce RTX 5090", "12.0")
        self.assertEqual(self.build()[0], "90")

    def test_a_driver_that_is_older_than_the_toolkit(self):
        self.card("GeForce RTX 4070", "8.9", driver_runs="12.4")
        self.toolkit(13)
        self.assertIn("Update the driver", self.build()[1])

    def test_a_compiler_that_is_too_old_is_refused_at_once(self):
        self.stand_in("bin/c++", "echo 11")
        choice, said = self.build(status=1)
        self.assertIsNone(choice)
        self.assertRegex(said, r"^c\+\+ is version 11.*g\+\+ 12")

    def test_info_says_why_the_card_is_not_in_use(self):
        self.stand_in("bin/nvidia-smi", "echo 'Failed to initialize NVML: Driver/library version mismatch'; exit 18")
        self.assertRegex(self.info(), "version mismatch.*restart")
        self.card("GeForce RTX 4070", "8.9", driver_runs="11.4")
        if "no CUDA support" not in self.info():
            self.assertRegex(self.info(), "RTX 4070.*CUDA_VISIBLE_DEVICES")
            return
        self.assertRegex(self.info(), "RTX 4070.*no nvcc.*CUDA Toolkit")
        self.toolkit(11)
        self.assertRegex(self.info(), "RTX 4070.*CUDA 11.1, which is too old")
        self.toolkit(13)
        self.assertRegex(self.info(), "RTX 4070.*built without.*./run")


if __name__ == "__main__":
    unittest.main()
