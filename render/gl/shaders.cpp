#include "render/gl/shaders.hpp"

#include <fmt/core.h>

#include <array>

#include "render/context.hpp"
#include "sim/core/embedded.hpp"

namespace wavetank {
const EmbeddedFiles& shader_files();
}  // namespace wavetank

namespace wavetank::gl {
namespace {

/// In the order of Slot.
constexpr std::array sampler_names{"source",      "sky_map",       "shadow_map",  "water_cover", "ground_light",
                                   "color_map",   "body_depths",   "surface",     "thickness",   "scatter",
                                   "scene",       "back_faces",    "sharp_shade", "soft_shade",  "caustics",
                                   "set_pattern", "liquid_volume", "picture"};
static_assert(sampler_names.size() == static_cast<std::size_t>(Slot::upload));

/// GLSL has no #include of its own.
std::string with_includes(std::string_view file) {
    constexpr std::string_view directive = "#include \"";
    std::string text(shader_files().at(file));
    for (std::size_t at = text.find(directive); at != std::string::npos; at = text.find(directive, at)) {
        const std::size_t name = at + directive.size();
        const std::size_t end = text.find('"', name);
        text.replace(at, end + 1 - at, with_includes(text.substr(name, end - name)));
    }
    return text;
}

[[noreturn]] void reject(std::string_view file, const char* log) {
    throw GraphicsError(fmt::format("OpenGL ({}) rejects the shader {}; try another driver. It says: {}",
                                    describe_current_opengl(), file, log));
}

void attach(GLuint program, GLenum stage, std::string_view file, const std::string& preamble) {
    if (file.empty()) return;
    const std::string text = "#version 330 core\n" + preamble + with_includes(file);
    const char* source = text.c_str();
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, nullptr);
    glCompileShader(shader);
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    std::array<char, 2048> log{};
    glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
    glAttachShader(program, shader);
    glDeleteShader(shader);
    if (compiled == 0) reject(file, log.data());
}

void link(GLuint program, const ProgramFiles& files, std::string preamble) {
    if (!files.define.empty()) preamble += fmt::format("#define {}\n", files.define);
    attach(program, GL_VERTEX_SHADER, files.vertex, preamble);
    attach(program, GL_GEOMETRY_SHADER, files.geometry, preamble);
    attach(program, GL_FRAGMENT_SHADER, files.fragment, preamble);
    glLinkProgram(program);
    GLint linked = 0;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    std::array<char, 2048> log{};
    glGetProgramInfoLog(program, log.size(), nullptr, log.data());
    if (linked == 0) reject(files.fragment, log.data());

    glUseProgram(program);
    for (std::size_t slot = 0; slot < sampler_names.size(); ++slot) {
        Program(program).set(sampler_names[slot], static_cast<int>(slot));
    }
}

}  // namespace

const Program& Program::set(const char* uniform, int value) const {
    glUniform1i(glGetUniformLocation(name_, uniform), value);
    return *this;
}

const Program& Program::set(const char* uniform, int x, int y) const {
    glUniform2i(glGetUniformLocation(name_, uniform), x, y);
    return *this;
}

const Program& Program::set(const char* uniform, float value) const {
    glUniform1f(glGetUniformLocation(name_, uniform), value);
    return *this;
}

const Program& Program::set(const char* uniform, float x, float y) const {
    glUniform2f(glGetUniformLocation(name_, uniform), x, y);
    return *this;
}

const Program& Program::set_xyz(const char* uniform, Vec4 value) const {
    glUniform3f(glGetUniformLocation(name_, uniform), value.x, value.y, value.z);
    return *this;
}

const Program& Program::set(const char* uniform, Vec4 value) const {
    glUniform4f(glGetUniformLocation(name_, uniform), value.x, value.y, value.z, value.w);
    return *this;
}

const Program& Program::set(const char* uniform, const Pose& pose) const {
    const std::array columns{xyz(pose.rotation.x), xyz(pose.rotation.y), xyz(pose.rotation.z),
                             with_w(pose.position, 1)};
    glUniformMatrix4fv(glGetUniformLocation(name_, uniform), 1, GL_FALSE, &columns[0].x);
    return *this;
}

Shaders::~Shaders() {
    for (const auto& [key, program] : programs_) glDeleteProgram(program);
}

Program Shaders::use(const ProgramFiles& files) {
    const std::string key =
        fmt::format("{} {} {} {} {}", files.vertex, files.fragment, files.geometry, files.define, preamble_);
    auto found = programs_.find(key);
    if (found == programs_.end()) {
        const GLuint program = glCreateProgram();
        try {
            link(program, files, preamble_);
        } catch (const GraphicsError&) {
            glDeleteProgram(program);
            throw;
        }
        found = programs_.emplace(key, program).first;
    }
    glUseProgram(found->second);
    std::array<float, 4> viewport{};
    glGetFloatv(GL_VIEWPORT, viewport.data());
    return Program(found->second).set("viewport", Vec4(viewport[0], viewport[1], viewport[2], viewport[3]));
}

Program Shaders::use_on_screen(std::string_view fragment, std::string_view define) {
    return use({"screen.vert", fragment, {}, define});
}

void Shaders::fill() const {
    glBindVertexArray(no_attributes_.get());
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

void Shaders::draw_numbered(GLsizei corners, GLuint indices) const {
    glBindVertexArray(no_attributes_.get());
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices);
    glDrawElements(GL_TRIANGLES, corners, GL_UNSIGNED_INT, nullptr);
}

}  // namespace wavetank::gl
