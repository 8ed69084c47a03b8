// How a particle's heat, per kilogram, shows as temperature and latent heat.
#pragma once

#include "sim/particles/matter.hpp"

namespace wavetank {

/// In Matter::flags: the particle was part of a solid.
inline constexpr std::uint8_t melted_flag = 4;
static_assert((melted_flag & (Matter::leaked | Matter::pinned)) == 0);

/// A solid warms to its melting point, then takes up its latent heat, then warms as its melt would. Fluid only warms.
struct Thermal {
    const Substance& substance;
    MatterRef matter;

    WT_KERNEL bool is_melt() const { return (matter.flags & melted_flag) != 0; }
    WT_KERNEL bool is_past_melting() const {
        return is_melt() || (!matter.is_fluid() && matter.temperature > substance.melting_point);
    }
    WT_KERNEL float heat_capacity() const {
        return is_past_melting() ? substance.melt_heat_capacity : substance.heat_capacity;
    }
    WT_KERNEL float conductivity() const {
        const bool thawing = !matter.is_fluid() && substance.latent_heat > 0;
        const float molten = is_past_melting() ? 1 : thawing ? matter.latent_heat / substance.latent_heat : 0;
        return substance.conductivity + molten * (substance.melt_conductivity - substance.conductivity);
    }

    /// The most heat that it can take without passing `temperature`.
    WT_KERNEL float room_up_to(float temperature) const {
        return max(heat_to(temperature, temperature >= substance.melting_point), 0.0F);
    }
    /// The most heat that it can give without falling below `temperature`.
    WT_KERNEL float room_down_to(float temperature) const {
        return max(-heat_to(temperature, temperature > substance.melting_point), 0.0F);
    }

    WT_KERNEL void add(float heat) const {
        const float warmed = matter.temperature + heat / heat_capacity();
        const float melting_point = substance.melting_point;
        if (matter.is_fluid() || (matter.latent_heat == 0 && max(warmed, matter.temperature) <= melting_point)) {
            matter.temperature = warmed;
            return;
        }
        // The enthalpy, counted from the solid at its melting point.
        const float enthalpy = heat_capacity() * (matter.temperature - melting_point) + matter.latent_heat + heat;
        matter.latent_heat = clamp(enthalpy, 0.0F, substance.latent_heat);
        matter.temperature =
            melting_point +
            (enthalpy - matter.latent_heat) / (enthalpy < 0 ? substance.heat_capacity : substance.melt_heat_capacity);
    }

private:
    /// In J/kg: the heat that brings it to `temperature`, as a melt or as a solid.
    WT_KERNEL float heat_to(float temperature, bool molten) const {
        if (matter.is_fluid()) return heat_capacity() * (temperature - matter.temperature);
        const float above = temperature - substance.melting_point;
        const float there =
            molten ? substance.latent_heat + substance.melt_heat_capacity * above : substance.heat_capacity * above;
        return there - matter.latent_heat - heat_capacity() * (matter.temperature - substance.melting_point);
    }
};

}  // namespace wavetank
