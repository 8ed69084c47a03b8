// What a particle is, apart from where it is and how it moves.
#pragma once

#include "sim/particles/draw_data.hpp"

namespace wavetank {

/// One particle's values. `Matter` holds them; `MatterRef` refers to them in their fields, so that a kernel loads only
/// those that it reads.
template <template <class> class Held>
struct MatterOf {
    static constexpr std::uint8_t leaked = 1;  ///< it has crossed a wall
    static constexpr std::uint8_t pinned = 2;  ///< nothing moves it

    Held<std::uint32_t> id;
    Held<float> rest_density;
    Held<float> temperature;
    Held<float> latent_heat;  ///< J/kg, taken up since it was made; negative once a poured liquid begins to freeze
    Held<std::uint32_t> color;
    Held<Index> node;               ///< its place in the lattice of the solids; -1 if it is fluid or has frozen
    Held<std::uint16_t> substance;  ///< its row in the table of substances
    Held<ParticleKind> kind;
    Held<std::uint8_t> flags;

    WT_KERNEL bool is_fluid() const { return kind == ParticleKind::fluid; }
    /// One over the density that resists a push.
    WT_KERNEL float mobility() const { return (flags & pinned) != 0 ? 0 : 1 / rest_density; }
};

template <class T>
using ByValue = T;
template <class T>
using ByReference = T&;
using Matter = MatterOf<ByValue>;
using MatterRef = MatterOf<ByReference>;

struct MatterViews {
    MatterOf<View> of;

    WT_KERNEL MatterRef operator[](Index i) const {
        return {of.id[i],   of.rest_density[i], of.temperature[i], of.latent_heat[i], of.color[i],
                of.node[i], of.substance[i],    of.kind[i],        of.flags[i]};
    }
};

/// What a substance is as a solid, or as a liquid.
struct PhaseOfMatter {
    float density = 0;  ///< zero if it is not known, as in a row that an old state alone holds
    float conductivity = 0;
    float heat_capacity = 1;
};

/// A scene's Material as kernels read it.
struct Substance {
    float viscosity = 0;
    float surface_tension = 0;
    float conductivity = 0;
    float heat_capacity = 1;
    float melting_point = 0;
    float latent_heat = 0;
    float melt_density = 1000;
    float melt_conductivity = 0;
    float melt_heat_capacity = 1;
    std::uint32_t color = 0;

    PhaseOfMatter solid;  ///< whichever of the two it began as
    PhaseOfMatter liquid;
    float youngs_modulus = 0;
    float poisson_ratio = 0;
    float thermal_expansion = 0;
    float densest_at = expands_evenly;
    float viscosity_activation = 0;
    float flow_index = 1;
    float yield_stress = 0;

    /// A `densest_at` that no liquid reaches.
    static constexpr float expands_evenly = -1000;
};

}  // namespace wavetank
