// Shao's interface tension and velocity-position correction. Pressure and viscosity need no kernels of their own:
// solid particles are in the fluid's sums.
#pragma once

#include "sim/compute/shared_int.hpp"
#include "sim/geometry/triangle.hpp"
#include "sim/solid/contact.hpp"

namespace wavetank {

/// Gives each fluid particle its Nearness, so that the rest of the fluid can skip the kernels below.
struct MarkNearSolids {
    SolidKinship solids;
    Pairs pairs;
    View<int> near_solid;

    WT_KERNEL void operator()(Index i) const {
        const MatterViews& matter = solids.matter;
        if (!is_exposed_solid(matter[i])) return;
        const View<const Vec4> x = pairs.position;
        const auto apart_squared = [&](Index a, Index b) { return length_squared(pairs.between(x[a], x[b])); };
        float diagonal_squared = 0;
        solids.lattice.each_square(matter[i].node, [&](Index b, Index c, Index d) {
            diagonal_squared = max(diagonal_squared, max(apart_squared(c, i), apart_squared(d, b)));
        });
        if (diagonal_squared * square(pairs.kernel.inverse_spacing) < square(ContactTuning::stretched_diagonal)) {
            pairs.each(i, [&](const Pair& pair) {
                if (matter[pair.j].is_fluid()) atomic_min(near_solid[pair.j], near_node);
            });
            return;
        }
        const float reach = 0.5F * sqrtf(diagonal_squared) + 1 / pairs.kernel.inverse_spacing;
        for_each_far_candidate(pairs.grid, x[i], [&](Index j) {
            if (apart_squared(j, i) < square(reach) && (matter[j].is_fluid() || !solids.share_a_piece(i, j)))
                atomic_min(near_solid[j], near_stretched_square);
        });
    }
};
WT_FOR_EACH(MarkNearSolids);

/// Of the solids' particles, and of the fluid beside them.
struct FindSpeedAtSolids {
    using Result = GreatestSpeed;
    MatterViews matter;
    View<const int> near_solid;
    View<const Vec4> velocity;

    WT_KERNEL Result operator()(Index i) const {
        return {matter[i].is_fluid() && near_solid[i] == near_nothing ? 0 : length_squared(velocity[i])};
    }
};
WT_REDUCE(FindSpeedAtSolids);

/// Eq. 9, on both partners: a_i = -(eta / rho_i) sum_j rho_fluid^2 V_j W_ij r_ij / |r_ij|.
struct InterfaceTension {
    ContactViews contacts;
    View<Vec4> velocity;

    WT_KERNEL void operator()(Index i) const {
        const MatterRef own = contacts.particles.matter[i];
        if (contacts.near_solid[i] == near_nothing && !is_exposed_solid(own)) return;
        Vec4 force;
        contacts.pairs.each(i, [&](const Pair& pair) {
            const MatterRef other = contacts.particles.matter[pair.j];
            const MatterRef fluid = own.is_fluid() ? own : other;
            const MatterRef solid = own.is_fluid() ? other : own;
            if (!fluid.is_fluid() || !is_exposed_solid(solid) || solid.node < 0) return;
            const float tension = contacts.lattice.properties_of(solid.node).interface_tension;
            force -= tension * square(fluid.rest_density) * pair.weight() * normalized(pair.offset);
        });
        velocity[i] += contacts.dt * own.mobility() * force;
    }
};
WT_FOR_EACH(InterfaceTension);

/// Eq. 11 to 18, for fluid against solids, and for solids against each other and themselves.
struct CorrectContacts {
    ContactViews contacts;
    View<const Vec4> velocity;
    View<const Vec4> motion;
    View<Vec4> new_velocity;
    View<Vec4> new_motion;
    bool corrects_fluid;
    bool cloth_as_triangles;

