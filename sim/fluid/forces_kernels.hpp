// Gravity, thin viscosity, the air and the spoon.
#pragma once

#include "sim/fluid/shear_kernels.hpp"
#include "sim/fluid/suction_kernels.hpp"
#include "sim/fluid/viscous_operator.hpp"
#include "sim/particles/matter.hpp"

namespace wavetank {

struct Stickiness {
    /// The filter moves at most this many times the density of a particle's lightest neighbour, which more would shake.
    static constexpr float most_density_ratio = 4;
    Pairs pairs;
    MatterViews matter;
    View<const Substance> substances;
    View<float> viscosity;
    View<float> filter_density;
    float lightest;  ///< of all particles

    WT_KERNEL void operator()(Index i) const {
        const MatterRef own = matter[i];
        viscosity[i] =
            own.is_fluid() ? substances[own.substance].viscosity * own.rest_density : WallDrag::solid_viscosity;
        float density = own.is_fluid() ? own.rest_density : 0;
        if (density > most_density_ratio * lightest)
            pairs.each(
                i, [&](const Pair& pair) { density = min(density, most_density_ratio * matter[pair.j].rest_density); });
        filter_density[i] = density;
    }
};
WT_FOR_EACH(Stickiness);

/// v*_i = v_i + dt (g + F_i / rho_i), with the viscous force F where it is weak enough to be explicit. The same pass
/// over the pairs serves the cure of shear_kernels.hpp.
struct ExternalForces {
    static constexpr bool hot = true;
    ViscousOperator viscous;
    ShearCure cure;
    View<const float> mobility;
    View<const Vec4> velocity;
    View<const Vec4> mending;
    View<Vec4> result;
    Vec4 gravity;
    float dt;
    float viscous_dt;  ///< zero where viscosity is implicit

    WT_KERNEL void operator()(auto i) const {
        const auto [impulse, spread] = viscous.pairs.sum(i, [&](const auto& pair) WT_INLINE {
            const auto relative = velocity[pair.j] - velocity[pair.i];
            const auto central = dt * exchanged_mending(pair, mending) -
                                 viscous_dt * viscous.coefficient(pair) * dot(relative, pair.offset);
            return terms(central * pair.offset, tensor_product(relative, pair.gradient()));
        });
        const auto falling = where_below(0.0F, mobility[i], dt, 0.0F);
        result[i] = velocity[i] + falling * gravity + mobility[i] * impulse;
        cure.prepare(i, velocity[i], spread);
    }
};
WT_FOR_EACH(ExternalForces);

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
        // Two thirds of what the paper counts in the bulk.
        const float surface_neighbours = 0.756F * pairs.kernel.particles_within(SmoothingKernel::support);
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
