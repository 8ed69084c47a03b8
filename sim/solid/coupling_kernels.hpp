// Shao's interface tension and velocity-position correction. Pressure and viscosity need no kernels of their own:
// solid particles are in the fluid's sums.
#pragma once

#include "sim/compute/shared_int.hpp"
#include "sim/geometry/triangle.hpp"
#include "sim/solid/contact.hpp"

namespace wavetank {

struct MarkNearSolids {
    LatticeViews lattice;
    Pairs pairs;
    MatterViews matter;
    View<int> near_solid;

    WT_KERNEL void operator()(Index cell) const {
        const Index i = lattice.particle[cell];
        if (i < 0 || !is_exposed_solid(matter[i])) return;
        const View<const Vec4> x = pairs.position;
        float longest = 0;
        lattice.each_square(cell, [&](Index b, Index c, Index d) {
            longest = max(longest, max(length_squared(x[c] - x[i]), length_squared(x[d] - x[b])));
        });
        if (longest * square(pairs.kernel.inverse_spacing) < square(stretched_diagonal)) {
            pairs.each(i, [&](const Pair& pair) {
                if (matter[pair.j].is_fluid()) atomic_min(near_solid[pair.j], near_node);
            });
            return;
        }
        const float reach = 0.5F * sqrtf(longest) + 1 / pairs.kernel.inverse_spacing;
        for_each_far_candidate(pairs.grid, x[i], [&](Index j) {
            if (length_squared(x[j] - x[i]) < square(reach) && matter[j].is_fluid())
                atomic_min(near_solid[j], near_stretched_square);
        });
    }
};
WT_FOR_EACH(MarkNearSolids);

/// Eq. 9, on both partners.
struct InterfaceTension {
    ContactViews c;
    View<Vec4> velocity;

    WT_KERNEL void operator()(Index i) const {
        const MatterRef own = c.particles.matter[i];
        if (c.near_solid[i] == near_nothing && !is_exposed_solid(own)) return;
        Vec4 force;
        c.pairs.each(i, [&](const Pair& pair) {
            const MatterRef other = c.particles.matter[pair.j];
            const MatterRef fluid = own.is_fluid() ? own : other;
            const MatterRef solid = own.is_fluid() ? other : own;
            if (!fluid.is_fluid() || !is_exposed_solid(solid)) return;
            const float tension = c.lattice.tempers[c.lattice.sites[solid.node].lattice].interface_tension;
            force -= tension * square(fluid.rest_density) * pair.weight() * normalized(pair.offset);
        });
        velocity[i] += c.dt * own.mobility() * force;
    }
};
WT_FOR_EACH(InterfaceTension);

/// Eq. 11 to 18, for fluid against solids, and for solids against each other and themselves.
struct CorrectContacts {
    /// In spacings. The paper's r0 is a whole spacing, which is where fluid rests; a little less leaves resting fluid
    /// to the pressure solver.
    static constexpr float fluid_reach = 0.9F;
    static constexpr float triangle_reach = 0.7F;
    static constexpr float solid_friction = 0.4F;
    ContactViews c;
    View<const Vec4> velocity;
    View<const Vec4> motion;
    View<Vec4> new_velocity;
    View<Vec4> new_motion;
    bool corrects_fluid;
    bool cloth_as_triangles;

    WT_KERNEL void operator()(Index i) const {
        new_velocity[i] = velocity[i];
        new_motion[i] = motion[i];
        const bool fluid = c.near_solid[i] != near_nothing;
        if (fluid ? corrects_fluid : is_exposed_solid(c.particles.matter[i])) meet_nodes(i, fluid);
        if (fluid && cloth_as_triangles) meet_triangles(i);
    }

private:
    /// Nodes within two cells of each other in one piece are held apart by their regions.
    WT_KERNEL bool are_strangers(Index a, Index b) const {
        const Vec4 apart = to_vector(c.lattice.sites[a].cell()) - to_vector(c.lattice.sites[b].cell());
        return c.lattice.piece[a] != c.lattice.piece[b] || max3(abs(apart)) > 2;
    }

    /// Eq. 11's weight, for where the two will be at the end of the step.
    WT_KERNEL float weight(Index i, const Pair& pair, bool fluid, float reach) const {
        const float squared = length_squared(pair.offset + c.dt * (motion[i] - motion[pair.j]));
        if (squared >= square(reach)) return 0;
        const MatterRef other = c.particles.matter[pair.j];
        if (!is_exposed_solid(other)) return 0;
        const bool meets = fluid ? !(cloth_as_triangles && other.kind == ParticleKind::cloth)
                                 : are_strangers(c.particles.matter[i].node, other.node);
        return meets ? cube(1 - sqrtf(squared) / reach) : 0;
    }

    WT_KERNEL void meet_nodes(Index i, bool fluid) const {
        const float reach = (fluid ? fluid_reach : 1) * c.spacing;
        float total = 0;
        Vec4 direction;  // w is the distance
        Vec4 partner;    // its velocity; w is its inverse mass
        c.pairs.each(i, [&](const Pair& pair) {
            const float w = weight(i, pair, fluid, reach);
            if (w == 0) return;
            total += w;
            direction += w * with_w(normalized(pair.offset), length(pair.offset));
            partner += w * with_w(motion[pair.j], c.inverse_mass(pair.j));
        });
        if (total < 1e-20F) return;
        partner = partner / total;
        const Vec4 normal = normalized(direction);
        const Vec4 relative = xyz(motion[i] - partner);
        const float gap = direction[3] / total - reach;
        ease_out(i, normal, gap);
        const float excess = -dot(relative, normal) - max(gap, 0.0F) / c.dt;
        const float mobility = c.inverse_mass(i) + partner[3];
        if (excess <= 0 || mobility == 0) return;

        const float sliding = max(length(relative - dot(relative, normal) * normal), 1e-20F);
        const float slip = fluid ? c.slip : max(1 - solid_friction * excess / sliding, 0.0F);
        // Two solids each find their contact, so each does half.
        const Vec4 impulse = (fluid ? 1 : 0.5F) / mobility * contact_change(relative, normal, excess, slip);
        new_velocity[i] += c.inverse_mass(i) * impulse;
        new_motion[i] += c.inverse_mass(i) * impulse;
        c.pairs.each(i, [&](const Pair& pair) {
            const float w = weight(i, pair, fluid, reach);
            if (w > 0) c.push_node(pair.j, -w / total * impulse);
        });
    }