    WT_KERNEL void operator()(Index i) const {
        new_velocity[i] = velocity[i];
        new_motion[i] = motion[i];
        const bool fluid = contacts.near_solid[i] != near_nothing && contacts.particles.matter[i].is_fluid();
        if (fluid ? corrects_fluid : is_exposed_solid(contacts.particles.matter[i])) meet_nodes(i, fluid);
        if (fluid && cloth_as_triangles) meet_triangles(i);
    }

private:
    /// Eq. 11's weight, for where the two will be at the end of the step.
    WT_KERNEL float weight(Index i, const Pair& pair, bool fluid, float reach) const {
        const float squared = length_squared(pair.offset + contacts.dt * (motion[i] - motion[pair.j]));
        if (squared >= square(reach)) return 0;
        const MatterRef other = contacts.particles.matter[pair.j];
        if (!is_exposed_solid(other)) return 0;
        const bool meets = fluid ? !(cloth_as_triangles && other.kind == ParticleKind::cloth)
                                 : contacts.kinship().may_collide(i, pair.j);
        return meets ? cube(1 - sqrtf(squared) / reach) : 0;
    }

    WT_KERNEL void meet_nodes(Index i, bool fluid) const {
        const float reach = (fluid ? ContactTuning::fluid_reach : 1) * contacts.spacing;
        float total = 0;
        // Weighted sums over the nodes, which act as one partner.
        Vec4 direction;
        float distance = 0;
        Vec4 partner_motion;
        float partner_inverse_mass = 0;
        contacts.pairs.each(i, [&](const Pair& pair) {
            const float share = weight(i, pair, fluid, reach);
            if (share == 0) return;
            total += share;
            direction += share * normalized(pair.offset);
            distance += share * length(pair.offset);
            partner_motion += share * motion[pair.j];
            partner_inverse_mass += share * contacts.inverse_mass(pair.j);
        });
        if (total < 1e-20F) return;
        const Vec4 normal = normalized(direction);
        const Vec4 relative = xyz(motion[i] - partner_motion / total);
        const float gap = distance / total - reach;
        ease_out(i, normal, gap);
        // The speed by which it would overrun the gap.
        const float excess = -dot(relative, normal) - max(gap, 0.0F) / contacts.dt;
        const float mobility = contacts.inverse_mass(i) + partner_inverse_mass * (1 / total);
        if (excess <= 0 || mobility == 0) return;

        const float sliding = max(length(relative - dot(relative, normal) * normal), 1e-20F);
        const float slip = fluid ? contacts.slip : max(1 - ContactTuning::solid_friction * excess / sliding, 0.0F);
        // Two solids each find their contact, so each does half.
        const Vec4 impulse = (fluid ? 1 : 0.5F) / mobility * contact_change(relative, normal, excess, slip);
        new_velocity[i] += contacts.inverse_mass(i) * impulse;
        new_motion[i] += contacts.inverse_mass(i) * impulse;
        contacts.pairs.each(i, [&](const Pair& pair) {
            const float share = weight(i, pair, fluid, reach);
            if (share > 0) contacts.push_node(pair.j, -share / total * impulse);
        });
    }

    /// The same against the nearest point of the cloth's triangles (Chang fig. 14).
    WT_KERNEL void meet_triangles(Index i) const {
        const auto place = [&](Index j) { return contacts.image_near(j, contacts.particles.position[i]); };
        Facet nearest;
        Vec4 offset(SmoothingKernel::support * contacts.spacing, 0, 0);
        contacts.pairs.each(i, [&](const Pair& pair) {
            if (contacts.particles.matter[pair.j].kind != ParticleKind::cloth) return;
            contacts.each_triangle(pair.j, place(i), place, [&](Index a, Index b, Index c) {
                const Vec4 point = closest_on_triangle(place(i), place(a), place(b), place(c) + contacts.lift());
                if (length_squared(place(i) - point) >= length_squared(offset)) return;
                offset = place(i) - point;
                nearest = {a, b, c, onto_triangle(barycentric(point, place(a), place(b), place(c) + contacts.lift()))};
            });
        });
        if (nearest.a < 0) return;
        const Vec4 normal = normalized(offset * contacts.pairs.kernel.axes());
        const Vec4 relative = xyz(new_motion[i] - nearest.blend([&](Index j) { return motion[j]; }));
        const float gap = length(offset) - ContactTuning::triangle_reach * contacts.spacing;
        ease_out(i, normal, gap);
        const float excess = -dot(relative, normal) - max(gap, 0.0F) / contacts.dt;
        if (excess <= 0) return;
        const Vec4 change = contacts.share_with(nearest, i, contact_change(relative, normal, excess, contacts.slip));
        new_velocity[i] += change;
        new_motion[i] += change;
    }

