#include "render/canvas.hpp"

#include <cstring>

#include "render/passes/overlay_pass.hpp"

namespace wavetank {
namespace {

Image read_pixels(GLuint framebuffer, ImageSize size, bool with_alpha = false) {
    // Drivers are fastest with four channels.
    std::vector<std::uint8_t> rgba(std::size_t{4} * size.width * size.height);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
    glPixelStorei(GL_PACK_ALIGNMENT, 4);
    glReadPixels(0, 0, size.width, size.height, GL_RGBA, GL_UNSIGNED_BYTE, rgba.data());
    Image image{size, std::vector<std::uint8_t>(rgba.size() / 4 * 3)};
    std::uint8_t* to = image.rgb.data();
    for (int y = size.height - 1; y >= 0; --y) {
        const std::uint8_t* from = &rgba[std::size_t{4} * size.width * y];
        for (int x = 0; with_alpha && x < size.width; ++x) image.alpha.push_back(from[4 * x + 3]);
        for (int x = 0; x < size.width; ++x, from += 4, to += 3) std::memcpy(to, from, 3);
    }
    return image;
}

}  // namespace

struct Canvas::Parts {
    gl::Target target{{gl::color_bytes}};
    OverlayPass overlay;
    bool transparent = false;
};

Canvas::Canvas(ImageSize size) : parts_(std::make_unique<Parts>()) {
    resize(size);
}

Canvas::Canvas(Canvas&& other) noexcept = default;
Canvas& Canvas::operator=(Canvas&& other) noexcept = default;
Canvas::~Canvas() = default;

void Canvas::resize(ImageSize size) {
    if (size == parts_->target.size()) return;
    parts_->target.resize(size);
    clear({0, 0, 0});
}

ImageSize Canvas::size() const {
    return parts_->target.size();
}

void Canvas::clear(Vec4 color) {
    gl::reset_state();
    parts_->target.clear(with_w(color, 1));
}

void Canvas::draw(const Overlay& overlay) {
    draw(overlay, {0, 0, size().width, size().height});
}

void Canvas::draw(const Overlay& overlay, PixelRect area) {
    gl::reset_state();
    bind(area);
    parts_->overlay.draw(overlay);
    gl::reset_state();
}

void Canvas::bind(PixelRect area) const {
    parts_->target.bind();
    glViewport(area.x, size().height - area.y - area.height, area.width, area.height);
    glScissor(area.x, size().height - area.y - area.height, area.width, area.height);
    glEnable(GL_SCISSOR_TEST);
}

void Canvas::set_transparent(bool whether) {
    parts_->transparent = whether;
}

Image Canvas::read() const {
    return read_pixels(framebuffer(), size(), parts_->transparent);
}

void Canvas::write(const Image& image) {
    parts_->target.texture().bind(gl::Slot::upload);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int y = 0; y < image.size.height; ++y)
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, image.size.height - 1 - y, image.size.width, 1, GL_RGB, GL_UNSIGNED_BYTE,
                        image.at(0, y));
}

void Canvas::show(PixelRect area, ImageSize window) const {
    gl::reset_state();
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    const int bottom = window.height - area.y - area.height;
    glBlitFramebuffer(0, 0, size().width, size().height, area.x, bottom, area.x + area.width, bottom + area.height,
                      GL_COLOR_BUFFER_BIT, area.size() == size() ? GL_NEAREST : GL_LINEAR);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(0, 0, window.width, window.height);
}

unsigned Canvas::framebuffer() const {
    return parts_->target.framebuffer();
}

unsigned Canvas::texture() const {
    return parts_->target.texture().name();
}

Image read_window(ImageSize window) {
    return read_pixels(0, window);
}

}  // namespace wavetank
