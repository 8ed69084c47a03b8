// Dear ImGui's life cycle, fonts and colours.
#pragma once

#include "app/window/input.hpp"
#include "app/window/settings.hpp"

namespace wavetank::ui {

/// ImGui itself, which writes no files.
class Context {
public:
    Context();
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context();
};

/// Its OpenGL back end. Needs a Context and a current OpenGL context.
class Painter {
public:
    Painter();
    Painter(const Painter&) = delete;
    Painter& operator=(const Painter&) = delete;
    ~Painter();
};

void begin_frame(const Input& input, const Settings& settings);
void end_frame();
bool has_frame();
/// Whether the frame differs from the one at the last call.
bool frame_changed();
/// Into the framebuffer that is bound.
void draw_frame();
/// Likewise, but `scale` pixels to a window unit, with the window's corner at (left, top).
void draw_frame_into(ImageSize size, int left, int top, float scale);

bool wants_mouse();
/// Whether text is being typed, or a menu is open.
bool wants_keys();

}  // namespace wavetank::ui
