// Pressure boundaries (Band et al. 2018): each wall sample that fluid is near has a pressure and an equation.
#pragma once

#include "sim/boundary/gather_walls.hpp"
#include "sim/boundary/samples/sample_views.hpp"
#include "sim/compute/relaxation.hpp"

namespace wavetank {

/// A link joins a fluid particle and a cluster of samples near it.
struct LinkEnd {
    Index particle;
    Index contact;  ///< the cluster's body among the particle's
};

/// Counts each particle's links, or with `ends` given, writes them from `starts` on.
struct LinkSamples {
    static constexpr bool hot = true;
    WallSurvey survey;
    SampleViews samples;
    View<Index> starts;
    View<LinkEnd> ends;
    View<Index> clusters;
    PerContact<Vec4> loads;

    WT_KERNEL void operator()(Index i) const {
        const bool counting = ends.data == nullptr;
        Index next = counting ? 0 : starts[i];
        const WallTerm& term = survey.terms[i];
        for (int k = 0; k < term.count; ++k) {
            const BodyWall& body = survey.bodies[survey.contacts(i, k).body];
            const Vec4 local = body.inverse.to_world(survey.position[i]);
            loads(i, k) = Vec4();
            bool outside = false;
            if (body.container) survey.facing(body, local, 3 * survey.spacing, outside);
            if (outside) continue;
            samples.for_each_cluster(survey.contacts(i, k).body, local, [&](Index cluster) WT_INLINE {
                if (!counting) {
                    ends[next] = {i, k};
                    clusters[next] = cluster;
                }
                ++next;
            });
        }
        if (counting) starts[i] = next;
    }
};
WT_FOR_EACH(LinkSamples);

/// The links in the order of the particles, and in that of the clusters. A link's gradient is its factor times the
/// offset from the sample to the particle.
struct SampleLinks {
    static constexpr Index ahead = 48;  ///< how far the factors are prefetched
    View<const Vec4> position;
    View<const float> volume;
    View<SampleCluster> placed;  ///< the clusters that have links, in the world

    View<const Index> particle_starts;
    View<const LinkEnd> ends;
    View<const Index> clusters;
    View<Eight> sample_factors;  ///< with the sample's volume

    View<const Index> cluster_starts;
    View<const Index> order;
    View<Index> particles;
    View<Eight> particle_factors;  ///< with the particle's volume
};

/// The kernels over samples take `lane_count` at a time. This names those of one call.
struct SampleLanes {
    Index cluster;
    int lane;

    WT_KERNEL explicit SampleLanes(Index call)
        : cluster(call * lane_count / Eight::size), lane(call * lane_count % Eight::size) {}
    WT_KERNEL Index first() const { return Eight::size * cluster + lane; }
    WT_KERNEL LaneItems items() const { return LaneItems{first()}; }
};

/// The equations of a cluster's samples. The wall's velocity along the gradient is v . gradient + omega . moment.
struct SampleEquations {
    EightVectors gradient;  ///< w is the source term
    EightVectors moment;    ///< w is the relaxation over the diagonal; zero for a sample that no fluid is near
    Index body;
};

/// Eq. 10, 15, 17 and 20.
struct BeginSamplePressure {
    static constexpr bool hot = true;
    static constexpr Index items_per_task = 64;
    SampleLinks links;
    SampleViews samples;
    WallViews walls;
    View<const float> mobility;
    View<const float> last_pressure;
    View<SampleEquations> equations;
    View<float> trial;
    View<float> settled;
    float warm_start;
    float drift_limit;
    float dt;

    struct FluidSums {
        VectorLanes kernel;  ///< of V s^3 grad W, with that of V s^3 W in w
        Lanes diagonal = 0;
        Lanes mobility = 0;  ///< the greatest
    };

    WT_KERNEL void operator()(Index call) const {
        const SampleLanes at(call);
        if (links.cluster_starts[at.cluster] == links.cluster_starts[at.cluster + 1]) return start(at, 0);
        const int index = samples.traits[at.first()].body;
        const BodyWall& body = walls.bodies[index];
        const VectorLanes local = samples.clusters[at.cluster].from(at.lane);
        const VectorLanes world =
            with_w(body.state.pose.rotation * local + in_all_lanes(body.state.pose.position), local.w);
        links.placed[at.cluster].store(at.lane, world);
        const FluidSums sums = sum_over_fluid(at, world);
        const Lanes wet = where_below(0.0F, sums.kernel.w, 1.0F, 0.0F);
        start(at, wet * warm_start * last_pressure[at.items()]);

        const VectorLanes moment = cross(world - body.state.centre, sums.kernel);
        // Eq. 20 holds a factor V_b, and so does the relaxation 0.5 V_b / h^3: they cancel. A sample at the rim of the
        // fluid has next to no diagonal, so it gets part of a wetted sample's.
        const Lanes diagonal = max(sums.diagonal, 0.05F / square(walls.spacing) * sums.mobility) +
                               walls.wetting_volume(index) * (dot(sums.kernel, body.state.inverse_mass * sums.kernel) +
                                                              dot(moment, body.state.inverse_inertia * moment));
        const Lanes at_rest =
            load_lanes([&](int lane) WT_INLINE { return samples.traits[at.first() + lane].fluid_at_rest; });
        const Lanes flux = dot(sums.kernel, in_all_lanes(body.state.velocity)) +
                           dot(moment, in_all_lanes(body.state.angular_velocity));
        if (at.lane == 0) equations[at.cluster].body = index;
        equations[at.cluster].gradient.store(
            at.lane, with_w(sums.kernel, wet * (min(sums.kernel.w - at_rest, drift_limit) - dt * flux)));
        equations[at.cluster].moment.store(at.lane, with_w(moment, where_below(0.0F, diagonal, wet / diagonal, 0.0F)));
    }

