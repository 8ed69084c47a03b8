// Made-up particles.
#pragma once

#include <vector>

#include "sim/compute/random.hpp"
#include "sim/particles/draw_data.hpp"

namespace wavetank::testing {

inline constexpr std::uint32_t water_color = 0x00B3731AU;

inline DrawParticle particle_at(Vec4 position, std::uint32_t id = 0) {
    return {position.x, position.y, position.z, id, 0, 0, 0, water_color, 1000, 0, 20, 0};
}

/// A lattice that fills a box from `corner`. `jitter` is in spacings.
inline std::vector<DrawParticle> block(int nx, int ny, int nz, float spacing, float jitter = 0, Vec4 corner = {}) {
    std::vector<DrawParticle> particles;
    for (int i = 0; i < nx * ny * nz; ++i) {
        const int x = i % nx, y = i / nx % ny, z = i / nx / ny;
        const Vec4 node =
            Vec4(static_cast<float>(x), static_cast<float>(y), static_cast<float>(z)) + Vec4(0.5F, 0.5F, 0.5F);
        particles.push_back(particle_at(corner + spacing * (node + jitter * random_in_cube(7, i)), i));
    }
    return particles;
}

}  // namespace wavetank::testing
