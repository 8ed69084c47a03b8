#include "app/window/methods.hpp"

#include "app/cli/options.hpp"
#include "app/window/views.hpp"

namespace wavetank {

bool solves_wall_pressure(std::string_view solver) {
    return solver == "dfsph" || solver == "iisph";
}

std::optional<Concession> reconcile_method(const Scene& scene, const OwnSettings& settings) {
    const Scene wanted = with_settings(scene, settings);
    const std::string solver = choice_of(wanted, "simulation.solver");
    if (wanted.simulation.boundary != BoundaryKind::pressure || solves_wall_pressure(solver)) return std::nullopt;
    const std::string cause =
        "Pressure boundaries make the walls' pressures unknowns of the solve, which " + solver + " cannot do, so ";
    if (settings.contains("simulation.solver"))
        return Concession{{"simulation.boundary", std::string("mirrored")}, cause + "the walls are now mirrored."};
    return Concession{{"simulation.solver", std::string("iisph")}, cause + "the solver is now iisph."};
}

Layout reconciled(const Scene& scene, Layout layout) {
    for (OwnSettings& view : layout) {
        if (const std::optional<Concession> concession = reconcile_method(scene, view))
            view[concession->setting.path] = concession->setting.value;
    }
    return layout;
}

OwnSettings settings_of(std::string_view assignments) {
    OwnSettings settings;
    for (const SetParameter& change : parse_assignments(assignments)) settings[change.path] = change.value;
    return settings;
}

}  // namespace wavetank
