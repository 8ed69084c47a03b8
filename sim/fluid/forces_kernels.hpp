// Every force but pressure.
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

    /// Eq. 3.2 divides by each pair's own squared distance, which makes fluid that flows in layers a fifth too thin.
    /// Its mean under the kernel is right for layers and for disorder alike.
    WT_KERNEL float scale() const {
        return 2 * (SmoothingKernel::dimensions + 2) / SmoothingKernel::gradient_second_moment *
               square(pairs.kernel.inverse_spacing);
    }

    /// Not positive; the force is this times the offset times the offset's product with the relative velocity.
    WT_KERNEL auto coefficient(const auto& pair) const {
        if (all_alike) return scale() * viscosity[pair.i] * pair.factor;
        // Between two solids nothing acts.
        const auto least = min(viscosity[pair.i], viscosity[pair.j]);
        return scale() * where_below(least, solid, least, 0.0F) * pair.factor;
    }

    WT_KERNEL auto between_particles(auto i, View<const Vec4> velocity) const {
        return pairs.sum(i, [&](const auto& pair) WT_INLINE {
            return coefficient(pair) * dot(velocity[pair.i] - velocity[pair.j], pair.offset) * pair.offset;
        });
    }

    WT_KERNEL float diagonal(Index i) const {
        const auto term = [&](const auto& pair) WT_INLINE { return coefficient(pair) * dot(pair.offset, pair.offset); };
        return -pairs.sum(i, term) / SmoothingKernel::dimensions;
    }

    /// The first layer carries the whole stress, its viscosity times its slip over its distance.
    WT_KERNEL float wall_drag(Index i, float dt) const {
        const WallTerm& term = walls.terms[i];
        if (term.nearest_body < 0 || !walls.bodies[term.nearest_body].no_slip || viscosity[i] >= solid) return 0;
        const float distance = max(term.distance / walls.spacing, guard_radius);
        const float drag = viscosity[i] * clamp(4 * (1 - distance), 0.0F, 1.0F) / (distance * square(walls.spacing));
        return drag / (1 + dt * drag * walls.shared_mobility(term.nearest_body, pairs.position[i], term.normal));
    }

    WT_KERNEL Vec4 along_wall(Index i, Vec4 vector) const {
        const Vec4 normal = walls.terms[i].normal;
        return xyz(vector - dot(vector, normal) * normal);
    }

    WT_KERNEL Vec4 wall_velocity(Index i) const {
        return walls.bodies[walls.terms[i].nearest_body].state.velocity_at(pairs.position[i]);
    }
};

struct Stickiness {
    MatterViews matter;
    View<const Substance> substances;
    View<float> viscosity;

    WT_KERNEL void operator()(Index i) const {
        const MatterRef own = matter[i];
        viscosity[i] = own.is_fluid() ? substances[own.substance].viscosity * own.rest_density : ViscousOperator::solid;
    }
};
WT_FOR_EACH(Stickiness);

/// Gravity, and viscosity where it is weak enough to be explicit.
struct ExternalForces {
    static constexpr bool hot = true;
    ViscousOperator viscous;
    View<const float> mobility;
    View<const Vec4> velocity;
    View<Vec4> result;
    Vec4 gravity;
    float dt;
    float viscous_dt;  ///< zero where viscosity is implicit

    WT_KERNEL void operator()(auto i) const {
        const auto falling = where_below(0.0F, mobility[i], dt, 0.0F);
        const auto next =
            velocity[i] + falling * gravity + viscous_dt * mobility[i] * viscous.between_particles(i, velocity);
        result[i] = next;
        result[i] = item_by_item(i, [&](Index k) WT_INLINE {
            const float drag = viscous_dt * mobility[k] * viscous.wall_drag(k, dt);
            return drag > 0
                       ? result[k] - drag / (1 + drag) * viscous.along_wall(k, result[k] - viscous.wall_velocity(k))
                       : result[k];
        });
    }
};
WT_FOR_EACH(ExternalForces);

/// Backward Euler for the same operator (Weiler et al. 2018), times each particle's mass to make it symmetric. The
/// unknown is the change of velocity, so that the tolerance does not depend on how fast the fluid moves as a whole.
struct ViscousSource {
    static constexpr bool hot = true;
    ViscousOperator viscous;
    MatterViews matter;
    View<const Vec4> velocity;
    View<Vec4> source;
    View<float> inverse_diagonal;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        const float drag = viscous.wall_drag(i, dt);
        Vec4 force = viscous.between_particles(i, velocity);
        if (drag > 0) force -= drag * viscous.along_wall(i, velocity[i] - viscous.wall_velocity(i));
        const float diagonal = drag + viscous.diagonal(i);
        const float volume = viscous.pairs.volume[i];
        source[i] = dt * volume * force;
        inverse_diagonal[i] = matter[i].mobility() > 0 ? 1 / (volume * (matter[i].rest_density + dt * diagonal)) : 0;
    }
};
WT_FOR_EACH(ViscousSource);

struct ViscousMatrix {
    static constexpr bool hot = true;
    ViscousOperator viscous;
    MatterViews matter;
    View<const Vec4> change;
    View<Vec4> image;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        const Vec4 force =
            viscous.between_particles(i, change) - viscous.wall_drag(i, dt) * viscous.along_wall(i, change[i]);
        image[i] = viscous.pairs.volume[i] * (matter[i].rest_density * change[i] - dt * force);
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
    MatterViews matter;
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
    MatterViews matter;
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
            if (pair.distance_in_spacings() >= SmoothingKernel::support) return;
            shelter = max(shelter, -dot(normalized(pair.offset), heading));
            neighbours += 1;
        });
        const float spacing = 1 / pairs.kernel.inverse_spacing;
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
    MatterViews matter;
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
