// What a particle is, apart from where it is and how it moves.
#pragma once

#include "sim/particles/draw_data.hpp"

namespace wavetank {

/// Its layout is part of the state format.
struct Matter {
    static constexpr std::uint8_t leaked = 1;  ///< it has crossed a wall
    static constexpr std::uint8_t pinned = 2;  ///< nothing moves it

    std::uint32_t id = 0;
    float rest_density = 1000;
    float temperature = 20;
    float latent_heat = 0;  ///< taken up so far, J/kg
    std::uint32_t color = 0;
    Index node = -1;              ///< its place in the lattice of the solids
    std::uint16_t substance = 0;  ///< its row in the table of substances
    ParticleKind kind = ParticleKind::fluid;
    std::uint8_t flags = 0;

    WT_KERNEL bool is_fluid() const { return kind == ParticleKind::fluid; }
    WT_KERNEL float mobility() const { return (flags & pinned) != 0 ? 0 : 1 / rest_density; }
};

/// A scene's Material as kernels read it. Its layout is part of the state format.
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
};

}  // namespace wavetank
