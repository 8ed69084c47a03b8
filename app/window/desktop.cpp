#include "app/window/desktop.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <thread>
#include <utility>

#include "render/context.hpp"

namespace wavetank {
namespace {

[[noreturn]] void fail(const std::string& what, const std::string& remedy) {
    const char* cause = nullptr;
    glfwGetError(&cause);
    const std::string message = what + " (" + (cause != nullptr ? cause : "no cause given") + "). " + remedy;
    glfwTerminate();
    throw GraphicsError(message);
}

constexpr std::array<std::pair<const char*, const char*>, 2> prime_offload{
    {{"__NV_PRIME_RENDER_OFFLOAD", "1"}, {"__GLX_VENDOR_LIBRARY_NAME", "nvidia"}}};

/// A laptop with two GPUs draws on the integrated one unless it is told otherwise, and every frame's particles would
/// then be copied over from CUDA. Returns whether it has asked; the user's own choice stands.
bool ask_for_nvidia_opengl() {
    std::error_code none;
    const bool hybrid =
        std::filesystem::exists("/proc/driver/nvidia", none) && std::filesystem::exists("/dev/dri/renderD129", none);
    if (!hybrid ||
        std::ranges::any_of(prime_offload, [](const auto& one) { return std::getenv(one.first) != nullptr; }))
        return false;
    for (const auto& [name, value] : prime_offload) setenv(name, value, 0);
    return true;
}

/// Wayland tells a window neither that it is minimised nor where it is, so X11 comes first wherever it is offered.
void start_glfw() {
#ifdef GLFW_PLATFORM
    if (std::getenv("DISPLAY") != nullptr && glfwPlatformSupported(GLFW_PLATFORM_X11) == GLFW_TRUE) {
        glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
        if (glfwInit() == GLFW_TRUE) return;
    }
    glfwInitHint(GLFW_PLATFORM, GLFW_ANY_PLATFORM);
#endif
    if (glfwInit() == GLFW_FALSE) fail("the display cannot be opened", "`wavetank run SCENE --video FILE` needs none");
}

bool is_wayland() {
#ifdef GLFW_PLATFORM
    return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
    return std::string_view(glfwGetVersionString()).find("Wayland") != std::string_view::npos;
#endif
}

Desktop& owner_of(GLFWwindow* window) {
    return *static_cast<Desktop*>(glfwGetWindowUserPointer(window));
}

/// Ctrl+Z belongs on the key that says Z, wherever the layout puts it.
int printed_key(int key, int scancode) {
    if (key >= GLFW_KEY_0 && key <= GLFW_KEY_9) return key;
    const char* name = key < GLFW_KEY_ESCAPE ? glfwGetKeyName(key, scancode) : nullptr;
    return name != nullptr && name[0] >= 'a' && name[0] <= 'z' ? name[0] - 'a' + GLFW_KEY_A : key;
}

}  // namespace

Desktop::Desktop(ImageSize size, bool fitted, bool beside_cuda) {
    const bool offloads = beside_cuda && ask_for_nvidia_opengl();
    start_glfw();
    create(size, fitted);
    if (window_ == nullptr && offloads) {
        glfwTerminate();
        for (const auto& [name, value] : prime_offload) unsetenv(name);
        start_glfw();
        create(size, fitted);
    }
    if (window_ == nullptr) {
        fail("the window needs OpenGL 3.3, which this display does not offer",
             "Update the graphics driver, or install Mesa (libgl1-mesa-dri) and set LIBGL_ALWAYS_SOFTWARE=1; "
             "`wavetank run` needs no window");
    }
    glfwSetWindowSizeLimits(window_, 480, 320, GLFW_DONT_CARE, GLFW_DONT_CARE);
    glfwMakeContextCurrent(window_);
    try {
        load_opengl(glfwGetProcAddress);
    } catch (const GraphicsError&) {
        glfwTerminate();
        throw;
    }
    glfwSwapInterval(is_wayland() ? 0 : 1);
    ImGui_ImplGlfw_InitForOpenGL(window_, false);
    listen();
}

Desktop::~Desktop() {
    ImGui_ImplGlfw_Shutdown();
    glfwTerminate();
}

void Desktop::create(ImageSize size, bool fitted) {
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor(); fitted && monitor != nullptr) {
        PixelRect room;
        float scale = 1;
        glfwGetMonitorWorkarea(monitor, &room.x, &room.y, &room.width, &room.height);
        glfwGetMonitorContentScale(monitor, &scale, nullptr);
        const auto fit = [&](int side, int most) {
            return most > 0 && scale > 0 ? std::min(side, static_cast<int>(static_cast<float>(most) / scale)) : side;
        };
        size = {fit(size.width, room.width), fit(size.height, room.height)};
    }
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, fitted ? GLFW_TRUE : GLFW_FALSE);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    // A lecturer's full screen stays on the projector while another window has the focus.
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "wavetank");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "wavetank");
#ifdef GLFW_WAYLAND_APP_ID
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, "wavetank");
#endif
    window_ = glfwCreateWindow(size.width, size.height, "wavetank", nullptr, nullptr);
}

