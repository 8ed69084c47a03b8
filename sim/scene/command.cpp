#include "sim/scene/command.hpp"

#include <algorithm>

#include "sim/core/words.hpp"
#include "sim/scene/check.hpp"
#include "sim/scene/formula.hpp"
#include "sim/scene/limits.hpp"
#include "sim/scene/papers.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

std::string key_of(const std::string& path) {
    return path.substr(path.rfind('.') + 1);
}

ShapeDef* shape_of(Scene& scene, Item item) {
    if (item.section->name == "body") return &scene.bodies[item.index].shape;
    if (item.section->name == "fluid") return &scene.fluids[item.index].shape;
    return item.section->name == "solid" ? &scene.solids[item.index].shape : nullptr;
}

/// So that choosing "sphere" for a box gives a sphere of about that size, not an error.
void inherit_sizes(ShapeDef& shape, const ShapeDef& old) {
    const Vec4 known = nominal_size(old);
    const Vec4 size = min3(known) > 0 ? known : xyz(splat(old.fit > 0 ? static_cast<float>(old.fit) : 0.2F));
    const bool round = shape.kind == ShapeKind::sphere || shape.kind == ShapeKind::cylinder;
    if (shape.kind == ShapeKind::box && min3(shape.size) <= 0) shape.size = size;
    if (round && shape.radius <= 0) shape.radius = widened(size.x / 2);
    if (shape.kind == ShapeKind::torus && shape.radius <= 0) shape.radius = widened(size.x * 0.375F);
    if (shape.kind == ShapeKind::cylinder && shape.height <= 0) shape.height = widened(size.y);
}

/// Formulas call a probe by its name alone, and a parameter by its path.
void rename_in_formulas(Scene& scene, const std::string& from, const std::string& to) {
    const auto follow = [&](std::string& formulas) { formulas = with_name_changed(formulas, from, to); };
    for (PlotDef& plot : scene.plots) {
        for (std::string* formulas : {&plot.x, &plot.y, &plot.theory}) follow(*formulas);
    }
    for (TrialDef& trial : scene.lesson.trials) {
        for (std::string* formula : {&trial.measure, &trial.expect}) follow(*formula);
    }
    for (StepDef& step : scene.lesson.steps) {
        for (std::string* text : {&step.question, &step.action, &step.look}) {
            for (auto open = text->find('{'); open != std::string::npos; open = text->find('{', open + 1)) {
                const std::size_t length = text->find('}', open) - open;
                text->replace(open, length, with_name_changed(text->substr(open, length), from, to));
            }
        }
    }
}

void follow_rename(Scene& scene, std::string_view section, const std::string& from, const std::string& to) {
    if (from.empty()) return;
    const auto follow = [&](std::string& name) {
        if (name == from) name = to;
    };
    if (section == "body") {
        for (JointDef& joint : scene.joints) {
            follow(joint.body);
            follow(joint.other);
        }
    }
    const bool can_be_held = section == "body" || section == "solid" || section == "cloth";
    if (can_be_held) follow(scene.hand.holds);
    // A body comes before a solid of the same name.
    if (section == "body" || (can_be_held && std::ranges::count(scene.bodies, from, &BodyDef::name) == 0)) {
        for (ProbeDef& probe : scene.probes) follow(probe.body);
    }
    const std::string old_path = std::string(section) + "." + from + ".";
    const std::string new_path = std::string(section) + "." + to + ".";
    for (EventDef& event : scene.events) {
        if (event.set.starts_with(old_path)) event.set.replace(0, old_path.size(), new_path);
        auto* held = std::get_if<std::string>(&event.value);
        if (can_be_held && event.set == "hand.holds" && held != nullptr) follow(*held);
    }
    const auto follow_paths = [&](std::string& text) {
        for (auto at = text.find(old_path); at != std::string::npos; at = text.find(old_path, at + new_path.size())) {
            text.replace(at, old_path.size(), new_path);
        }
    };
    follow_paths(scene.hand.keeps);
    rename_in_formulas(scene, std::string(section) + "." + from, std::string(section) + "." + to);
    if (section == "probe") rename_in_formulas(scene, from, to);
    for (TrialDef& trial : scene.lesson.trials) {
        follow_paths(trial.set);
        follow_paths(trial.compare);
    }
}

