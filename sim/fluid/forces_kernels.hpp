// Every force but pressure. Velocities pass through with the w that they came with.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/pairs.hpp"
#include "sim/particles/matter.hpp"

namespace wavetank {

/// Karrer eq. 3.2 between particles, and the shear against a no-slip wall, as forces per volume.
struct ViscousOperator {
    /// A solid's dynamic viscosity. The lesser of two acts between them, so fluid sticks to a solid (Shao eq. 8).
    static constexpr float solid = 1e30F;
    Pairs pairs;
    WallViews walls;
    View<const float> viscosity;
    bool all_alike;  ///< one liquid and no solid, so a neighbour's properties need not be read

    /// The lesser of the particle's value and each neighbour's.
    WT_KERNEL static Lanes lesser(Index i, const PairLanes& near, View<const float> values) {
        return min(values[i], near.gather(values));
    }

    /// Eq. 3.2 divides by each pair's own squared distance, which makes fluid that flows in layers a fifth too thin.
    /// Its mean under the kernel, 1.5 square spacings, is right for layers and for disorder alike.
    WT_KERNEL float scale() const { return 10 / 1.5F * square(pairs.inverse_spacing); }

    /// Not positive; the force is this times the offset times the offset's product with the relative velocity.
    WT_KERNEL Lanes coefficients(Index i, const PairLanes& near) const {
        if (all_alike) return scale() * viscosity[i] * near.factor;
        // Between two solids nothing acts.
        const Lanes least = lesser(i, near, viscosity);
        return scale() * where_below(least, solid, least, 0.0F) * near.factor;
    }

    WT_KERNEL Vec4 between_particles(Index i, View<const Vec4> velocity) const {
        return xyz(pairs.sum_in_lanes(i, [&](const PairLanes& near) WT_INLINE {
            return coefficients(i, near) * dot(velocity[i] - near.gather(velocity), near.offset) * near.offset;
        }));
    }

    WT_KERNEL float diagonal(Index i) const {
        return -pairs.sum_in_lanes(i, [&](const PairLanes& near) WT_INLINE {
            return coefficients(i, near) * dot(near.offset, near.offset);
        }) / 3;
    }

    /// The first layer carries the whole stress, its viscosity times its slip over its distance.
    WT_KERNEL float wall_drag(Index i, float dt) const {
        const WallTerm& term = walls.terms[i];
        if (term.nearest_body < 0 || !walls.bodies[term.nearest_body].no_slip || viscosity[i] >= solid) return 0;
        const float distance = max(term.nearest.w / walls.spacing, guard_radius);
        const float drag = viscosity[i] * clamp(4 * (1 - distance), 0.0F, 1.0F) / (distance * square(walls.spacing));
        return drag / (1 + dt * drag * walls.crowd_mobility(term.nearest_body, pairs.position[i], term.nearest));
    }

    WT_KERNEL Vec4 along_wall(Index i, Vec4 vector) const {
        const Vec4 normal = walls.terms[i].nearest;
        return xyz(vector - dot(vector, normal) * normal);
    }

    WT_KERNEL Vec4 wall_velocity(Index i) const {
        return walls.bodies[walls.terms[i].nearest_body].state.velocity_at(pairs.position[i]);
    }
};

struct Stickiness {
    View<const Matter> matter;
    View<const Substance> substances;
    View<float> viscosity;
    View<float> blending;  ///< XSPH's share of the step times the density
    float share;

    WT_KERNEL void operator()(Index i) const {
        const Matter& own = matter[i];
        blending[i] = own.is_fluid() ? share * own.rest_density : 0;
        viscosity[i] = own.is_fluid() ? substances[own.substance].viscosity * own.rest_density : ViscousOperator::solid;
    }
};
WT_FOR_EACH(Stickiness);

/// Gravity, viscosity where it is weak enough to be explicit, and XSPH (Schechter and Bridson 2012).
struct ExternalForces {
    static constexpr bool hot = true;
    ViscousOperator viscous;
    View<const Matter> matter;
    View<const float> blending;
    View<const Vec4> velocity;
    View<Vec4> result;
    Vec4 gravity;
    float dt;
    float viscous_dt;  ///< zero where viscosity is implicit

    WT_KERNEL void operator()(Index i) const { finish(i, gather(i)); }

    WT_KERNEL Vec4 gather(Index i) const {
        // XSPH weighs by the gradient's factor, which is at hand. This scale gives it the kernel's second moment, and
        // so the same viscosity; the sums of the two weights differ by 3 %.
        const float to_weight = 0.3F / square(viscous.pairs.inverse_spacing);
        const Vec4 own = velocity[i];
        const auto exchange = [&](const PairLanes& near, const Lanes& shear, const Lanes& blend) WT_INLINE {
            const VectorLanes relative = own - near.gather(velocity);
            VectorLanes change = shear * dot(relative, near.offset) * near.offset + blend * relative;
            change.w = 0;
            return change;
        };
        if (viscous.all_alike) {
            const Lanes shear = viscous_dt * viscous.scale() * viscous.viscosity[i];
            const Lanes blend = to_weight * blending[i];
            return viscous.pairs.sum_in_lanes(i, [&](const PairLanes& near) WT_INLINE {
                return exchange(near, shear * near.factor, blend * near.factor);
            });
        }
        // The lesser of two densities weighs a pair, which conserves momentum between unlike fluids.
        return viscous.pairs.sum_in_lanes(i, [&](const PairLanes& near) WT_INLINE {
            return exchange(near, viscous_dt * viscous.coefficients(i, near),
                            to_weight * near.factor * ViscousOperator::lesser(i, near, blending));
        });
    }

