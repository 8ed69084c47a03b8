// Places a probe, and shows its plot.
#include "app/window/app.hpp"
#include "app/window/ui/widgets.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

const ui::Words kinds{"height", "pressure", "velocity", "temperature", "force", "torque", "pose"};

class ProbeTool : public Tool {
public:
    using Tool::Tool;

    const char* id() const override { return "probe"; }
    const char* name() const override { return "Probe"; }
    std::string hint() const override {
        if (kind_ == ProbeKind::pressure) return "Click a wall or a body to measure the pressure on it.";
        return kind_ >= ProbeKind::force ? "Click the body to measure." : "Click where to measure.";
    }

    void options() override {
        ui::label("Measure");
        ImGui::SameLine();
        if (const auto chosen = ui::dropdown("probe.kind", kinds, word(), ui::px(130)))
            kind_ = static_cast<ProbeKind>(*chosen);
    }

    bool press(const Pointer& pointer) override {
        const Hits found = hits(pointer);
        const std::string name = unused_name(app.sandbox.scene(), section_named("probe"), word());
        Keys keys{{"name", name}, {"kind", word()}};
        const std::optional<Hit> body = found.body ? found.body : found.in_container ? found.wall : std::nullopt;
        if (kind_ >= ProbeKind::force) {
            if (!body) return false;
            keys.emplace_back("body", world().scene().bodies[body->index].name);
        } else if (kind_ == ProbeKind::pressure && body &&
                   world().scene().bodies[body->index].motion != Motion::fixed) {
            const Vec4 local = world().bodies()[body->index].state.pose.to_local(body->point);
            keys.insert(keys.end(), {{"body", world().scene().bodies[body->index].name}, {"position", tidy(local)}});
        } else {
            const std::optional<Hit> hit = kind_ == ProbeKind::pressure
                                               ? nearest({found.body, found.wall})
                                               : nearest({found.fluid, found.solid, found.body, found.wall});
            if (!hit) return false;
            Vec4 point =
                keep_inside(world(), stage(), hit->point, kind_ == ProbeKind::pressure ? 0 : world().spacing());
            if (kind_ == ProbeKind::height) point.y = stage().low.y;
            keys.emplace_back("position", tidy(point));
        }
        app.sandbox.edit({"add " + name, {AddItem{"probe", keys}}});
        const bool scalar =
            kind_ == ProbeKind::height || kind_ == ProbeKind::pressure || kind_ == ProbeKind::temperature;
        app.plot_ids.front() = "probe-" + name +
                               (scalar                         ? ""
                                : kind_ == ProbeKind::velocity ? ".x"
                                : kind_ == ProbeKind::torque   ? ".z"
                                                               : ".y");
        app.settings.plots = true;
        app.selected = "probe." + name;
        return true;
    }

private:
    const std::string& word() const { return kinds[static_cast<std::size_t>(kind_)]; }
    Vec4 tidy(Vec4 point) const { return rounded(point, max3(stage().size())); }

    ProbeKind kind_ = ProbeKind::height;
};

}  // namespace

std::unique_ptr<Tool> make_probe_tool(App& app) {
    return std::make_unique<ProbeTool>(app);
}

}  // namespace wavetank
