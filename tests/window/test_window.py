"""The real window, end to end."""

import csv
import json
import subprocess
import tomllib
import unittest

from driver import BALL, TANK, WindowTest, is_red, middle

ICE = """
[[solid]]
name = "ice"
material = "ice"
size = [0.2, 0.2, 0.2]
position = [0.4, 0.115, 0.15]
"""


def paths(status):
    return [thing["id"] for thing in status["things"]]


class Playing(WindowTest):
    def test_dragging_a_body_switching_the_method_and_replaying_it(self):
        window = self.open(self.scene(TANK + BALL), "--paused")
        self.drag_ball_and_switch_method(window)
        end = window.status
        window.click("file")
        window.click("file:save-recording")
        window.type("drag")
        window.click("file")
        window.click("file:replay")
        status = window.wait(lambda s: s["paused"] and not s["replaying"])
        self.assertEqual((status["state_hash"], status["note"]), (end["state_hash"], "The replay is exact."))

        result = self.run_program("run", "--replay", "drag.replay", "--out", "again", "--backend", "cpu")
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertEqual(json.loads((self.folder / "again/summary.json").read_text())["state_hash"], end["state_hash"])
        self.assertFalse((self.folder / "imgui.ini").exists())

    def test_a_take_is_opened_keyed_and_filmed_without_a_step(self):
        result = self.run_program("run", self.scene(TANK + BALL), "--until", 0.1, "--take", "a.take")
        self.assertEqual(result.returncode, 0, result.stderr)
        window = self.open("a.take", "--set", "render.quality=low")
        window.key("k")
        for _ in range(3):
            window.key("Right")
        window.drag((300, 200), (380, 220))
        keys = window.click("film:set")["film_keys"]
        self.assertEqual([(key["at"], key["time"]) for key in keys], [(0, 0), (0.1, 0.1)])
        window.click("capture.sizes")
        window.click("capture.sizes:640x360")
        window.click("film:video")
        status = window.wait(lambda s: s["note"].startswith("Saved"))
        self.assertEqual((status["note"], status["steps"]), (f"Saved {self.folder / 'a.mp4'} (0.1 s)", 0))

    def test_the_torch_melts_ice(self):
        window = self.open(self.scene(TANK + ICE), "--paused", "--set", "render.view=particles")
        before, picture = window.status, window.screen()
        self.assertGreater(before["solid_particles"], 50)
        window.click("tool:torch")
        ice = window.thing("solid.ice")
        window.press(ice["x"], ice["y"])
        window.key("space")
        status = window.wait(lambda s: s["solid_particles"] < 0.7 * before["solid_particles"] or s["time"] > 5)
        self.assertLess(status["time"], 5)
        window.key("space")
        status = window.release()
        total = before["solid_particles"] + before["fluid_particles"]
        self.assertEqual(status["solid_particles"] + status["fluid_particles"], total)
        around = {"x": ice["x"] - 40, "y": ice["y"] - 50, "width": 80, "height": 60}
        self.assertGreater(window.screen().share_changed(picture, around), 0.2)

    def test_the_first_lesson_is_played_step_by_step(self):
        window = self.open("pressure-and-depth", "--paused", "--set", "render.quality=low", size="940x600")
        for buttons in [1], [2, 3], [4]:
            for button in buttons:
                window.click(f"try:{button}")
                status = window.wait(lambda s: any(w["id"].startswith("claim:") for w in s["widgets"]), "the figure")
                self.assertIn("claim:holds", [widget["id"] for widget in status["widgets"]], button)
            window.key("space")
            plot = window.find("widgets", "plot1 curves")
            self.assertGreater(len(window.screen().find(plot, lambda r, g, b: b > 180 and r < 90)), 100)
            window.click("lesson.next" if buttons != [4] else "lesson.onward")
        self.assertEqual((window.status["scene"], window.status["error"]), ("communicating-vessels", ""))

    def test_the_gallery_opens_a_scene(self):
        window = self.open(self.scene(TANK + BALL), "--paused")
        self.assertEqual(window.click("gallery")["dialog"], "gallery")
        card = window.find("widgets", "picture:pressure-and-depth")
        picture = {**card, "height": card["height"] / 2}
        self.assertGreater(len({color for _, _, color in window.screen().pixels(picture)}), 200)
        window.click("gallery.search")
        window.type("dam-break")
        self.assertNotIn("scene:pressure-and-depth", [widget["id"] for widget in window.status["widgets"]])
        window.click("scene:dam-break")
        status = window.wait(lambda s: s["scene"] == "dam-break" and s["steps"] > 0)
        self.assertEqual((status["dialog"], status["error"]), ("", ""))
        self.assertNotIn("body.ball", paths(status))

    def test_a_comparison_shares_the_mouse_and_can_be_filmed(self):
        (self.folder / "config/wavetank").mkdir(parents=True)
        (self.folder / "config/wavetank/window.conf").write_text("capture_size = 320x180\nfps = nonsense\n")
        (self.folder / "tank.mp4").write_text("precious")
        window = self.open(self.scene(TANK + BALL), "--paused", "--set", "render.quality=low")
        window.click("compare")
        status = window.click("boundary:distance")
        self.assertEqual([view["id"] for view in status["views"]], ["mirrored", "distance"])
        ball = window.thing("body.ball")
        window.press(ball["x"], ball["y"] - 3)
        self.assertEqual([view["holds"] for view in window.status["views"]], ["ball", "ball"])
        window.move(ball["x"] + 40, ball["y"] - 30)
        window.key("v")
        window.key("space")
        window.run_for(0.15)
        window.key("space")
        window.release()
        left, right = window.key("v")["views"]
        self.assertEqual(left["time"], right["time"])
        self.assertNotEqual(left["kinetic_energy"], right["kinetic_energy"])
        screen = window.screen()
        self.assertTrue(screen.find(left, is_red) and screen.find(right, is_red))
        plot = window.find("widgets", "plot2 curves")
        self.assertGreater(len(screen.find(plot, lambda r, g, b: b > 180 and r < 90)), 8)
        self.assertGreater(len(screen.find(plot, lambda r, g, b: r > 180 and b < 70)), 8)

        window.click("plot1 more")
        window.click("plot1 csv")
        with (self.folder / "tank-energy.csv").open() as file:
            self.assertEqual(next(csv.reader(file)), ["time (s)", "Energy (J): mirrored", "Energy (J): distance"])
        self.assertEqual((self.folder / "tank.mp4").read_text(), "precious")
        probe = ["ffprobe", "-v", "error", "-show_entries", "stream=width,height,nb_frames", "-of", "csv=p=0"]
        video = subprocess.check_output([*probe, self.folder / "tank-2.mp4"], text=True)
        self.assertEqual(video.strip(), f"320,180,{int(left['time'] * 30 + 1e-6) + 1}")


