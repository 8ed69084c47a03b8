// Places a probe, and shows its plot.
#include <algorithm>

#include "app/window/app.hpp"
#include "app/window/ui/widgets.hpp"
#include "sim/core/words.hpp"
#include "sim/scene/probe_kinds.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

class ProbeTool : public Tool {
public:
    using Tool::Tool;

    const char* id() const override { return "probe"; }
    const char* name() const override { return "Probe"; }
    std::string hint() const override {
        if (probe_.kind == ProbeKind::ruler) return "Drag from one point to another.";
        if (probe_.kind == ProbeKind::pressure) return "Click a wall or a body, or drag a line for a profile.";
        if (probe_.kind == ProbeKind::flow) return "Click where the plane stands, or drag it across the stream.";
        if (probe_.kind == ProbeKind::volume) return "Drag from one corner of the box to the other.";
        return probe_.takes_body() ? "Click the body to measure."
                                   : "Click where to measure, or drag a line for a profile.";
    }

    void options() override {
        ui::Words kinds;
        for (int kind = 0; kind <= static_cast<int>(ProbeKind::ruler); ++kind)
            kinds.push_back(name_of(static_cast<ProbeKind>(kind)));
        ui::label("Measure");
        ImGui::SameLine();
        if (const auto chosen = ui::dropdown("probe.kind", kinds, name_of(probe_.kind), ui::px(130)))
            probe_.kind = static_cast<ProbeKind>(*chosen);
    }

    bool press(const Pointer& pointer) override {
        probe_ = {.kind = probe_.kind};
        pressed_at_ = pointer.pixel;
        from_ = in_middle(pointer);
        dragged_to_.reset();
        const Hits found = hits(pointer);
        const std::optional<Hit> body = found.body ? found.body : found.in_container ? found.wall : std::nullopt;
        const bool on_wall = probe_.kind == ProbeKind::pressure;
        if (probe_.takes_body() || (on_wall && body && world().scene().bodies[body->index].motion != Motion::fixed)) {
            if (!body) return false;
            probe_.body = world().scene().bodies[body->index].name;
            if (on_wall) probe_.position = tidy(world().bodies()[body->index].state.pose.to_local(body->point));
            return true;
        }
        const std::optional<Hit> hit =
            on_wall ? nearest({found.body, found.wall}) : nearest({found.fluid, found.solid, found.body, found.wall});
        probe_.position =
            hit ? tidy(keep_inside(world(), stage(), hit->point, on_wall ? 0 : world().spacing())) : from_;
        return hit || probe_.kind >= ProbeKind::flow;
    }

    void drag(const Pointer& pointer) override {
        constexpr float least_drag = 8;  // pixels
        if (probe_.takes_body() || (!dragged_to_ && length(pointer.pixel - pressed_at_) < least_drag)) return;
        Vec4 to = in_middle(pointer);
        // A line that is nearly level or upright is meant to be so.
        const Vec4 span = abs(to - from_);
        for (int axis = 0; axis < 3; ++axis) {
            if (span[axis] < 0.08F * max3(span)) to.set(axis, from_[axis]);
        }
        dragged_to_ = to;
    }

    void release(bool completes) override {
        const std::optional<Vec4> to = std::exchange(dragged_to_, std::nullopt);
        if (!completes || (probe_.kind == ProbeKind::ruler && !to)) return;
        if (to) probe_ = {.kind = probe_.kind, .position = from_, .to = to};
        if (probe_.kind == ProbeKind::flow || probe_.kind == ProbeKind::volume) span_the_stage(to);
        if (probe_.kind == ProbeKind::height) {
            probe_.position.y = stage().low.y;
            if (probe_.to) probe_.to->y = stage().low.y;
        }
        add();
    }

