// Heats or cools what the mouse points at.
#include "app/window/app.hpp"
#include "app/window/ui/widgets.hpp"

namespace wavetank {
namespace {

class TorchTool : public Tool {
public:
    using Tool::Tool;

    const char* id() const override { return "torch"; }
    const char* name() const override { return "Torch"; }
    std::string hint() const override {
        return world().stats().solid_particles > 0 ? "Hold the button on a solid to melt it."
                                                   : "Hold the button to warm the water; Build adds ice.";
    }

    /// The power would melt a ball of ice as large as the torch in this time; water in the ball takes its share.
    void fit_to_scene() override {
        constexpr double seconds = 1.5;
        const Material ice = material_preset("ice");
        radius_ = rounded(1.25 * handy_radius());
        kilowatts_ = usual_kilowatts_ =
            rounded(4 * pi / 3 * std::pow(radius_, 3) * ice.density * ice.latent_heat / seconds / 1000);
    }

    void options() override {
        if (const auto mode = ui::segments("torch.mode", {"Heat", "Cool"}, cools_ ? 1 : 0)) cools_ = *mode == 1;
        ImGui::SameLine();
        ui::label("Radius");
        ImGui::SameLine();
        const ui::Slider radius{
            .low = rounded(world().spacing()), .high = 4 * handy_radius(), .unit = "m", .width = ui::px(95)};
        radius_ = std::clamp(ui::slider("torch.radius", radius_, radius).value_or(radius_), 1e-9, 1e4);
        ImGui::SameLine();
        ui::label("Power");
        ImGui::SameLine();
        const ui::Slider power{usual_kilowatts_ / 100, usual_kilowatts_ * 10, "kW", true, false, false, ui::px(105)};
        kilowatts_ = std::clamp(ui::slider("torch.power", kilowatts_, power).value_or(kilowatts_), 0.0, 1e9);
    }

    void hover(const Pointer* pointer) override { aim_ = pointer != nullptr ? aim(*pointer) : std::nullopt; }

    bool press(const Pointer& pointer) override {
        const std::optional<Vec4> point = aim(pointer);
        if (!point) return false;
        aim_.reset();
        app.sandbox.begin_gesture({SetParameter{"hand.position", *point}, SetParameter{"hand.radius", radius_},
                                   SetParameter{"hand.power", (cools_ ? -1000 : 1000) * kilowatts_}},
                                  {SetParameter{"hand.power", 0.0}});
        if (app.sandbox.paused) app.messages.note("The scene is paused; Space runs it.");
        return true;
    }

    void drag(const Pointer& pointer) override {
        // Held still, it widens the hole that it has made, and does not slip through to what lies behind.
        const bool still = std::exchange(pixel_, pointer.pixel) == pointer.pixel;
        if (const std::optional<Vec4> point = aim(pointer, still))
            app.sandbox.perform({SetParameter{"hand.position", *point}});
    }

    void decorate(Frame& frame, const World& /*world*/, bool cursor) override {
        const Vec4 color = cools_ ? Vec4(0.45F, 0.8F, 1, 0.7F) : Vec4(1, 0.5F, 0.15F, 0.7F);
        if (cursor && aim_)
            frame.marks.circle(*aim_, app.viewport.camera().forward(), static_cast<float>(radius_), color);
    }

private:
    /// A solid is reached through the water in front of it.
    std::optional<Vec4> aim(const Pointer& pointer, bool solids_only = false) const {
        const Hits found = hits(pointer);
        const std::optional<Hit> hit =
            found.solid || solids_only ? found.solid : nearest({found.fluid, found.body, found.wall});
        return hit ? std::optional(xyz(hit->point)) : std::nullopt;
    }

    double radius_ = 0.08;
    double kilowatts_ = 200;
    double usual_kilowatts_ = 200;
    bool cools_ = false;
    Vec4 pixel_;
    std::optional<Vec4> aim_;
};

}  // namespace

std::unique_ptr<Tool> make_torch_tool(App& app) {
    return std::make_unique<TorchTool>(app);
}

}  // namespace wavetank
