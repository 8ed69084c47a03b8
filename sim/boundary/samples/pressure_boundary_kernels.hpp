// Pressure boundaries (Band et al. 2018): each wall sample that fluid is near has a pressure and an equation.
#pragma once

#include "sim/boundary/gather_walls.hpp"
#include "sim/boundary/samples/sample_views.hpp"
#include "sim/fluid/pressure/relaxation.hpp"

namespace wavetank {

/// A fluid particle and a sample near it.
struct SampleLink {
    Vec4 kernel;  ///< s^3 grad W at the particle, in the world; w is s^3 W
    Index particle;
    Index sample;
    Index contact;  ///< the sample's body among the particle's
    float sample_volume;
};

/// Counts each particle's links, or with `links` given, writes them from `starts` on.
struct LinkSamples {
    static constexpr bool hot = true;
    WallSurvey survey;
    SampleViews samples;
    View<Index> starts;
    View<SampleLink> links;
    View<Index> keys;

    WT_KERNEL void operator()(Index i) const {
        const bool counting = links.data == nullptr;
        Index next = counting ? 0 : starts[i];
        const WallTerm& term = survey.terms[i];
        for (int k = 0; k < term.count; ++k) {
            const BodyWall& body = survey.bodies[term.bodies[k]];
            const Vec4 local = body.inverse.to_world(survey.position[i]);
            bool outside = false;
            if (body.container) survey.facing(body, local, 3 * survey.spacing, outside);
            if (outside) continue;
            samples.for_each_near(term.bodies[k], local, [&](Index sample, Vec4 offset, float q) WT_INLINE {
                if (!counting) {
                    links[next] = {samples.kernel(body.state.pose.rotation * offset, q), i, sample, k,
                                   samples.points[sample].w};
                    keys[next] = sample;
                }
                ++next;
            });
        }
        if (counting) starts[i] = next;
    }
};
WT_FOR_EACH(LinkSamples);

/// The links of each sample.
struct SampleLinks {
    View<const SampleLink> links;
    View<const Index> order;
    View<const Index> starts;

    /// In the order of the samples, for the iterations: V s^3 grad W, and the particle.
    View<Vec4> gradients;
    View<Index> particles;

    WT_KERNEL bool any(Index sample) const { return starts[sample] < starts[sample + 1]; }
};

/// One sample's equation. The wall's velocity along the gradient is v . gradient + omega . moment.
struct SampleEquation {
    Vec4 gradient;  ///< w is the source term
    Vec4 moment;    ///< w is the relaxation over the diagonal
};

/// Eq. 10, 15, 17 and 20.
struct BeginSamplePressure {
    static constexpr bool hot = true;
    SampleLinks links;
    SampleViews samples;
    WallViews walls;
    View<const Vec4> position;
    View<const float> mobility;
    View<const float> last_pressure;
    View<SampleEquation> equations;
    Unknowns unknowns;
    float warm_start;
    float drift_limit;
    float dt;

    WT_KERNEL void operator()(Index k) const {
        unknowns.start(k, links.any(k) ? warm_start * last_pressure[k] : 0);
        if (!links.any(k)) return;
        const SampleTraits& sample = samples.traits[k];
        const BodyWall& body = walls.bodies[sample.body];
        Vec4 sum;
        float diagonal = 0;
        float least = 0;
        for (Index place = links.starts[k]; place < links.starts[k + 1]; ++place) {
            const SampleLink& link = links.links[links.order[place]];
            const float volume = position[link.particle].w;
            links.gradients[place] = volume * link.kernel;
            links.particles[place] = link.particle;
            sum += volume * link.kernel;
            diagonal += volume * mobility[link.particle] * length_squared(link.kernel);
            least = max(least, mobility[link.particle]);
        }
        const Vec4 world = body.state.pose.to_world(samples.points[k]);
        // Eq. 20 holds a factor V_b, and so does the relaxation 0.5 V_b / h^3: they cancel. A sample at the rim of the
        // fluid has next to no diagonal, so it gets part of a wetted sample's.
        diagonal = max(diagonal, 0.05F * least / square(walls.spacing));
        diagonal += length_squared(sum) * walls.crowd_mobility(sample.body, world, normalized(sum));
        const float source =
            min(sum[3] - sample.fluid_at_rest, drift_limit) - dt * dot(sum, body.state.velocity_at(world));
        equations[k] = {with_w(sum, source),
                        with_w(cross(world - body.state.centre, sum), diagonal > 0 ? 1 / diagonal : 0)};
    }
};
WT_FOR_EACH(BeginSamplePressure);

/// The samples' half of eq. 8.
struct SamplePressureAcceleration {
    static constexpr bool hot = true;
    View<const SampleLink> links;
    View<const Index> starts;
    View<const float> pressure;
    View<const float> mobility;
    View<const Vec4> velocity;
    View<Vec4> result;
    View<ContactVectors> loads;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        Vec4 total;
        // A particle's links are in the order of its contacts.
        for (Index k = starts[i], end = starts[i + 1]; k < end;) {
            const Index contact = links[k].contact;
            Vec4 load;
            for (; k < end && links[k].contact == contact; ++k)
                load += pressure[links[k].sample] * links[k].sample_volume * links[k].kernel;
            loads[i].of[contact] = load;
            total += load;
        }
        result[i] = velocity[i] - dt * mobility[i] * xyz(total);
    }
};
WT_FOR_EACH(SamplePressureAcceleration);

struct RelaxSamplePressure {
    static constexpr bool hot = true;
    using Result = Residual;
    SampleLinks links;
    SampleViews samples;
    View<const SampleEquation> equations;
    View<const Vec4> velocity;
    View<const Impulse> body_kicks;
    View<float> applied;
    Unknowns unknowns;
    RelaxationRule rule;

    WT_KERNEL Residual operator()(Index k) const { return finish(k, gather(k)); }

    WT_KERNEL Vec4 gather(Index k) const {
        Vec4 inflow;
        for (Index place = links.starts[k]; place < links.starts[k + 1]; ++place)
            inflow += links.gradients[place] * velocity[links.particles[place]];
        return inflow;
    }

    WT_KERNEL Residual finish(Index k, Vec4 inflow) const {
        applied[k] = unknowns.trial[k];
        if (!links.any(k)) return {};
        const SampleEquation& equation = equations[k];
        const Impulse& kick = body_kicks[samples.traits[k].body];
        inflow -= equation.gradient * kick.linear + equation.moment * kick.angular;
        Residual residual = rule.relax(unknowns, k, equation.gradient[3] + rule.dt * sum3(inflow), equation.moment[3]);
        residual.sums *= samples.points[k].w;
        return residual;
    }
};
WT_REDUCE(RelaxSamplePressure);

}  // namespace wavetank