    void decorate(Frame& frame, const World& /*world*/, bool cursor) override {
        if (!cursor || !dragged_to_) return;
        const Vec4 white(1, 1, 1, 1);
        if (probe_.kind == ProbeKind::volume)
            frame.marks.box({{}, 0.5F * (from_ + *dragged_to_)}, abs(*dragged_to_ - from_), white);
        frame.marks.lines.push_back({from_, *dragged_to_, white, 2});
    }

private:
    Vec4 tidy(Vec4 point) const { return rounded(point, max3(stage().size())); }

    /// Lines lie in the upright plane through the middle of the scene that faces the eye best.
    Vec4 in_middle(const Pointer& pointer) {
        depth_axis_ = pointer.depth_axis();
        return tidy(keep_inside(world(), stage(), pointer.facing(stage().centre()), 0));
    }

    /// From front to back; and after a mere click, a plane from floor to ceiling or a box around everything.
    void span_the_stage(std::optional<Vec4> to) {
        const bool plane = probe_.kind == ProbeKind::flow;
        const int across = 2 - depth_axis_;
        Vec4 size = to ? abs(*to - from_) : stage().size(), centre = to ? 0.5F * (from_ + *to) : stage().centre();
        size.set(depth_axis_, max(stage().size()[depth_axis_], world().spacing()));
        if (plane && !to) centre.set(across, from_[across]);
        if (plane) size.set(!to || size[across] < size.y ? across : 1, 0);
        probe_ = {.kind = probe_.kind, .position = tidy(centre), .size = tidy(size)};
    }

    std::string reading() const {
        const bool turns = probe_.kind == ProbeKind::torque || probe_.kind == ProbeKind::rotation;
        const char* axis = !is_vector(probe_.kind)              ? ""
                           : probe_.kind == ProbeKind::velocity ? ".x"
                           : turns                              ? ".z"
                                                                : ".y";
        return probe_.name + axis;
    }

    /// The plot whose first curve is a single probe of the same kind, as this one is.
    const PlotDef* plot_to_join(const Scene& scene) const {
        for (const PlotDef& plot : scene.plots) {
            const std::string_view first = trimmed(split(plot.y, ';').front());
            const auto other = std::ranges::find(scene.probes, first.substr(0, first.find('.')), &ProbeDef::name);
            if (other != scene.probes.end() && other->kind == probe_.kind && !is_row(*other) && !is_row(probe_))
                return &plot;
        }
        return nullptr;
    }

    void add() {
        const Scene& scene = app.sandbox.scene();
        const std::string word = name_of(probe_.kind);
        probe_.name = unused_name(scene, section_named("probe"), word);
        Scene alone;
        alone.probes = {probe_};
        Edit edit{"add " + probe_.name, {AddItem{"probe", keys_of(alone, {&section_named("probe"), 0})}}};
        const PlotDef* joined = plot_to_join(scene);
        const std::string plot = joined != nullptr ? joined->name : unused_name(scene, section_named("plot"), word);
        const bool plotted = probe_.kind != ProbeKind::ruler;
        if (plotted && joined != nullptr)
            edit.commands.emplace_back(SetParameter{"plot." + plot + ".y", joined->y + "; " + reading()});
        if (plotted && joined == nullptr) {
            const std::string title = static_cast<char>(word.front() - 'a' + 'A') + word.substr(1);
            edit.commands.emplace_back(AddItem{"plot", {{"name", plot}, {"title", title}, {"y", reading()}}});
        }
        app.sandbox.edit(edit);
        app.selected = "probe." + probe_.name;
        if (!plotted) return;
        app.plots.show(std::string(plot_prefix) + plot);
        app.settings.plots = true;
    }

    ProbeDef probe_;
    Vec4 pressed_at_;
    Vec4 from_;
    std::optional<Vec4> dragged_to_;
    int depth_axis_ = 2;
};

}  // namespace

std::unique_ptr<Tool> make_probe_tool(App& app) {
    return std::make_unique<ProbeTool>(app);
}

}  // namespace wavetank
