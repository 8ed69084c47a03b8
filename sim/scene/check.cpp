#include "sim/scene/check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "sim/core/words.hpp"
#include "sim/scene/command.hpp"
#include "sim/scene/formula.hpp"
#include "sim/scene/frozen_name.hpp"
#include "sim/scene/limits.hpp"
#include "sim/scene/probe_kinds.hpp"
#include "sim/scene/section.hpp"
#include "sim/scene/space.hpp"

namespace wavetank {
namespace {

thread_local std::int64_t checked_so_far = 0;

template <class Def>
void add_names(std::vector<std::string_view>& names, const std::vector<Def>& items) {
    for (const Def& item : items) names.emplace_back(item.name);
}

std::vector<std::string_view> holdable_names(const Scene& scene) {
    std::vector<std::string_view> names;
    add_names(names, scene.bodies);
    add_names(names, scene.solids);
    add_names(names, scene.cloths);
    return names;
}

/// Checks one item, and blames its keys.
struct ItemCheck {
    const Scene& scene;
    Item item;

    void require(bool holds, std::string_view key, std::string_view problem) const {
        if (!holds) throw ParameterError(item.path(scene, key), std::string(problem));
    }

    void names_a_body(std::string_view key, const std::string& name) const {
        std::vector<std::string_view> names;
        add_names(names, scene.bodies);
        if (std::find(names.begin(), names.end(), name) != names.end()) return;
        require(false, key, fmt::format("there is no body {}; {}", in_quotes(name), suggestion(name, names)));
    }

    /// For scenes built in code; files and commands check each value as they set it.
    void values() const {
        for (const Parameter& parameter : item.parameters(scene)) {
            if (parameter.kind == ValueKind::rows) continue;
            try {
                accepted_value(parameter, parameter.get());
            } catch (const InputError& error) {
                require(false, parameter.key, error.what());
            }
        }
    }

    void shape(const ShapeDef& s) const {
        const bool round = s.kind == ShapeKind::sphere || s.kind == ShapeKind::cylinder || s.kind == ShapeKind::torus;
        require(s.kind != ShapeKind::box || min3(s.size) > 0, "size",
                "a box needs three sides above 0; write, for example, size = [0.4, 0.2, 0.3]");
        require(!round || s.radius > 0, "radius", "this shape needs a radius; write, for example, radius = 0.1");
        require(s.kind != ShapeKind::cylinder || s.height > 0, "height",
                "a cylinder needs a height; write, for example, height = 0.2");
        require(s.kind != ShapeKind::torus || s.tube < s.radius, "tube",
                "the tube would fill the ring; make it less than the radius");
        require(s.kind != ShapeKind::mesh || !s.file.empty(), "file",
                "a mesh needs a file; write, for example, file = \"boat.stl\"");
    }

    void joint(const JointDef& j) const {
        require(!j.body.empty(), "body", "a joint needs a body; write body = \"NAME\"");
        names_a_body("body", j.body);
        if (!j.other.empty()) names_a_body("other", j.other);
        require(j.body != j.other, "other", "the joint ties a body to itself; name another, or none for the world");
        require(length(j.axis) > 1e-9F, "axis", "has no direction; write, for example, axis = [0, 0, 1]");
        require(!j.lower || !j.upper || *j.lower <= *j.upper, "lower", "is above `upper`; swap them");
    }

    void probe(const ProbeDef& p) const {
        require(!p.takes_body() || !p.body.empty(), "body", "this kind needs a body; write body = \"NAME\"");
        const auto is_named = [&](const Placed& placed) { return placed.name == p.body; };
        if (std::ranges::none_of(scene.bodies, is_named) &&
            (std::ranges::any_of(scene.solids, is_named) || std::ranges::any_of(scene.cloths, is_named))) {
            require(measures_at_a_point(p.kind) || p.kind == ProbeKind::pose || p.kind == ProbeKind::rotation ||
                        p.kind == ProbeKind::ruler,
                    "kind", "this kind needs a rigid body; `pose` follows a point of a solid or cloth");
        } else if (!p.body.empty()) {
            names_a_body("body", p.body);
        }
        require(p.name != "time", "name", "is taken by the first column of probes.csv; choose another");
        require(p.kind != ProbeKind::ruler || p.to, "to", "a ruler needs a far end; write to = [x, y, z]");
    }