Item add_item(Scene& scene, const AddItem& add) {
    const Section& section = section_named(add.section);
    if (!section.is_list()) throw InputError("there is only one [" + add.section + "]; set its keys instead");
    section.append(scene);
    const Item item{&section, section.count(scene) - 1};
    set_keys(scene, item, add.keys);
    if (section.name_of != nullptr && section.name_of(scene, item.index).empty()) {
        set_keys(scene, item, {{"name", unused_name(scene, section, section.name)}});
    }
    return item;
}

void add_in_place(Scene& scene, const AddItem& add) {
    const Section& section = section_named(add.section);
    const std::size_t count = section.count(scene);
    try {
        check_item_count(section.name, count + 1);
        const Item item = add_item(scene, add);
        if (section.name_of != nullptr) check_name(scene, item);
        check_change(scene, item);
    } catch (...) {
        if (section.count(scene) > count) section.erase(scene, count);
        throw;
    }
}

void set_in_place(Scene& scene, const SetParameter& change) {
    const Item item = item_of_parameter(scene, change.path);
    const std::function<void()> restore = item.section->backup(scene, item.index);
    try {
        set_parameter(scene, change);
        check_change(scene, item);
    } catch (...) {
        restore();
        throw;
    }
}

/// The item at `path` and all that cannot stand without it, in the order of files.
std::vector<Item> removed_with(const Scene& scene, const std::string& path) {
    const Item target = find_item(scene, path);
    if (!target.section->is_list()) throw ParameterError(path, "cannot be removed; set its keys instead");
    std::vector<Item> items{target};
    if (target.section->name_of == nullptr) return items;
    const std::string& name = target.section->name_of(scene, target.index);
    for (std::size_t i = 0; target.section->name == "body" && i < scene.joints.size(); ++i) {
        if (scene.joints[i].body == name || scene.joints[i].other == name)
            items.push_back({&section_named("joint"), i});
    }
    const bool is_soft = target.section->name == "solid" || target.section->name == "cloth";
    const bool carries_probes =
        target.section->name == "body" || (is_soft && std::ranges::count(scene.bodies, name, &BodyDef::name) == 0);
    for (std::size_t i = 0; carries_probes && i < scene.probes.size(); ++i) {
        if (scene.probes[i].body == name) items.push_back({&section_named("probe"), i});
    }
    std::vector<std::string> prefixes;
    prefixes.reserve(items.size());
    for (const Item item : items) prefixes.push_back(item.path(scene, ""));
    for (std::size_t i = 0; i < scene.events.size(); ++i) {
        const EventDef& event = scene.events[i];
        const auto names_it = [&](const std::string& prefix) { return event.set.starts_with(prefix); };
        if (std::any_of(prefixes.begin(), prefixes.end(), names_it) ||
            (event.set == "hand.holds" && event.value == Value(name))) {
            items.push_back({&section_named("event"), i});
        }
    }
    for (std::size_t i = 0; i < scene.lesson.trials.size(); ++i) {
        const TrialDef& trial = scene.lesson.trials[i];
        const auto names_it = [&](const std::string& prefix) {
            return (trial.set + trial.compare).find(prefix) != std::string::npos;
        };
        if (std::any_of(prefixes.begin(), prefixes.end(), names_it)) items.push_back({&section_named("lesson.try"), i});
    }
    return items;
}

void remove_item(Scene& scene, const RemoveItem& remove) {
    const std::vector<Item> items = removed_with(scene, remove.path);
    for (std::size_t i = items.size(); i-- > 0;) items[i].section->erase(scene, items[i].index);
    if (!can_hold(scene, scene.hand.holds)) scene.hand.holds.clear();
}

