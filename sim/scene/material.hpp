// What liquids and solids are made of.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/compute/vec.hpp"

namespace wavetank {

/// `preset` (the key `material`) sets all the other fields; their own keys then override it. The defaults are water's.
struct Material {
    std::string preset = "water";
    double density = 1000;
    double viscosity = 1e-6;          ///< kinematic; of the melt, for a solid
    double surface_tension = 0.0728;  ///< N/m
    double conductivity = 0.6;
    double heat_capacity = 4186;
    double melting_point = 0;
    double latent_heat = 334000;
    double melt_density = 1000;  ///< the next three describe what a solid melts into
    double melt_conductivity = 0.6;
    double melt_heat_capacity = 4186;
    double stiffness = 1;  ///< of shape matching, 0 to 1
    double damping = 0.1;
    Vec4 color{0.10F, 0.45F, 0.70F};
    double opacity = 0;  ///< 0 is clear like water or ice, 1 is opaque like chocolate

    double youngs_modulus = 9e9;  ///< Pa, of the solid; 0 leaves it to shape matching and `stiffness`
    double poisson_ratio = 0.33;
    double thermal_expansion = 2.1e-4;     ///< of the liquid's volume, per kelvin, at 20 degrees Celsius
    std::optional<double> densest_at = 4;  ///< degrees Celsius; unset, the liquid expands evenly
    double viscosity_activation = 1900;    ///< B of Andrade's law, in kelvin
    double flow_index = 1;                 ///< n of Herschel and Bulkley; below 1 it thins with shear
    double yield_stress = 0;               ///< Pa
    double freezing_expansion = 0.0905;    ///< this and the next two describe what a fluid freezes into
    double frozen_conductivity = 2.2;
    double frozen_heat_capacity = 2100;

    bool operator==(const Material&) const = default;
};

/// Throws InputError unless it is one of `material_names`.
Material material_preset(const std::string& name);
std::vector<std::string_view> material_names();

}  // namespace wavetank
