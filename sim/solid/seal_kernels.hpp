// Continuous collision detection between fluid and the exposed squares of the lattices, once both have moved.
// Eq. 11's balls leave gaps where a sheet is stretched; its triangles leave none.
#pragma once

#include "sim/boundary/advect_counts.hpp"
#include "sim/geometry/triangle.hpp"
#include "sim/solid/contact.hpp"

namespace wavetank {

struct SealSolids {
    /// In spacings. Nodes keep half a spacing from rigid walls, so this cannot push fluid into one.
    static constexpr float clearance = 0.2F;
    static constexpr int max_passes = 8;
    ContactViews c;
    AdvectCounts* counts;
    bool seals_solids;  ///< without it, crossings are only counted
    bool seals_cloth;

    WT_KERNEL void operator()(Index i) const {
        const MatterRef matter = c.particles.matter[i];
        const bool fast = length_squared(c.particles.travel[i]) > square(0.7F * c.spacing);
        if (c.near_solid[i] == near_nothing && !(fast && matter.is_fluid())) return;
        const Vec4 start = before(i);
        Vec4 end = xyz(after(i));
        for (int pass = 0;; ++pass) {
            const Hit hit = first_hit(i, start, end, fast, pass < 3);
            if (hit.facet.a < 0) return;
            if (pass == max_passes || !seals(hit.facet.a)) break;
            // Sliding along one triangle after another may not end in a fold; staying where it struck does.
            end = pass < 5 ? end + hit.depth * hit.normal
                           : xyz(hit.facet.blend([&](Index j) { return after(j); })) +
                                 clearance * c.spacing / static_cast<float>(1 << (2 * (pass - 5))) * hit.normal;
            stop_at(i, hit, end);
        }
        if ((matter.flags & Matter::leaked) == 0) atomic_add(counts->leaked, 1);
        matter.flags |= Matter::leaked;
    }

private:
    struct Hit {
        Facet facet;
        Vec4 normal;      ///< towards the side that the particle came from
        float depth = 0;  ///< how far it must go back
        float when = 2;   ///< the part of the step at which it crossed; more than 1 if it only came too near
    };

    WT_KERNEL Vec4 after(Index j) const { return c.particles.position[j]; }
    WT_KERNEL Vec4 before(Index j) const { return xyz(c.particles.position[j] - c.particles.travel[j]); }
    WT_KERNEL bool seals(Index j) const {
        return c.particles.matter[j].kind == ParticleKind::cloth ? seals_cloth : seals_solids;
    }

    WT_KERNEL Hit first_hit(Index i, Vec4 start, Vec4 end, bool fast, bool keeps_clear) const {
        Hit hit;
        const bool far = c.near_solid[i] == near_stretched_square;
        const float corner_reach = (far ? 4 : 0.5F * stretched_diagonal + clearance) * c.spacing;
        const auto consider = [&](Index j) {
            if (!is_exposed_solid(c.particles.matter[j])) return;
            if (length(before(j) - start) > corner_reach + length(end - start - c.particles.travel[j])) return;
            c.each_triangle(
                j, start, [&](Index k) { return before(k); },
                [&](Index a, Index b, Index d) {
                    test({a, b, d, {}}, start, end, keeps_clear && seals(j), hit);
                });
        };
        if (!fast && !far) {
            c.pairs.each(i, [&](const Pair& pair) { consider(pair.j); });
            return hit;
        }
        // It may have flown past its neighbours, or between them. Search around points along its path.
        const int strides = fast ? static_cast<int>(min(length(end - start) / c.spacing, 50.0F)) + 1 : 0;
        for (int k = 0; k <= strides; ++k) {
            const Vec4 point = start + static_cast<float>(k) / static_cast<float>(max(strides, 1)) * (end - start);
            if (far) {
                for_each_far_candidate(c.pairs.grid, point, consider);
            } else {
                c.pairs.grid.for_each_candidate(point, consider);
            }
        }
        return hit;
    }

    WT_KERNEL void test(Facet facet, Vec4 start, Vec4 end, bool keeps_clear, Hit& hit) const {
        const auto at = [&](Index j, float t) { return after(j) - (1 - t) * c.particles.travel[j]; };
        const auto normal_at = [&](float t) {
            return normalized(cross(at(facet.b, t) - at(facet.a, t), at(facet.c, t) - at(facet.a, t)));
        };
        const auto height_at = [&](float t) { return dot(start + t * (end - start) - at(facet.a, t), normal_at(t)); };
        const float first = height_at(0);
        const float last = height_at(1);
        const float room = clearance * c.spacing;
        if ((first < 0) != (last < 0)) {
            float t = first / (first - last);
            // The triangle turns as it moves, so the height is not quite linear.
            t = clamp(t + height_at(t) / (first - last), 0.0F, 1.0F);
            const Vec4 weights = barycentric(start + t * (end - start), at(facet.a, t), at(facet.b, t), at(facet.c, t));
            if (min3(weights) > -0.03F && t < hit.when) {
                facet.weights = onto_triangle(weights);
                hit = {facet, (first < 0 ? -1.0F : 1.0F) * normal_at(1), fabsf(last) + room, t};
            }
        }
        if (!keeps_clear || hit.when <= 1 || fabsf(last) > room) return;
        const Vec4 point = closest_on_triangle(end, after(facet.a), after(facet.b), after(facet.c));
        const float depth = room - length(end - point);
        if (depth <= max(hit.depth, 0.1F * room)) return;
        facet.weights = onto_triangle(barycentric(point, after(facet.a), after(facet.b), after(facet.c)));
        hit = {facet, normalized(end - point), depth, 2};
    }

    WT_KERNEL void stop_at(Index i, const Hit& hit, Vec4 end) const {
        const ParticleViews& p = c.particles;
        p.travel[i] += xyz(end - p.position[i]);
        p.position[i] = xyz(end);
        const Vec4 relative = p.velocity[i] - hit.facet.blend([&](Index j) { return p.velocity[j]; });
        const float approach = -dot(relative, hit.normal);
        if (approach <= 0) return;
        const Vec4 change = c.share_with(hit.facet, i, contact_change(relative, hit.normal, approach, c.slip));
        p.velocity[i] += change;
        p.kick[i] += change;
    }
};
WT_FOR_EACH(SealSolids);

}  // namespace wavetank
