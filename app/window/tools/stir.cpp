// A spoon that carries the water along with the mouse.
#include "app/window/app.hpp"
#include "app/window/ui/widgets.hpp"

namespace wavetank {
namespace {

class StirTool : public Tool {
public:
    using Tool::Tool;

    const char* id() const override { return "stir"; }
    const char* name() const override { return "Stir"; }
    std::string hint() const override { return "Drag through the water."; }
    void fit_to_scene() override { radius_ = rounded(1.6 * handy_radius()); }

    void options() override {
        ui::label("Radius");
        ImGui::SameLine();
        const ui::Slider def{
            .low = rounded(world().spacing()), .high = 4 * handy_radius(), .unit = "m", .width = ui::px(110)};
        radius_ = std::clamp(ui::slider("stir.radius", radius_, def).value_or(radius_), 1e-9, 1e4);
    }

    bool press(const Pointer& pointer) override {
        const Hits found = hits(pointer);
        const std::optional<Hit> hit = found.fluid ? found.fluid : found.wall;
        if (!hit) return false;
        start_ = spoon_ =
            keep_inside(world(), stage(), hit->point + 0.6F * static_cast<float>(radius_) * pointer.ray().direction, 0);
        time_ = app.sandbox.time();
        app.sandbox.begin_gesture({SetParameter{"hand.position", spoon_}, SetParameter{"hand.radius", radius_},
                                   SetParameter{"hand.velocity", Vec4()}, SetParameter{"hand.stirs", true}},
                                  {SetParameter{"hand.stirs", false}, SetParameter{"hand.velocity", Vec4()}});
        if (app.sandbox.paused) app.messages.note("The scene is paused; Space runs it.");
        return true;
    }

    /// The spoon chases the mouse in simulated time, so that it stirs alike on a slow machine and a fast one.
    void drag(const Pointer& pointer) override {
        const float size = max3(stage().size());
        const float top_speed = std::sqrt(9.81F * size), lag = 0.25F * size / top_speed;
        const auto elapsed = static_cast<float>(app.sandbox.time() - std::exchange(time_, app.sandbox.time()));
        const Vec4 goal = keep_inside(world(), stage(), on_plane(pointer.ray(), start_, pointer.camera.forward()), 0);
        Vec4 velocity = xyz(goal - spoon_) / max(lag, elapsed);
        if (length(velocity) > top_speed) velocity = top_speed * normalized(velocity);
        spoon_ += elapsed * velocity;
        app.sandbox.perform({SetParameter{"hand.position", spoon_}, SetParameter{"hand.velocity", velocity}});
    }

private:
    double radius_ = 0.12;
    Vec4 start_;
    Vec4 spoon_;
    double time_ = 0;
};

}  // namespace

std::unique_ptr<Tool> make_stir_tool(App& app) {
    return std::make_unique<StirTool>(app);
}

}  // namespace wavetank
