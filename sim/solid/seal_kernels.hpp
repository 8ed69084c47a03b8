// Continuous collision detection between particles and the exposed squares of the lattices, once both have moved.
// Eq. 11's balls leave gaps where a sheet is stretched; its triangles leave none.
#pragma once

#include "sim/boundary/advect_counts.hpp"
#include "sim/geometry/triangle.hpp"
#include "sim/solid/contact.hpp"

namespace wavetank {

/// Follows one particle's path over the step, and stops it at the squares that it would cross.
struct SealedPath {
    const ContactViews& contacts;
    Index i;
    bool seals_solids;  ///< without it, crossings are only counted
    bool seals_cloth;
    Vec4 end = xyz(contacts.particles.position[i]);
    Vec4 travel = contacts.particles.travel[i];
    Vec4 velocity = contacts.particles.velocity[i];
    Vec4 kick = contacts.particles.kick[i];

    WT_KERNEL bool is_fast() const {
        return length_squared(travel) > square(SealTuning::fast_travel * contacts.spacing);
    }

    /// Returns whether it ends on the side where it began. Solids keep their distance by their contacts, so only fluid
    /// is held clear.
    WT_KERNEL bool follow() {
        const bool fast = is_fast();
        const bool fluid = contacts.particles.matter[i].is_fluid();
        const Vec4 start = before(i);
        for (int pass = 0;; ++pass) {
            const Hit hit = first_hit(start, fast, fluid && pass < SealTuning::clearing_passes);
            if (hit.facet.a < 0) return true;
            if (pass == SealTuning::most_passes || !seals(hit.facet.a)) return false;
            stop_at(hit, pass < SealTuning::sliding_passes ? end + hit.depth * hit.normal
                                                           : beside(hit, pass - SealTuning::sliding_passes));
        }
    }

private:
    struct Hit {
        static constexpr float never = 2;
        Facet facet;
        Vec4 normal;         ///< towards the side that the particle came from
        float depth = 0;     ///< how far it must go back
        float when = never;  ///< the part of the step at which it crossed; `never` if it only came too near
    };

    WT_KERNEL Vec4 after(Index j) const { return contacts.image_near(j, contacts.particles.position[i]); }
    WT_KERNEL Vec4 before(Index j) const { return xyz(after(j) - contacts.particles.travel[j]); }
    WT_KERNEL bool seals(Index j) const {
        return contacts.particles.matter[j].kind == ParticleKind::cloth ? seals_cloth : seals_solids;
    }

    /// In a fold, sliding off one triangle runs into the next without end. The particle then stays where it struck, at
    /// a clearance that falls to a quarter with each further attempt.
    WT_KERNEL Vec4 beside(const Hit& hit, int attempt) const {
        return xyz(hit.facet.blend([&](Index j) { return after(j); })) +
               SealTuning::clearance * contacts.spacing / static_cast<float>(1 << (2 * attempt)) * hit.normal;
    }

    WT_KERNEL Hit first_hit(Vec4 start, bool fast, bool keeps_clear) const {
        Hit hit;
        const bool far = contacts.near_solid[i] == near_stretched_square;
        const float corner_reach =
            (far ? SealTuning::stretched_reach : 0.5F * ContactTuning::stretched_diagonal + SealTuning::clearance) *
            contacts.spacing;
        const auto consider = [&](Index j) {
            if (!is_exposed_solid(contacts.particles.matter[j])) return;
            if (!contacts.particles.matter[i].is_fluid() && contacts.kinship().share_a_piece(i, j)) return;
            if (length(before(j) - start) > corner_reach + length(end - start - contacts.particles.travel[j])) return;
            contacts.each_triangle(
                j, start, [&](Index k) { return before(k); },
                [&](Index a, Index b, Index c) {
                    test({a, b, c, {}}, start, keeps_clear && seals(j), hit);
                });
        };
        if (!fast && !far) {
            contacts.pairs.each(i, [&](const Pair& pair) { consider(pair.j); });
            return hit;
        }
        // It may have flown past its neighbours, or between them. Search around points along its path.
        const int strides =
            fast ? static_cast<int>(min(length(end - start) / contacts.spacing, SealTuning::most_strides)) + 1 : 0;
        for (int k = 0; k <= strides; ++k) {
            const Vec4 point = start + static_cast<float>(k) / static_cast<float>(max(strides, 1)) * (end - start);
            if (far) {
                for_each_far_candidate(contacts.pairs.grid, point, consider);
            } else {
                contacts.pairs.grid.for_each_candidate(point, consider);
            }
        }
        return hit;
    }

