#include "sim/io/far_scenes.hpp"

#include <array>
#include <cmath>

#include "sim/core/words.hpp"

namespace wavetank {
namespace {

using Place = std::array<double, 3>;

/// Here a position is rounded by 0.6 % of a spacing.
constexpr double farthest_in_spacings = 50000;
/// The origin is a round number, within about this of the fluid.
constexpr double origin_grain_in_spacings = 100;

bool names_a_place(std::string_view path) {
    const std::string_view key = path.substr(path.rfind('.') + 1);
    return key == "position" || key == "target" || key == "to";
}

std::optional<Place> place_in(const toml::array* numbers, std::size_t first) {
    if (numbers == nullptr || numbers->size() < first + 3) return std::nullopt;
    Place place{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const toml::node& number = (*numbers)[first + axis];
        if (!number.is_number()) return std::nullopt;
        place[axis] = number.value_or(0.0);
    }
    return place;
}

/// Any other place is relative to a body, or was left at zero.
bool lies_near(const Place& place, Vec4 origin) {
    double nearer = 0;
    for (int axis = 0; axis < 3; ++axis) nearer += widened(origin[axis]) * (2 * place[axis] - widened(origin[axis]));
    return nearer > 0;
}

/// The threes of numbers from `first` on.
void move_places(toml::array* numbers, std::size_t first, Vec4 origin) {
    for (std::size_t at = first; const auto place = place_in(numbers, at); at += 3) {
        if (!lies_near(*place, origin)) continue;
        for (int axis = 0; axis < 3; ++axis) {
            numbers->replace(numbers->cbegin() + static_cast<std::ptrdiff_t>(at) + axis,
                             (*place)[axis] - widened(origin[axis]));
        }
    }
}

void move_item(toml::table& item, std::string_view section, Vec4 origin) {
    for (auto&& [key, value] : item) {
        const bool sets_a_place = key == "value" && names_a_place(item["set"].value_or(std::string_view()));
        if (names_a_place(key.str()) || sets_a_place) move_places(value.as_array(), 0, origin);
        const bool has_times = key == "keyframes" && section == "camera";
        if (!(has_times || key == "pins" || key == "points") || !value.is_array()) continue;
        for (toml::node& row : *value.as_array()) move_places(row.as_array(), has_times ? 1 : 0, origin);
    }
}

std::vector<toml::table*> items_in(toml::node* section) {
    std::vector<toml::table*> items;
    if (section != nullptr && section->is_table()) items.push_back(section->as_table());
    if (section != nullptr && section->is_array_of_tables()) {
        for (toml::node& item : *section->as_array()) items.push_back(item.as_table());
    }
    return items;
}

std::optional<Place> place_of_particles(toml::table& root) {
    for (const char* section : {"fluid", "emitter", "solid", "cloth"}) {
        for (const toml::table* item : items_in(root.get(section))) {
            if (const auto place = place_in(item->get_as<toml::array>("position"), 0)) return place;
        }
    }
    return std::nullopt;
}

}  // namespace

Vec4 move_to_zero(toml::table& root) {
    const double spacing = root["simulation"]["spacing"].value_or(SimulationDef().spacing);
    const std::optional<Place> place = place_of_particles(root);
    if (root.contains("origin") || !place || !(spacing > 0)) return {};
    const double grain = std::pow(10.0, std::ceil(std::log10(origin_grain_in_spacings * spacing)));
    Vec4 origin;
    for (int axis = 0; axis < 3; ++axis) {
        if (!(std::abs((*place)[axis]) > farthest_in_spacings * spacing && std::abs((*place)[axis]) < 1e30)) continue;
        origin.set(axis, static_cast<float>(grain * std::round((*place)[axis] / grain)));
    }
    if (origin == Vec4()) return {};
    for (auto&& [section, node] : root) {
        for (toml::table* item : items_in(&node)) move_item(*item, section.str(), origin);
    }
    root.insert("origin", toml::array{widened(origin[0]), widened(origin[1]), widened(origin[2])});
    return origin;
}

SetParameter moved_to_zero(SetParameter change, Vec4 origin) {
    auto* place = std::get_if<Vec4>(&change.value);
    if (place != nullptr && names_a_place(change.path) && lies_near({place->x, place->y, place->z}, origin)) {
        *place -= origin;
    }
    return change;
}

}  // namespace wavetank
