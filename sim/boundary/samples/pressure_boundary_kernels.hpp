// Pressure boundaries (Band et al. 2018): each wall sample b that fluid is near has a pressure and an equation.
#pragma once

#include "sim/boundary/gather_walls.hpp"
#include "sim/boundary/samples/sample_tuning.hpp"
#include "sim/boundary/samples/sample_views.hpp"
#include "sim/compute/point_links.hpp"
#include "sim/compute/relaxation.hpp"

namespace wavetank {

/// Links each particle to the samples of the bodies that it touches. A link's group is that contact.
struct LinkSamples {
    static constexpr bool hot = true;
    WallSurvey survey;
    LinkWriter writer;
    PerContact<Vec4> loads;

    WT_KERNEL void operator()(Index i) const {
        for (int k = 0; k < survey.terms[i].count; ++k) loads(i, k) = Vec4();
        writer.link_particle(i, [&](auto link) WT_INLINE { survey.for_each_contact(i, link); });
    }
};
WT_FOR_EACH(LinkSamples);

/// A sample's compression at the end of the step, with the changes u and w that the pressures make to its body's
/// velocity and spin:
///   e_b = source_b + dt [ sum_i V_i v_i . grad W_ib - u . gradient_b - w . moment_b ]
struct SampleEquations {
    View<float> source;
    View<Vec4> gradient;    ///< sum_i V_i grad W_ib
    View<Vec4> moment;      ///< of the gradient, about the body's centre
    View<float> stiffness;  ///< one over the diagonal; zero for a sample that no fluid is near
};

/// Eq. 10, 15, 17 and 20.
struct BeginSamplePressure {
    static constexpr bool hot = true;
    static constexpr Index items_per_task = 512;
    PointLinks links;
    SampleViews samples;
    WallViews walls;
    View<const float> mobility;
    View<const float> fluid_pressure;
    View<const float> fluid_at_rest;
    View<const float> last_pressure;
    SampleEquations equations;
    View<float> trial;
    View<float> settled;
    float warm_start;
    /// p_b starts at warm_start times its last value, plus this share of the mean pressure of the fluid around it.
    /// Without that, each solve would have to find the rest of the wall's load anew.
    float fluid_share;
    float drift_limit;
    bool only_holds;
    float dt;

    WT_KERNEL void operator()(auto b) const {
        using Vector = decltype(samples.points.position(b));
        using Number = NumberOf<Vector>;
        if (!links.has_links(b)) return start(b, Number(0));
        const int index = samples.traits[any_of(b)].body;
        const BodyState& body = walls.bodies[index].state;
        const Vector position = body.pose.rotation * samples.points.position(b) + body.pose.position;

        Number fluid = 0;
        Number weighted_pressure = 0;
        Vector gradient;
        Number fluid_diagonal = 0;
        Number most_mobile = 0;
        links.place(b, position, samples.points.volume(b), [&](const LinkedParticle<Vector>& near) WT_INLINE {
            const Number weight = near.volume * samples.kernel.spline(near.q);
            fluid += weight;
            weighted_pressure += weight * fluid_pressure[near.i];
            gradient += near.volume * near.factor * near.offset;
            fluid_diagonal += mobility[near.i] * near.volume * square(near.factor) * dot(near.offset, near.offset);
            most_mobile = max(most_mobile, where_below(near.factor, 0.0F, mobility[near.i], 0.0F));
        });
        const Vector moment = cross(position - body.centre, gradient);

        // Eq. 20 holds a factor V_b, and so does the relaxation 0.5 V_b / h^3: they cancel.
        const Number least_diagonal = SamplePressureTuning::least_diagonal / square(walls.spacing) * most_mobile;
        const Number body_diagonal = walls.wetting_volume(index) * (dot(gradient, body.inverse_mass * gradient) +
                                                                    dot(moment, body.inverse_inertia * moment));
        const Number diagonal = max(fluid_diagonal, least_diagonal) + body_diagonal;
        const Number flux =
            dot(gradient, for_all_of(b, body.velocity)) + dot(moment, for_all_of(b, body.angular_velocity));
        const Number wet = where_below(0.0F, fluid, 1.0F, 0.0F);
        equations.source[b] = wet * (undone(fluid - fluid_at_rest[b]) - dt * flux);
        equations.gradient[b] = gradient;
        equations.moment[b] = moment;
        equations.stiffness[b] = where_below(0.0F, diagonal, wet / diagonal, 0.0F);
        const Number around = max(weighted_pressure, 0.0F) / max(fluid, SamplePressureTuning::trace_of_fluid);
        start(b, wet * (warm_start * last_pressure[b] + fluid_share * around));
    }

    /// The part of a sample's excess of fluid that this step undoes. There are three samples to each particle on a
    /// wall, so no arrangement gives all of them their rest density, and if each insisted, their pressures would rise
    /// without end. A sample that only holds lets no more fluid in, and leaves the restoring to the particles' own
    /// equations.
    template <class Number>
    WT_KERNEL Number undone(const Number& excess) const {
        return only_holds ? min(excess + SamplePressureTuning::holding_gap, 0.0F) : min(excess, drift_limit);
    }

    WT_KERNEL void start(auto b, const auto& pressure) const {
        trial[b] = pressure;
        settled[b] = pressure;
    }
};
WT_FOR_EACH(BeginSamplePressure);

/// v_i = v*_i - (dt / rho_i) sum_b V_b p_b grad W_ib      the samples' part of eq. 8
struct SamplePressureAcceleration {
    static constexpr bool hot = true;
    PointLinks links;
    View<const float> pressure;
    View<const float> mobility;
    View<const Vec4> unpushed;
    View<Vec4> velocity;
    PerContact<Vec4> loads;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        Vec4 pushed = unpushed[i];
        links.for_each_gradient(i, pressure, [&](Index contact, Vec4 gradient) WT_INLINE {
            loads(i, contact) = gradient;
            pushed -= dt * mobility[i] * gradient;
        });
        velocity[i] = pushed;
    }
};
WT_FOR_EACH(SamplePressureAcceleration);

/// Jacobi's answer to SampleEquations (eq. 18).
struct RelaxSamplePressure {
    static constexpr bool hot = true;
    static constexpr Index items_per_task = 512;
    using Result = Residual;
    PointLinks links;
    SampleViews samples;
    SampleEquations equations;
    View<const Vec4> velocity;
    View<const Impulse> body_kicks;
    View<float> applied;
    View<float> trial;
    View<float> settled;
    RelaxationRule rule;

    WT_KERNEL Residual operator()(auto b) const {
        using Number = decltype(samples.points.volume(b));
        const Number pressure = trial[b];
        applied[b] = pressure;
        if (!links.has_links(b)) return {};
        const Impulse& kick = body_kicks[samples.traits[any_of(b)].body];
        const Number rate = links.inflow(b, velocity) - dot(equations.gradient[b], for_all_of(b, kick.linear)) -
                            dot(equations.moment[b], for_all_of(b, kick.angular));
        const Relaxed<Number> next = rule.relax(Unknown<Number>{.trial = pressure,
                                                                .settled = settled[b],
                                                                .compression = equations.source[b] + rule.dt * rate,
                                                                .stiffness = equations.stiffness[b],
                                                                .weight = samples.points.volume(b)});
        trial[b] = next.trial;
        settled[b] = next.settled;
        return next.residual;
    }
};
WT_REDUCE(RelaxSamplePressure);

}  // namespace wavetank