    /// Replaces `hit` if the path crosses this triangle sooner, or, with no crossing yet, ends deeper in its clearance.
    WT_KERNEL void test(Facet facet, Vec4 start, bool keeps_clear, Hit& hit) const {
        const Vec4 lift = contacts.lift();
        const Vec4 axes = contacts.pairs.kernel.axes();
        const auto at = [&](Index j, float t) { return after(j) - (1 - t) * contacts.particles.travel[j]; };
        const auto normal_at = [&](float t) {
            return normalized(cross(at(facet.b, t) - at(facet.a, t), at(facet.c, t) + lift - at(facet.a, t)) * axes);
        };
        const auto height_at = [&](float t) { return dot(start + t * (end - start) - at(facet.a, t), normal_at(t)); };
        const float first = height_at(0);
        const float last = height_at(1);
        const float room = SealTuning::clearance * contacts.spacing;
        if ((first < 0) != (last < 0)) {
            float t = first / (first - last);
            // The triangle turns as it moves, so the height is not quite linear.
            t = clamp(t + height_at(t) / (first - last), 0.0F, 1.0F);
            const Vec4 weights =
                barycentric(start + t * (end - start), at(facet.a, t), at(facet.b, t), at(facet.c, t) + lift);
            if (min3(weights) > -SealTuning::seam_overlap && t < hit.when) {
                facet.weights = onto_triangle(weights);
                hit = {.facet = facet,
                       .normal = (first < 0 ? -1.0F : 1.0F) * normal_at(1),
                       .depth = fabsf(last) + room,
                       .when = t};
            }
        }
        if (!keeps_clear || hit.when <= 1 || fabsf(last) > room) return;
        const Vec4 point = closest_on_triangle(end, after(facet.a), after(facet.b), after(facet.c) + lift);
        const float depth = room - length(end - point);
        if (depth <= max(hit.depth, SealTuning::least_depth * room)) return;
        facet.weights = onto_triangle(barycentric(point, after(facet.a), after(facet.b), after(facet.c) + lift));
        hit = {.facet = facet, .normal = normalized((end - point) * axes), .depth = depth, .when = Hit::never};
    }

    WT_KERNEL void stop_at(const Hit& hit, Vec4 place) {
        if (contacts.lattice.planar) place.set(2, end[2]);
        travel += xyz(place - end);
        end = xyz(place);
        const Vec4 relative = velocity - hit.facet.blend([&](Index j) { return contacts.particles.velocity[j]; });
        const float approach = -dot(relative, hit.normal);
        if (approach <= 0) return;
        const Vec4 change =
            contacts.share_with(hit.facet, i, contact_change(relative, hit.normal, approach, contacts.slip));
        velocity += change;
        kick += change;
    }
};

/// Fluid against solids.
struct SealSolids {
    ContactViews contacts;
    AdvectCounts* counts;
    bool seals_solids;
    bool seals_cloth;

    WT_KERNEL void operator()(Index i) const {
        const ParticleViews& particles = contacts.particles;
        const MatterRef matter = particles.matter[i];
        SealedPath path{contacts, i, seals_solids, seals_cloth};
        if (!matter.is_fluid() || (contacts.near_solid[i] == near_nothing && !path.is_fast())) return;
        if (!path.follow()) {
            if ((matter.flags & Matter::leaked) == 0) atomic_add(counts->leaked, 1);
            matter.flags |= Matter::leaked;
        }
        particles.position[i] = path.end;
        particles.travel[i] = path.travel;
        particles.velocity[i] = path.velocity;
        particles.kick[i] = path.kick;
    }
};
WT_FOR_EACH(SealSolids);

/// Solids against other pieces, which read their positions meanwhile. So what stops them is applied afterwards.
struct SweepSolids {
    ContactViews contacts;
    View<Vec4> setbacks;

    WT_KERNEL void operator()(Index i) const {
        const MatterRef matter = contacts.particles.matter[i];
        if (matter.is_fluid()) return;
        setbacks[i] = {};
        if (!is_exposed_solid(matter) || matter.mobility() == 0) return;
        SealedPath path{contacts, i, true, true};
        path.follow();
        setbacks[i] = path.travel - contacts.particles.travel[i];
        if (length_squared(setbacks[i]) > 0)
            contacts.kicks[i].add(contacts.dt / contacts.spacing * (path.velocity - contacts.particles.velocity[i]));
    }
};
WT_FOR_EACH(SweepSolids);

struct SetSolidsBack {
    ParticleViews particles;
    View<const Vec4> setbacks;

    WT_KERNEL void operator()(Index i) const {
        if (particles.matter[i].is_fluid()) return;
        particles.position[i] += setbacks[i];
        particles.travel[i] += setbacks[i];
    }
};
WT_FOR_EACH(SetSolidsBack);

}  // namespace wavetank
