"""The shape of the source: folders include only downwards, and back ends stay in sim/compute."""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# Lowest first, as docs/architecture.md draws them.
LAYERS = [
    "sim/core",
    "sim/system",
    "sim/compute",
    "sim/scene",
    "sim/geometry",
    "sim/particles",
    "sim/rigid",
    "sim/boundary",
    "sim/fluid",
    "sim/solid",
    "sim/surface",
    "sim/world",
    "sim/io",
    "render",
    "app",
]

BACK_END_WORDS = re.compile(
    r"\b(?:\w*Lanes|Eight\w*|LaneItems|lane_count|lanes_\w+|\w+_lanes|__CUDA\w+|__builtin_ia32\w+)\b"
)
# It switches assertions off on the device, and lies below sim/compute.
MAY_KNOW_BACK_ENDS = [ROOT / "sim/core/assert.hpp"]


def sources(folder):
    return [path for path in sorted((ROOT / folder).rglob("*")) if path.suffix in (".cpp", ".hpp", ".cu", ".cuh")]


def back_end_words(path):
    return BACK_END_WORDS.findall(re.sub(r"//.*", "", path.read_text()))


def rank(path):
    return next(k for k, layer in enumerate(LAYERS) if path.startswith(layer + "/"))


class Layers(unittest.TestCase):
    def test_every_folder_of_sim_is_a_layer(self):
        folders = {f"sim/{path.name}" for path in (ROOT / "sim").iterdir() if path.is_dir()}
        self.assertEqual(folders, {layer for layer in LAYERS if layer.startswith("sim/")})

    def test_folders_include_only_downwards(self):
        includes = [
            (str(path.relative_to(ROOT)), included)
            for layer in LAYERS
            for path in sources(layer)
            for included in re.findall(r'#include "((?:sim|render|app)/[^"]+)"', path.read_text())
        ]
        self.assertGreater(len(includes), 500)
        self.assertEqual([pair for pair in includes if rank(pair[1]) > rank(pair[0])], [])

    def test_only_compute_knows_of_batches_and_back_ends(self):
        def found_in(paths):
            return {(str(path.relative_to(ROOT)), word) for path in paths for word in back_end_words(path)}

        compute = sources("sim/compute")
        self.assertGreater(len(found_in(compute)), 20)
        outside = [path for path in sources("sim") if path not in compute and path not in MAY_KNOW_BACK_ENDS]
        self.assertEqual(found_in(outside), set())


if __name__ == "__main__":
    unittest.main()
