// Run, step, reset, and the timeline.
#include <fmt/core.h>

#include "app/window/panels/panels.hpp"
#include "sim/core/words.hpp"

namespace wavetank {
namespace {

using ui::px;

void timeline(App& app, float width) {
    const Sandbox& sandbox = app.sandbox;
    const Timeline& past = sandbox.timeline();
    const double first = past.size() > 0 ? std::min(past[0].time, sandbox.time()) : sandbox.time();
    const double last = past.size() > 0 ? std::max(past[past.size() - 1].time, sandbox.time()) : sandbox.time();
    const ImVec2 at = ImGui::GetCursorScreenPos();
    ImGui::InvisibleButton("##timeline", {max(width, px(20)), ImGui::GetFrameHeight()});
    ui::mark("timeline");
    const float from = at.x + px(8), to = at.x + max(width, px(20)) - px(8),
                middle = at.y + ImGui::GetFrameHeight() / 2;
    if (ImGui::IsItemActive() && ImGui::IsMousePosValid()) {
        const double time = std::lerp(first, last, clamp((ImGui::GetIO().MousePos.x - from) / (to - from), 0.0F, 1.0F));
        app.later([&app, time] { app.sandbox.rewind(time); });
    }
    ui::tip("Timeline",
            fmt::format("Drag back to any moment since {:.2f} s, change something, and go on from there.", first));
    const float now =
        last > first ? std::lerp(from, to, static_cast<float>((sandbox.time() - first) / (last - first))) : from;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled({from, middle - px(2)}, {to, middle + px(2)}, ui::theme().hover, px(2));
    list.AddRectFilled({from, middle - px(2)}, {now, middle + px(2)}, ui::theme().accent, px(2));
    list.AddCircleFilled({now, middle}, px(ImGui::IsItemHovered() ? 7 : 6), ui::theme().text, 16);
}

/// A warning is a toast when it arises, and stays here for as long as the run does.
void warnings_button(App& app) {
    const std::vector<std::string> warnings = app.sandbox.warnings();
    if (warnings.empty()) return;
    const ui::Look look{.icon = "warning", .flat = true, .tint = ui::theme().warning};
    if (ui::button("warnings", std::to_string(warnings.size()), look))
        app.messages.fail(joined({warnings.begin(), warnings.end()}, "\n\n"));
    ui::tip("This run cannot be trusted", warnings.front() + "\n\nClick to read all warnings.");
    ImGui::SameLine();
}

void take_button(App& app) {
    if (!app.capture.take()) return;
    action_button(app, "take", fmt::format("Take {:.1f} s", app.capture.take()->seconds()),
                  {.icon = "stop", .width = ui::button_width("Take 00.0 s", true), .tint = ui::theme().danger});
    ImGui::SameLine();
}

}  // namespace

void transport_bar(App& app) {
    const bool paused = app.sandbox.paused;
    action_button(app, "pause", paused ? "Run" : "Pause",
                  {.icon = paused ? "play" : "pause", .selected = paused, .width = ui::button_width("Pause", true)});
    ImGui::SameLine();
    action_button(app, "step", "", {.icon = "step"});
    ImGui::SameLine();
    action_button(app, "reset", app.sandbox.needs_reset() ? "Reset to apply" : "Reset",
                  {.icon = "reset", .selected = app.sandbox.needs_reset()});
    ImGui::SameLine();
    warnings_button(app);
    take_button(app);
    const float speed_width = px(78), time_width = px(62);
    timeline(app, ImGui::GetContentRegionAvail().x - speed_width - time_width - px(10));
    ImGui::SameLine();
    const float time_at = ImGui::GetCursorPosX();
    ui::label(fmt::format("{:.2f} s", app.sandbox.time()), ui::theme().text);
    ImGui::SameLine(time_at + time_width + px(5));
    constexpr std::array<double, 6> speeds{4, 1, 0.5, 0.25, 0.1, 0.02};
    ui::Words names;
    for (const double speed : speeds) names.push_back(fmt::format("{:g}×", speed));
    if (const auto chosen = ui::dropdown("speed", names, fmt::format("{:g}×", app.speed), speed_width))
        app.speed = speeds.at(*chosen);
    ui::tip("Speed, as far as this machine keeps up");
}

}  // namespace wavetank