void Desktop::listen() {
    using Kind = Event::Kind;
    glfwSetWindowUserPointer(window_, this);
    glfwSetCursorPosCallback(window_, [](GLFWwindow* window, double x, double y) {
        owner_of(window).events_.push_back({.kind = Kind::move, .x = x, .y = y});
    });
    glfwSetMouseButtonCallback(window_, [](GLFWwindow* window, int button, int action, int mods) {
        if (button < 3) owner_of(window).events_.push_back({Kind::button, button, 0, action, mods});
    });
    glfwSetScrollCallback(window_, [](GLFWwindow* window, double x, double y) {
        owner_of(window).events_.push_back({.kind = Kind::wheel, .x = x, .y = y});
    });
    glfwSetKeyCallback(window_, [](GLFWwindow* window, int key, int scancode, int action, int mods) {
        if (key >= 0) owner_of(window).events_.push_back({Kind::key, key, scancode, action, mods});
    });
    glfwSetCharCallback(window_, [](GLFWwindow* window, unsigned letter) {
        owner_of(window).events_.push_back({Kind::letter, static_cast<int>(letter)});
    });
    glfwSetDropCallback(window_, [](GLFWwindow* window, int count, const char** paths) {
        owner_of(window).dropped_.assign(paths, paths + count);
    });
    glfwSetCursorEnterCallback(window_, [](GLFWwindow* window, int entered) {
        ImGui_ImplGlfw_CursorEnterCallback(window, GLFW_TRUE);
        const auto held = [&](int button) { return glfwGetMouseButton(window, button) == GLFW_PRESS; };
        if (entered == GLFW_TRUE || held(0) || held(1) || held(2)) return;
        owner_of(window).events_.push_back({.kind = Kind::move, .x = Input().x, .y = Input().y});
    });
    glfwSetWindowRefreshCallback(window_, [](GLFWwindow* window) { owner_of(window).exposed_ = true; });
    Event here{Kind::move};
    glfwGetCursorPos(window_, &here.x, &here.y);
    events_.push_back(here);
}

const Input& Desktop::next_input(double patience) {
    if (patience > 0 && events_.empty()) {
        glfwWaitEventsTimeout(patience);
    } else {
        glfwPollEvents();
    }
    input_.exposed = std::exchange(exposed_, false);
    stirred_ = !events_.empty() || !dropped_.empty() || input_.exposed;
    glfwGetWindowSize(window_, &input_.window.width, &input_.window.height);
    glfwGetFramebufferSize(window_, &input_.framebuffer.width, &input_.framebuffer.height);
    float scale = 1;
    glfwGetWindowContentScale(window_, &scale, nullptr);
    if (!minimised() && scale > 0) {
        input_.dpi_scale =
            scale * static_cast<float>(input_.window.width) / static_cast<float>(input_.framebuffer.width);
    }
    input_.close = glfwWindowShouldClose(window_) == GLFW_TRUE;
    // The question about unsaved edits has to be seen.
    if (input_.close && minimised()) {
        glfwRestoreWindow(window_);
    } else {
        glfwSetWindowShouldClose(window_, GLFW_FALSE);
    }
    input_.dropped = std::exchange(dropped_, {});
    take_events();
    return input_;
}

/// Each frame sees at most one change of a button, at the place where it happened, and one change of each key. However
/// slow the frames are, no click is lost and no drag begins in the wrong place.
void Desktop::take_events() {
    using Kind = Event::Kind;
    input_.wheel = 0;
    input_.keys.clear();
    std::vector<int> changed_keys;
    bool moved = false, typed = false;
    while (!events_.empty()) {
        const Event event = events_.front();
        const bool is_key = event.kind == Kind::key && event.action != GLFW_REPEAT;
        const bool edits = is_key && event.code >= GLFW_KEY_ESCAPE && event.code < GLFW_KEY_LEFT_SHIFT;
        if (is_key && std::find(changed_keys.begin(), changed_keys.end(), event.code) != changed_keys.end()) {
            // Plain letters arrive as text too, so typing need not wait.
            if (event.code >= GLFW_KEY_ESCAPE || input_.ctrl) break;
        }
        if ((event.kind == Kind::button && (moved || !changed_keys.empty())) || (edits && typed)) break;
        events_.pop_front();
        take(event);
        if (is_key) changed_keys.push_back(event.code);
        moved = moved || event.kind == Kind::move;
        typed = typed || event.kind == Kind::letter;
        if (event.kind == Kind::button || (is_key && event.action == GLFW_PRESS && (edits || input_.ctrl))) break;
    }
    input_.pending = !events_.empty();
}

