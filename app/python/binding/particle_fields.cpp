#include "app/python/binding/particle_fields.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"

namespace wavetank::python {
namespace {

/// A field as pictures and exported files have it. It takes the place of the carried field of the same name.
struct ShownField {
    std::string_view name;
    std::vector<float DrawParticle::*> components;
};

const std::array<ShownField, 4> shown_fields{{{"position", {&DrawParticle::x, &DrawParticle::y, &DrawParticle::z}},
                                              {"velocity", {&DrawParticle::vx, &DrawParticle::vy, &DrawParticle::vz}},
                                              {"density", {&DrawParticle::density}},
                                              {"pressure", {&DrawParticle::pressure}}}};

FieldValues stored_field(const World& world, const std::string& name) {
    const auto* shown = std::ranges::find(shown_fields, name, &ShownField::name);
    if (shown == shown_fields.end()) return world.field(name);
    FieldValues field{.name = name, .components = static_cast<int>(shown->components.size())};
    for (const DrawParticle& particle : world.particles()) {
        for (const auto component : shown->components) field.numbers.push_back(particle.*component);
    }
    return field;
}

}  // namespace

std::vector<std::string> field_names(const World& world) {
    std::vector<std::string> names{"id"};
    for (const ShownField& shown : shown_fields) names.emplace_back(shown.name);
    for (const std::string& name : world.field_names()) {
        if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
    return names;
}

FieldValues field_by_id(const World& world, const std::string& name) {
    if (const std::vector<std::string> names = field_names(world); std::ranges::count(names, name) == 0) {
        throw InputError("particles have no field " + in_quotes(name) + "; " +
                         suggestion(name, {names.begin(), names.end()}));
    }
    const std::vector<double> ids = world.field("id").numbers;
    std::vector<std::size_t> order(ids.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t place) { return ids[place]; });

    FieldValues field = stored_field(world, name);
    const std::vector<double> stored = field.numbers;
    auto target = field.numbers.begin();
    for (const std::size_t place : order)
        target = std::copy_n(&stored[place * field.components], field.components, target);
    return field;
}

}  // namespace wavetank::python
