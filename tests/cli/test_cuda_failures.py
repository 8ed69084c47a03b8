"""A card that cannot run the build, or is too small. A preloaded library makes the CUDA runtime give those answers."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAM = os.path.abspath(os.environ["WAVETANK"])
NO_KERNEL_IMAGE = "int cudaGetLastError(void) { return 209; }"
NO_MEMORY = "int cudaMalloc(void** data, unsigned long bytes) { return 2; }"


def output_of(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


class FailingCard(unittest.TestCase):
    def setUp(self):
        if "libcudart" not in output_of("ldd", PROGRAM) or "compute capability" not in output_of(PROGRAM, "info"):
            self.skipTest("this needs a device and the shared CUDA runtime")

    def run_with(self, replacement, backend):
        with tempfile.TemporaryDirectory() as folder:
            library = Path(folder, "failing.so")
            subprocess.run(["cc", "-shared", "-fPIC", "-xc", "-", "-o", library], input=replacement.encode(), check=True)
            return subprocess.run(
                [PROGRAM, "run", "dam-break", "--spacing", "0.1", "--until", "0.01", "--backend", backend],
                env={**os.environ, "LD_PRELOAD": f"{library} {os.environ.get('LD_PRELOAD', '')}"},
                cwd=folder,
                capture_output=True,
                text=True,
            )

    def test_an_unserved_card_falls_back_to_the_cpu(self):
        result = self.run_with(NO_KERNEL_IMAGE, "auto")
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertRegex(result.stderr, "running on the CPU.*compute capability.*cannot run this build")

    def test_an_unserved_card_is_an_error_when_it_was_asked_for(self):
        result = self.run_with(NO_KERNEL_IMAGE, "cuda")
        self.assertNotEqual(result.returncode, 0)
        self.assertRegex(result.stderr, "cannot run this build.*use --backend cpu")

    def test_running_out_of_memory_is_named(self):
        result = self.run_with(NO_MEMORY, "cuda")
        self.assertGreater(result.returncode, 0)
        self.assertRegex(result.stderr, "the GPU is out of memory.*larger spacing")


if __name__ == "__main__":
    unittest.main()