    /// The same against the nearest point of the cloth's triangles (Chang fig. 14).
    WT_KERNEL void meet_triangles(Index i) const {
        const auto place = [&](Index j) { return c.particles.position[j]; };
        Facet nearest;
        Vec4 offset(2 * c.spacing, 0, 0);
        c.pairs.each(i, [&](const Pair& pair) {
            if (c.particles.matter[pair.j].kind != ParticleKind::cloth) return;
            c.each_triangle(pair.j, place(i), place, [&](Index a, Index b, Index d) {
                const Vec4 point = closest_on_triangle(place(i), place(a), place(b), place(d));
                if (length_squared(place(i) - point) >= length_squared(offset)) return;
                offset = place(i) - point;
                nearest = {a, b, d, onto_triangle(barycentric(point, place(a), place(b), place(d)))};
            });
        });
        if (nearest.a < 0) return;
        const Vec4 normal = normalized(offset);
        const Vec4 relative = xyz(new_motion[i] - nearest.blend([&](Index j) { return motion[j]; }));
        const float gap = length(offset) - triangle_reach * c.spacing;
        ease_out(i, normal, gap);
        const float excess = -dot(relative, normal) - max(gap, 0.0F) / c.dt;
        if (excess <= 0) return;
        const Vec4 change = c.share_with(nearest, i, contact_change(relative, normal, excess, c.slip));
        new_velocity[i] += change;
        new_motion[i] += change;
    }

    /// Eq. 12, spread over some steps. It moves the particle and gives it no speed.
    WT_KERNEL void ease_out(Index i, Vec4 normal, float gap) const {
        new_motion[i] += clamp(-0.25F * gap, 0.0F, 0.05F * c.spacing) / c.dt * normal;
    }
};
WT_FOR_EACH(CorrectContacts);

/// Shape matching alone lets a soft sheet under a stream swell like a balloon. Past a limit, the edges of exposed
/// squares stop growing and slowly shorten.
struct LimitStretch {
    static constexpr float longest_edge = 1.3F;  ///< in spacings
    static constexpr float share = 0.12F;        ///< of the excess, for each square at the edge
    static constexpr float recovery = 400;       ///< per second; per step, short steps would throw the sheet about
    ContactViews c;
    View<const Vec4> motion;
    View<Vec4> new_velocity;
    View<Vec4> new_motion;

    WT_KERNEL void operator()(Index cell) const {
        const Index i = c.lattice.particle[cell];
        if (i < 0 || c.lattice.links[cell].squares == 0 || c.inverse_mass(i) == 0) return;
        const auto excess = [&](Index j) {
            const Vec4 edge = c.particles.position[j] - c.particles.position[i];
            const float squared = length_squared(edge + c.dt * (motion[j] - motion[i]));
            const float limit = longest_edge * c.spacing;
            if (squared <= square(limit)) return Vec4();
            const float allowed = limit + max(length(edge) - limit, 0.0F) / (1 + recovery * c.dt);
            return max(sqrtf(squared) - allowed, 0.0F) * normalized(edge);
        };
        Vec4 sum;
        c.lattice.each_square(cell, [&](Index b, Index /*across*/, Index d) { sum += excess(b) + excess(d); });
        new_velocity[i] += share / c.dt * sum;
        new_motion[i] += share / c.dt * sum;
    }
};
WT_FOR_EACH(LimitStretch);

/// Eq. 18: adds what contacts owe each node to two of its vectors, and clears the debt.
struct TakeKicks {
    ContactViews c;
    View<Vec4> first;
    View<Vec4> second;

    WT_KERNEL void operator()(Index cell) const {
        const Index i = c.lattice.particle[cell];
        if (i < 0) return;
        const Vec4 kick = c.spacing / c.dt * c.kicks[cell].value();
        c.kicks[cell] = {};
        first[i] += kick;
        second[i] += kick;
    }
};
WT_FOR_EACH(TakeKicks);

/// A cloth node's volume follows the area around it, and its mass stays, so stretching does not thin its share of the
/// density. That is eq. 6's current volume, and also the integral over the triangles, taken at their corners.
struct SpanCloth {
    LatticeViews lattice;
    ParticleViews particles;
    float spacing;

    WT_KERNEL void operator()(Index cell) const {
        const Index i = lattice.particle[cell];
        if (i < 0 || lattice.of(cell).cloth == 0) return;
        float area = 0;
        float squares = 0;
        const View<Vec4> x = particles.position;
        lattice.each_square(cell, [&](Index b, Index c, Index d) {
            area += 0.5F * length(cross(x[c] - x[i], x[d] - x[b]));
            squares += 1;
        });
        const float volume = squares > 0 ? clamp(area / (squares * square(spacing)), 1.0F, 3.0F) : 1;
        particles.matter[i].rest_density = lattice.of(cell).density / volume;
        particles.volume[i] = volume;
    }
};
WT_FOR_EACH(SpanCloth);

}  // namespace wavetank
