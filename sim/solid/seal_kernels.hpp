// Continuous collision detection between fluid and the exposed squares of the lattices, once both have moved.
// Eq. 11's balls leave gaps where a sheet is stretched; its triangles leave none.
#pragma once

#include "sim/boundary/advect_counts.hpp"
#include "sim/geometry/triangle.hpp"
#include "sim/solid/contact.hpp"

namespace wavetank {

struct SealSolids {
    ContactViews contacts;
    AdvectCounts* counts;
    bool seals_solids;  ///< without it, crossings are only counted
    bool seals_cloth;

    WT_KERNEL void operator()(Index i) const {
        const MatterRef matter = contacts.particles.matter[i];
        const bool fast =
            length_squared(contacts.particles.travel[i]) > square(SealTuning::fast_travel * contacts.spacing);
        if (contacts.near_solid[i] == near_nothing && !(fast && matter.is_fluid())) return;
        const Vec4 start = before(i);
        Vec4 end = xyz(after(i));
        for (int pass = 0;; ++pass) {
            const Hit hit = first_hit(i, start, end, fast, pass < SealTuning::clearing_passes);
            if (hit.facet.a < 0) return;
            if (pass == SealTuning::most_passes || !seals(hit.facet.a)) break;
            end = pass < SealTuning::sliding_passes ? end + hit.depth * hit.normal
                                                    : beside(hit, pass - SealTuning::sliding_passes);
            stop_at(i, hit, end);
        }
        if ((matter.flags & Matter::leaked) == 0) atomic_add(counts->leaked, 1);
        matter.flags |= Matter::leaked;
    }

private:
    struct Hit {
        static constexpr float never = 2;
        Facet facet;
        Vec4 normal;         ///< towards the side that the particle came from
        float depth = 0;     ///< how far it must go back
        float when = never;  ///< the part of the step at which it crossed; `never` if it only came too near
    };

    WT_KERNEL Vec4 after(Index j) const { return contacts.particles.position[j]; }
    WT_KERNEL Vec4 before(Index j) const { return xyz(contacts.particles.position[j] - contacts.particles.travel[j]); }
    WT_KERNEL bool seals(Index j) const {
        return contacts.particles.matter[j].kind == ParticleKind::cloth ? seals_cloth : seals_solids;
    }

    /// In a fold, sliding off one triangle runs into the next without end. The particle then stays where it struck, at
    /// a clearance that falls to a quarter with each further attempt.
    WT_KERNEL Vec4 beside(const Hit& hit, int attempt) const {
        return xyz(hit.facet.blend([&](Index j) { return after(j); })) +
               SealTuning::clearance * contacts.spacing / static_cast<float>(1 << (2 * attempt)) * hit.normal;
    }

    WT_KERNEL Hit first_hit(Index i, Vec4 start, Vec4 end, bool fast, bool keeps_clear) const {
        Hit hit;
        const bool far = contacts.near_solid[i] == near_stretched_square;
        const float corner_reach =
            (far ? SealTuning::stretched_reach : 0.5F * ContactTuning::stretched_diagonal + SealTuning::clearance) *
            contacts.spacing;
        const auto consider = [&](Index j) {
            if (!is_exposed_solid(contacts.particles.matter[j])) return;
            if (length(before(j) - start) > corner_reach + length(end - start - contacts.particles.travel[j])) return;
            contacts.each_triangle(
                j, start, [&](Index k) { return before(k); },
                [&](Index a, Index b, Index c) {
                    test({a, b, c, {}}, start, end, keeps_clear && seals(j), hit);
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
    WT_KERNEL void test(Facet facet, Vec4 start, Vec4 end, bool keeps_clear, Hit& hit) const {
        const auto at = [&](Index j, float t) { return after(j) - (1 - t) * contacts.particles.travel[j]; };
        const auto normal_at = [&](float t) {
            return normalized(cross(at(facet.b, t) - at(facet.a, t), at(facet.c, t) - at(facet.a, t)));
        };
        const auto height_at = [&](float t) { return dot(start + t * (end - start) - at(facet.a, t), normal_at(t)); };
        const float first = height_at(0);
        const float last = height_at(1);
        const float room = SealTuning::clearance * contacts.spacing;
        if ((first < 0) != (last < 0)) {
            float t = first / (first - last);
            // The triangle turns as it moves, so the height is not quite linear.
            t = clamp(t + height_at(t) / (first - last), 0.0F, 1.0F);
            const Vec4 weights = barycentric(start + t * (end - start), at(facet.a, t), at(facet.b, t), at(facet.c, t));
            if (min3(weights) > -SealTuning::seam_overlap && t < hit.when) {
                facet.weights = onto_triangle(weights);
                hit = {.facet = facet,
                       .normal = (first < 0 ? -1.0F : 1.0F) * normal_at(1),
                       .depth = fabsf(last) + room,
                       .when = t};
            }
        }
        if (!keeps_clear || hit.when <= 1 || fabsf(last) > room) return;
        const Vec4 point = closest_on_triangle(end, after(facet.a), after(facet.b), after(facet.c));
        const float depth = room - length(end - point);
        if (depth <= max(hit.depth, SealTuning::least_depth * room)) return;
        facet.weights = onto_triangle(barycentric(point, after(facet.a), after(facet.b), after(facet.c)));
        hit = {.facet = facet, .normal = normalized(end - point), .depth = depth, .when = Hit::never};
    }

    WT_KERNEL void stop_at(Index i, const Hit& hit, Vec4 end) const {
        const ParticleViews& particles = contacts.particles;
        particles.travel[i] += xyz(end - particles.position[i]);
        particles.position[i] = xyz(end);
        const Vec4 relative = particles.velocity[i] - hit.facet.blend([&](Index j) { return particles.velocity[j]; });
        const float approach = -dot(relative, hit.normal);
        if (approach <= 0) return;
        const Vec4 change =
            contacts.share_with(hit.facet, i, contact_change(relative, hit.normal, approach, contacts.slip));
        particles.velocity[i] += change;
        particles.kick[i] += change;
    }
};
WT_FOR_EACH(SealSolids);

}  // namespace wavetank
