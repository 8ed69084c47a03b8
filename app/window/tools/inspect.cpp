// Follows one particle: its neighbours, its wall term, its forces and its trail.
#include <fmt/core.h>

#include <deque>

#include "app/window/actions.hpp"
#include "app/window/ui/widgets.hpp"

namespace wavetank {
namespace {

const Vec4 pressure_color(0.95F, 0.35F, 0.75F, 1);
const Vec4 wall_color(1, 0.55F, 0.1F, 1);
const Vec4 gravity_color(0.25F, 0.8F, 0.4F, 1);
const Vec4 trail_color(1, 0.88F, 0.2F, 1);

void show_value(const char* name, const std::string& value, ImU32 color = ui::theme().muted) {
    const float left = ImGui::GetCursorPosX(), width = ImGui::GetContentRegionAvail().x;
    ui::text(name, color);
    ImGui::SameLine(left + width - ui::text_size(value).x);
    ui::text(value);
}

class InspectTool : public Tool {
public:
    using Tool::Tool;

    const char* id() const override { return "inspect"; }
    const char* name() const override { return "Inspect"; }
    std::string hint() const override { return "Click a particle to see what acts on it."; }
    void fit_to_scene() override { forget(); }

    void options() override {
        const bool sliced = app.sandbox.scene().render.cut == Cut::slice;
        if (!is_flat(stage())) {
            if (ui::button("inspect.slice", "Thin slice", {.selected = sliced}))
                app.later([this, sliced] { show_slice(app, !sliced); });
            ImGui::SameLine();
        }
        if (ui::button("inspect.zoom", "Zoom to it", {.disabled = !report_}) && report_) {
            Camera& camera = app.viewport.steer();
            camera.target = report_->particle.position();
            camera.distance = 8 * world().spacing() / std::tan(camera.fov * pi / 360);
        }
        follow();
    }

    void details() override {
        follow();
        if (!report_) return;
        const ParticleReport report = *report_;
        const DrawParticle& particle = report.particle;
        ui::label(fmt::format("Particle {}", particle.id), ui::theme().text);
        ImGui::SameLine(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - ui::button_width(""));
        if (ui::button("inspect.close", "", {.icon = "close", .flat = true})) forget();
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(0, ui::px(2)));
        show_value("Speed", fmt::format("{:.3f} m/s", length(particle.velocity())));
        show_value("Density", fmt::format("{:.1f} kg/m³", particle.density));
        show_value("Pressure", fmt::format("{:.0f} Pa", particle.pressure));
        show_value("Temperature", fmt::format("{:.1f} °C", particle.temperature));
        show_value("Neighbours", fmt::format("{}", report.neighbours.size()));
        show_value("Density from walls", fmt::format("{:.1f} %", 100 * report.wall_density));
        show_value("Its gradient", fmt::format("{:.3g} /m", length(report.wall_gradient)));
        const auto force = [](const char* label, Vec4 acceleration, Vec4 color) {
            show_value(label, fmt::format("{:.2f} m/s²", length(acceleration)), ui::color_of(color));
        };
        force("→ Pressure of neighbours", report.pressure_acceleration, pressure_color);
        force("→ Push of walls", report.wall_acceleration, wall_color);
        force("→ Gravity", report.other_acceleration, gravity_color);
        ImGui::PopStyleVar();
        ImGui::Spacing();
        ImGui::Separator();
    }

    bool press(const Pointer& pointer) override {
        const Hits found = hits(pointer);
        const std::optional<Hit> hit = nearest({found.fluid, found.solid});
        if (!hit) return false;
        forget();
        particle_ = static_cast<std::uint32_t>(hit->index);
        follow();
        return false;
    }

    void decorate(Frame& frame, const World& shown, bool /*cursor*/) override {
        follow();
        const bool active = &shown == &world();
        const std::optional<ParticleReport> report = active || !particle_ ? report_ : shown.inspect(*particle_);
        if (!report) return;
        Marks& marks = frame.marks;
        const Vec4 centre = report->particle.position(), white(1, 1, 1, 0.9F);
        const float spacing = shown.spacing();
        for (const Vec4 neighbour : report->neighbours) {
            marks.lines.push_back({centre, neighbour, with_w(white, 0.35F), 1});
            marks.points.push_back({neighbour, white, 0.12F * spacing});
        }
        marks.circle(centre, app.viewport.camera().forward(), 2 * spacing, white);
        marks.points.push_back({centre, trail_color, 0.55F * spacing});
        if (active) marks.path({trail_.begin(), trail_.end()}, trail_color);
        // The longest arrow is four spacings, so that all three can be compared.
        const float longest = max(max(length(report->pressure_acceleration), length(report->wall_acceleration)),
                                  length(report->other_acceleration));
        const auto arrow = [&](Vec4 acceleration, Vec4 color) {
            if (length(acceleration) > 0.03F * longest)
                marks.arrow(centre, centre + 4 * spacing / longest * xyz(acceleration), color, 3);
        };
        arrow(report->pressure_acceleration, pressure_color);
        arrow(report->wall_acceleration, wall_color);
        arrow(report->other_acceleration, gravity_color);
    }

private:
    void forget() {
        particle_.reset();
        report_.reset();
        trail_.clear();
        app.viewport.wall_point.reset();
        seen_ = {-1, 0};
    }

    void follow() {
        constexpr std::size_t longest_trail = 400;
        const std::pair now(app.sandbox.changes(), app.sandbox.active());
        if (!particle_ || seen_ == now) return;
        if (seen_.second != now.second || jumps_ != app.sandbox.jumps()) trail_.clear();
        seen_ = now;
        jumps_ = app.sandbox.jumps();
        report_ = world().inspect(*particle_);
        if (!report_) return forget();
        const Vec4 position = report_->particle.position();
        app.viewport.wall_point = position;
        if (trail_.empty() || length(position - trail_.back()) > 0.1F * world().spacing()) trail_.push_back(position);
        if (trail_.size() > longest_trail) trail_.pop_front();
    }

    std::optional<std::uint32_t> particle_;
    std::optional<ParticleReport> report_;
    std::deque<Vec4> trail_;
    std::pair<int, std::size_t> seen_{-1, 0};
    int jumps_ = 0;
};

}  // namespace

std::unique_ptr<Tool> make_inspect_tool(App& app) {
    return std::make_unique<InspectTool>(app);
}

}  // namespace wavetank