    WT_KERNEL void start(SampleLanes at, const Lanes& pressure) const {
        trial[at.items()] = pressure;
        settled[at.items()] = pressure;
    }

    /// Also writes the links' factors.
    WT_KERNEL FluidSums sum_over_fluid(SampleLanes at, const VectorLanes& world) const {
        const float to_spacings = square(samples.inverse_spacing);
        FluidSums sums;
        for (Index place = links.cluster_starts[at.cluster], end = links.cluster_starts[at.cluster + 1]; place < end;
             ++place) {
            const Index link = links.order[place];
            const Index coming = links.order[min(place + 8, links.order.size - 1)];
            prefetch(links.sample_factors, coming);
            prefetch(links.ends, coming);
            prefetch(links.particle_factors, place + SampleLinks::ahead);
            const Index i = links.ends[link].particle;
            const VectorLanes particle = in_all_lanes(with_w(links.position[i], links.volume[i]));
            const VectorLanes offset = particle - world;
            const Lanes squared = dot(offset, offset);
            const Lanes q = square_root(squared * to_spacings);
            const Lanes factor = spline_slope(q) * to_spacings;
            links.sample_factors[link].store(at.lane, world.w * factor);
            links.particle_factors[place].store(at.lane, particle.w * factor);
            if (at.lane == 0) links.particles[place] = i;
            sums.kernel += with_w(particle.w * factor * offset, particle.w * spline(q));
            sums.diagonal += mobility[i] * particle.w * factor * factor * squared;
            sums.mobility = max(sums.mobility, where_below(factor, 0.0F, mobility[i], 0.0F));
        }
        return sums;
    }
};
WT_FOR_EACH(BeginSamplePressure);

/// The samples' half of eq. 8.
struct SamplePressureAcceleration {
    static constexpr bool hot = true;
    SampleLinks links;
    View<const float> pressure;
    View<const float> mobility;
    View<const Vec4> velocity;
    View<Vec4> result;
    PerContact<Vec4> loads;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        Vec4 next = velocity[i];
        // A particle's links are in the order of its contacts.
        for (Index k = links.particle_starts[i], end = links.particle_starts[i + 1]; k < end;) {
            const VectorLanes particle = in_all_lanes(links.position[i]);
            const Index contact = links.ends[k].contact;
            VectorLanes sum;
            for (; k < end && links.ends[k].contact == contact; ++k) {
                const Index cluster = links.clusters[k];
                prefetch(links.sample_factors, k + SampleLinks::ahead);
                for (int lane = 0; lane < Eight::size; lane += lane_count) {
                    sum.add_xyz(lanes_at(&pressure[Eight::size * cluster] + lane) * links.sample_factors[k].from(lane) *
                                (particle - links.placed[cluster].from(lane)));
                }
            }
            const Vec4 load = total(sum);
            loads(i, contact) = load;
            next -= dt * mobility[i] * load;
        }
        result[i] = next;
    }
};
WT_FOR_EACH(SamplePressureAcceleration);

struct RelaxSamplePressure {
    static constexpr bool hot = true;
    static constexpr Index items_per_task = 64;
    using Result = Residual;
    SampleLinks links;
    View<const SampleEquations> equations;
    View<const Vec4> velocity;
    View<const Impulse> body_kicks;
    View<float> applied;
    View<float> trial;
    View<float> settled;
    RelaxationRule rule;

    WT_KERNEL Residual operator()(Index call) const {
        const SampleLanes at(call);
        const Lanes pressure = trial[at.items()];
        applied[at.items()] = pressure;
        const Index first = links.cluster_starts[at.cluster];
        const Index end = links.cluster_starts[at.cluster + 1];
        if (first == end) return {};
        const VectorLanes world = links.placed[at.cluster].from(at.lane);
        Lanes inflow = 0;
        for (Index place = first; place < end; ++place) {
            const Index i = links.particles[place];
            prefetch(links.particle_factors, place + SampleLinks::ahead);
            inflow +=
                links.particle_factors[place].from(at.lane) * dot(links.position[i] - world, in_all_lanes(velocity[i]));
        }
        const VectorLanes gradient = equations[at.cluster].gradient.from(at.lane);
        const VectorLanes moment = equations[at.cluster].moment.from(at.lane);
        const Impulse& kick = body_kicks[equations[at.cluster].body];
        inflow = inflow - dot(gradient, in_all_lanes(kick.linear)) - dot(moment, in_all_lanes(kick.angular));
        const Relaxed<Lanes> next = rule.relax(Unknown<Lanes>{.trial = pressure,
                                                              .settled = settled[at.items()],
                                                              .compression = gradient.w + rule.dt * inflow,
                                                              .stiffness = moment.w,
                                                              .weight = world.w});
        trial[at.items()] = next.trial;
        settled[at.items()] = next.settled;
        return next.residual;
    }
};
WT_REDUCE(RelaxSamplePressure);

}  // namespace wavetank
