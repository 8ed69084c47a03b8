// The handles that move, turn and scale a thing.
#pragma once

#include "app/window/document.hpp"
#include "app/window/tools/toolbox.hpp"
#include "sim/geometry/angles.hpp"

namespace wavetank {

enum class GizmoMode { move, turn, scale };

class Gizmo {
public:
    /// With a `grain`, sides keep to its multiples and turns to steps of 15°.
    Gizmo(Thing thing, GizmoMode mode, float grain = 0) : thing_(std::move(thing)), mode_(mode), grain_(grain) {}

    const Thing& thing() const { return thing_; }
    /// The axis whose handle is under the mouse.
    std::optional<int> handle_at(const Pointer& pointer) const;
    /// Without `by_handle`, the handles were not on screen yet, and the thing is dragged as a whole.
    void grab(const Pointer& pointer, bool by_handle);
    void drag(const Pointer& pointer);
    bool has_moved() const { return moved_; }
    /// What the drag so far comes to. `scale` is the size of the scene.
    Commands commands(const Scene& scene, float scale) const;

    void draw_handles(Marks& marks, const Camera& camera, ImageSize view, std::optional<int> hovered) const;
    /// Where the thing would be.
    void draw_ghost(Marks& marks) const;

private:
    struct Touch {
        int axis;
        Vec4 along;  ///< the way that its handle moves at that point, per metre or radian
    };

    std::optional<Touch> touch(const Pointer& pointer) const;
    bool has_handle(int axis) const { return !thing_.is_planar || (axis == 2) == (mode_ == GizmoMode::turn); }
    Vec4 direction(int axis) const;
    std::vector<Vec4> handle(int axis, float reach) const;
    void snap();
    Commands scaling(const Scene& scene) const;

    Thing thing_;
    GizmoMode mode_;
    float grain_;
    std::optional<Touch> touch_;
    Vec4 grabbed_at_;
    bool moved_ = false;
    Vec4 shift_;
    Mat3 turn_;
    Vec4 factors_{1, 1, 1};
};

}  // namespace wavetank
