// Melting and freezing. A particle changes where it is, and keeps its mass, velocity and heat.
#pragma once

#include "sim/compute/shared_int.hpp"
#include "sim/particles/enthalpy.hpp"
#include "sim/solid/lattice.hpp"

namespace wavetank {

struct ChangePhases {
    /// Slush changes its volume in this many stages, since each change rounds its mass.
    static constexpr float stages = 32;
    LatticeViews lattice;
    ParticleViews particles;
    View<const Substance> substances;
    View<int> up_to_date;
    int* all_up_to_date;
    int* changed;

    WT_KERNEL void operator()(Index i) const {
        const MatterRef matter = particles.matter[i];
        const Thermal own{substances[matter.substance], matter};
        if (own.is_liquid()) {
            swell(i, own);
        } else if (matter.is_fluid()) {
            freeze(i, own);
        } else if (is_exposed_solid(matter) && is_molten(own)) {
            melt(i, own);
        }
    }

private:
    WT_KERNEL static bool is_molten(const Thermal& own) {
        return own.matter.temperature > own.substance.melting_point ||
               (own.matter.latent_heat > 0 && own.matter.latent_heat >= own.substance.latent_heat);
    }

    WT_KERNEL void set_density(Index i, float density) const {
        particles.volume[i] *= particles.matter[i].rest_density / density;
        particles.matter[i].rest_density = density;
    }

    /// It takes the solid's volume while the pressure can still make room for it. Once it is bonded, nothing can.
    WT_KERNEL void swell(Index i, const Thermal& own) const {
        const float share = floorf(own.frozen_share() * stages + 0.5F) / stages;
        if (share == 0 && (own.matter.flags & slush_flag) == 0) return;
        const float liquid = own.substance.liquid.density;
        set_density(i, liquid + share * (own.substance.solid.density - liquid));
        own.matter.flags = static_cast<std::uint8_t>((own.matter.flags & ~slush_flag) | (share > 0 ? slush_flag : 0));
    }

    WT_KERNEL void freeze(Index i, const Thermal& own) const {
        set_density(i, own.substance.solid.density);
        own.matter.kind = ParticleKind::solid_surface;
        own.matter.flags &= Matter::leaked;
        atomic_store(*changed, 1);
    }

    WT_KERNEL void melt(Index i, const Thermal& own) const {
        set_density(i, own.substance.liquid.density);
        own.matter.kind = ParticleKind::fluid;
        own.matter.flags = melted_flag;
        atomic_store(*changed, 1);
        const Index cell = own.matter.node;
        if (cell < 0) return;
        own.matter.node = -1;
        lattice.particle[cell] = -1;
        lattice.each_around(cell, lattice.of(cell).half_width,
                            [&](Index other, Cell) { atomic_store(up_to_date[other], 0); });
        atomic_store(*all_up_to_date, 0);
    }
};
WT_FOR_EACH(ChangePhases);

}  // namespace wavetank
