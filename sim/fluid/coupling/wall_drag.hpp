// The shear of a viscous liquid against a wall that it sticks to.
#pragma once

#include "sim/boundary/wall_term.hpp"

namespace wavetank {

struct WallDrag {
    /// In spacings: the layer over which a particle stops counting as the first. A thinner one makes the drag jump.
    static constexpr float fading_width = 0.25F;
    WallViews walls;
    View<const float> viscosity;  ///< dynamic; `solid_viscosity` marks a solid; empty if no liquid sticks
    float dt = 0;

    static constexpr float solid_viscosity = 1e30F;

    /// The first layer carries the whole stress, its viscosity times its slip over its distance. This is the impulse
    /// per volume for a unit of slip, and so has the units of a density.
    WT_KERNEL float grip(Index i) const {
        const WallTerm& term = walls.terms[i];
        if (viscosity.size == 0 || term.nearest_body < 0 || !walls.bodies[term.nearest_body].no_slip) return 0;
        if (viscosity[i] >= solid_viscosity) return 0;
        const float distance = max(term.distance / walls.spacing, guard_radius);
        const float first_layer = clamp((proximity_reach - distance) / fading_width, 0.0F, 1.0F);
        return dt * viscosity[i] * first_layer / (distance * square(walls.spacing));
    }

    WT_KERNEL Vec4 along_wall(Index i, Vec4 vector) const {
        const Vec4 normal = walls.terms[i].normal;
        return vector - dot(vector, normal) * normal;
    }

    WT_KERNEL const BodyState& wall(Index i) const { return walls.bodies[walls.terms[i].nearest_body].state; }
};

}  // namespace wavetank
