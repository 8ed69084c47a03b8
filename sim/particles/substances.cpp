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

Substance substance_of(const Material& m) {
    const auto f = [](double value) { return static_cast<float>(value); };
    return {f(m.viscosity),   f(m.surface_tension), f(m.conductivity),      f(m.heat_capacity),      f(m.melting_point),
            f(m.latent_heat), f(m.melt_density),    f(m.melt_conductivity), f(m.melt_heat_capacity), pack_color(m)};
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
    const auto follow = [&](const std::string& section, const auto& items) {
        for (const auto& item : items) {
            const std::string key = substance_key(section + "." + item.name, item.material);
            const std::size_t row = row_of(key);
            const Substance substance = substance_of(item.material);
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
    archive_records(archive, "substances.rows", rows_, [](Members& members, const Substance& row) {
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
    if (archive.is_reading()) table_.assign(rows_);
}

}  // namespace wavetank
