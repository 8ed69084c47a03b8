// Draws made-up frames, for tests that look at pixels.
#pragma once

#include <glad/gl.h>

#define EGL_NO_X11
#include <EGL/egl.h>
#include <gtest/gtest.h>

#include "render/context.hpp"
#include "render/renderer.hpp"
#include "sim/geometry/shape.hpp"
#include "tests/surface/particle_sets.hpp"

namespace wavetank::testing {

inline constexpr ImageSize view{192, 144};

/// One renderer serves all tests, because compiling its shaders takes most of their time.
struct Graphics {
    HeadlessContext context;
    Renderer renderer;
    Canvas canvas{view};
};

/// EGL's dispatcher offers client extensions only if it has loaded some maker's driver.
inline bool has_egl_driver() {
    const char* extensions = eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
    return extensions != nullptr && *extensions != '\0';
}

inline Vec4 color_at(const Image& image, int x, int y) {
    const std::uint8_t* rgb = image.at(x, y);
    return {static_cast<float>(rgb[0]), static_cast<float>(rgb[1]), static_cast<float>(rgb[2])};
}

inline int count_changed(const Image& a, const Image& b, float threshold = 12) {
    int count = 0;
    for (int i = 0; i < a.size.width * a.size.height; ++i)
        count += max3(abs(color_at(a, i, 0) - color_at(b, i, 0))) > threshold;
    return count;
}

inline FrameBody box_at(Vec4 position, Vec4 size, Vec4 color) {
    const auto shape = build_shape({.size = size}, 0.02, "");
    return {.mesh = {shape, &shape->mesh}, .pose = {{}, position}, .color = color};
}

class Picture : public ::testing::Test {
protected:
    static void TearDownTestSuite() { graphics.reset(); }

    void SetUp() override {
        // Only a machine with no driver may skip. With one, whatever goes wrong is thrown, and fails the test.
        if (!has_egl_driver()) GTEST_SKIP() << "no EGL driver is installed";
        if (!graphics) graphics = std::make_unique<Graphics>();
        frame.stage = {{}, {0.6F, 0.4F, 0.6F}};
        frame.look.quality = Quality::high;
    }

    Image draw(ImageSize size = view) {
        frame.particles = {static_cast<Index>(particles.size()),
                           [this](DrawParticle* to) { std::ranges::copy(particles, to); }};
        frame.foam = {static_cast<Index>(foam.size()), [this](Vec4* to) { std::ranges::copy(foam, to); }};
        graphics->canvas.resize(size);
        graphics->renderer.draw(frame, camera, graphics->canvas);
        EXPECT_EQ(glGetError(), GL_NO_ERROR);
        return graphics->canvas.read();
    }

    Vec4 seen_at(const Image& image, Vec4 point) const {
        const Vec4 pixel = camera.project(point, image.size).value_or(Vec4());
        return color_at(image, static_cast<int>(pixel.x), static_cast<int>(pixel.y));
    }

    /// Its top is at a height of 0.16.
    void fill_pool() { particles = block(30, 8, 30, frame.spacing, 0.12F); }

    static inline std::unique_ptr<Graphics> graphics;
    Frame frame;
    Camera camera{{0.3F, 0.1F, 0.3F}, 1.6F, 0, 50};
    std::vector<DrawParticle> particles;
    std::vector<Vec4> foam;
};

}  // namespace wavetank::testing
