"""Drives the real window under a private Xvfb with real mouse and key events.

Nothing here sleeps for a guessed time: each action waits until the window's --status file shows that it has arrived.
"""

import ctypes
import json
import os
import struct
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

PROGRAM = os.environ["WAVETANK"]
PATIENCE = int(os.environ.get("WAVETANK_TEST_PATIENCE", "300"))  # seconds

TANK = """
version = 1
title = "100% ##tank %s"
[simulation]
spacing = 0.05
tolerance = 1e-3
boundary = "mirrored"
[[fluid]]
name = "water"
size = [0.8, 0.2, 0.3]
position = [0.4, 0.1, 0.15]
[[body]]
name = "tank"
size = [0.8, 0.6, 0.3]
position = [0.4, 0.3, 0.15]
container = true
[render]
shadows = false
"""
BALL = """
[[body]]
name = "ball"
shape = "sphere"
radius = 0.08
position = [0.2, 0.24, 0.15]
motion = "dynamic"
density = 300
color = [1, 0, 0]
"""


def middle(place):
    return round(place["x"] + place["width"] / 2), round(place["y"] + place["height"] / 2)


def is_red(red, green, blue):
    return red > 110 and red > 2.2 * green and red > 2.2 * blue


class Screen:
    """A copy of what the X server shows."""

    def __init__(self, path):
        self.data = path.read_bytes()
        header = struct.unpack(">25I", self.data[:100])
        self.start, self.stride = header[0] + 12 * header[19], header[12]

    def at(self, x, y):
        offset = self.start + y * self.stride + 4 * x
        return tuple(self.data[offset : offset + 3][::-1])

    def pixels(self, place):
        left, top = int(place["x"]), int(place["y"])
        for y in range(top, top + int(place["height"]), 2):
            for x in range(left, left + int(place["width"]), 2):
                yield x, y, self.at(x, y)

    def find(self, place, matches):
        return [(x, y) for x, y, color in self.pixels(place) if matches(*color)]

    def share_changed(self, other, place):
        changes = [max(abs(a - b) for a, b in zip(color, other.at(x, y))) > 12 for x, y, color in self.pixels(place)]
        return sum(changes) / len(changes)


class Window:
    def __init__(self, folder, environment, arguments, size="940x540"):
        self.folder, self.environment = folder, environment
        self.path = folder / "status.json"
        self.path.unlink(missing_ok=True)
        self.log = folder / "log.txt"
        command = [PROGRAM, *map(str, arguments), "--window", size, "--status", self.path, "--threads", "1"]
        with self.log.open("w") as log:
            self.process = subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
        self.status = None
        self.clicks = 0

    def wait(self, condition, what="the condition"):
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline and self.process.poll() is None:
            if self.path.exists():
                self.status = json.loads(self.path.read_text())
                if condition(self.status):
                    return self.status
            time.sleep(0.01)
        known = {key: value for key, value in (self.status or {}).items() if key != "widgets"}
        raise AssertionError(f"{what} never came; exit {self.process.poll()}; {self.log.read_text()}; {known}")

    def settle(self):
        """Until work in the background is over, and a frame has been built since."""
        frame = self.wait(lambda s: not s["busy"])["frame"]
        return self.wait(lambda s: s["frame"] > frame)

    def xdotool(self, *arguments):
        subprocess.run(["xdotool", *map(str, arguments)], env=self.environment, check=True)

    def send(self, events, *arguments):
        before = self.wait(lambda s: True)["events"]
        self.xdotool(*arguments)
        self.wait(lambda s: s["events"] >= before + events, f"the events of {arguments}")

    def move(self, x, y):
        self.xdotool("mousemove", round(x), round(y))
        self.wait(lambda s: (s["mouse_x"], s["mouse_y"]) == (round(x), round(y)), "the mouse")

    def press(self, x, y, button=1):
        self.send(1, "mousemove", round(x), round(y), "mousedown", button)

    def release(self, button=1):
        self.send(1, "mouseup", button)
        return self.settle()

    def click_at(self, x, y, button=1):
        self.clicks += 1
        self.send(2, "mousemove", round(x), round(y), "click", button)
        return self.settle()

    def drag(self, start, end, button=1):
        self.press(*start, button)
        self.move(*end)
        return self.release(button)

    def key(self, name):
        self.send(2 * (name.count("+") + 1), "key", "--delay", 0, name)
        return self.settle()

    def type(self, text):
        self.wait(lambda s: s["typing"], "a text field")
        self.send(2 * len(text), "type", "--delay", 0, text)
        return self.key("Return")

    def find(self, group, name):
        status = self.wait(lambda s: any(item["id"] == name for item in s[group]), f"{group} {name}")
        return next(item for item in status[group] if item["id"] == name)

    def click(self, widget):
        return self.click_at(*middle(self.find("widgets", widget)))

    def thing(self, path):
        return self.find("things", path)

    def run_for(self, seconds):
        start = self.wait(lambda s: True)["time"]
        return self.wait(lambda s: s["time"] >= start + seconds, f"{seconds} s more")

    def set_minimised(self, minimised):
        """Xvfb has no window manager, so this sets the property by which one would tell the window."""
        search = ["xdotool", "search", "--onlyvisible", "--name", "wavetank"]
        window = ctypes.c_ulong(int(subprocess.check_output(search, env=self.environment).split()[0]))
        x11 = ctypes.CDLL("libX11.so.6")
        x11.XOpenDisplay.restype = ctypes.c_void_p
        display = ctypes.c_void_p(x11.XOpenDisplay(self.environment["DISPLAY"].encode()))
        name = ctypes.c_ulong(x11.XInternAtom(display, b"WM_STATE", False))
        x11.XChangeProperty(display, window, name, name, 32, 0, (ctypes.c_long * 2)(3 if minimised else 1, 0), 2)
        x11.XCloseDisplay(display)

    def wait_until_no_frames_come(self):
        seen = {}

        def has_rested(status):
            return time.monotonic() - seen.setdefault(status["frame"], time.monotonic()) > 1

        return self.wait(has_rested, "a second without a frame")

    def screen(self):
        self.settle()
        return Screen(self.folder.parent / "Xvfb_screen0")

    def close(self):
        self.process.terminate()
        try:
            return self.process.wait(PATIENCE)
        finally:
            self.process.kill()


class WindowTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        root = tempfile.TemporaryDirectory()
        cls.addClassCleanup(root.cleanup)
        cls.root = Path(root.name)
        command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp", "-noreset", "-r"]
        server = subprocess.Popen([*command, "-fbdir", cls.root], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        cls.addClassCleanup(server.communicate)
        cls.addClassCleanup(server.terminate)
        cls.display = ":" + server.stdout.readline().decode().strip()
        assert cls.display != ":", "Xvfb did not start"

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(dir=self.root))
        self.environment = {**os.environ, "DISPLAY": self.display, "XDG_CONFIG_HOME": str(self.folder / "config")}
        self.environment.pop("WAYLAND_DISPLAY", None)

    def scene(self, text):
        path = self.folder / "tank.toml"
        path.write_text(text)
        return path

    def open(self, *arguments, backend="cpu", **options):
        window = Window(self.folder, self.environment, [*arguments, "--backend", backend], **options)
        self.addCleanup(window.close)
        self.addCleanup(window.xdotool, "mouseup", 1)
        window.settle()
        window.move(400, 20)
        return window

    def run_program(self, *arguments):
        command = [PROGRAM, *map(str, arguments)]
        return subprocess.run(
            command, cwd=self.folder, env=self.environment, capture_output=True, text=True, timeout=PATIENCE
        )

    def assert_ball_is_drawn_where_it_is(self, window):
        red = window.screen().find(window.status["views"][0], is_red)
        ball = window.thing("body.ball")
        self.assertGreater(len(red), 60)
        self.assertAlmostEqual(sum(x for x, _ in red) / len(red), ball["x"], delta=20)
        self.assertAlmostEqual(sum(y for _, y in red) / len(red), ball["y"], delta=25)

    def drag_ball_and_switch_method(self, window):
        """From a paused start, and leaves the window paused."""
        self.assert_ball_is_drawn_where_it_is(window)
        start = window.thing("body.ball")
        window.press(start["x"], start["y"] - 8)
        self.assertEqual(window.status["views"][0]["holds"], "ball")
        window.move(start["x"] + 170, start["y"] - 70)
        window.key("space")
        window.wait(lambda s: s["things"][1]["world_x"] > start["world_x"] + 0.25, "the ball's journey")
        window.key("space")
        self.assertEqual(window.release()["views"][0]["holds"], "")
        self.assertGreater(window.thing("body.ball")["world_y"], start["world_y"] + 0.05)
        self.assert_ball_is_drawn_where_it_is(window)

        button = window.find("widgets", "boundary:semi-analytical")
        corner = int(button["x"]) + 4, middle(button)[1]
        unlit, steps = window.screen().at(*corner), window.status["steps"]
        status = window.click("boundary:semi-analytical")
        self.assertEqual((status["views"][0]["boundary"], status["steps"]), ("semi-analytical", steps))
        self.assertGreater(window.screen().at(*corner)[2], unlit[2] + 80)
        status = window.key("n")
        self.assertEqual((status["steps"], status["error"]), (steps + 1, ""))