class Building(WindowTest):
    def add(self, window, kind, x, y):
        window.click("build.add")
        window.click(f"build.add:{kind}")
        view = window.status["views"][0]
        return window.click_at(view["x"] + x * view["width"], view["y"] + y * view["height"])["selected"]

    def steps_from_the_start(self, window):
        window.key("r")
        for _ in range(3):
            window.key("n")
        self.assertEqual(window.status["steps"], 3)
        return window.status["state_hash"]

    def test_a_scene_built_with_the_mouse_reopens_the_same(self):
        window = self.open(self.scene(TANK), "--paused")
        window.key("ctrl+n")
        self.assertEqual((paths(window.status), window.status["tool"]), (["body.tank"], "build"))
        self.assertEqual(self.add(window, "Water", 0.35, 0.55), "fluid.water1")
        self.assertGreater(window.status["fluid_particles"], 200)
        self.assertEqual(self.add(window, "Floating body", 0.62, 0.4), "body.box1")

        placed = window.thing("body.box1")
        window.drag(middle(placed), (placed["x"] - 40, placed["y"]))
        moved = window.thing("body.box1")
        self.assertLess(moved["world_x"], placed["world_x"] - 0.05)
        window.click("build.mode:Scale")
        window.drag(middle(moved), (moved["x"] + 25, moved["y"]))
        self.assertGreater(window.thing("body.box1")["size"], 1.2 * moved["size"])
        self.assertNotIn("body.box1", paths(window.key("Delete")))
        for _ in range(3):
            window.key("ctrl+z")
        self.assertEqual(window.thing("body.box1"), placed)
        window.key("ctrl+y")
        self.assertEqual(window.thing("body.box1"), moved)
        built = self.steps_from_the_start(window)

        self.assertEqual(window.key("ctrl+q")["dialog"], "unsaved")
        window.click("unsaved.cancel")
        window.key("ctrl+s")
        self.assertFalse(window.type("built")["unsaved"])
        window.key("ctrl+n")
        (self.folder / "broken.toml").write_text("version = 1\n[simulation]\nspacng = 1\n")
        window.key("ctrl+o")
        self.assertRegex(window.type("broken.toml")["error"], "broken.toml.*3.*spacing")
        window.key("ctrl+o")
        window.click("entry:built.toml")
        self.assertEqual(window.click("files.accept")["scene"], "built")
        self.assertEqual(self.steps_from_the_start(window), built)

    def test_an_experiment_takes_twenty_clicks_and_survives_a_kill(self):
        window = self.open(self.scene(TANK), "--paused", "--set", "render.quality=low")
        window.click("file")
        window.click("file:new")
        self.add(window, "Fill a vessel", 0.5, 0.6)
        self.add(window, "Floating body", 0.5, 0.35)
        window.click("tool:probe")
        for across in 0.35, 0.62:
            view = window.status["views"][0]
            window.click_at(view["x"] + across * view["width"], view["y"] + 0.7 * view["height"])
        window.click("plot1 edit")
        window.click("plot.height1.theory")
        window.type("0.3")
        clicks = window.clicks
        built = self.steps_from_the_start(window)
        window.wait(lambda s: any("theory" in path.read_text() for path in self.folder.glob("config/**/scene.toml")))
        window.process.kill()
        window.process.wait()

        window = self.open(self.scene(TANK), "--paused")
        window.click("recovered.restore")
        window.click("file")
        window.click("file:save")
        window.type("lab")
        self.assertLessEqual(clicks + 2, 20)
        self.assertEqual(window.close(), 0)
        scene = tomllib.loads((self.folder / "lab.toml").read_text())
        self.assertEqual((scene["title"], len(scene["fluid"]), scene["body"][1]["motion"]), ("lab", 1, "dynamic"))
        self.assertEqual((scene["plot"][0]["y"], scene["plot"][0]["theory"]), ("height1; height2", "0.3"))
        window = self.open("lab.toml", "--paused", "--set", "render.quality=low")
        self.assertEqual(window.status["dialog"], "")
        window.find("widgets", "plot1 curves")
        self.assertEqual(self.steps_from_the_start(window), built)


