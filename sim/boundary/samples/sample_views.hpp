// Wall samples as kernels read them.
#pragma once

#include "sim/compute/bits.hpp"
#include "sim/compute/grid.hpp"
#include "sim/compute/lanes.hpp"

namespace wavetank {

struct SampleTraits {
    Vec4 normal;        ///< towards the fluid
    float depth = 0;    ///< behind the true surface
    float volume = 0;   ///< while no other body is near
    float own_sum = 1;  ///< the sum of V W over its own body's samples, itself included
    float fluid_at_rest =
        0;  ///< the sum of V W over fluid that rests against the wall: 1 - gamma - beta in Band eq. 15
    Index body = 0;
    bool inner = false;  ///< of Shao's second layer
};

/// Like `Grid::for_each_run`, but leaves out the cells that are a whole cell's size from the point.
template <class Visit>
WT_KERNEL void for_each_run_in_reach(const Grid& grid, Vec4 point, Visit visit) {
    const GridLayout& layout = grid.layout;
    const Vec4 scaled = max(min((point - layout.origin) * layout.inverse_cell_size, splat(1e6F)), splat(-1e6F));
    const Cell cell{floor_to_int(scaled[0]), floor_to_int(scaled[1]), floor_to_int(scaled[2])};
    const Vec4 below =
        scaled - Vec4(static_cast<float>(cell.x), static_cast<float>(cell.y), static_cast<float>(cell.z));
    const Vec4 down = below * below;
    const Vec4 up = (splat(1) - below) * (splat(1) - below);
    const int x = GridLayout::wrap(cell.x, layout.cells.x);
    if (x == 0 || x == layout.cells.x - 1) return grid.for_each_run(layout.cell_of(point), visit);
    for (int dz = -1; dz <= 1; ++dz) {
        const int z = GridLayout::wrap(cell.z + dz, layout.cells.z);
        for (int dy = -1; dy <= 1; ++dy) {
            const float room = 1 - (dz < 0 ? down[2] : dz > 0 ? up[2] : 0) - (dy < 0 ? down[1] : dy > 0 ? up[1] : 0);
            const Index middle = layout.key({x, GridLayout::wrap(cell.y + dy, layout.cells.y), z});
            if (room > 0)
                visit(grid.starts[middle - (down[0] < room ? 1 : 0)], grid.starts[middle + (up[0] < room ? 2 : 1)]);
        }
    }
}

/// The samples of all bodies, each in its body's frame.
struct SampleViews {
    static constexpr Index padding = 8;
    View<const Grid> grids;   ///< per body
    View<const Vec4> points;  ///< `padding` more can be read beyond the end
    View<const SampleTraits> traits;
    float inverse_spacing = 1;

    /// Calls `visit(first, offsets, q_squared)` for the body's samples around `local`, side by side from `first` on.
    /// The offsets point to `local`, with the volumes in w. A lane without a sample lies outside the support.
    template <class Visit>
    WT_KERNEL void for_each_batch(int body, Vec4 local, Visit visit) const {
        const Grid& grid = grids[body];
        if (min3(local - grid.layout.origin) < 0) return;

        for_each_run_in_reach(grid, local, [&](Index begin, Index end) WT_INLINE {
            for (Index first = begin; first < end; first += lane_count) {
                const VectorLanes batch = load_vectors([&](int lane) WT_INLINE { return points[first + lane]; });
                VectorLanes offsets = local - batch;
                offsets.w = batch.w;
                const Lanes q_squared = dot(offsets, offsets) * square(inverse_spacing);
                visit(first, offsets, where_below(lane_numbers(), static_cast<float>(end - first), q_squared, 9.0F));
            }
        });
    }

    /// Calls `visit(sample, offset, q)` for the body's samples within the support; the offset points to `local`.
    template <class Visit>
    WT_KERNEL void for_each_near(int body, Vec4 local, Visit visit) const {
        for_each_batch(body, local, [&](Index first, const VectorLanes& /*offsets*/, const Lanes& q_squared) WT_INLINE {
            for (std::uint32_t near = lanes_below(q_squared, square(support_in_spacings)); near != 0;
                 near &= near - 1) {
                const Index sample = first + lowest_bit(near);
                const Vec4 offset = xyz(local - points[sample]);
                visit(sample, offset, length(offset) * inverse_spacing);
            }
        });
    }

    /// The sum of V grad W over the body's samples, with that of V W in w.
    WT_KERNEL Vec4 field(int body, Vec4 local) const {
        VectorLanes sum;
        for_each_batch(body, local, [&](Index /*first*/, const VectorLanes& offsets, const Lanes& q_squared) WT_INLINE {
            if (lanes_below(q_squared, square(support_in_spacings)) == 0) return;
            const Lanes q = square_root(q_squared);
            VectorLanes term = offsets.w * spline_slope(q) * offsets;
            term.w = offsets.w * spline(q);
            sum += term;
        });
        return total(sum) * with_w(splat(square(inverse_spacing)), 1);
    }

    /// s^3 grad W, with s^3 W in w.
    WT_KERNEL Vec4 kernel(Vec4 offset, float q) const {
        return with_w(offset * (spline_slope(q) * square(inverse_spacing)), spline(q));
    }
};

}  // namespace wavetank
