// Draws frames.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "render/camera.hpp"
#include "render/canvas.hpp"
#include "render/frame.hpp"

namespace wavetank {

/// What `quality = "auto"` aims at: a live window on software OpenGL draws at low quality, anything else at high.
enum class RenderPurpose { live, film };

/// Needs a current context for as long as it lives. It remembers nothing that changes a picture, so one renderer
/// can draw several worlds in turn; it is fastest when their views have one size.
class Renderer {
public:
    explicit Renderer(RenderPurpose purpose = RenderPurpose::film);
    Renderer(Renderer&& other) noexcept;
    Renderer& operator=(Renderer&& other) noexcept;
    ~Renderer();

    /// Fills `area` of the canvas, legend and caption included.
    /// For a film, a sky that cannot be read is an InputError; live, it is a note and the generated sky serves.
    void draw(const Frame& frame, const Camera& camera, Canvas& canvas, PixelRect area);
    void draw(const Frame& frame, const Camera& camera, Canvas& canvas);
    /// The whole canvas, with the scene's own camera.
    void draw(const World& world, Canvas& canvas);

    /// Never `automatic`.
    Quality quality_for(const RenderDef& look) const;
    /// Whether the last frame's particles went from CUDA to OpenGL without passing through the host.
    bool used_interop() const;
    /// Lines for the user. Each is returned once.
    std::vector<std::string> take_notes();

private:
    struct Passes;
    std::unique_ptr<Passes> passes_;
};

}  // namespace wavetank
