// The controls of 2D: the switch in the top bar, and the View tab's part.
#include "app/window/panels/flat.hpp"

#include "app/window/panels/panels.hpp"

namespace wavetank {

void dimension_switch(App& app) {
    const std::size_t now = app.sandbox.scene().simulation.dimensions == 2 ? 0 : 1;
    const std::optional<std::size_t> chosen = ui::segments("dimensions", {"2D", "3D"}, now);
    ui::tip("2D or 3D", "2D runs one cut through the scene. Switching starts it again.");
    if (!chosen || *chosen == now) return;
    const bool to_planar = *chosen == 0;
    app.edit({.label = to_planar ? "switch to 2D" : "switch to 3D",
              .commands = {SetParameter{"simulation.dimensions", to_planar ? 2.0 : 3.0}},
              .restart = true,
              .casual = true});
}

void flat_controls(App& app) {
    if (app.sandbox.world().dimensions() != 2 || !ui::fold("view:flat", "2D view", true)) return;
    const Item flat{&section_named("flat"), 0};
    parameter_rows(app, flat, {"center", "size"}, true);
    const Camera camera = app.viewport.camera();
    if (!camera.is_flat) return;
    action_button(app, "frame", "Frame");
    ImGui::SameLine();
    if (ui::button("flat.keep", "Keep view")) {
        const Bounds framed = stage_framed_by(camera, app.viewport.tiles().front().size().aspect());
        const float scale = max3(framed.size());
        app.edit({"keep the view",
                  {SetParameter{"flat.center", rounded(framed.centre(), scale)},
                   SetParameter{"flat.size", rounded(framed.size(), scale)}}});
    }
    ui::tip("Makes this the scene's own view, for its file and its videos.");
    if (!app.sandbox.scene().flat.size) return;
    ImGui::SameLine();
    if (ui::button("flat.whole", "Whole"))
        app.edit({"frame the whole scene", {SetParameter{"flat.center", Value()}, SetParameter{"flat.size", Value()}}});
}

}  // namespace wavetank
