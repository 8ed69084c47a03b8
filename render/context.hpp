// Getting OpenGL, with a window or without.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>

namespace wavetank {

/// OpenGL is missing, too old or out of memory. The message names the remedy.
class GraphicsError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

using GlFunction = void (*)();

/// Loads OpenGL for the current context, as in `load_opengl(glfwGetProcAddress)`. Throws below version 3.3.
void load_opengl(GlFunction (*find)(const char*));
/// Whether the current context draws on the CPU, as llvmpipe does.
bool is_software_opengl();
/// The version and device of the current context.
std::string describe_current_opengl();
/// The same for a context of its own, or why there is none. Never throws.
std::string describe_opengl();

/// A context that needs no display, current and loaded while it lives. Make it before any Canvas or Renderer.
class HeadlessContext {
public:
    HeadlessContext();
    HeadlessContext(const HeadlessContext&) = delete;
    HeadlessContext& operator=(const HeadlessContext&) = delete;
    ~HeadlessContext();

private:
    struct Egl;
    std::unique_ptr<Egl> egl_;
};

}  // namespace wavetank
