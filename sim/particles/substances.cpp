#include "sim/particles/substances.hpp"

#include <limits>

#include "sim/compute/archive_names.hpp"
#include "sim/compute/for_each.hpp"
#include "sim/compute/records.hpp"
#include "sim/particles/substances_kernels.hpp"

namespace wavetank {
namespace {

std::uint32_t pack_color(const Material& material) {
    const Vec4 color = with_w(material.color, static_cast<float>(material.opacity));
    std::uint32_t packed = 0;
    for (int lane = 0; lane < 4; ++lane) {
        packed |= static_cast<std::uint32_t>(std::lround(clamp(color[lane], 0.0F, 1.0F) * 255)) << (8 * lane);
    }
    return packed;
}

/// The keys of a solid describe the solid and its melt, and those of a fluid the liquid and what it freezes into.
Substance substance_of(const Material& m, bool is_solid) {
    const auto f = [](double value) { return static_cast<float>(value); };
    const PhaseOfMatter own{f(m.density), f(m.conductivity), f(m.heat_capacity)};
    const PhaseOfMatter melt{f(m.melt_density), f(m.melt_conductivity), f(m.melt_heat_capacity)};
    const PhaseOfMatter frozen{f(m.density / (1 + m.freezing_expansion)), f(m.frozen_conductivity),
                               f(m.frozen_heat_capacity)};
    return {.viscosity = f(m.viscosity),
            .surface_tension = f(m.surface_tension),
            .conductivity = own.conductivity,
            .heat_capacity = own.heat_capacity,
            .melting_point = f(m.melting_point),
            .latent_heat = f(m.latent_heat),
            .melt_density = melt.density,
            .melt_conductivity = melt.conductivity,
            .melt_heat_capacity = melt.heat_capacity,
            .color = pack_color(m),
            .solid = is_solid ? own : frozen,
            .liquid = is_solid ? melt : own,
            .youngs_modulus = f(m.youngs_modulus),
            .poisson_ratio = f(m.poisson_ratio),
            .thermal_expansion = f(m.thermal_expansion),
            .densest_at = f(m.densest_at.value_or(Substance::expands_evenly)),
            .viscosity_activation = f(m.viscosity_activation),
            .flow_index = f(m.flow_index),
            .yield_stress = f(m.yield_stress)};
}

bool names_a_solid(const std::string& key) {
    return key.starts_with("solid.") || key.starts_with("cloth.");
}

void add_phase(Members& members, const std::string& name, const PhaseOfMatter& phase) {
    members.add(name + "_density", phase.density);
    members.add(name + "_conductivity", phase.conductivity);
    members.add(name + "_heat_capacity", phase.heat_capacity);
}

/// These follow from the scene again, so a state needs them only once a row has outlived its item.
void add_laws(Members& members, const Substance& row) {
    add_phase(members, "solid", row.solid);
    add_phase(members, "liquid", row.liquid);
    members.add("youngs_modulus", row.youngs_modulus);
    members.add("poisson_ratio", row.poisson_ratio);
    members.add("thermal_expansion", row.thermal_expansion);
    members.add("densest_at", row.densest_at);
    members.add("viscosity_activation", row.viscosity_activation);
    members.add("flow_index", row.flow_index);
    members.add("yield_stress", row.yield_stress);
}

/// For a row that was saved without them. Its liquid cannot freeze.
void make_up_phases(Substance& row, bool is_solid) {
    row.solid = row.liquid = {0, row.conductivity, row.heat_capacity};
    if (is_solid) row.liquid = {row.melt_density, row.melt_conductivity, row.melt_heat_capacity};
}

std::string substance_key(const std::string& path, const Material& material) {
    return path + "." + material.preset;
}

}  // namespace

std::size_t Substances::row_of(const std::string& key) const {
    return static_cast<std::size_t>(std::find(keys_.begin(), keys_.end(), key) - keys_.begin());
}

void Substances::update(const Scene& scene, Particles& particles) {
    bool recolored = false;
    followed_ = 0;
    const auto follow = [&](const std::string& section, const auto& items) {
        for (const auto& item : items) {
            const std::string key = substance_key(section + "." + item.name, item.material);
            const std::size_t row = row_of(key);
            Substance substance = substance_of(item.material, names_a_solid(key));
            substance.viscosity = max(substance.viscosity, static_cast<float>(scene.simulation.least_viscosity));
            ++followed_;
            if (row > std::numeric_limits<std::uint16_t>::max()) {
                throw InputError("a run can have at most 65,536 fluids, emitters and solids; restart it to add more");
            }
            if (row == keys_.size()) {
                keys_.push_back(key);
                rows_.push_back(substance);
            }
            recolored = recolored || rows_[row].color != substance.color;
            rows_[row] = substance;
        }
    };
    follow("fluid", scene.fluids);
    follow("emitter", scene.emitters);
    follow("solid", scene.solids);
    follow("cloth", scene.cloths);
    table_.assign(rows_);
    if (recolored)
        for_each(particles.backend(), particles.size(), Recolor{.substances = table_, .matter = particles.now.matter});
}

Matter Substances::matter_of(const std::string& path, const Material& material, double temperature) const {
    Matter matter{};
    matter.node = -1;
    matter.rest_density = static_cast<float>(material.density);
    matter.temperature = static_cast<float>(temperature);
    matter.color = pack_color(material);
    matter.substance = static_cast<std::uint16_t>(row_of(substance_key(path, material)));
    return matter;
}

float Substances::highest_viscosity() const {
    float viscosity = 0;
    for (const Substance& row : rows_) viscosity = max(viscosity, row.viscosity);
    return viscosity;
}

void Substances::archive(Archive& archive) {
    archive_names(archive, "substances.keys", keys_);
    const bool with_laws = archive.is_reading() || followed_ < rows_.size();
    archive_records(archive, "substances.rows", rows_, [&](Members& members, const Substance& row) {
        if (with_laws) add_laws(members, row);
        members.add("viscosity", row.viscosity);
        members.add("surface_tension", row.surface_tension);
        members.add("conductivity", row.conductivity);
        members.add("heat_capacity", row.heat_capacity);
        members.add("melting_point", row.melting_point);
        members.add("latent_heat", row.latent_heat);
        members.add("melt_density", row.melt_density);
        members.add("melt_conductivity", row.melt_conductivity);
        members.add("melt_heat_capacity", row.melt_heat_capacity);
        members.add("color", row.color);
    });
    if (keys_.size() != rows_.size()) Archive::reject("substances");
    if (!archive.is_reading()) return;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        if (rows_[row].liquid.density == 0) make_up_phases(rows_[row], names_a_solid(keys_[row]));
    }
    table_.assign(rows_);
}

}  // namespace wavetank
