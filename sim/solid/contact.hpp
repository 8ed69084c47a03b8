// What the kernels that keep particles out of solids share.
#pragma once

#include "sim/compute/atomic.hpp"
#include "sim/compute/pairs.hpp"
#include "sim/solid/bonded/piece_lookup.hpp"
#include "sim/solid/lattice.hpp"
#include "sim/solid/solid_tuning.hpp"

namespace wavetank {

/// A triangle of solid particles, and a point of it. In 2D it stands on an edge: c is b, raised out of the plane.
struct Facet {
    Index a = -1;
    Index b = -1;
    Index c = -1;
    Vec4 weights;  ///< barycentric

    template <class Value>
    WT_KERNEL auto blend(Value value) const {
        return weights[0] * value(a) + weights[1] * value(b) + weights[2] * value(c);
    }
};

/// The barycentric coordinates of a point's shadow on a triangle's plane; all negative if it has no area.
WT_KERNEL Vec4 barycentric(Vec4 point, Vec4 a, Vec4 b, Vec4 c) {
    const Vec4 normal = cross(b - a, c - a);
    const float squared = length_squared(normal);
    if (squared < 1e-36F) return {-1, -1, -1};
    const float at_b = dot(cross(point - a, c - a), normal) / squared;
    const float at_c = dot(cross(b - a, point - a), normal) / squared;
    return {1 - at_b - at_c, at_b, at_c};
}

/// Barycentric coordinates made positive, so that they name a point of the triangle.
WT_KERNEL Vec4 onto_triangle(Vec4 weights) {
    const Vec4 inside = max(weights, xyz(splat(1e-6F)));
    return inside / sum3(inside);
}

/// Shao eq. 15 and 17, as the change of the relative velocity: `excess` along the normal, and what does not slip.
WT_KERNEL Vec4 contact_change(Vec4 relative, Vec4 normal, float excess, float slip) {
    return xyz(excess * normal - (1 - slip) * (relative - dot(relative, normal) * normal));
}

/// What a particle has near it. The least that applies counts.
enum Nearness : int { near_stretched_square = -2, near_node = -1, near_nothing = 0 };

/// Calls `visit(j)`, some more than once, for every particle within two cells of the grid: four spacings at least.
template <class Visit>
WT_KERNEL void for_each_far_candidate(const Grid& grid, Vec4 point, Visit visit) {
    for (int corner = 0; corner < 8; ++corner) {
        const Vec4 step = 2 * to_vector({corner % 2, corner / 2 % 2, corner / 4}) - splat(1);
        grid.for_each_candidate(point + step / grid.layout.inverse_cell_size, visit);
    }
}

struct GreatestSpeed {
    float squared = 0;

    WT_KERNEL void operator+=(const GreatestSpeed& other) { squared = max(squared, other.squared); }
};

/// Tells which particles of solids hang together.
struct SolidKinship {
    LatticeViews lattice;
    PieceLookup bonded;
    MatterViews matter;

    WT_KERNEL bool share_a_piece(Index i, Index j) const {
        if (bonded.has(i) || bonded.has(j)) return bonded.share_a_piece(i, j);
        return lattice.piece[matter[i].node] == lattice.piece[matter[j].node];
    }
    WT_KERNEL bool may_collide(Index i, Index j) const {
        if (!share_a_piece(i, j)) return true;
        if (bonded.has(i)) return bonded.can_meet(i, j);
        const auto rest = [&](Index k) { return to_vector(lattice.sites[matter[k].node].cell()); };
        return max3(abs(rest(i) - rest(j))) > ContactTuning::bonded_cells;
    }
};

struct ContactViews {
    LatticeViews lattice;
    PieceLookup bonded;
    Pairs pairs;
    ParticleViews particles;
    View<const int> near_solid;  ///< a Nearness for each particle; only stretched squares are near a solid one
    View<FixedVec> kicks;        ///< per particle: the change of velocity that contacts owe it, in spacings per step
    float spacing;
    float dt;
    float slip;

    WT_KERNEL SolidKinship kinship() const { return {lattice, bonded, particles.matter}; }
    /// Where space repeats, the image of particle j that is nearest `point`.
    WT_KERNEL Vec4 image_near(Index j, Vec4 point) const {
        return pairs.period.repeats ? point + pairs.between(particles.position[j], point) : particles.position[j];
    }
    /// What raises the third corner of a facet.
    WT_KERNEL Vec4 lift() const { return {0, 0, lattice.planar ? spacing : 0}; }

    /// Masses and impulses are per unit volume of the smoothing kernel.
    WT_KERNEL float inverse_mass(Index i) const { return particles.matter[i].mobility() / particles.volume[i]; }

    WT_KERNEL void push_node(Index j, Vec4 impulse) const {
        WT_ASSERT(!particles.matter[j].is_fluid());
        kicks[j].add(inverse_mass(j) * dt / spacing * impulse);
    }

    /// Changes the velocity of i relative to a point of a triangle. Returns the part of that which falls to i.
    WT_KERNEL Vec4 share_with(const Facet& facet, Index i, Vec4 change) const {
        // A stretched triangle has room for many particles, which all push it at once, so it yields that
        // many times as much as to one.
        const View<Vec4> x = particles.position;
        const float pushers =
            max(length(cross(pairs.between(x[facet.b], x[facet.a]), pairs.between(x[facet.c], x[facet.a]) + lift())) /
                    square(spacing),
                1.0F);
        const Vec4 impulse =
            change / (inverse_mass(i) + pushers * facet.blend([&](Index j) { return inverse_mass(j); }));
        push_node(facet.a, -facet.weights[0] * impulse);
        push_node(facet.b, -facet.weights[1] * impulse);
        push_node(facet.c, -facet.weights[2] * impulse);
        return inverse_mass(i) * impulse;
    }

    /// Calls `visit(a, b, c)` for the triangles of those exposed squares of particle j of which it is the corner
    /// nearest `point`. All corners split a square along the same diagonal.
    template <class Place, class Visit>
    WT_KERNEL void each_triangle(Index j, Vec4 point, Place place, Visit visit) const {
        const float own = length_squared(place(j) - point);
        const auto node = [&](Index k) { return particles.matter[k].node; };
        lattice.each_square(node(j), [&](Index b, Index c, Index d) {
            if (length_squared(place(b) - point) < own || length_squared(place(d) - point) < own ||
                length_squared(place(c) - point) < own)
                return;
            if (lattice.planar) {
                visit(j, b, b);
                return;
            }
            // The diagonal runs from the corner with the lowest node.
            const bool from_own = min(node(j), node(c)) < min(node(b), node(d));
            for (int half = 0; half < 2; ++half) {
                visit(from_own ? j : b, from_own ? c : d, half == 0 ? (from_own ? b : j) : (from_own ? d : c));
            }
        });
    }
};

}  // namespace wavetank
