#include "sim/io/saved_scene.hpp"

#include <algorithm>

#include "sim/io/scene_reader.hpp"
#include "sim/io/scene_writer.hpp"

namespace wavetank {
namespace {

struct FormerDefault {
    std::string_view section;
    std::string key;
    Value value;
};

/// What a key means where a state or recording leaves it out. Format 1 left out each key that had its default, and any
/// file leaves out the keys that are younger than it. So a row is needed when a default of format 1 changes, and when
/// a new key's default changes how an existing scene runs.
const std::vector<FormerDefault>& former_defaults() {
    static const std::vector<FormerDefault> rows{
        {"simulation", "xsph", 0.05},
        {"simulation", "warm_start", 0.9},
        {"simulation", "noise_filter", 0.0},
        {"simulation", "steady_pressure", false},
        {"simulation", "air_pressure", 0.0},
        {"body", "no_slip", false},
        {"solid", "youngs_modulus", 0.0},
        {"render", "backdrop", std::string("day")},
        {"simulation", "stated_keys", std::string()},
    };
    return rows;
}

const Value* value_in(const Keys& keys, std::string_view key) {
    const auto found = std::find_if(keys.begin(), keys.end(), [&](const auto& entry) { return entry.first == key; });
    return found == keys.end() ? nullptr : &found->second;
}

Keys all_keys_of(const Scene& scene, Item item) {
    Keys keys;
    for (const Parameter& parameter : item.parameters(scene)) {
        Value value = parameter.get();
        // Only an optional key has a spelling for "unset".
        if (parameter.optional || value != Value()) keys.emplace_back(parameter.key, std::move(value));
    }
    return keys;
}

/// All keys of the item that the command makes. None if the command is wrong, which applying it will report.
Keys outcome_of(const AddItem& add) {
    try {
        const Section& section = section_named(add.section);
        if (!section.is_list()) return {};
        Scene scene;
        section.append(scene);
        set_keys(scene, {&section, 0}, add.keys);
        return all_keys_of(scene, {&section, 0});
    } catch (const InputError&) {
        return {};
    }
}

}  // namespace

std::string format_saved_scene(const Scene& scene) {
    return format_scene_keys(scene, all_keys_of);
}

Scene read_saved_scene(std::string_view toml, const std::string& name) {
    SceneSource source = read_scene_source(toml, name);
    for (const FormerDefault& former : former_defaults()) {
        const Section& section = section_named(former.section);
        for (std::size_t i = 0; i < section.count(source.scene); ++i) {
            const Item item{&section, i};
            if (source.lines.contains(item.path(source.scene, former.key))) continue;
            set_keys(source.scene, item, {{former.key, former.value}});
        }
    }
    return std::move(source.scene);
}

Keys keys_implied_by(const AddItem& add) {
    Keys keys = outcome_of(add);
    std::erase_if(keys, [&](const auto& entry) { return value_in(add.keys, entry.first) != nullptr; });
    return keys;
}

void keep_meaning(AddItem& add, const Keys& implied) {
    Keys meant = implied;
    for (const FormerDefault& former : former_defaults()) {
        if (former.section == add.section && value_in(meant, former.key) == nullptr) {
            meant.emplace_back(former.key, former.value);
        }
    }
    // A material comes before the keys that it presets, and changes what they get.
    Keys today = outcome_of(add);
    for (const auto& [key, value] : meant) {
        const Value* now = value_in(today, key);
        if (now == nullptr || *now == value || value_in(add.keys, key) != nullptr) continue;
        add.keys.emplace_back(key, value);
        today = outcome_of(add);
    }
}

}  // namespace wavetank
