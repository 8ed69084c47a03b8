// Surface tension and adhesion (Akinci et al. 2013). Lengths in the splines are in spacings.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/pairs.hpp"
#include "sim/particles/matter.hpp"

namespace wavetank {

/// The paper's eq. 2 without its norm: it attracts beyond a spacing and repels up close.
WT_KERNEL float cohesion_spline(float r) {
    const float lobe = cube(max(SmoothingKernel::support - r, 0.0F) * r);
    return r > 1 ? lobe : 2 * lobe - 1;
}

/// The paper's eq. 7 without its norm, summed over a half-space at this distance, by the midpoint rule.
WT_KERNEL float adhesion_of_wall(float distance) {
    constexpr int points = 8;
    float sum = 0;
    for (int k = 0; k < points; ++k) {
        const float r = 1 + (static_cast<float>(k) + 0.5F) / points;
        sum += sqrtf(sqrtf((r - 1) * (2 - r))) * max(r * r - distance * distance, 0.0F);
    }
    return sum;
}

/// What turns a surface tension in N/m into the paper's coefficients.
struct TensionScales {
    float cohesion = 0;
    float curvature = 0;
    float adhesion = 0;
};

/// Neighbours read a particle's normal and its surface tension together, so the two share a vector.
WT_KERNEL Vec4 normal_with_tension(Vec4 normal, float tension) {
    return with_w(normal, tension);
}
WT_KERNEL float tension_of(Vec4 normal_with_tension) {
    return normal_with_tension.w;
}

/// The gradient of the colour field, in which walls and solids count as fluid: the surface is where air is.
struct SurfaceNormals {
    static constexpr bool hot = true;
    Pairs pairs;
    View<const Vec4> wall_gradient;
    MatterViews matter;
    View<const Substance> substances;
    View<Vec4> normals;  ///< each a `normal_with_tension`

    WT_KERNEL void operator()(Index i) const {
        Vec4 normal = pairs.sum(i, [](const Pair& pair) { return pair.gradient(); }) / pairs.kernel.inverse_spacing;
        if (length_squared(wall_gradient[i]) > 0) {
            const Vec4 wall = normalized(wall_gradient[i]);
            normal -= min(dot(normal, wall), 0.0F) * wall;
        }
        // A liquid wets what has frozen of it.
        normals[i] =
            normal_with_tension(normal, matter[i].node < 0 ? substances[matter[i].substance].surface_tension : 0);
    }
};
WT_FOR_EACH(SurfaceNormals);

/// The paper's eq. 1 to 6: a_i = -(1 / rho_i) sum_j sigma V_j [ c C(r) r / |r| + k (n_j - n_i) ], with the lesser
/// tension sigma of the two and the scales c and k, and a pull towards the nearest wall.
struct SurfaceTension {
    /// In spacings: keeps the direction between two particles in one place finite.
    static constexpr float least_distance = 1e-3F;
    static constexpr bool hot = true;
    Pairs pairs;
    WallViews walls;
    MatterViews matter;
    View<const Vec4> normals;
    View<Vec4> velocity;
    View<Vec4> wall_kicks;
    TensionScales scales;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        const Vec4 own = normals[i];
        const float tension = tension_of(own);
        if (tension == 0) return;
        Vec4 sum;
        pairs.each(i, [&](const Pair& pair) {
            const float r = max(pair.distance_in_spacings(), least_distance);
            const Vec4 cohesion = scales.cohesion * cohesion_spline(r) / r * pair.inverse_spacing * pair.offset;
            // The paper counts every neighbour alike, which makes the force jump as one crosses the support.
            const Vec4 curvature =
                scales.curvature * clamp(SmoothingKernel::support - r, 0.0F, 1.0F) * (normals[pair.j] - own);
            sum -= min(tension, tension_of(normals[pair.j])) * pair.volume * (cohesion + curvature);
        });
        const float to_velocity = dt * square(pairs.kernel.inverse_spacing) / matter[i].rest_density;
        velocity[i] += to_velocity * xyz(sum);

        const WallTerm& term = walls.terms[i];
        if (term.nearest_body < 0 || walls.bodies[term.nearest_body].adhesion == 0) return;
        const float pull = walls.bodies[term.nearest_body].adhesion * tension * scales.adhesion *
                           adhesion_of_wall(term.distance * pairs.kernel.inverse_spacing);
        wall_kicks[i] = -to_velocity * pull * xyz(term.normal);
        velocity[i] += wall_kicks[i];
    }
};
WT_FOR_EACH(SurfaceTension);

}  // namespace wavetank
