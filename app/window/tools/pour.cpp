// An emitter at the mouse, for as long as the button is held.
#include "app/window/app.hpp"
#include "app/window/ui/widgets.hpp"

namespace wavetank {
namespace {

const ui::Words liquids{"water", "oil", "honey"};

class PourTool : public Tool {
public:
    using Tool::Tool;

    const char* id() const override { return "pour"; }
    const char* name() const override { return "Pour"; }
    std::string hint() const override { return "Hold the button to pour."; }

    void fit_to_scene() override {
        radius_ = rounded(0.7 * handy_radius());
        speed_ = usual_speed_ = rounded(0.4 * std::sqrt(9.81 * max3(stage().size())));
    }

    void options() override {
        liquid_ = ui::segments("pour.liquid", liquids, liquid_).value_or(liquid_);
        const auto number = [](const char* id, const char* help, double& value, ui::Slider def) {
            ImGui::SameLine();
            def.width = ui::px(90);
            value = std::clamp(ui::slider(id, value, def).value_or(value), def.low, 10 * def.high);
            ui::tip(help);
        };
        number("pour.radius", "Radius of the stream", radius_,
               {rounded(0.6 * world().spacing()), 2 * handy_radius(), "m"});
        number("pour.speed", "Speed of the stream", speed_, {usual_speed_ / 5, 4 * usual_speed_, "m/s"});
        number("pour.temperature", "Temperature", temperature_, {0, 100, "°C"});
    }

    void hover(const Pointer* pointer) override {
        aim_ = pointer != nullptr ? std::optional(nozzle(*pointer)) : std::nullopt;
    }

    bool press(const Pointer& pointer) override {
        aim_.reset();
        const AddItem emitter{"emitter",
                              {{"name", std::string(mouse_emitter)},
                               {"material", liquids[liquid_]},
                               {"position", nozzle(pointer)},
                               {"radius", radius_},
                               {"speed", speed_},
                               {"temperature", temperature_}}};
        app.sandbox.begin_gesture({emitter}, {RemoveItem{path()}});
        if (app.sandbox.paused) app.messages.note("The scene is paused; Space runs it.");
        return true;
    }

    void drag(const Pointer& pointer) override {
        if (app.sandbox.in_gesture()) app.sandbox.perform({SetParameter{path() + ".position", nozzle(pointer)}});
    }

    void decorate(Frame& frame, const World& /*world*/, bool cursor) override {
        if (!cursor || !aim_) return;
        const Vec4 pale(0.9F, 0.96F, 1, 0.8F), foot(aim_->x, stage().low.y, aim_->z);
        frame.marks.circle(*aim_, {0, 1, 0}, static_cast<float>(radius_), pale);
        frame.marks.lines.push_back({*aim_, foot, with_w(pale, 0.35F), 1});
    }

private:
    static std::string path() { return std::string("emitter.") + mouse_emitter; }

    /// On the upright plane through the middle of the scene, or from above, on a level one near the top.
    Vec4 nozzle(const Pointer& pointer) const {
        const Vec4 forward = pointer.camera.forward();
        const bool from_above = std::abs(forward.y) > 0.85F;
        const Vec4 middle = stage().centre() + Vec4(0, from_above ? 0.3F * stage().size().y : 0, 0);
        const Vec4 normal = from_above                                  ? Vec4(0, 1, 0)
                            : std::abs(forward.x) > std::abs(forward.z) ? Vec4(1, 0, 0)
                                                                        : Vec4(0, 0, 1);
        return keep_inside(world(), stage(), on_plane(pointer.ray(), middle, normal),
                           static_cast<float>(radius_) + world().spacing());
    }

    std::size_t liquid_ = 0;
    double radius_ = 0.05;
    double speed_ = 1.5;
    double usual_speed_ = 1.5;
    double temperature_ = 20;
    std::optional<Vec4> aim_;
};

}  // namespace

std::unique_ptr<Tool> make_pour_tool(App& app) {
    return std::make_unique<PourTool>(app);
}

}  // namespace wavetank