    WT_KERNEL void finish(Index i, Vec4 exchange) const {
        const float mobility = matter[i].mobility();
        Vec4 next = velocity[i] + (mobility > 0 ? dt : 0) * gravity + mobility * exchange;
        const float drag = viscous_dt * mobility * viscous.wall_drag(i, dt);
        if (drag > 0) next -= drag / (1 + drag) * viscous.along_wall(i, next - viscous.wall_velocity(i));
        result[i] = next;
    }
};
WT_FOR_EACH(ExternalForces);

/// Backward Euler for the same operator (Weiler et al. 2018), times each particle's mass to make it symmetric. The
/// unknown is the change of velocity, so that the tolerance does not depend on how fast the fluid moves as a whole.
struct ViscousSource {
    static constexpr bool hot = true;
    ViscousOperator viscous;
    View<const Matter> matter;
    View<const Vec4> velocity;
    View<Vec4> source;
    View<float> inverse_diagonal;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        const float drag = viscous.wall_drag(i, dt);
        Vec4 force = viscous.between_particles(i, velocity);
        if (drag > 0) force -= drag * viscous.along_wall(i, velocity[i] - viscous.wall_velocity(i));
        const float diagonal = drag + viscous.diagonal(i);
        const float volume = viscous.pairs.position[i].w;
        source[i] = dt * volume * force;
        inverse_diagonal[i] = matter[i].mobility() > 0 ? 1 / (volume * (matter[i].rest_density + dt * diagonal)) : 0;
    }
};
WT_FOR_EACH(ViscousSource);

struct ViscousMatrix {
    static constexpr bool hot = true;
    ViscousOperator viscous;
    View<const Matter> matter;
    View<const Vec4> change;
    View<Vec4> image;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        const Vec4 force =
            viscous.between_particles(i, change) - viscous.wall_drag(i, dt) * viscous.along_wall(i, change[i]);
        image[i] = viscous.pairs.position[i].w * (matter[i].rest_density * change[i] - dt * force);
    }
};
WT_FOR_EACH(ViscousMatrix);

struct AddVelocities {
    View<const Vec4> change;
    View<Vec4> velocity;

    WT_KERNEL void operator()(Index i) const { velocity[i] += xyz(change[i]); }
};
WT_FOR_EACH(AddVelocities);

/// Notes what the wall's drag did, for the body to take back.
struct WallDragKicks {
    ViscousOperator viscous;
    View<const Matter> matter;
    View<const Vec4> velocity;
    View<Vec4> wall_kicks;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        const float drag = dt * matter[i].mobility() * viscous.wall_drag(i, dt);
        if (drag > 0) wall_kicks[i] -= drag * viscous.along_wall(i, velocity[i] - viscous.wall_velocity(i));
    }
};
WT_FOR_EACH(WallDragKicks);

/// Drag of still air on exposed particles (Gissler et al. 2017): between a deformed droplet and a patch of surface.
struct AirDrag {
    Pairs pairs;
    View<const Matter> matter;
    View<const Substance> substances;
    View<Vec4> velocity;
    float strength;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        constexpr float air_density = 1.2041F;
        constexpr float air_viscosity = 1.845e-5F;
        constexpr float surface_neighbours = 38 * 2 / 3.0F;
        const float speed = length(velocity[i]);
        if (speed == 0 || matter[i].mobility() == 0) return;
        const Vec4 heading = xyz(velocity[i]) / speed;
        float shelter = 0;
        float neighbours = 0;
        pairs.each(i, [&](const Pair& pair) {
            if (pair.distance_in_spacings() >= support_in_spacings) return;
            shelter = max(shelter, -dot(normalized(pair.offset), heading));
            neighbours += 1;
        });
        const float spacing = 1 / pairs.inverse_spacing;
        const float radius = 0.62035F * spacing;
        const float tension = max(substances[matter[i].substance].surface_tension, 1e-6F);
        const float flattening = min(air_density * square(speed) * radius / (24 * tension), 1.0F);
        const float reynolds = max(2 * air_density * speed * radius / air_viscosity, 0.1F);
        const float sphere = reynolds < 1000 ? 24 / reynolds * (1 + cbrtf(square(reynolds)) / 6) : 0.424F;
        const float joined = min(neighbours / surface_neighbours, 1.0F);
        const float coefficient = (1 - joined) * sphere * (1 + 2.632F * flattening) + joined;
        const float area = (1 - joined) * pi * square(radius * (1 + 0.5F * flattening)) + joined * square(spacing);
        const float rate = strength * 0.5F * air_density * speed * coefficient * area * (1 - shelter) *
                           matter[i].mobility() / cube(spacing);
        velocity[i] -= dt * rate / (1 + dt * rate) * xyz(velocity[i]);
    }
};
WT_FOR_EACH(AirDrag);

/// The spoon takes the fluid in its bowl along.
struct Stir {
    View<const Vec4> position;
    View<const Matter> matter;
    View<Vec4> velocity;
    Vec4 centre;
    Vec4 spoon_velocity;
    float radius;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        const float inside = 1 - length_squared(position[i] - centre) / square(radius);
        if (inside <= 0 || !matter[i].is_fluid()) return;
        // It has taken hold by the time it has moved a quarter of its radius.
        const float grip = dt * inside * 4 * length(spoon_velocity) / radius;
        velocity[i] += grip / (1 + grip) * xyz(spoon_velocity - velocity[i]);
    }
};
WT_FOR_EACH(Stir);

}  // namespace wavetank
