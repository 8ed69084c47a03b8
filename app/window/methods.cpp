#include "app/window/methods.hpp"

#include "app/cli/options.hpp"
#include "app/window/views.hpp"
#include "sim/scene/papers.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

/// These suit a scene more than a method.
bool sets_accuracy(std::string_view key) {
    return key == "tolerance" || key == "cfl" || key == "max_iterations";
}

Scene scene_of_paper(const std::string& paper) {
    Scene scene;
    set_parameter(scene, {"simulation.paper", paper});
    return scene;
}

}  // namespace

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

Commands whole_scheme(const Scene& scene, const OwnSettings& own, const std::string& paper, bool comparing) {
    const Scene theirs = scene_of_paper(paper);
    Commands commands{SetParameter{"simulation.paper", paper}};
    for (const std::string_view key : scheme_keys()) {
        const std::string path = "simulation." + std::string(key);
        if (!sets_accuracy(key) && (is_own_key(scene.simulation, key) || own.contains(path)))
            commands.emplace_back(SetParameter{path, get_parameter(theirs, path)});
    }
    if (commands.size() > 1 && !comparing) commands.emplace_back(SetParameter{"simulation.stated_keys", std::string()});
    return commands;
}

std::vector<std::string_view> amended_keys(const Scene& scene) {
    const Scene theirs = scene_of_paper(choice_of(scene, "simulation.paper"));
    const Item simulation{&section_named("simulation"), 0};
    const Parameters has = simulation.parameters(scene), published = simulation.parameters(theirs);
    std::vector<std::string_view> keys;
    for (std::size_t k = 0; k < has.size(); ++k) {
        if (is_scheme_key(has[k].key) && !sets_accuracy(has[k].key) && has[k].get() != published[k].get())
            keys.push_back(has[k].key);
    }
    return keys;
}

OwnSettings settings_of(std::string_view assignments) {
    OwnSettings settings;
    for (const SetParameter& change : parse_assignments(assignments)) settings[change.path] = change.value;
    return settings;
}

}  // namespace wavetank
