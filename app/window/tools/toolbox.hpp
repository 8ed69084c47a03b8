// What the mouse does in the scene.
#pragma once

#include <memory>

#include "app/window/tools/picking.hpp"
#include "render/frame.hpp"

namespace wavetank {

struct App;

/// The mouse in one view.
struct Pointer {
    Camera camera;
    ImageSize view;
    Vec4 pixel;  ///< from the view's corner
    bool shift = false;

    PickRay ray() const { return camera.ray(pixel.x, pixel.y, view); }
    /// x or z, whichever runs more nearly along the line of sight.
    int depth_axis() const { return std::abs(camera.forward().x) > std::abs(camera.forward().z) ? 0 : 2; }
    /// Where the mouse is on the plane through `point` across that axis.
    Vec4 facing(Vec4 point) const { return on_plane(ray(), point, depth_axis() == 0 ? Vec4(1, 0, 0) : Vec4(0, 0, 1)); }
};

class Tool {
public:
    explicit Tool(App& owner) : app(owner) {}
    Tool(const Tool&) = delete;
    Tool& operator=(const Tool&) = delete;
    virtual ~Tool() = default;

    /// Also its icon.
    virtual const char* id() const = 0;
    virtual const char* name() const = 0;
    virtual std::string hint() const = 0;
    /// Chooses sizes that suit the scene just opened.
    virtual void fit_to_scene() {}
    /// Its controls, on one line above the scene.
    virtual void options() {}
    /// What it has to show at the top of the side panel.
    virtual void details() {}

    /// Null once the mouse has left the scene.
    virtual void hover(const Pointer* /*pointer*/) {}
    /// Returns whether it takes the drag; otherwise that turns the camera.
    virtual bool press(const Pointer& pointer) = 0;
    /// Every frame, even if the mouse is still.
    virtual void drag(const Pointer& /*pointer*/) {}
    /// Without `completes`, the drag is given up.
    virtual void release(bool /*completes*/) {}
    /// With `cursor`, also what only helps to aim, and so does not belong in a video.
    virtual void decorate(Frame& /*frame*/, const World& /*world*/, bool /*cursor*/) {}

protected:
    const World& world() const;
    const Bounds& stage() const;
    Hits hits(const Pointer& pointer, bool particles = true) const {
        return cast(world(), stage(), pointer.ray(), particles);
    }
    /// A size for the torch, the spoon or a new body: small in the scene, yet several particles across.
    double handy_radius() const;

    App& app;
};

std::unique_ptr<Tool> make_drag_tool(App& app);
std::unique_ptr<Tool> make_torch_tool(App& app);
std::unique_ptr<Tool> make_pour_tool(App& app);
std::unique_ptr<Tool> make_stir_tool(App& app);
std::unique_ptr<Tool> make_tilt_tool(App& app);
std::unique_ptr<Tool> make_inspect_tool(App& app);
std::unique_ptr<Tool> make_probe_tool(App& app);
std::unique_ptr<Tool> make_build_tool(App& app);
std::unique_ptr<Tool> make_dye_tool(App& app);
std::unique_ptr<Tool> make_wall_tool(App& app);

/// To this many significant digits, so that scene files stay readable.
double rounded(double value, int digits = 2);
/// To a grain about a thousandth of `scale`.
Vec4 rounded(Vec4 value, float scale);

/// To a multiple of `grain`, unless that is 0.
inline float snapped(float value, float grain) {
    return grain > 0 ? std::round(value / grain) * grain : value;
}

class Toolbox {
public:
    explicit Toolbox(App& app);

    const std::vector<std::unique_ptr<Tool>>& all() const { return tools_; }
    Tool& current() const { return *current_; }
    void select(std::string_view id);
    void fit_to_scene();
    /// Hands this frame's mouse to the camera or the tool.
    void handle(bool over_scene);
    void cancel() { let_go(false); }
    void decorate(Frame& frame, std::size_t view, bool cursor);

private:
    enum class Grasp { none, tool, orbit, pan };

    Pointer pointer_in(std::size_t tile) const;
    void zoom_at(const Pointer& pointer, float notches);
    void take_hold(std::size_t button, std::size_t tile);
    void let_go(bool completes);

    App& app_;
    std::vector<std::unique_ptr<Tool>> tools_;
    Tool* current_;
    Grasp grasp_ = Grasp::none;
    std::size_t button_ = 0;
    std::size_t tile_ = 0;
    std::array<bool, 3> buttons_{};
    Vec4 mouse_;
    int jumps_ = 0;
};

}  // namespace wavetank
