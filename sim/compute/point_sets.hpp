// Rigid sets of points that have volumes, and sums over the points near a place.
//
// Points are kept in clusters of eight that lie close together, which the CPU takes at once. A set's last cluster is
// filled up with points that have no volume. So the items of a batch (batch.hpp) are always of one cluster and one set.
#pragma once

#include "sim/compute/batch.hpp"
#include "sim/compute/bits.hpp"
#include "sim/compute/grid.hpp"
#include "sim/compute/terms.hpp"

namespace wavetank {

/// One item of a batch, for what they all have in common.
WT_KERNEL Index any_of(Index k) {
    return k;
}
/// The same vector for each item of a batch.
WT_KERNEL Vec4 for_all_of(Index /*k*/, Vec4 vector) {
    return vector;
}
#ifndef __CUDACC__
WT_KERNEL Index any_of(EightItems at) {
    return at.first;
}
WT_KERNEL VectorLanes for_all_of(EightItems /*at*/, Vec4 vector) {
    return in_all_lanes(vector);
}
#endif

/// The positions of points 8 c to 8 c + 7, with their volumes in w.
using Cluster = EightVectors;

WT_KERNEL Index cluster_of(auto k) {
    return any_of(k) / Eight::size;
}

/// Point k's part of what its cluster stores, or that of all its points.
WT_KERNEL float part_of(const Eight& numbers, Index k) {
    return numbers.values[k % Eight::size];
}
WT_KERNEL Vec4 part_of(const Cluster& cluster, Index k) {
    return cluster.at(k % Eight::size);
}
WT_KERNEL void set_part(Eight& numbers, Index k, float value) {
    numbers.values[k % Eight::size] = value;
}
WT_KERNEL void set_part(Cluster& cluster, Index k, Vec4 value) {
    cluster.set(k % Eight::size, value);
}
#ifndef __CUDACC__
WT_KERNEL Lanes part_of(const Eight& numbers, EightItems /*at*/) {
    return numbers.from(0);
}
WT_KERNEL VectorLanes part_of(const Cluster& cluster, EightItems /*at*/) {
    return cluster.from(0);
}
WT_KERNEL void set_part(Eight& numbers, EightItems /*at*/, const Lanes& value) {
    numbers.store(0, value);
}
WT_KERNEL void set_part(Cluster& cluster, EightItems /*at*/, const VectorLanes& value) {
    cluster.store(0, value);
}
#endif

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

/// A set's clusters, in its frame. A cell lists each that has a point within reach of some place in the cell.
struct ClusterGrid {
    GridLayout layout;
    View<const Index> starts;
    View<const ClusterBoxes> boxes;
    Index first_cluster = 0;
};

template <class Vector>
struct NearPoint {
    Vector offset;  ///< from the point to the place
    NumberOf<Vector> volume;
};

/// The points of all sets are numbered in one row. Positions and places are in their set's own frame.
struct PointSets {
    View<const ClusterGrid> grids;  ///< per set
    View<const Cluster> clusters;
    float reach = 0;

    WT_KERNEL auto position(auto k) const { return with_w(part_of(clusters[cluster_of(k)], k), 0.0F); }
    WT_KERNEL auto volume(auto k) const { return part_of(clusters[cluster_of(k)].w, k); }

    /// Calls `visit(k, offset)` for the points of a set that have a volume and lie within reach of `place`.
    template <class Visit>
    WT_KERNEL void for_each_near(int set, Vec4 place, Visit visit) const {
        for_each_cluster(set, place, [&](Index cluster) WT_INLINE {
            for (int lane = 0; lane < Eight::size; lane += lane_count) {
                const VectorLanes points = clusters[cluster].from(lane);
                const VectorLanes offsets = place - points;
                std::uint32_t near = lanes_below(dot(offsets, offsets), square(reach)) & lanes_below(0.0F, points.w);
                for (; near != 0; near &= near - 1) {
                    const Index k = Eight::size * cluster + lane + lowest_bit(near);
                    visit(k, place - position(k));
                }
            }
        });
    }

    /// The sum of `term(NearPoint)` over the points near `place`: a number, a vector, or several as `terms`. The term
    /// takes `const auto&`, and must be zero for a point that is out of reach or has no volume.
    template <class Term>
    WT_KERNEL auto sum(int set, Vec4 place, Term term) const {
#ifdef __CUDACC__
        return plain_sum(set, place, term);
#else
        const VectorLanes centre = in_all_lanes(place);
        decltype(term(NearPoint<VectorLanes>{})) result{};
        for_each_cluster(set, place, [&](Index cluster) WT_INLINE {
            const VectorLanes points = clusters[cluster].from(0);
            result = result + term(NearPoint<VectorLanes>{centre - points, points.w});
        });
        return map_numbers(result, [](const Lanes& lanes) WT_INLINE { return total(lanes); });
#endif
    }

    /// The definition of `sum`.
    template <class Term>
    WT_KERNEL auto plain_sum(int set, Vec4 place, Term term) const {
        decltype(term(NearPoint<Vec4>{})) result{};
        for_each_near(set, place, [&](Index k, Vec4 offset) {
            result = result + term(NearPoint<Vec4>{offset, volume(k)});
        });
        return result;
    }

    /// Calls `visit(cluster)` for each of the set's clusters whose box is within reach of `place`.
    template <class Visit>
    WT_KERNEL void for_each_cluster(int set, Vec4 place, Visit visit) const {
        const ClusterGrid& grid = grids[set];
        const Index cell = grid.layout.key(grid.layout.cell_of(place));
        const VectorLanes point = in_all_lanes(place);
        const float limit = square(reach);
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
};

/// For a kernel that changes the points' volumes.
struct PointVolumes {
    View<Cluster> clusters;

    WT_KERNEL void set(Index k, float volume) const { set_part(clusters[cluster_of(k)].w, k, volume); }
};

}  // namespace wavetank
