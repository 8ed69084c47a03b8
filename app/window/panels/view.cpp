// [render], [camera] and [foam], and how the window itself looks.
#include <algorithm>

#include "app/window/panels/flat.hpp"
#include "app/window/panels/panels.hpp"
#include "sim/core/words.hpp"

namespace wavetank {
namespace {

void cut_controls(App& app, Item render) {
    const RenderDef& look = app.sandbox.scene().render;
    const auto mode = ui::segments("cut", {"Whole", "Cut away", "Slice"}, static_cast<std::size_t>(look.cut),
                                   ImGui::GetContentRegionAvail().x);
    if (mode) app.set("render.cut", std::string(*mode == 0 ? "none" : *mode == 1 ? "away" : "slice"));
    if (look.cut == Cut::none) return;
    const std::array<Vec4, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    const auto now = static_cast<std::size_t>(std::find(axes.begin(), axes.end(), look.cut_normal) - axes.begin());
    if (const auto axis = ui::segments("cut.axis", {"x", "y", "z"}, now, ui::row("Across")))
        app.set("render.cut_normal", axes.at(*axis));
    parameter_rows(app, render, {"cut_normal", "cut_at", "slice_thickness"});
}

void camera_controls(App& app) {
    const Camera camera = app.viewport.camera();
    const float scale = max3(app.viewport.stage().size());
    const Vec4 eye = rounded(camera.position(), scale), target = rounded(camera.target, scale);
    action_button(app, "frame", "Frame");
    ImGui::SameLine();
    if (ui::button("camera.keep", "Keep view")) {
        app.edit({"keep the view", {SetParameter{"camera.position", eye}, SetParameter{"camera.target", target}}});
    }
    ui::tip("Makes this the scene's own view, for its file and its videos.");
    ImGui::SameLine();
    if (ui::button("camera.keyframe", "Add keyframe")) {
        Rows rows = app.sandbox.scene().camera.keyframes;
        const double time = rounded(app.sandbox.time(), 4);
        std::erase_if(rows, [&](const std::vector<double>& row) { return row.front() == time; });
        rows.push_back({time, widened(eye.x), widened(eye.y), widened(eye.z), widened(target.x), widened(target.y),
                        widened(target.z)});
        std::sort(rows.begin(), rows.end());
        app.edit({"camera keyframe", {SetParameter{"camera.keyframes", rows}}});
    }
    ui::tip("The camera will pass through this view at this time.");
    parameter_rows(app, {&section_named("camera"), 0}, {}, true);
}

void window_controls(App& app) {
    if (ui::toggle("view.projector", "Projector mode", app.settings.projector)) app.settings.projector ^= true;
    ui::tip("Larger, darker text on light panels  (F5)");
    const ui::Slider def{
        .low = 75, .high = 200, .unit = "%", .whole = true, .on_release = true, .width = ui::row("Text size")};
    if (const auto percent = ui::slider("view.text", 100 * app.settings.text_scale, def)) {
        app.settings.text_scale = std::clamp(*percent, def.low, def.high) / 100;
    }
    action_button(app, "fullscreen", "Full screen", {.selected = app.fullscreen});
    ImGui::SameLine();
    action_button(app, "panels", "Hide the panels");
}

}  // namespace

void view_panel(App& app) {
    using Names = std::vector<std::string_view>;
    const Item render{&section_named("render"), 0};
    const Names fluid{"view",          "color",   "color_map", "color_min",   "color_max",    "quality",
                      "particle_size", "clarity", "arrows",    "arrow_scale", "wall_pressure"};
    const Names writing{"markers", "legend", "clock", "caption"};
    const Names lens{"shutter", "aperture", "focus", "blur_samples", "transparent"};
    parameter_rows(app, render, fluid);
    parameter_row(app, "foam.amount", "Foam");
    flat_controls(app);
    const bool is_flat = app.viewport.camera().is_flat;
    if (!is_flat && ui::fold("view:cut", "Cut", true)) cut_controls(app, render);
    if (ui::fold("view:light", "Light and sky")) {
        Names shown{"cut", "cut_normal", "cut_at", "slice_thickness", "slow_motion"};
        for (const Names& names : {fluid, writing, lens}) shown.insert(shown.end(), names.begin(), names.end());
        parameter_rows(app, render, shown, true);
    }
    if (ui::fold("view:writing", "Labels")) parameter_rows(app, render, writing);
    if (ui::fold("view:foam", "Foam")) parameter_rows(app, {&section_named("foam"), 0}, {"amount"}, true);
    if (!is_flat && ui::fold("view:camera", "Camera")) camera_controls(app);
    if (!is_flat && ui::fold("view:lens", "Blur and transparency in files")) parameter_rows(app, render, lens);
    if (ui::fold("view:window", "Window")) window_controls(app);
}

}  // namespace wavetank
