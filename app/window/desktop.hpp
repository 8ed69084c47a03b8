// The window on the desktop: all calls to GLFW.
#pragma once

#include <chrono>
#include <deque>
#include <string>

#include "app/window/input.hpp"

struct GLFWwindow;

namespace wavetank {

class Desktop {
public:
    /// Opens the window, with its context current and ImGui attached; an ImGui context must exist. With `fitted`,
    /// `size` is in nominal pixels and shrinks to the screen. Throws GraphicsError.
    Desktop(ImageSize size, bool fitted, bool beside_cuda);
    Desktop(const Desktop&) = delete;
    Desktop& operator=(const Desktop&) = delete;
    ~Desktop();

    /// Waits for at most `patience` seconds if nothing has happened.
    const Input& next_input(double patience);
    /// Whether the last input held anything new.
    bool stirred() const { return stirred_; }
    bool minimised() const;
    /// In nominal pixels, and as it was before it filled the screen.
    ImageSize size() const;

    void begin_frame();
    void present();
    void set_title(const std::string& title);
    void set_fullscreen(bool on);

private:
    struct Event {
        enum class Kind { move, button, wheel, key, letter };
        Kind kind;
        int code = 0;
        int scancode = 0;
        int action = 0;
        int mods = 0;
        double x = 0;
        double y = 0;
    };

    /// Leaves `window_` null if that fails.
    void create(ImageSize size, bool fitted);
    void listen();
    void take_events();
    void take(const Event& event);

    GLFWwindow* window_ = nullptr;
    std::deque<Event> events_;
    std::vector<std::string> dropped_;
    Input input_;
    bool stirred_ = true;
    bool exposed_ = false;
    std::string title_;
    std::chrono::steady_clock::time_point next_frame_;
    PixelRect windowed_;
};

}  // namespace wavetank
