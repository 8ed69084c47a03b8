// The programs of shaders/, compiled when they are first used.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "render/gl/objects.hpp"
#include "sim/compute/pose.hpp"

namespace wavetank::gl {

/// The program in use. Setting a uniform that it lacks does nothing.
class Program {
public:
    explicit Program(GLuint name) : name_(name) {}

    const Program& set(const char* uniform, int value) const;
    const Program& set(const char* uniform, int x, int y) const;
    const Program& set(const char* uniform, float value) const;
    const Program& set(const char* uniform, float x, float y) const;
    const Program& set_xyz(const char* uniform, Vec4 value) const;
    const Program& set(const char* uniform, Vec4 value) const;
    const Program& set(const char* uniform, const Pose& pose) const;

private:
    GLuint name_;
};

struct ProgramFiles {
    std::string_view vertex;
    std::string_view fragment;
    std::string_view geometry;
    std::string_view define;  ///< what follows #define, or empty
};

class Shaders {
public:
    Shaders() = default;
    Shaders(const Shaders&) = delete;
    Shaders& operator=(const Shaders&) = delete;
    ~Shaders();

    /// Lines that programs from now on begin with.
    void set_preamble(std::string preamble) { preamble_ = std::move(preamble); }
    /// Call it after the viewport is set, which the program is told.
    Program use(const ProgramFiles& files);
    /// For a fragment shader that `fill` runs over the whole viewport.
    Program use_on_screen(std::string_view fragment, std::string_view define = {});
    void fill() const;
    /// With no attributes; the shader makes vertices from their number.
    void draw_numbered(GLsizei corners, GLuint indices) const;

private:
    std::string preamble_;
    std::map<std::string, GLuint> programs_;
    Name no_attributes_{Kind::vertex_array};
};

}  // namespace wavetank::gl
