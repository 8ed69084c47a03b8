// The fluid of each cell of a grid as one particle, for what is drawn too coarsely to show single ones.
#pragma once

#include "sim/surface/wrapped_grid_kernels.hpp"

namespace wavetank {

struct MarkLumps {
    WrappedGridView grid;
    View<Index> is_first;

    WT_KERNEL void operator()(Index place) const {
        is_first[place] = grid.holds(place) && grid.first_in(grid.wrap.cell_of(grid.positions[place])) == place ? 1 : 0;
    }
};
WT_FOR_EACH(MarkLumps);

/// A lump has the means of its particles, and their number in place of an id.
struct AverageLumps {
    WrappedGridView grid;
    View<const DrawParticle> particles;
    View<const Index> starts;
    View<DrawParticle> lumps;

    WT_KERNEL void operator()(Index first) const {
        if (starts[first] == starts[first + 1]) return;
        const GridCell cell = grid.wrap.cell_of(grid.positions[first]);
        Vec4 position, velocity, color;
        float density = 0, pressure = 0, temperature = 0;
        std::uint32_t count = 0;
        for (Index place = first; place < grid.starts[grid.wrap.bucket_of(cell) + 1]; ++place) {
            if (!grid.wrap.cell_of(grid.positions[place]).is(cell)) continue;
            const DrawParticle& particle = particles[grid.order[place]];
            position += particle.position();
            velocity += particle.velocity();
            color += Vec4(channel(particle.color, 0), channel(particle.color, 1), channel(particle.color, 2),
                          channel(particle.color, 3));
            density += particle.density;
            pressure += particle.pressure;
            temperature += particle.temperature;
            ++count;
        }
        WT_ASSERT(count > 0);
        const float share = 1 / static_cast<float>(count);
        position *= share;
        velocity *= share;

        std::uint32_t packed = 0;
        for (int k = 0; k < 4; ++k)
            packed |= static_cast<std::uint32_t>(floor_to_int(color[k] * share + 0.5F)) << (8 * k);
        lumps[starts[first]] = {.x = position.x,
                                .y = position.y,
                                .z = position.z,
                                .id = count,
                                .vx = velocity.x,
                                .vy = velocity.y,
                                .vz = velocity.z,
                                .color = packed,
                                .density = share * density,
                                .pressure = share * pressure,
                                .temperature = share * temperature,
                                .kind = static_cast<float>(ParticleKind::fluid)};
    }

    WT_KERNEL static float channel(std::uint32_t color, int k) { return static_cast<float>(color >> (8 * k) & 255U); }
};
WT_FOR_EACH(AverageLumps);

}  // namespace wavetank