    template <class Parse>
    void formulas(std::string_view key, const std::string& text, const Parse& parse) const {
        try {
            if (!text.empty()) parse(text);
        } catch (const InputError& error) {
            require(false, key, error.what());
        }
    }

    void plot(const PlotDef& p) const {
        formulas("y", p.y, parse_formulas);
        formulas("theory", p.theory, parse_formulas);
        formulas("x", p.x, parse_formula);
        require(!p.x_min || !p.x_max || *p.x_min < *p.x_max, "x_min", "is not below `x_max`; lower it");
        require(!p.y_min || !p.y_max || *p.y_min < *p.y_max, "y_min", "is not below `y_max`; lower it");
    }

    void step(const StepDef& s) const {
        const auto parse = [](const std::string& text) { with_values(text, [](const Formula&) { return 0.0; }); };
        formulas("question", s.question, parse);
        formulas("action", s.action, parse);
        formulas("look", s.look, parse);
    }

    void trial(const TrialDef& t) const {
        formulas("measure", t.measure, parse_formula);
        formulas("expect", t.expect, parse_formula);
    }

    void event(const EventDef& e) const {
        require(!e.set.empty(), "set", "an event needs a path; write, for example, set = \"simulation.gravity\"");
        require(!e.set.starts_with("event.") && !e.set.ends_with(".name"), "set",
                "an event cannot change events or names; choose another parameter");
        std::string_view blamed = "set";
        try {
            const Parameter parameter = find_parameter(const_cast<Scene&>(scene), e.set);
            if (parameter.restarts) {
                throw InputError(e.set +
                                 " describes the start of the run, so an event cannot change it; set it in "
                                 "its own section");
            }
            blamed = "value";
            accepted_value(parameter, e.value);
        } catch (const InputError& error) {
            require(false, blamed, error.what());
        }
    }

