#include "sim/scene/differences.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "sim/core/words.hpp"
#include "sim/scene/papers.hpp"

namespace wavetank {
namespace {

/// The item of `from` that has the name of `item` in `to`. It most often has the same number too.
std::optional<Item> counterpart(const Scene& from, const Scene& to, Item item) {
    const Section& section = *item.section;
    const std::size_t count = section.count(from);
    if (section.name_of == nullptr) return item.index < count ? std::optional(item) : std::nullopt;
    for (std::size_t k = 0; k < count; ++k) {
        const std::size_t index = (item.index + k) % count;
        if (section.name_of(from, index) == section.name_of(to, item.index)) return Item{&section, index};
    }
    return std::nullopt;
}

std::string describe_value(const Value& value) {
    if (const auto* word = std::get_if<std::string>(&value)) return *word;
    if (const auto* on = std::get_if<bool>(&value)) return *on ? "on" : "off";
    if (const auto* number = std::get_if<double>(&value)) return fmt::format("{:.4g}", *number);
    if (const auto* v = std::get_if<Vec4>(&value)) return fmt::format("({:.3g}, {:.3g}, {:.3g})", v->x, v->y, v->z);
    return std::holds_alternative<Rows>(value) ? "changed" : "auto";
}

}  // namespace

bool shapes_the_run(const Section& section) {
    constexpr std::array<std::string_view, 7> others{"", "probe", "event", "hand", "camera", "render", "plot"};
    return std::ranges::find(others, section.name) == others.end() && !section.name.starts_with("lesson") &&
           !section.name.starts_with("film");
}

bool run_alike(const Scene& a, const Scene& b) {
    for (const Section& section : sections()) {
        if (!shapes_the_run(section)) continue;
        if (section.count(a) != section.count(b)) return false;
        for (std::size_t i = 0; i < section.count(a); ++i) {
            if (!section.same(a, i, b, i)) return false;
        }
    }
    return true;
}

std::vector<SetParameter> differences(const Scene& from, const Scene& to) {
    std::vector<SetParameter> changes;
    for (const Section& section : sections()) {
        for (Item item{&section, 0}; shapes_the_run(section) && item.index < section.count(to); ++item.index) {
            const std::optional<Item> old = counterpart(from, to, item);
            if (!old || section.same(from, old->index, to, item.index)) continue;
            // What a change of paper brings with it is no difference of its own.
            Scene adopted;
            adopted.simulation = from.simulation;
            adopt_paper(adopted.simulation, to.simulation.paper);
            adopted.simulation.paper = from.simulation.paper;
            const Parameters had = old->parameters(section.name == "simulation" ? adopted : from),
                             has = item.parameters(to);
            for (std::size_t i = 0; i < has.size(); ++i) {
                if (had[i].get() != has[i].get() && has[i].key != stated_keys_key)
                    changes.push_back({item.path(to, has[i].key), has[i].get()});
            }
        }
    }
    return changes;
}

std::optional<Value> value_in(const Scene& scene, std::string_view path) {
    try {
        return get_parameter(scene, path);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::string describe_setting(const SetParameter& setting) {
    std::string value = describe_value(setting.value);
    if (setting.path == "simulation.boundary" || setting.path == "simulation.solver") return value;
    if (setting.path == "simulation.paper") return value == "none" ? "ours" : value + "'s scheme";
    if (setting.path == "simulation.friction") return "μ " + value;
    std::vector<std::string_view> words = split(setting.path, '.');
    if (words.size() > 2 || words.front() == "simulation") words.erase(words.begin());
    std::string name = joined(words, " ");
    std::ranges::replace(name, '_', ' ');
    return name + " " + value;
}

}  // namespace wavetank
