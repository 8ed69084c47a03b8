// Pulls a body, solid or cloth by a spring.
#include "app/window/app.hpp"

namespace wavetank {
namespace {

class DragTool : public Tool {
public:
    using Tool::Tool;

    const char* id() const override { return "drag"; }
    const char* name() const override { return "Drag"; }
    std::string hint() const override {
        if (is_flat(stage())) return "Drag anything that floats. Dragging elsewhere pans, the wheel zooms.";
        return "Drag anything that floats. Dragging elsewhere turns the view, Shift pans, the wheel zooms.";
    }

    void hover(const Pointer* pointer) override {
        const std::optional<Hit> hit = pointer != nullptr ? hits(*pointer, false).dynamic : std::nullopt;
        hovered_ = hit ? world().scene().bodies[hit->index].name : "";
    }

    bool press(const Pointer& pointer) override {
        const Hits found = hits(pointer, world().stats().solid_particles > 0);
        std::optional<Grip> grip;
        if (found.solid && (!found.dynamic || found.solid->distance < found.dynamic->distance)) {
            held_at_ = found.solid->point;
            grip = world().grip_solid(held_at_);
        } else if (found.dynamic) {
            held_at_ = found.dynamic->point;
            app.selected = "body." + world().scene().bodies[found.dynamic->index].name;
            grip = {world().scene().bodies[found.dynamic->index].name,
                    xyz(world().bodies()[found.dynamic->index].state.pose.to_local(held_at_))};
        }
        if (!grip) return false;
        hovered_.clear();
        app.sandbox.begin_gesture({SetParameter{"hand.anchor", grip->anchor},
                                   SetParameter{"hand.target", xyz(held_at_)}, SetParameter{"hand.holds", grip->name}},
                                  {SetParameter{"hand.holds", std::string()}});
        if (app.sandbox.paused) app.messages.note("The scene is paused; Space runs it.");
        return true;
    }

    void drag(const Pointer& pointer) override {
        const Vec4 target = on_plane(pointer.ray(), held_at_, pointer.camera.forward());
        app.sandbox.perform({SetParameter{"hand.target", keep_inside(world(), stage(), target, 0)}});
    }

    void decorate(Frame& frame, const World& world, bool cursor) override {
        for (std::size_t b = 0; cursor && b < world.scene().bodies.size(); ++b) {
            if (!hovered_.empty() && world.scene().bodies[b].name == hovered_) frame.bodies[b].highlighted = true;
        }
    }

private:
    std::string hovered_;
    Vec4 held_at_;
};

}  // namespace

std::unique_ptr<Tool> make_drag_tool(App& app) {
    return std::make_unique<DragTool>(app);
}

}  // namespace wavetank
