// Swings gravity after the mouse.
#include <fmt/core.h>

#include "app/window/app.hpp"
#include "app/window/ui/widgets.hpp"

namespace wavetank {
namespace {

class TiltTool : public Tool {
public:
    using Tool::Tool;

    const char* id() const override { return "tilt"; }
    const char* name() const override { return "Tilt"; }
    std::string hint() const override { return "Drag sideways to swing gravity."; }

    void options() override {
        if (ui::button("tilt.level", "Level")) set(Vec4(0, -strength(), 0));
        ImGui::SameLine();
        const Vec4 down = normalized(gravity());
        const float degrees = length(down) > 0 ? std::acos(clamp(-down.y, -1.0F, 1.0F)) * 180 / pi : 0;
        ui::label(fmt::format("{:.0f}°", degrees), ui::theme().text);
        ImGui::SameLine();
        const ui::Slider def{.low = 0, .high = 25, .unit = "m/s²", .width = ui::px(130)};
        if (const auto wanted = ui::slider("tilt.strength", length(gravity()), def)) {
            set(static_cast<float>(*wanted) * (length(down) > 0 ? down : Vec4(0, -1, 0)));
        }
        ui::tip("Strength of gravity");
    }

    bool press(const Pointer& pointer) override {
        pressed_at_ = last_ = pointer.pixel.x;
        before_ = length(gravity()) > 0 ? gravity() : Vec4(0, -strength(), 0);
        return true;
    }

    void drag(const Pointer& pointer) override {
        if (pointer.pixel.x == std::exchange(last_, pointer.pixel.x)) return;
        const float angle = pi * (pointer.pixel.x - pressed_at_) / static_cast<float>(pointer.view.width);
        set(rotation_by(angle * cross(pointer.camera.right(), {0, 1, 0})) * before_);
    }

    void decorate(Frame& frame, const World& world, bool /*cursor*/) override {
        const float reach = 0.3F * stage().size().y;
        const Vec4 pivot = stage().centre() + Vec4(0, reach, 0), white(1, 1, 1, 0.6F);
        frame.marks.lines.push_back({pivot, pivot - Vec4(0, reach, 0), white, 1});
        frame.marks.points.push_back({pivot, with_w(white, 1), 0.03F * reach});
        const Vec4 down = normalized(world.scene().simulation.gravity);
        if (length(down) > 0) frame.marks.arrow(pivot, pivot + reach * down, {1, 0.5F, 0.1F, 1}, 4);
    }

private:
    Vec4 gravity() const { return app.sandbox.scene().simulation.gravity; }
    float strength() const { return length(gravity()) > 0 ? static_cast<float>(rounded(length(gravity()), 3)) : 9.81F; }
    void set(Vec4 value) { app.set("simulation.gravity", rounded(value, 1)); }

    float pressed_at_ = 0;
    float last_ = 0;
    Vec4 before_;
};

}  // namespace

std::unique_ptr<Tool> make_tilt_tool(App& app) {
    return std::make_unique<TiltTool>(app);
}

}  // namespace wavetank
