// The window's panels, tools and sandbox, driven without a display.
#pragma once

#include <gtest/gtest.h>

#include "app/window/app.hpp"
#include "app/window/ui/gui.hpp"
#include "app/window/ui/widgets.hpp"
#include "render/context.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/system/files.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {

inline constexpr const char* tiny_scene = R"(version = 1
title = "%s%n ##"
simulation = {spacing = 0.08, tolerance = 1e-3, boundary = "mirrored", max_particles = 600}
render = {quality = "low"}
fluid = [{name = "water", size = [0.48, 0.16, 0.32], position = [0.24, 0.08, 0.16]}]
body = [{name = "tank", size = [0.64, 0.56, 0.32], position = [0.32, 0.28, 0.16], container = true},
        {name = "%s###ball", shape = "sphere", radius = 0.09, position = [0.4, 0.3, 0.16], motion = "dynamic"}]
solid = [{name = "ice", material = "ice", size = [0.16, 0.16, 0.16], position = [0.12, 0.3, 0.16]}]
emitter = [{name = "tap", position = [0.52, 0.46, 0.16], radius = 0.05, speed = 0.5}]
heater = [{name = "lamp", position = [0.12, 0.3, 0.16]}]
lesson = {text = "100% %d ## text", try = [{label = "%s", set = "simulation.boundary=pressure"}]}
)";

class WindowApp : public testing::Test {
protected:
    WindowApp() {
        prepare_folder(folder);
        input.window = input.framebuffer = {1000, 1400};
        app.sandbox.paused = true;
        frame();
    }

    void frame() {
        app.interact(input);
        app.sandbox.finish_loading();
        input.keys.clear();
        input.dropped.clear();
        input.wheel = 0;
    }
    void point(float x, float y, std::array<bool, 3> buttons = {}) {
        input.x = x;
        input.y = y;
        input.buttons = buttons;
        frame();
    }
    void click(const ui::Place& place, float share = 0.5F) {
        const float x = place.x + 1 + share * (place.width - 2), y = place.y + place.height / 2;
        for (const bool down : {false, true, false}) point(x, y, {down, false, false});
        frame();
    }
    void click(const std::string& id) {
        frame();
        for (const ui::Place& place : ui::places()) {
            if (place.id == id) return click(ui::Place(place));
        }
        FAIL() << "no control " << id;
    }
    void step(int count) {
        for (int i = 0; i < count; ++i) app.sandbox.step_once(app.capture);
    }
    void drop(const std::string& path) {
        input.dropped = {path};
        frame();
    }
    void press(int key) {
        input.keys = {{key}};
        frame();
    }
    void open(const Scene& scene) {
        app.sandbox.open({{scene, {}}, "tiny"});
        app.sandbox.finish_loading();
        frame();
    }
    void run_for(double seconds) {
        while (app.sandbox.preparation()) app.sandbox.poll();
        app.sandbox.advance(app.sandbox.time() + seconds, std::numeric_limits<double>::infinity(), app.capture);
    }
    std::uint64_t hash() const { return app.sandbox.world().state_hash(); }

    std::string folder =
        private_temporary_folder() + "/" + testing::UnitTest::GetInstance()->current_test_info()->name();
    HeadlessContext gl;
    ui::Context context;
    ui::Painter painter;
    App app{{World(parse_scene(tiny_scene))},
            "tiny",
            "",
            {.folder = folder, .capture_folder = folder, .capture_size = "64x48"}};
    Input input;
};

}  // namespace wavetank
