// How a particle's heat, per kilogram, shows as temperature and latent heat.
#pragma once

#include "sim/particles/matter.hpp"

namespace wavetank {

// In Matter::flags, of fluid particles.
/// It was part of a solid.
inline constexpr std::uint8_t melted_flag = 4;
/// It has given up all its latent heat, and turns solid at the end of this step.
inline constexpr std::uint8_t frozen_flag = 8;
/// It has given up some, and its density lies between the liquid's and the solid's.
inline constexpr std::uint8_t slush_flag = 16;
static_assert(((melted_flag | frozen_flag | slush_flag) & (Matter::leaked | Matter::pinned)) == 0);

/// A solid warms to its melting point, then takes up its latent heat, then warms as its melt would. A liquid cools to
/// its melting point, gives that heat back, and cools on as a solid. One that is colder already freezes at the
/// temperature that it has, once it loses heat.
struct Thermal {
    const Substance& substance;
    MatterRef matter;

    WT_KERNEL bool is_melt() const { return (matter.flags & melted_flag) != 0; }
    WT_KERNEL bool is_liquid() const { return matter.is_fluid() && (matter.flags & frozen_flag) == 0; }
    WT_KERNEL float heat_capacity() const {
        return is_liquid() || matter.temperature > substance.melting_point ? substance.liquid.heat_capacity
                                                                           : substance.solid.heat_capacity;
    }
    WT_KERNEL float conductivity() const {
        const float solid = substance.solid.conductivity;
        const float liquid = substance.liquid.conductivity;
        if (is_liquid()) return liquid + frozen_share() * (solid - liquid);
        const float thawed = substance.latent_heat > 0 ? matter.latent_heat / substance.latent_heat : 0;
        return solid + (matter.temperature > substance.melting_point ? 1 : thawed) * (liquid - solid);
    }
    /// Of a liquid: how much of its latent heat it has given up.
    WT_KERNEL float frozen_share() const {
        return given_up() > 0 ? given_up() / max(substance.latent_heat, given_up()) : 0;
    }
    /// Counted from the solid at its melting point.
    WT_KERNEL float enthalpy() const {
        const float latent = is_liquid() ? substance.latent_heat - given_up() : matter.latent_heat;
        return heat_capacity() * (matter.temperature - substance.melting_point) + latent;
    }

    /// The latent heat that it must take, or give, before its temperature can change.
    WT_KERNEL float left_to_thaw() const {
        if (is_liquid()) return given_up();
        return matter.temperature == substance.melting_point ? substance.latent_heat - matter.latent_heat : 0;
    }
    WT_KERNEL float left_to_freeze() const {
        if (!is_liquid()) return matter.temperature == substance.melting_point ? matter.latent_heat : 0;
        return given_up() > 0 ? max(substance.latent_heat - given_up(), 0.0F) : 0;
    }

    /// The most heat that it can take without passing `temperature`.
    WT_KERNEL float room_up_to(float temperature) const {
        if (is_liquid()) return max(heat_capacity() * (temperature - matter.temperature) + given_up(), 0.0F);
        return max(solid_heat_to(temperature, temperature >= substance.melting_point), 0.0F);
    }
    /// The most heat that it can give without falling below `temperature`.
    WT_KERNEL float room_down_to(float temperature) const {
        if (!is_liquid()) return max(-solid_heat_to(temperature, temperature > substance.melting_point), 0.0F);
        if (temperature >= freezing_point()) return max(heat_capacity() * (matter.temperature - temperature), 0.0F);
        return max(enthalpy() - substance.solid.heat_capacity * (temperature - substance.melting_point), 0.0F);
    }

    WT_KERNEL void add(float heat) const {
        const float warmed = matter.temperature + heat / heat_capacity();
        if (is_liquid() ? given_up() == 0 && warmed >= freezing_point()
                        : matter.latent_heat == 0 && max(warmed, matter.temperature) <= substance.melting_point) {
            matter.temperature = warmed;
        } else if (is_liquid()) {
            add_to_slush(heat);
        } else {
            become_solid_with(enthalpy() + heat);
        }
    }

private:
    /// A melt counts its latent heat from the solid that it was, and a poured liquid from itself.
    WT_KERNEL float given_up() const { return max((is_melt() ? substance.latent_heat : 0) - matter.latent_heat, 0.0F); }
    WT_KERNEL float freezing_point() const {
        return substance.solid.density > 0 ? min(matter.temperature, substance.melting_point) : -1e30F;
    }

    WT_KERNEL void add_to_slush(float heat) const {
        const float level = min(matter.temperature, substance.melting_point);
        const float total = enthalpy() + heat;
        if (heat < 0 && total <= substance.solid.heat_capacity * (level - substance.melting_point)) {
            matter.flags = static_cast<std::uint8_t>((matter.flags & ~melted_flag) | frozen_flag);
            return become_solid_with(total);
        }
        const float lack = given_up() - heat_capacity() * (matter.temperature - level) - heat;
        matter.temperature = level + max(-lack, 0.0F) / heat_capacity();
        matter.latent_heat = (is_melt() ? substance.latent_heat : 0) - max(lack, 0.0F);
    }

    WT_KERNEL void become_solid_with(float total) const {
        matter.latent_heat = clamp(total, 0.0F, substance.latent_heat);
        matter.temperature =
            substance.melting_point +
            (total - matter.latent_heat) / (total < 0 ? substance.solid.heat_capacity : substance.liquid.heat_capacity);
    }

    /// The heat that brings a solid to `temperature`, as a melt or as a solid.
    WT_KERNEL float solid_heat_to(float temperature, bool molten) const {
        const float above = temperature - substance.melting_point;
        const float there = molten ? substance.latent_heat + substance.liquid.heat_capacity * above
                                   : substance.solid.heat_capacity * above;
        return there - matter.latent_heat - heat_capacity() * (matter.temperature - substance.melting_point);
    }
};

}  // namespace wavetank