    /// Eq. 12, spread over some steps. It moves the particle and gives it no speed.
    WT_KERNEL void ease_out(Index i, Vec4 normal, float gap) const {
        new_motion[i] +=
            clamp(-ContactTuning::easing_share * gap, 0.0F, ContactTuning::longest_easing * contacts.spacing) /
            contacts.dt * normal;
    }
};
WT_FOR_EACH(CorrectContacts);

/// Shape matching alone lets a soft sheet under a stream swell like a balloon. Past a limit, the edges of exposed
/// squares stop growing and slowly shorten.
struct LimitStretch {
    ContactViews contacts;
    View<const Vec4> motion;
    View<Vec4> new_velocity;
    View<Vec4> new_motion;

    WT_KERNEL void operator()(Index cell) const {
        const Index i = contacts.lattice.particle[cell];
        if (i < 0 || contacts.lattice.links[cell].squares == 0 || contacts.inverse_mass(i) == 0) return;
        const auto excess = [&](Index j) {
            const Vec4 edge = contacts.pairs.between(contacts.particles.position[j], contacts.particles.position[i]);
            const float squared = length_squared(edge + contacts.dt * (motion[j] - motion[i]));
            const float limit = StretchTuning::longest_edge * contacts.spacing;
            if (squared <= square(limit)) return Vec4();
            const float allowed = limit + max(length(edge) - limit, 0.0F) / (1 + StretchTuning::recovery * contacts.dt);
            return max(sqrtf(squared) - allowed, 0.0F) * normalized(edge);
        };
        Vec4 sum;
        contacts.lattice.each_square(cell, [&](Index b, Index /*across*/, Index d) { sum += excess(b) + excess(d); });
        new_velocity[i] += StretchTuning::share / contacts.dt * sum;
        new_motion[i] += StretchTuning::share / contacts.dt * sum;
    }
};
WT_FOR_EACH(LimitStretch);

/// Eq. 18: gives each node the change of velocity that its contacts have summed for it, and clears the sum.
struct TakeKicks {
    ContactViews contacts;
    View<Vec4> velocity;
    View<Vec4> companion;  ///< changes with the velocity: the motion before particles move, the kick afterwards

    WT_KERNEL void operator()(Index i) const {
        if (contacts.particles.matter[i].is_fluid()) return;
        const Vec4 kick = contacts.spacing / contacts.dt * contacts.kicks[i].value();
        contacts.kicks[i] = {};
        velocity[i] += kick;
        companion[i] += kick;
    }
};
WT_FOR_EACH(TakeKicks);

/// A cloth node's volume follows the area around it, and its mass stays, so stretching does not thin its share of the
/// density. That is eq. 6's current volume, and also the integral over the triangles, taken at their corners.
struct SpanCloth {
    LatticeViews lattice;
    ParticleViews particles;
    Period period;
    float spacing;

    WT_KERNEL void operator()(Index cell) const {
        const Index i = lattice.particle[cell];
        if (i < 0 || lattice.of(cell).cloth == 0) return;
        float area = 0;
        float squares = 0;
        const View<Vec4> x = particles.position;
        lattice.each_square(cell, [&](Index b, Index c, Index d) {
            const Vec4 diagonal = period.shortest(x[c] - x[i]);
            area += lattice.planar ? spacing * length(diagonal)
                                   : 0.5F * length(cross(diagonal, period.shortest(x[d] - x[b])));
            squares += 1;
        });
        const float volume =
            squares > 0 ? clamp(area / (squares * square(spacing)), 1.0F, StretchTuning::largest_cloth_volume) : 1;
        particles.matter[i].rest_density = lattice.of(cell).density / volume;
        particles.volume[i] = volume;
    }
};
WT_FOR_EACH(SpanCloth);

}  // namespace wavetank
