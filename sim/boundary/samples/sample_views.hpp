// Wall samples as kernels read them: in clusters of eight that lie close together, a lane each.
#pragma once

#include "sim/compute/bits.hpp"
#include "sim/compute/grid.hpp"
#include "sim/compute/lanes.hpp"
#include "sim/compute/smoothing_kernel.hpp"

namespace wavetank {

struct SampleTraits {
    Vec4 normal;        ///< towards the fluid
    float depth = 0;    ///< behind the true surface
    float volume = 0;   ///< while no other body is near
    float own_sum = 1;  ///< the sum of V W over its own body's samples, itself included
    /// The sum of V W over fluid that rests against the wall: 1 - gamma - beta in Band eq. 15.
    float fluid_at_rest = 0;
    Index body = 0;
    bool inner = false;  ///< of Shao's second layer
};

/// Cluster c holds samples 8 c to 8 c + 7; w is the volume. A body's last is filled up with samples that have none.
using SampleCluster = EightVectors;

/// Up to eight clusters and their boxes. An unused box lies far away.
struct alignas(32) ClusterBoxes {
    Eight low[3];                 // NOLINT(modernize-avoid-c-arrays)
    Eight high[3];                // NOLINT(modernize-avoid-c-arrays)
    Index clusters[Eight::size];  // NOLINT(modernize-avoid-c-arrays)

    WT_KERNEL Lanes distances_squared(int first, const VectorLanes& point) const {
        const auto gap = [&](int axis, const Lanes& at)
                             WT_INLINE { return at - min(max(at, low[axis].from(first)), high[axis].from(first)); };
        return square(gap(0, point.x)) + square(gap(1, point.y)) + square(gap(2, point.z));
    }
};

/// A body's clusters, in its frame. A cell lists each that has a sample within the support of some point in the cell.
struct ClusterGrid {
    GridLayout layout;
    View<const Index> starts;
    View<const ClusterBoxes> boxes;
    Index first_cluster = 0;
};

struct SampleViews {
    View<const ClusterGrid> grids;  ///< per body
    View<const SampleCluster> clusters;
    View<const SampleTraits> traits;
    float inverse_spacing = 1;

    WT_KERNEL Vec4 point(Index sample) const { return clusters[sample / Eight::size].at(sample % Eight::size); }

    /// Calls `visit(cluster)` for each of the body's clusters whose box is within the support of `local`.
    template <class Visit>
    WT_KERNEL void for_each_cluster(int body, Vec4 local, Visit visit) const {
        const ClusterGrid& grid = grids[body];
        const Index cell = grid.layout.key(grid.layout.cell_of(local));
        const VectorLanes point = in_all_lanes(local);
        const float limit = square(SmoothingKernel::support / inverse_spacing);
        // One word of bits serves several boxes, since the end of each loop over bits is mispredicted.
        constexpr Index per_word = 32 / Eight::size;
        for (Index start = grid.starts[cell], end = grid.starts[cell + 1]; start < end; start += per_word) {
            const ClusterBoxes* boxes = &grid.boxes[start];
            std::uint32_t near = 0;
            for (int bit = 0; bit < min(end - start, per_word) * Eight::size; bit += lane_count)
                near |= lanes_below(boxes[bit / Eight::size].distances_squared(bit % Eight::size, point), limit) << bit;
            for (; near != 0; near &= near - 1) {
                const auto bit = static_cast<unsigned>(lowest_bit(near));
                visit(grid.first_cluster + boxes[bit / Eight::size].clusters[bit % Eight::size]);
            }
        }
    }

    /// Calls `visit(first, offsets, q_squared)` for the body's samples around `local`, side by side from `first` on.
    /// The offsets point to `local`, with the volumes in w.
    template <class Visit>
    WT_KERNEL void for_each_batch(int body, Vec4 local, Visit visit) const {
        const VectorLanes point = in_all_lanes(local);
        for_each_cluster(body, local, [&](Index cluster) WT_INLINE {
            for (int lane = 0; lane < Eight::size; lane += lane_count) {
                const VectorLanes batch = clusters[cluster].from(lane);
                const VectorLanes offsets = with_w(point - batch, batch.w);
                visit(Eight::size * cluster + lane, offsets, dot(offsets, offsets) * square(inverse_spacing));
            }
        });
    }

    /// Calls `visit(sample, offset, q)` for the body's samples within the support. The offset points to `local`.
    template <class Visit>
    WT_KERNEL void for_each_near(int body, Vec4 local, Visit visit) const {
        for_each_batch(body, local, [&](Index first, const VectorLanes& offsets, const Lanes& q_squared) WT_INLINE {
            for (std::uint32_t near =
                     lanes_below(q_squared, square(SmoothingKernel::support)) & lanes_below(0.0F, offsets.w);
                 near != 0; near &= near - 1) {
                const Index sample = first + lowest_bit(near);
                const Vec4 offset = xyz(local - point(sample));
                visit(sample, offset, length(offset) * inverse_spacing);
            }
        });
    }

    /// The sum of V grad W over the body's samples, with that of V W in w.
    WT_KERNEL Vec4 field(int body, Vec4 local) const {
        VectorLanes sum;
        for_each_batch(body, local, [&](Index /*first*/, const VectorLanes& offsets, const Lanes& q_squared) WT_INLINE {
            const Lanes q = square_root(q_squared);
            sum += with_w(offsets.w * spline_slope(q) * offsets, offsets.w * spline(q));
        });
        return total(sum) * with_w(splat(square(inverse_spacing)), 1);
    }
};

}  // namespace wavetank
