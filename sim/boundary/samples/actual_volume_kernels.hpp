// Pressure boundaries with the actual volumes of Band et al. 2018, in place of those at rest.
#pragma once

#include "sim/boundary/samples/pressure_boundary_kernels.hpp"

namespace wavetank {

/// V_b = V0_b / (sum_i V0_i W_ib + gamma + beta)      eq. 15
struct FindSampleVolumes {
    static constexpr bool hot = true;
    static constexpr Index items_per_task = 512;
    PointLinks links;  ///< with the particles' volumes at rest
    SampleViews samples;
    View<const BodyWall> bodies;
    View<const float> fluid_at_rest;
    View<float> excess;  ///< V0_b / V_b - 1
    View<float> swell;   ///< V_b / V0_b

    WT_KERNEL void operator()(auto b) const {
        using Vector = decltype(samples.points.position(b));
        using Number = NumberOf<Vector>;
        if (!links.has_links(b)) return;
        const Pose& pose = bodies[samples.traits[any_of(b)].body].state.pose;
        Number fluid = 0;
        links.place(b, pose.rotation * samples.points.position(b) + pose.position, samples.points.volume(b),
                    [&](const LinkedParticle<Vector>& near)
                        WT_INLINE { fluid += near.volume * samples.kernel.spline(near.q); });
        excess[b] = fluid - fluid_at_rest[b];
        swell[b] = 1 / (1 + fluid - fluid_at_rest[b]);
    }
};
WT_FOR_EACH(FindSampleVolumes);

/// The walls' part of eq. 8, 9 and 16 is sum_b V_b grad W_ib, which takes the place of the gradient of their density.
struct SwellWallGradients {
    WallSurvey survey;
    PointLinks links;
    View<const float> swell;

    WT_KERNEL void operator()(Index i) const {
        links.for_each_gradient(i, swell, [&](Index k, Vec4 gradient) WT_INLINE {
            WallContact& contact = survey.contacts(i, k);
            if (contact.floored) return;
            survey.gradient[i] += xyz(gradient) - contact.gradient;
            contact.gradient = xyz(gradient);
        });
    }
};
WT_FOR_EACH(SwellWallGradients);

/// Each particle's actual volume, and the V_i / m_i of eq. 8.
struct SwellParticles {
    View<const float> swell;
    View<const float> rest_volume;
    View<const float> rest_mobility;
    View<float> volume;
    View<float> mobility;

    WT_KERNEL void operator()(Index i) const {
        volume[i] = swell[i] * rest_volume[i];
        mobility[i] = swell[i] * rest_mobility[i];
    }
};
WT_FOR_EACH(SwellParticles);

/// Eq. 10, 17 and 20, with omega_b = omega V0_b / h^3.
struct BeginActualSamples {
    static constexpr bool hot = true;
    static constexpr Index items_per_task = 512;
    PointLinks links;  ///< with the particles' actual volumes
    SampleViews samples;
    View<const BodyWall> bodies;
    View<const float> mobility;
    View<const float> excess;
    View<const float> swell;
    View<const float> last_pressure;
    SampleEquations equations;
    View<float> trial;
    View<float> settled;
    float warm_start;
    float drift_limit;
    float dt;

    WT_KERNEL void operator()(auto b) const {
        using Vector = decltype(samples.points.position(b));
        using Number = NumberOf<Vector>;
        if (!links.has_links(b)) return start(b, Number(0));
        const BodyState& body = bodies[samples.traits[any_of(b)].body].state;
        const Vector position = body.pose.rotation * samples.points.position(b) + body.pose.position;
        Vector gradient;
        Number squares = 0;
        links.place(b, position, swell[b] * samples.points.volume(b),
                    [&](const LinkedParticle<Vector>& near) WT_INLINE {
                        gradient += near.volume * near.factor * near.offset;
                        squares += near.volume * mobility[near.i] * square(near.factor) * dot(near.offset, near.offset);
                    });
        const Vector moment = cross(position - body.centre, gradient);
        const Number flux =
            dot(gradient, for_all_of(b, body.velocity)) + dot(moment, for_all_of(b, body.angular_velocity));
        const Number wet = where_below(0.0F, squares, 1.0F, 0.0F);
        equations.source[b] = wet * (min(excess[b], drift_limit) - dt * flux);
        equations.gradient[b] = gradient;
        equations.moment[b] = moment;
        equations.stiffness[b] = wet / max(swell[b] * squares, 1e-12F);
        start(b, wet * warm_start * last_pressure[b]);
    }

    WT_KERNEL void start(auto b, const auto& pressure) const {
        trial[b] = pressure;
        settled[b] = pressure;
    }
};
WT_FOR_EACH(BeginActualSamples);

}  // namespace wavetank
