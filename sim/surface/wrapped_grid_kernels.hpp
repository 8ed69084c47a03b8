// A grid whose cells wrap around in each direction, so that its memory does not depend on how far particles stray.
#pragma once

#include "sim/particles/draw_data.hpp"

namespace wavetank {

struct GridCell {
    int x = 0;
    int y = 0;
    int z = 0;

    /// One of the eight cells from this one to this one plus (1, 1, 1) times `step`.
    WT_KERNEL GridCell corner(int number, int step = 1) const {
        return {x + step * (number & 1), y + step * ((number >> 1) & 1), z + step * (number >> 2)};
    }
    WT_KERNEL bool is(GridCell other) const { return x == other.x && y == other.y && z == other.z; }
};

struct GridWrap {
    /// Beyond this many cells from the origin, a float no longer places a particle within its cell.
    static constexpr float furthest_cell = 1e5F;
    /// More cells a side would cost more memory than their shorter buckets save time.
    static constexpr int longest_side = 256;
    float cells_per_metre = 1;
    int side = 4;  ///< a power of two

    WT_KERNEL bool reaches(Vec4 position) const {
        return is_finite(position) && max3(abs(position)) * cells_per_metre < furthest_cell;
    }
    WT_KERNEL GridCell cell_of(Vec4 position) const {
        const Vec4 scaled = position * cells_per_metre;
        return {floor_to_int(scaled[0]), floor_to_int(scaled[1]), floor_to_int(scaled[2])};
    }
    WT_KERNEL Index bucket_of(GridCell cell) const {
        return (cell.x & (side - 1)) + side * ((cell.y & (side - 1)) + side * (cell.z & (side - 1)));
    }
    /// One more bucket after these holds the particles that are left out.
    WT_KERNEL Index buckets() const { return side * side * side; }
};

struct WrappedGridView {
    GridWrap wrap;
    View<const Index> starts;
    View<const Index> order;     ///< the particle at each sorted place
    View<const Vec4> positions;  ///< by sorted place

    WT_KERNEL bool holds(Index place) const { return place < starts[wrap.buckets()]; }

    /// The first sorted place in a cell, or -1.
    WT_KERNEL Index first_in(GridCell cell) const {
        const Index bucket = wrap.bucket_of(cell);
        for (Index place = starts[bucket]; place < starts[bucket + 1]; ++place) {
            if (wrap.cell_of(positions[place]).is(cell)) return place;
        }
        return -1;
    }
};

struct AssignWrappedBuckets {
    GridWrap wrap;
    View<const DrawParticle> particles;
    bool solids;
    View<Index> keys;

    WT_KERNEL void operator()(Index i) const {
        const DrawParticle& particle = particles[i];
        const bool wanted = particle.is_fluid() != solids && wrap.reaches(particle.position());
        keys[i] = wanted ? wrap.bucket_of(wrap.cell_of(particle.position())) : wrap.buckets();
    }
};
WT_FOR_EACH(AssignWrappedBuckets);

struct GatherWrappedPositions {
    View<const DrawParticle> particles;
    View<const Index> order;
    View<Vec4> positions;

    WT_KERNEL void operator()(Index place) const { positions[place] = particles[order[place]].position(); }
};
WT_FOR_EACH(GatherWrappedPositions);

}  // namespace wavetank
