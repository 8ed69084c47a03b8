#pragma once

#include "sim/boundary/gather_walls.hpp"
#include "sim/boundary/samples/sample_tuning.hpp"
#include "sim/boundary/samples/sample_views.hpp"
#include "sim/boundary/spline_tails.hpp"

namespace wavetank {

/// gamma = sum_b V_b W_ib,  grad gamma = sum_b V_b grad W_ib      Karrer eq. 4.7 and 4.8
struct SampleField {
    SampleViews samples;
    float reach;

    WT_KERNEL static float face_reach() { return 0; }
    WT_KERNEL WallShare operator()(int body, Vec4 local, const SurfacePoint& /*near*/) const {
        const float to_spacings = square(samples.kernel.inverse_spacing);
        const auto [gradient, density] = samples.points.sum(body, local, [&](const auto& sample) WT_INLINE {
            const auto q = square_root(dot(sample.offset, sample.offset) * to_spacings);
            return terms(sample.volume * samples.kernel.spline.slope(q) * sample.offset,
                         sample.volume * samples.kernel.spline(q));
        });
        return {.gradient = to_spacings * gradient, .density = density};
    }
};
WT_FOR_EACH(GatherWalls<SampleField>);

/// A flat and even sheet of samples.
struct SampleSheet {
    float depth;  ///< in spacings
    float scale;  ///< from the spline's integral over it to its density

    WT_KERNEL WallShare share(const SurfacePoint& face, const SmoothingKernel& kernel) const {
        const auto [density, slope] = sheet_integral(kernel, max(face.distance * kernel.inverse_spacing + depth, 0.0F));
        return scale * WallShare{.gradient = slope * kernel.inverse_spacing * face.normal, .density = density};
    }
};

/// Samples that mirror a particle's pressure push it with twice their gradient. A force that is not the gradient of
/// the density does work on still water until it boils, so they count twice in the density too. That is too much
/// density, which is put right for each flat face:
///   gamma = 2 sum_b V_b W_ib + sum_faces (steep - 2 own)
struct MirroredField {
    SampleField samples;
    WallSurvey survey;
    float reach;
    SampleSheet own;    ///< what the samples of a flat face sum to
    SampleSheet steep;  ///< has the density of `own` and twice its slope, where water rests

    WT_KERNEL float face_reach() const {
        return min(reach, (SmoothingKernel::support - min(own.depth, steep.depth)) * survey.spacing);
    }
    WT_KERNEL WallShare operator()(int body, Vec4 local, const SurfacePoint& near) const {
        WallShare sum = 2 * samples(body, local, near);
        survey.for_each_face(survey.bodies[body], local, near, face_reach(), [&](const SurfacePoint& face) WT_INLINE {
            sum += steep.share(face, samples.samples.kernel);
            sum += -2 * own.share(face, samples.samples.kernel);
        });
        return sum;
    }
};
WT_FOR_EACH(GatherWalls<MirroredField>);

/// Where bodies touch or intersect, their samples share the volume (Karrer section 4.1; Band eq. 12):
///   V_b = V0_b / (1 + sum_c V0_c W_bc / own_sum_c), over the samples c of other bodies
struct ShareSampleVolumes {
    static constexpr bool hot = true;
    SampleViews samples;
    View<const BodyWall> bodies;
    BodyFinder finder;
    View<float> volumes;

    WT_KERNEL void operator()(Index b) const {
        const SampleTraits& own = samples.traits[b];
        const Vec4 world = bodies[own.body].state.pose.to_world(samples.points.position(b));
        float foreign = 0;
        finder.for_each_near(world, [&](int index) WT_INLINE {
            if (index == own.body) return;
            const BodyWall& body = bodies[index];
            const Vec4 local = body.inverse.to_world(world);
            // A container's samples lie outside its shape.
            const float reach = SmoothingKernel::support + (body.container ? SampleTuning::deepest : 0);
            if (body.surface.is_clearly_beyond(local, reach * samples.kernel.spacing, body.container)) return;
            samples.points.for_each_near(index, local, [&](Index c, Vec4 offset) WT_INLINE {
                const SampleTraits& other = samples.traits[c];
                foreign += other.volume / other.own_sum *
                           samples.kernel.spline(length(offset) * samples.kernel.inverse_spacing);
            });
        });
        volumes[b] = own.volume / (1 + foreign);
    }
};
WT_FOR_EACH(ShareSampleVolumes);

/// A pass of its own, since the one above reads the points that this writes.
struct StoreSampleVolumes {
    View<const float> volumes;
    PointVolumes points;

