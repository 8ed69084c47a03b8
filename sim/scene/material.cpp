#include "sim/scene/material.hpp"

#include <array>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"

namespace wavetank {
namespace {

/// Density, conductivity and heat capacity.
struct Thermal {
    double density, conductivity, heat_capacity;
};

struct Preset {
    const char* name;
    Thermal own;
    Thermal melt;
    double viscosity, surface_tension, melting_point, latent_heat, stiffness, damping;
    std::array<float, 3> color;
    double opacity;
};

// Typical values near room temperature: olive oil, paraffin wax, dark chocolate, natural rubber, a gelatin gel.
// Vulcanised rubber chars rather than melts; its melting point is where it breaks down.
constexpr Thermal water{1000, 0.6, 4186};
constexpr Thermal oil{915, 0.17, 1970};
constexpr Thermal honey{1420, 0.5, 2260};
constexpr std::array<Preset, 8> presets{{
    {"water", water, water, 1e-6, 0.0728, 0, 334000, 1, 0.1, {0.10F, 0.45F, 0.70F}, 0},
    {"oil", oil, oil, 9e-5, 0.032, -6, 100000, 1, 0.1, {0.80F, 0.68F, 0.12F}, 0.15},
    {"honey", honey, honey, 7e-3, 0.055, -45, 100000, 1, 0.1, {0.85F, 0.48F, 0.05F}, 0.3},
    {"ice", {917, 2.2, 2100}, water, 1e-6, 0.0728, 0, 334000, 1, 0.5, {0.70F, 0.86F, 0.95F}, 0},
    {"wax", {900, 0.25, 2100}, {780, 0.15, 2300}, 5e-6, 0.028, 57, 200000, 1, 0.5, {0.93F, 0.86F, 0.70F}, 0.85},
    {"chocolate", {1300, 0.2, 1600}, {1250, 0.2, 1700}, 3e-3, 0.023, 33, 45000, 1, 0.5, {0.27F, 0.14F, 0.08F}, 1},
    {"rubber", {950, 0.15, 1900}, {900, 0.15, 2100}, 0.1, 0.03, 300, 50000, 0.7, 0.1, {0.85F, 0.25F, 0.20F}, 1},
    {"jelly", {1060, 0.55, 3800}, {1050, 0.55, 3800}, 2e-5, 0.05, 35, 3000, 0.2, 0.05, {0.85F, 0.12F, 0.25F}, 0.35},
}};

}  // namespace

std::vector<std::string_view> material_names() {
    std::vector<std::string_view> names;
    names.reserve(presets.size());
    for (const Preset& preset : presets) names.emplace_back(preset.name);
    return names;
}

Material material_preset(const std::string& name) {
    for (const Preset& p : presets) {
        if (name != p.name) continue;
        return {.preset = name,
                .density = p.own.density,
                .viscosity = p.viscosity,
                .surface_tension = p.surface_tension,
                .conductivity = p.own.conductivity,
                .heat_capacity = p.own.heat_capacity,
                .melting_point = p.melting_point,
                .latent_heat = p.latent_heat,
                .melt_density = p.melt.density,
                .melt_conductivity = p.melt.conductivity,
                .melt_heat_capacity = p.melt.heat_capacity,
                .stiffness = p.stiffness,
                .damping = p.damping,
                .color = {p.color[0], p.color[1], p.color[2]},
                .opacity = p.opacity};
    }
    throw InputError(in_quotes(name) + " is not a material; " + suggestion(name, material_names()));
}

}  // namespace wavetank
