#include <fmt/core.h>

#include "app/window/panels/panels.hpp"
#include "sim/compute/backend.hpp"

namespace wavetank {
namespace {

std::string with_thousands(Index count) {
    std::string digits = std::to_string(count);
    for (auto at = static_cast<int>(digits.size()) - 3; at > 0; at -= 3)
        digits.insert(static_cast<std::size_t>(at), ",");
    return digits;
}

/// As wide as `widest`, so that changing numbers do not shake their neighbours.
void field(const std::string& text, std::string_view widest, std::string_view help, ImU32 color = ui::theme().muted) {
    const float left = ImGui::GetCursorPosX();
    ImGui::PushFont(ui::theme().small);
    const float width = max(ui::text_size(text).x, ui::text_size(widest).x);
    ui::text(text, color);
    ImGui::PopFont();
    ui::tip(help);
    ImGui::SameLine(left + width + ui::px(18));
}

}  // namespace

void status_bar(App& app) {
    const Sandbox& sandbox = app.sandbox;
    const World& world = sandbox.world();
    const StepStats& stats = world.stats();
    const ui::Theme& theme = ui::theme();
    static const std::string cuda = describe_cuda();
    if (world.backend() == Backend::cuda) {
        field(app.viewport.renderer().used_interop() ? "CUDA" : "CUDA, drawn from a copy", "", cuda);
    } else {
        field(fmt::format("CPU, {} thread{}", thread_count(), thread_count() == 1 ? "" : "s"), "",
              describe_vectors() + ". CUDA: " + cuda);
    }
    field(with_thousands(world.particle_count()) + " particles", "00,000 particles",
          fmt::format("{} fluid and {} solid, {:g} m apart", stats.fluid_particles, stats.solid_particles,
                      world.spacing()));
    const bool gave_up = stats.iterations >= world.scene().simulation.max_iterations;
    field(fmt::format("{} iterations", stats.iterations), "000 iterations", "Of the pressure solver, in the last step",
          gave_up ? theme.warning : theme.muted);
    field(fmt::format("{:.3f} % compression", 100 * stats.density_error), "", "The mean excess over the rest density");
    field(sandbox.paused ? "paused" : fmt::format("{:.2f}× real time", app.real_time_factor), "0.00× real time",
          "Simulated seconds per second. If it is below the chosen speed, lower the resolution.",
          !sandbox.paused && app.real_time_factor < 0.5 * app.speed ? theme.warning : theme.muted);
    const bool guards = world.scene().simulation.guard;
    field(guards ? fmt::format("guard stops {}", stats.guard_contacts) : "guard off", "guard stops 000",
          "Particles that would have entered a wall in the last step, had the non-penetration test not stopped them",
          guards ? theme.muted : theme.warning);
    if (stats.leaked_particles > 0)
        field(with_thousands(stats.leaked_particles) + " leaked", "", "Particles that have crossed a wall",
              theme.danger);
    if (sandbox.playback()) field("replaying", "", "Any change takes over from here", theme.warning);
    if (app.capture.exporting()) field("exporting", "", "The Capture tab stops it", theme.warning);
    ImGui::Dummy({0, 0});
}

}  // namespace wavetank
