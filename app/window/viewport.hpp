// The part of the window that shows the scene: its camera, and the drawing of its views.
#pragma once

#include <functional>
#include <optional>

#include "app/window/sandbox.hpp"
#include "render/renderer.hpp"

namespace wavetank {

/// Adds what the tools and panels show in the world of one view.
using Decoration = std::function<void(Frame& frame, std::size_t view)>;

class Viewport {
public:
    explicit Viewport(const Sandbox& sandbox) : sandbox_(sandbox) {}

    /// Call it each frame, before anything else here. `area` is in window units.
    void update(PixelRect area);
    PixelRect area() const { return area_; }
    /// One for each view of a comparison.
    const std::vector<PixelRect>& tiles() const { return tiles_; }
    std::optional<std::size_t> tile_at(float x, float y) const;
    const Bounds& stage() const { return stage_; }

    Camera camera() const { return camera_for(tiles_.front().size()); }
    /// From now on the user steers, and not the scene or a replay.
    Camera& steer();
    /// Hands the camera back to the scene.
    void frame_scene();
    /// The same, once the edits that wait for a boundary method have applied.
    void frame_when_ready() { frames_when_ready_ = true; }
    /// Where a point of the world lies in the window.
    std::optional<Vec4> project(Vec4 point, std::size_t tile) const;

    /// Draws the views anew if anything has changed, and returns whether it has. `scale` is pixels per window unit.
    bool refresh(const Decoration& decorate, float scale);
    /// Copies them into the window's framebuffer.
    void show(ImageSize framebuffer) const { canvas_.show(target_, framebuffer); }
    /// Draws all views into part of any canvas.
    void draw(Renderer& renderer, Canvas& canvas, PixelRect area, const Decoration& decorate, bool live) const;
    Renderer& renderer() { return renderer_; }

    bool sketching = false;  ///< while the shaders are not ready
    bool shows_walls = false;
    std::optional<Vec4> wall_point;  ///< where the method's picture is taken, if not in the middle

private:
    Camera camera_for(ImageSize view) const;
    void add_wall_picture(Frame& frame, const World& world, const Camera& camera) const;
    std::vector<double> fingerprint(const Decoration& decorate, ImageSize size) const;

    const Sandbox& sandbox_;
    PixelRect area_;
    std::vector<PixelRect> tiles_{PixelRect{0, 0, 16, 16}};
    Bounds stage_;
    Bounds framed_;  ///< the stage when it was last framed, so that building does not move the camera
    CameraDef described_;
    FlatDef flat_;
    std::optional<Camera> own_;
    double steered_at_ = 0;
    int changes_ = -1;
    int openings_ = -1;
    bool replaying_ = false;
    bool frames_when_ready_ = false;

    Renderer renderer_{RenderPurpose::live};
    Canvas canvas_{{16, 16}};
    PixelRect target_;
    std::vector<double> drawn_;
};

}  // namespace wavetank
