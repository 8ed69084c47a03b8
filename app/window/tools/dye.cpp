// A brush that colours the water.
#include "app/window/app.hpp"
#include "app/window/ui/widgets.hpp"

namespace wavetank {
namespace {

const ui::Words dye_names{"red", "yellow", "green", "white", "black"};
const std::array<Vec4, 5> dye_colors{
    {{0.9F, 0.2F, 0.25F}, {1, 0.82F, 0.2F}, {0.25F, 0.8F, 0.4F}, {0.96F, 0.97F, 1}, {0.08F, 0.08F, 0.12F}}};

class DyeTool : public Tool {
public:
    using Tool::Tool;

    const char* id() const override { return "dye"; }
    const char* name() const override { return "Dye"; }
    std::string hint() const override {
        return app.sandbox.scene().render.color == ColorBy::material
                   ? "Drag through the water to colour it. It works while paused too."
                   : "Dye shows once the View tab colours by material.";
    }
    void fit_to_scene() override {
        radius_ = rounded(max(0.3F * static_cast<float>(handy_radius()), 1.5F * world().spacing()));
    }

    void options() override {
        color_ = ui::segments("dye.color", dye_names, color_).value_or(color_);
        ImGui::SameLine();
        const ui::Slider def{
            .low = rounded(world().spacing()), .high = 3 * handy_radius(), .unit = "m", .width = ui::px(95)};
        radius_ = std::clamp(ui::slider("dye.radius", radius_, def).value_or(radius_), 1e-9, 1e4);
        ui::tip("Radius of the brush");
    }

    void hover(const Pointer* pointer) override {
        aim_ = pointer != nullptr ? std::optional(pointer->facing(stage().centre())) : std::nullopt;
    }

    bool press(const Pointer& pointer) override {
        const std::optional<Hit> hit = world().dimensions() == 2 ? std::nullopt : hits(pointer).fluid;
        brush_ = hit ? xyz(hit->point) : pointer.facing(stage().centre());
        aim_.reset();
        app.sandbox.begin_gesture({SetParameter{"hand.position", brush_}, SetParameter{"hand.radius", radius_},
                                   SetParameter{"hand.dye", dye_colors.at(color_)}, SetParameter{"hand.dyes", true}},
                                  {SetParameter{"hand.dyes", false}});
        return true;
    }

    /// It dabs all along the way, so that a quick stroke leaves no gaps.
    void drag(const Pointer& pointer) override {
        constexpr float most_dabs = 64;
        const Vec4 from = std::exchange(brush_, on_plane(pointer.ray(), brush_, pointer.camera.forward()));
        const float dabs = min(std::ceil(2 * length(brush_ - from) / static_cast<float>(radius_)), most_dabs);
        for (int dab = 1; dab <= static_cast<int>(dabs); ++dab)
            app.sandbox.perform(
                {SetParameter{"hand.position", from + static_cast<float>(dab) / dabs * (brush_ - from)}});
    }

    void decorate(Frame& frame, const World& /*world*/, bool cursor) override {
        if (!cursor || !aim_) return;
        frame.marks.circle(*aim_, app.viewport.camera().forward(), static_cast<float>(radius_),
                           with_w(dye_colors.at(color_), 0.9F));
    }

private:
    std::size_t color_ = 0;
    double radius_ = 0.03;
    Vec4 brush_;
    std::optional<Vec4> aim_;
};

}  // namespace

std::unique_ptr<Tool> make_dye_tool(App& app) {
    return std::make_unique<DyeTool>(app);
}

}  // namespace wavetank