    void all() const {
        ++checked_so_far;
        values();
        const std::string_view section = item.section->name;
        const std::size_t i = item.index;
        if (section == "fluid" && scene.fluids[i].points.empty()) shape(scene.fluids[i].shape);
        if (section == "body") shape(scene.bodies[i].shape);
        if (section == "solid") shape(scene.solids[i].shape);
        if (section == "joint") joint(scene.joints[i]);
        if (section == "probe") probe(scene.probes[i]);
        if (section == "plot") plot(scene.plots[i]);
        if (section == "lesson.step") step(scene.lesson.steps[i]);
        if (section == "lesson.try") trial(scene.lesson.trials[i]);
        if (section == "event") event(scene.events[i]);
        if (section == "emitter") {
            require(length(scene.emitters[i].direction) > 1e-9F, "direction",
                    "has no length; write, for example, direction = [0, -1, 0]");
        }
    }
};

void check_spelling(const Scene& scene, Item item, bool unique) {
    const std::string& name = item.section->name_of(scene, item.index);
    const ItemCheck check{scene, item};
    const auto odd = [](unsigned char c) { return c < 0x20 || c == '.' || c == '=' || c == ';' || c == 0x7F; };
    check.require(name.size() <= 200, "name", "is too long; keep it within 200 bytes");
    check.require(std::none_of(name.begin(), name.end(), odd), "name",
                  "holds a dot, =, ; or a control character, which paths cannot; use - or _ instead");
    check.require(name.empty() || unique, "name", "is used twice; give each its own name");
}

void check_names(const Scene& scene, const Section& section) {
    std::set<std::string_view> seen;
    for (std::size_t i = 0; i < section.count(scene); ++i) {
        check_spelling(scene, {&section, i}, seen.insert(section.name_of(scene, i)).second);
    }
}

void check_held(const Scene& scene) {
    if (can_hold(scene, scene.hand.holds)) return;
    throw ParameterError("hand.holds",
                         fmt::format("there is no body, solid or cloth {}; {}", in_quotes(scene.hand.holds),
                                     suggestion(scene.hand.holds, holdable_names(scene))));
}

/// The path of the item that a parameter's path leads into, with its dot.
std::string_view item_prefix(std::string_view path) {
    return path.substr(0, path.rfind('.') + 1);
}

void check_solver(const SimulationDef& s) {
    if (s.boundary == BoundaryKind::pressure && s.solver != SolverKind::dfsph && s.solver != SolverKind::iisph) {
        throw ParameterError("simulation.boundary",
                             "\"pressure\" makes the walls' pressures unknowns of the solver, which only dfsph and "
                             "iisph allow; choose one of those solvers, or another boundary method");
    }
}

}  // namespace

bool can_hold(const Scene& scene, const std::string& name) {
    const auto names = holdable_names(scene);
    return name.empty() || frozen_id(name) || std::find(names.begin(), names.end(), name) != names.end();
}

void check_change(const Scene& scene, Item item) {
    ItemCheck{scene, item}.all();
    const std::string_view section = item.section->name;
    if (section == "hand") return check_held(scene);
    if (section == "simulation") {
        check_solver(scene.simulation);
        check_space(scene.simulation);
    }
    check_limits(scene);
}

void check_name(const Scene& scene, Item item) {
    const Section& section = *item.section;
    bool unique = true;
    for (std::size_t i = 0; i < section.count(scene); ++i) {
        unique = unique && (i == item.index || section.name_of(scene, i) != section.name_of(scene, item.index));
    }
    check_spelling(scene, item, unique);
}

std::int64_t items_checked() {
    return checked_so_far;
}

void check_scene(const Scene& scene) {
    for (const Section& section : sections()) {
        check_item_count(section.name, section.count(scene));
        if (section.name_of != nullptr) check_names(scene, section);
    }
    for (const Item item : items_of(scene)) ItemCheck{scene, item}.all();
    check_solver(scene.simulation);
    check_space(scene.simulation);
    check_held(scene);
    check_limits(scene);
}

void check_timeline(const Scene& scene) {
    std::vector<std::size_t> order(scene.events.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](auto a, auto b) { return scene.events[a].at < scene.events[b].at; });
    Scene later = scene;
    later.events.clear();
    for (const std::size_t i : order) {
        try {
            apply_command(later, SetParameter{scene.events[i].set, scene.events[i].value});
        } catch (const InputError& error) {
            throw ParameterError(fmt::format("event.{}.value", i + 1), error.what());
        }
    }
    const auto check_list = [&](std::size_t trial, const char* key, std::string_view list) {
        try {
            later = scene;
            for (const SetParameter& change : parse_assignments(list)) set_parameter(later, change);
        } catch (const InputError& error) {
            throw ParameterError(fmt::format("lesson.try.{}.{}", trial + 1, key), error.what());
        }
    };
    for (std::size_t i = 0; i < scene.lesson.trials.size(); ++i) {
        check_list(i, "set", scene.lesson.trials[i].set);
        for (const std::string_view view : split(scene.lesson.trials[i].compare, '|')) check_list(i, "compare", view);
    }
}

std::vector<std::string> idle_keys(const Scene& scene) {
    std::set<std::string_view> in_events;
    for (const EventDef& event : scene.events) in_events.insert(item_prefix(event.set));
    std::vector<std::string> lines;
    for (const Item item : items_of(scene)) {
        // Keys of [simulation] may wait for another method, and those of an item for an event or a lesson's button.
        const std::string prefix = item.path(scene, "");
        const auto in_trial = [&](const TrialDef& trial) { return trial.set.find(prefix) != std::string::npos; };
        if (!item.section->is_list() || in_events.contains(prefix) ||
            std::any_of(scene.lesson.trials.begin(), scene.lesson.trials.end(), in_trial)) {
            continue;
        }
        const Parameters parameters = item.parameters(scene);
        for (const auto& [key, value] : keys_of(scene, item)) {
            for (const Parameter& parameter : parameters) {
                if (parameter.key != key || parameter.applies) continue;
                lines.push_back(fmt::format("{}{} has no effect here ({})", prefix, key, parameter.help));
            }
        }
    }
    return lines;
}

}  // namespace wavetank
