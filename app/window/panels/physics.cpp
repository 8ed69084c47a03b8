// [simulation], in groups.
#include "app/window/panels/paper_panels.hpp"

namespace wavetank {

void physics_panel(App& app) {
    using Names = std::vector<std::string_view>;
    const Scene& scene = app.sandbox.scene();
    const Item simulation{&section_named("simulation"), 0};
    Names shown{"spacing", "paper", "solver", "boundary", "friction"};
    const auto group = [&](const char* id, const char* title, bool open, const Names& keys) {
        shown.insert(shown.end(), keys.begin(), keys.end());
        const bool unfolded = ui::fold(id, title, open);
        if (unfolded) parameter_rows(app, simulation, keys);
        return unfolded;
    };
    resolution_row(app);
    paper_size_button(app);
    parameter_row(app, "simulation.friction", "Wall friction μ");
    if (ui::fold("physics:additions", "Our additions to the papers", scene.simulation.paper != Paper::none))
        addition_switches(app);
    group("physics:walls", "Walls", true,
          {"placement", "guard", "sample_density", "sample_layout", "wall_stiffness", "slip", "map_cells",
           "triangle_rule"});
    if (ui::fold("physics:friction", "Friction μ of each body")) {
        for (std::size_t b = 0; b < scene.bodies.size(); ++b) {
            const Item body{&section_named("body"), b};
            if (ImGui::IsRectVisible({1, ImGui::GetFrameHeight()})) {
                parameter_row(app, body.path(scene, "friction"), scene.bodies[b].name);
            } else {
                ImGui::Dummy({1, ImGui::GetFrameHeight()});
            }
        }
    }
    group("physics:solver", "Pressure solver", true,
          {"tolerance", "max_iterations", "relaxation", "warm_start", "iteration", "source", "solver_form",
           "actual_volumes", "sound_speed"});
    group("physics:steps", "Time steps", false, {"cfl", "max_dt", "fixed_dt", "duration"});
    group("physics:forces", "Forces", false, {"gravity", "xsph", "least_viscosity", "air_drag"});
    group("physics:heat", "Heat and soft solids", false,
          {"heat_speedup", "ambient_temperature", "ambient_transfer", "solid_correction"});
    if (ui::fold("physics:more", "Particles")) {
        parameter_row(app, "simulation.spacing");
        parameter_rows(app, simulation, shown, true);
    }
    ui::paragraph("↺ shows after a reset; all else acts at once.", ui::theme().muted, ui::theme().small);
}

}  // namespace wavetank
