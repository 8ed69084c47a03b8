// The pairs between particles i and the points b of PointSets, for a solver that sums over them many times and from
// both ends. A link joins a particle and a whole cluster, and keeps the factor of each of its gradients.
//
// What takes `auto b` serves one point, which is its definition and what the GPU runs, or a batch.
#pragma once

#include "sim/compute/point_sets.hpp"
#include "sim/compute/smoothing_kernel.hpp"

namespace wavetank {

struct LinkEnd {
    Index particle;
    Index group;  ///< a number that the caller gives each set near the particle
};

/// A kernel that uses this runs twice: to count the links, and to write them.
struct LinkWriter {
    PointSets points;
    View<Index> starts;
    View<LinkEnd> ends;  ///< empty while counting
    View<Index> clusters;

    /// `name_sets(link)` calls `link(group, set, place)` for each set near particle i, with its place in that set's
    /// frame.
    template <class NameSets>
    WT_KERNEL void link_particle(Index i, NameSets name_sets) const {
        const bool counting = ends.size == 0;
        Index next = counting ? 0 : starts[i];
        name_sets([&](Index group, int set, Vec4 place) WT_INLINE {
            points.for_each_cluster(set, place, [&](Index cluster) WT_INLINE {
                if (!counting) {
                    ends[next] = {.particle = i, .group = group};
                    clusters[next] = cluster;
                }
                ++next;
            });
        });
        if (counting) starts[i] = next;
    }
};

/// Particle i as a point b sees it.
template <class Vector>
struct LinkedParticle {
    Index i;
    float volume;             ///< of i, in unit volumes
    Vector offset;            ///< x_i - x_b
    NumberOf<Vector> q;       ///< its length in spacings
    NumberOf<Vector> factor;  ///< grad W_ib over the offset, times the unit volume; zero out of reach
};

struct PointLinks {
    /// How many links ahead the CPU fetches what it reads in order, and what it reads through `order`.
    static constexpr Index far_ahead = 48;
    static constexpr Index near_ahead = 8;

    View<const Vec4> position;
    View<const float> volume;
    SmoothingKernel kernel;
    View<Cluster> placed;  ///< the clusters that have links, in the particles' frame

    // In the order of the particles.
    View<const Index> particle_starts;
    View<const LinkEnd> ends;
    View<const Index> clusters;
    View<Eight> point_factors;  ///< times the point's volume

    // In the order of the clusters.
    View<const Index> cluster_starts;
    View<const Index> order;
    View<Index> particles;
    View<Eight> particle_factors;  ///< times the particle's volume

    /// False only if no particle is within reach.
    WT_KERNEL bool has_links(auto b) const { return cluster_starts[cluster_of(b)] < cluster_starts[cluster_of(b) + 1]; }

    /// Puts a point that has links among the particles, and calls `visit(LinkedParticle)` for each of those; some are
    /// out of reach. The sums below need this done for every such point.
    template <class At, class Vector, class Visit>
    WT_KERNEL void place(At b, const Vector& point, const NumberOf<Vector>& point_volume, Visit visit) const {
        const Index cluster = cluster_of(b);
        set_part(placed[cluster], b, with_w(point, point_volume));
        const float to_spacings = square(kernel.inverse_spacing);
        for (Index k = cluster_starts[cluster], end = cluster_starts[cluster + 1]; k < end; ++k) {
            const Index coming = order[min(k + near_ahead, order.size - 1)];
            prefetch(point_factors, coming);
            prefetch(ends, coming);
            prefetch(particle_factors, k + far_ahead);
            const Index link = order[k];
            const Index i = ends[link].particle;
            const float particle_volume = volume[i];
            const Vector offset = position[i] - point;
            const NumberOf<Vector> q = square_root(dot(offset, offset) * to_spacings);
            const NumberOf<Vector> factor = kernel.spline.slope(q) * to_spacings;
            set_part(point_factors[link], b, point_volume * factor);
            set_part(particle_factors[k], b, particle_volume * factor);
            if (any_of(b) % Eight::size == 0) particles[k] = i;
            visit(LinkedParticle<Vector>{i, particle_volume, offset, q, factor});
        }
    }

    /// sum_i V_i v_i . grad W_ib: the rate at which the particles' motion raises their density at the point.
    WT_KERNEL auto inflow(auto b, View<const Vec4> velocity) const {
        const Index cluster = cluster_of(b);
        const auto point = part_of(placed[cluster], b);
        decltype(point.x) sum = 0;
        for (Index k = cluster_starts[cluster], end = cluster_starts[cluster + 1]; k < end; ++k) {
            const Index i = particles[k];
            prefetch(particle_factors, k + far_ahead);
            sum += part_of(particle_factors[k], b) * dot(position[i] - point, for_all_of(b, velocity[i]));
        }
        return sum;
    }

    /// Calls `visit(group, gradient)` for each group that particle i has links to, with sum_b V_b p_b grad W_ib.
    template <class Visit>
    WT_KERNEL void for_each_gradient(Index i, View<const float> p, Visit visit) const {
        for (Index k = particle_starts[i], end = particle_starts[i + 1]; k < end;) {
            const VectorLanes particle = in_all_lanes(position[i]);
            const Index group = ends[k].group;
            VectorLanes sum;
            for (; k < end && ends[k].group == group; ++k) {
                const Index cluster = clusters[k];
                prefetch(point_factors, k + far_ahead);
                for (int lane = 0; lane < Eight::size; lane += lane_count) {
                    sum.add_xyz(lanes_at(&p[Eight::size * cluster] + lane) * point_factors[k].from(lane) *
                                (particle - placed[cluster].from(lane)));
                }
            }
            visit(group, total(sum));
        }
    }
};

}  // namespace wavetank