    WT_KERNEL void operator()(Index b) const { points.set(b, volumes[b]); }
};
WT_FOR_EACH(StoreSampleVolumes);

/// Shao eq. 11: the surface samples that a particle is about to penetrate merge into a virtual particle, whose plane
/// it must stay a spacing from (eq. 12). Samples that face different ways, as in a corner, make one each.
struct VirtualParticles {
    static constexpr bool hot = true;
    WallSurvey survey;
    SampleViews samples;
    View<Barriers> barriers;
    bool rests_on_surface;  ///< the published placement: the samples lie on the true surface

    /// Weighted sums of the samples' normals and gaps.
    struct PlaneSums {
        Barriers sums;
        float weights[Barriers::most] = {};  // NOLINT(modernize-avoid-c-arrays)

        WT_KERNEL void add(const Barrier& plane, float weight) {
            int slot = 0;
            while (slot < sums.count && !is_same(sums.planes[slot], plane)) ++slot;
            if (slot == Barriers::most) return;
            sums.count = max(sums.count, slot + 1);
            sums.planes[slot].body = plane.body;
            sums.planes[slot].normal += weight * plane.normal;
            sums.planes[slot].gap += weight * plane.gap;
            weights[slot] += weight;
        }
        WT_KERNEL static bool is_same(const Barrier& sum, const Barrier& plane) {
            return sum.body == plane.body &&
                   dot(normalized(sum.normal), plane.normal) >= VirtualParticleTuning::same_plane_cosine;
        }
        WT_KERNEL void turn_into_means() {
            for (int k = 0; k < sums.count; ++k) {
                sums.planes[k].normal = normalized(sums.planes[k].normal);
                sums.planes[k].gap /= weights[k];
            }
        }
    };

    WT_KERNEL void operator()(Index i) const {
        PlaneSums planes;
        survey.for_each_contact(i, [&](int /*contact*/, int body, Vec4 local) WT_INLINE {
            samples.points.for_each_near(body, local, [&](Index b, Vec4 offset) WT_INLINE {
                add_sample(body, samples.traits[b], offset, planes);
            });
        });
        planes.turn_into_means();
        barriers[i] = planes.sums;
    }

    WT_KERNEL void add_sample(int index, const SampleTraits& sample, Vec4 offset, PlaneSums& planes) const {
        // Keeps the weights' sum above zero.
        constexpr float least_weight = 1e-12F;
        const BodyWall& body = survey.bodies[index];
        const float rest = sample.depth + (rests_on_surface ? 1 : resting_distance) * survey.spacing;
        const float reach = rest + VirtualParticleTuning::look_ahead * survey.spacing;
        const bool from_behind = body.surface.kind == SurfaceKind::shell && dot(offset, sample.normal) < 0;
        const Vec4 normal = from_behind ? -sample.normal : sample.normal;
        const float height = dot(offset, normal);
        const float distance = length(offset);
        if (sample.inner || distance >= reach) return;
        // As published, every sample that is nearer than a spacing counts as penetrated, however far to the side.
        const bool is_penetrated = rests_on_surface && distance < rest;
        if (height < max(sample.depth, is_penetrated ? 0 : VirtualParticleTuning::least_facing_cosine * distance))
            return;
        planes.add({.normal = body.state.pose.rotation * normal, .gap = height - rest, .body = index},
                   sample.volume * cube(1 - distance / reach) + least_weight);
    }
};
WT_FOR_EACH(VirtualParticles);

}  // namespace wavetank
