#include "sim/scene/material.hpp"

#include <array>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"

namespace wavetank {
namespace {

struct PresetPhase {
    double density, conductivity, heat_capacity;
};

struct PresetFlow {
    double viscosity, surface_tension, thermal_expansion, viscosity_activation;
    std::optional<double> densest_at{};
    double flow_index = 1;
    double yield_stress = 0;
};

struct PresetFirmness {
    double youngs_modulus, poisson_ratio, stiffness, damping;
};

struct Preset {
    const char* name;
    bool is_solid;  ///< as one usually meets it, which is what `density` and the two keys after it describe
    PresetPhase solid;
    PresetPhase liquid;
    double melting_point, latent_heat;
    PresetFlow flow;
    PresetFirmness firmness;
    std::array<float, 3> color;
    double opacity;
};

// Typical values at 20 degrees Celsius, or at the melting point where that is higher: olive oil, paraffin wax, dark
// chocolate, natural rubber, a gelatin gel, basalt, latex paint, a clay slurry. Vulcanised rubber chars rather than
// melts; its melting point is where it breaks down.
constexpr PresetPhase ice{917, 2.2, 2100};
constexpr PresetPhase water{1000, 0.6, 4186};
constexpr PresetFlow like_water{1e-6, 0.0728, 2.1e-4, 1900, 4};
constexpr PresetFirmness like_ice{9e9, 0.33, 1, 0.1};

// clang-format off
constexpr std::array<Preset, 14> presets{{
    // name, usually solid, the solid, the liquid, melting point, latent heat,
    //  flow, firmness, colour, opacity
    {"water", false, ice, water, 0, 334000,
     like_water, like_ice, {0.10F, 0.45F, 0.70F}, 0},
    {"oil", false, {970, 0.2, 1700}, {915, 0.17, 1970}, -6, 100000,
     {9e-5, 0.032, 7e-4, 3900}, {1e7, 0.4, 1, 0.1}, {0.80F, 0.68F, 0.12F}, 0.15},
    {"honey", false, {1420, 0.5, 1300}, {1420, 0.5, 2260}, -45, 100000,
     {7e-3, 0.055, 4e-4, 10000}, {3e9, 0.33, 1, 0.1}, {0.85F, 0.48F, 0.05F}, 0.3},
    {"ice", true, ice, water, 0, 334000,
     like_water, {9e9, 0.33, 1, 0.5}, {0.70F, 0.86F, 0.95F}, 0},
    {"wax", true, {900, 0.25, 2100}, {780, 0.15, 2300}, 57, 200000,
     {5e-6, 0.028, 8e-4, 2300}, {2e8, 0.4, 1, 0.5}, {0.93F, 0.86F, 0.70F}, 0.85},
    {"chocolate", true, {1300, 0.2, 1600}, {1250, 0.2, 1700}, 33, 45000,
     {3e-3, 0.023, 4e-4, 4000}, {2e8, 0.35, 1, 0.5}, {0.27F, 0.14F, 0.08F}, 1},
    {"rubber", true, {950, 0.15, 1900}, {900, 0.15, 2100}, 300, 50000,
     {0.1, 0.03, 6e-4, 4000}, {1.5e6, 0.47, 0.7, 0.1}, {0.85F, 0.25F, 0.20F}, 1},
    {"jelly", true, {1060, 0.55, 3800}, {1050, 0.55, 3800}, 35, 3000,
     {2e-5, 0.05, 3e-4, 3000}, {2e4, 0.45, 0.2, 0.05}, {0.85F, 0.12F, 0.25F}, 0.35},
    {"sea-water", false, {920, 2.0, 2100}, {1025, 0.6, 3993}, -1.9, 330000,
     {1.05e-6, 0.0735, 2.57e-4, 1900, -3.5}, like_ice, {0.05F, 0.40F, 0.50F}, 0},
    {"glycerol", false, {1360, 0.3, 1600}, {1261, 0.285, 2400}, 18, 200000,
     {1.12e-3, 0.063, 5e-4, 7300}, {5e9, 0.33, 1, 0.1}, {0.80F, 0.85F, 0.80F}, 0.05},
    {"mercury", false, {14180, 29, 141}, {13546, 8.3, 140}, -38.8, 11400,
     {1.15e-7, 0.487, 1.81e-4, 300}, {2e10, 0.36, 1, 0.1}, {0.72F, 0.73F, 0.76F}, 1},
    {"lava", false, {2900, 1.7, 1000}, {2700, 1.3, 1400}, 1100, 400000,
     {0.1, 0.36, 5e-5, 25000}, {6e10, 0.25, 1, 0.1}, {0.95F, 0.30F, 0.05F}, 1},
    {"paint", false, {1240, 1.5, 1500}, {1300, 0.5, 2500}, 0, 150000,
     {4e-3, 0.035, 3e-4, 2000, {}, 0.5, 3}, {3e9, 0.33, 1, 0.1}, {0.10F, 0.30F, 0.80F}, 1},
    {"mud", false, {1420, 2.0, 1400}, {1500, 1.0, 2400}, 0, 150000,
     {2e-4, 0.07, 2e-4, 1900, {}, 1, 100}, {3e9, 0.33, 1, 0.1}, {0.36F, 0.26F, 0.16F}, 1},
}};
// clang-format on

/// The volume that a liquid gains as it freezes, as a share, and to four places so that it reads well in a file.
double expansion_of(const Preset& p) {
    return std::round((p.liquid.density / p.solid.density - 1) * 1e4) / 1e4;
}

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
        const PresetPhase& own = p.is_solid ? p.solid : p.liquid;
        return {.preset = name,
                .density = own.density,
                .viscosity = p.flow.viscosity,
                .surface_tension = p.flow.surface_tension,
                .conductivity = own.conductivity,
                .heat_capacity = own.heat_capacity,
                .melting_point = p.melting_point,
                .latent_heat = p.latent_heat,
                .melt_density = p.liquid.density,
                .melt_conductivity = p.liquid.conductivity,
                .melt_heat_capacity = p.liquid.heat_capacity,
                .stiffness = p.firmness.stiffness,
                .damping = p.firmness.damping,
                .color = {p.color[0], p.color[1], p.color[2]},
                .opacity = p.opacity,
                .youngs_modulus = p.firmness.youngs_modulus,
                .poisson_ratio = p.firmness.poisson_ratio,
                .thermal_expansion = p.flow.thermal_expansion,
                .densest_at = p.flow.densest_at,
                .viscosity_activation = p.flow.viscosity_activation,
                .flow_index = p.flow.flow_index,
                .yield_stress = p.flow.yield_stress,
                .freezing_expansion = expansion_of(p),
                .frozen_conductivity = p.solid.conductivity,
                .frozen_heat_capacity = p.solid.heat_capacity};
    }
    throw InputError(in_quotes(name) + " is not a material; " + suggestion(name, material_names()));
}

}  // namespace wavetank