class Surroundings(WindowTest):
    def test_settings_are_remembered_and_a_damaged_file_does_no_harm(self):
        settings = self.folder / "config/wavetank/window.conf"
        settings.parent.mkdir(parents=True)
        settings.write_bytes(bytes(range(256)))
        window = self.open(self.scene(TANK), "--paused", size="1280x720")
        view = window.status["views"][0]
        self.assertGreater(view["width"] * view["height"], 0.5 * 1280 * 720)
        for widget in window.status["widgets"]:
            x, y = middle(widget)
            inside = view["x"] < x < view["x"] + view["width"] and view["y"] < y < view["y"] + view["height"]
            self.assertFalse(inside or widget["x"] + widget["width"] > 1280, widget["id"])
        self.assertLess(max(window.screen().at(2, 2)), 60)
        window.key("F5")
        self.assertEqual(window.close(), 0)
        self.assertGreater(min(self.open(self.scene(TANK), "--paused").screen().at(2, 2)), 200)

    def test_until_closes_the_window_at_the_state_of_a_run_without_one(self):
        (self.folder / "config").write_text("a file where the settings' folder belongs")
        arguments = [self.scene(TANK + BALL), "--until", "0.05", "--backend", "cpu", "--out"]
        for command in [*arguments, "a", "--window", "480x320"], ["run", *arguments, "b"]:
            result = self.run_program(*command)
            self.assertEqual(result.returncode, 0, result.stderr)
        a, b = (json.loads((self.folder / name / "summary.json").read_text()) for name in "ab")
        self.assertEqual((a["state_hash"], a["simulated_seconds"]), (b["state_hash"], 0.05))

    def test_a_minimised_window_rests_and_comes_back(self):
        window = self.open(self.scene(TANK))
        window.run_for(0.05)
        window.set_minimised(True)
        stopped = window.wait_until_no_frames_come()["time"]
        window.set_minimised(False)
        window.wait(lambda s: s["time"] > stopped + 0.05, "more time")
        self.assertEqual(window.close(), 0)

    def test_an_old_opengl_is_one_clear_error(self):
        self.environment.update(MESA_GL_VERSION_OVERRIDE="2.1", LIBGL_ALWAYS_SOFTWARE="1")
        result = self.run_program(self.scene(TANK), "--until", "0", "--quiet")
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stderr, "OpenGL 3.3.*driver")


class CompareCommand(WindowTest):
    def test_it_writes_video_plots_and_table_with_no_display(self):
        del self.environment["DISPLAY"]
        common = [self.scene(TANK + BALL), "--until", "0.1", "--backend", "cpu", "--set", "render.quality=low"]
        lists = ["--boundary", "mirrored,distance", "--solver", "dfsph,pbf"]
        result = self.run_program("compare", *common, *lists, "--size", "480x270", "--out", "out")
        self.assertEqual(result.returncode, 0, result.stderr)
        with (self.folder / "out/table.csv").open() as file:
            rows = list(csv.DictReader(file))
        pairs = [(row["boundary"], row["solver"]) for row in rows]
        self.assertEqual(pairs, [(b, s) for b in ("mirrored", "distance") for s in ("dfsph", "pbf")])
        for name in "compare.mp4", "compare.png", "energy.png", "energy.csv", "iterations.png":
            self.assertGreater((self.folder / "out" / name).stat().st_size, 300, name)

        self.run_program("run", *common, "--boundary", "distance", "--solver", "pbf", "--out", "alone")
        with (self.folder / "alone/stats.csv").open() as file:
            last = list(csv.DictReader(file))[-1]
        energy = float(last["kinetic_energy"]) + float(last["potential_energy"])
        self.assertAlmostEqual(float(rows[3]["final_energy"]) / energy, 1, delta=1e-4)

    def test_what_cannot_be_compared_is_refused(self):
        for lists, cause in (
            (["--boundary", "mirrored"], "nothing to compare"),
            (["--boundary", "mirrored,density-mop"], "density-map"),
            (["--boundary", "mirrored,pressure", "--solver", "pbf"], "dfsph"),
        ):
            result = self.run_program("compare", self.scene(TANK), *lists, "--out", "out")
            self.assertEqual(result.returncode, 2)
            self.assertIn(cause, result.stderr)
        self.assertFalse((self.folder / "out").exists())


if __name__ == "__main__":
    unittest.main()
