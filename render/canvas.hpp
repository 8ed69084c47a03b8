// A picture on the graphics card, which renderers and overlays draw into.
#pragma once

#include <memory>

#include "render/image.hpp"
#include "render/overlay.hpp"

namespace wavetank {

/// Needs a current context for as long as it lives.
class Canvas {
public:
    explicit Canvas(ImageSize size);
    Canvas(Canvas&& other) noexcept;
    Canvas& operator=(Canvas&& other) noexcept;
    ~Canvas();

    /// Does nothing at the present size. Throws GraphicsError for one that the driver cannot hold.
    void resize(ImageSize size);
    ImageSize size() const;
    void clear(Vec4 color);
    void draw(const Overlay& overlay);
    /// With pixels counted from the corner of `area`, and nothing drawn outside it.
    void draw(const Overlay& overlay, PixelRect area);
    /// Whether `read` gives an alpha channel.
    void set_transparent(bool whether);
    Image read() const;
    /// `image` has the size of the canvas.
    void write(const Image& image);

    /// Stretches the picture over `area` of the window's framebuffer, which is left bound.
    void show(PixelRect area, ImageSize window) const;
    /// For drawing into it by other means, such as panels that belong in a video. Sets the viewport and the scissor.
    void bind(PixelRect area) const;
    unsigned framebuffer() const;
    /// RGBA8, the bottom row first.
    unsigned texture() const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

/// What has been drawn into the window's back buffer.
Image read_window(ImageSize window);

}  // namespace wavetank