void Desktop::take(const Event& event) {
    const bool down = event.action != GLFW_RELEASE;
    switch (event.kind) {
        case Event::Kind::move:
            input_.x = static_cast<float>(event.x);
            input_.y = static_cast<float>(event.y);
            return;
        case Event::Kind::letter: return ImGui_ImplGlfw_CharCallback(window_, static_cast<unsigned>(event.code));
        case Event::Kind::button: input_.buttons.at(static_cast<std::size_t>(event.code)) = down; break;
        case Event::Kind::wheel: input_.wheel += static_cast<float>(event.y); break;
        case Event::Kind::key:
            ImGui_ImplGlfw_KeyCallback(window_, event.code, event.scancode, event.action, event.mods);
            if (event.code == GLFW_KEY_LEFT_SHIFT || event.code == GLFW_KEY_RIGHT_SHIFT) input_.shift = down;
            if (event.code == GLFW_KEY_LEFT_CONTROL || event.code == GLFW_KEY_RIGHT_CONTROL) input_.ctrl = down;
            if (!down) break;
            input_.keys.push_back({printed_key(event.code, event.scancode), (event.mods & GLFW_MOD_CONTROL) != 0,
                                   (event.mods & GLFW_MOD_SHIFT) != 0, event.action == GLFW_REPEAT});
            break;
    }
    ++input_.events;
}

bool Desktop::minimised() const {
    return glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_TRUE || input_.framebuffer.width <= 0 ||
           input_.framebuffer.height <= 0 || input_.window.width <= 0 || input_.window.height <= 0;
}

ImageSize Desktop::size() const {
    const ImageSize own = glfwGetWindowMonitor(window_) != nullptr ? windowed_.size() : input_.window;
    const auto nominal = [&](int side) {
        return static_cast<int>(std::lround(static_cast<float>(side) / input_.dpi_scale));
    };
    return {nominal(own.width), nominal(own.height)};
}

void Desktop::begin_frame() {  // NOLINT(readability-convert-member-functions-to-static): it needs the window
    ImGui_ImplGlfw_NewFrame();
}

void Desktop::present() {
    glfwSwapBuffers(window_);
    // On Wayland a swap that waits for the screen never ends while the window is hidden, so frames are paced here.
    if (!is_wayland()) return;
    std::this_thread::sleep_until(next_frame_);
    next_frame_ = std::chrono::steady_clock::now() + std::chrono::milliseconds(16);
}

void Desktop::set_title(const std::string& title) {
    if (title != std::exchange(title_, title)) glfwSetWindowTitle(window_, title.c_str());
}

void Desktop::set_fullscreen(bool on) {
    if (on == (glfwGetWindowMonitor(window_) != nullptr)) return;
    PixelRect& w = windowed_;
    if (!on) return glfwSetWindowMonitor(window_, nullptr, w.x, w.y, w.width, w.height, GLFW_DONT_CARE);
    glfwGetWindowPos(window_, &w.x, &w.y);
    glfwGetWindowSize(window_, &w.width, &w.height);
    // The screen that holds the middle of the window.
    GLFWmonitor* chosen = glfwGetPrimaryMonitor();
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    for (int i = 0; i < count; ++i) {
        PixelRect room;
        glfwGetMonitorWorkarea(monitors[i], &room.x, &room.y, &room.width, &room.height);
        const int x = w.x + w.width / 2 - room.x, y = w.y + w.height / 2 - room.y;
        if (x >= 0 && x < room.width && y >= 0 && y < room.height) chosen = monitors[i];
    }
    const GLFWvidmode* mode = chosen != nullptr ? glfwGetVideoMode(chosen) : nullptr;
    if (mode != nullptr) glfwSetWindowMonitor(window_, chosen, 0, 0, mode->width, mode->height, mode->refreshRate);
}

}  // namespace wavetank