std::vector<Command> inverse_of_change(const Scene& scene, const SetParameter& change) {
    const std::string key = key_of(change.path);
    const Value old = get_parameter(scene, change.path);
    if (change.path.starts_with("simulation.") && is_scheme_key(key) && !is_own_key(scene.simulation, key)) {
        // Setting it back would leave it the scene's own.
        return {SetParameter{change.path, old}, SetParameter{"simulation.stated_keys", stated_keys(scene.simulation)}};
    }
    if (key != "name" && key != "material" && key != "shape" && key != "stiffness")
        return {SetParameter{change.path, old}};
    // These reach beyond their own key: take the change back on a copy, and mend what still differs.
    const Item item = item_of_parameter(scene, change.path);
    Scene copy = scene;
    set_parameter(copy, change);
    const SetParameter back{item.path(copy, key), old};
    set_parameter(copy, back);
    std::vector<Command> commands{back};
    const Parameters wanted = item.parameters(scene);
    const Parameters reached = item.parameters(copy);
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        if (wanted[i].kind == ValueKind::rows || wanted[i].get() == reached[i].get()) continue;
        commands.emplace_back(SetParameter{item.path(scene, wanted[i].key), wanted[i].get()});
        reached[i].set(wanted[i].get());
    }
    return commands;
}

}  // namespace

Value get_parameter(const Scene& scene, std::string_view path) {
    return find_parameter(const_cast<Scene&>(scene), path).get();
}

void set_parameter(Scene& scene, const SetParameter& change) {
    const Item item = item_of_parameter(scene, change.path);
    const std::string key = key_of(change.path);
    if (key == "name" && item.section->name_of != nullptr) {
        const std::string old = item.section->name_of(scene, item.index);
        if (change.value == Value(std::string())) throw ParameterError(change.path, "is empty; give a name");
        set_keys(scene, item, {{key, change.value}});
        follow_rename(scene, item.section->name, old, item.section->name_of(scene, item.index));
    } else if (ShapeDef* shape = shape_of(scene, item); key == "shape" && shape != nullptr) {
        const ShapeDef old = *shape;
        set_keys(scene, item, {{key, change.value}});
        inherit_sizes(*shape, old);
    } else {
        set_keys(scene, item, {{key, change.value}});
    }
}

void apply_command(Scene& scene, const Command& command) {
    if (const auto* add = std::get_if<AddItem>(&command)) return add_in_place(scene, *add);
    const auto* change = std::get_if<SetParameter>(&command);
    if (change != nullptr && key_of(change->path) != "name") return set_in_place(scene, *change);
    // A new name or a removal reaches all that refers to the item.
    Scene changed = scene;
    if (change != nullptr) set_parameter(changed, *change);
    if (const auto* remove = std::get_if<RemoveItem>(&command)) remove_item(changed, *remove);
    check_scene(changed);
    scene = std::move(changed);
}

CheckedCommand::CheckedCommand(Scene before, Command command)
    : after_(std::move(before)), command_(std::move(command)) {
    apply_command(after_, command_);
}

std::vector<Command> inverse_of(const Scene& scene, const Command& command) {
    if (const auto* change = std::get_if<SetParameter>(&command)) return inverse_of_change(scene, *change);
    if (const auto* add = std::get_if<AddItem>(&command)) {
        Scene copy = scene;
        return {RemoveItem{add_item(copy, *add).path(copy)}};
    }
    std::vector<Command> commands;
    for (const Item item : removed_with(scene, std::get<RemoveItem>(command).path)) {
        commands.emplace_back(AddItem{std::string(item.section->name), keys_of(scene, item)});
    }
    if (std::get<RemoveItem>(command).path.ends_with("." + scene.hand.holds))
        commands.emplace_back(SetParameter{"hand.holds", scene.hand.holds});
    return commands;
}

SetParameter parse_assignment(std::string_view text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos || trimmed(text.substr(0, equals)).empty()) {
        throw InputError(in_quotes(text) + " is not PATH=VALUE; write, for example, simulation.tolerance=1e-3");
    }
    return {std::string(trimmed(text.substr(0, equals))), parse_value(text.substr(equals + 1))};
}

std::vector<SetParameter> parse_assignments(std::string_view text) {
    std::vector<SetParameter> changes;
    for (const std::string_view part : split(text, ';')) {
        if (!trimmed(part).empty()) changes.push_back(parse_assignment(part));
    }
    return changes;
}

}  // namespace wavetank
