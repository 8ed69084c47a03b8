#pragma once

#include "sim/boundary/gather_walls.hpp"
#include "sim/boundary/samples/sample_views.hpp"
#include "sim/boundary/spline_tails.hpp"

namespace wavetank {

/// Karrer eq. 4.7 and 4.8.
struct SampleField {
    SampleViews samples;
    float reach;

    WT_KERNEL static float face_reach() { return 0; }
    WT_KERNEL Vec4 operator()(int body, Vec4 local, const SurfacePoint& /*near*/) const {
        return samples.field(body, local);
    }
};
WT_FOR_EACH(GatherWalls<SampleField>);

/// A flat sheet of samples.
struct SampleSheet {
    float depth;  ///< in spacings
    float scale;  ///< from the spline's ring tail to its density

    WT_KERNEL Vec4 term(const SurfacePoint& face, float spacing) const {
        const float q = max(face.distance / spacing + depth, 0.0F);
        return scale * with_w(-q * spline(q) / spacing * face.normal, spline_ring_tail(q));
    }
};

/// Samples that mirror a particle's pressure push it with twice their gradient. A force that is not the gradient of
/// the density does work on still water until it boils. So the samples count twice in the density too, and for each
/// face a flat sheet's double is exchanged for a profile with its single value and its double slope at the resting
/// distance.
struct MirroredField {
    SampleField samples;
    WallSurvey survey;
    float reach;
    SampleSheet own;
    SampleSheet steep;

    WT_KERNEL float face_reach() const {
        return min(reach, (SmoothingKernel::support - min(own.depth, steep.depth)) * survey.spacing);
    }
    WT_KERNEL Vec4 operator()(int body, Vec4 local, const SurfacePoint& near) const {
        Vec4 sum = 2 * samples(body, local, near);
        survey.for_each_face(survey.bodies[body], local, near, face_reach(), [&](const SurfacePoint& face) WT_INLINE {
            sum += steep.term(face, survey.spacing) - 2 * own.term(face, survey.spacing);
        });
        return sum;
    }
};
WT_FOR_EACH(GatherWalls<MirroredField>);

/// Where bodies touch or intersect, their samples share the volume (Karrer section 4.1; Band eq. 12).
struct ShareSampleVolumes {
    static constexpr bool hot = true;
    SampleViews samples;
    View<const BodyWall> bodies;
    BodyFinder finder;
    View<float> volumes;

    WT_KERNEL void operator()(Index k) const {
        const SampleTraits& own = samples.traits[k];
        const Vec4 world = bodies[own.body].state.pose.to_world(samples.point(k));
        float foreign = 0;
        finder.for_each_near(world, [&](int body) WT_INLINE {
            if (body == own.body) return;
            const Vec4 local = bodies[body].inverse.to_world(world);
            // Samples lie at most two spacings behind their surface.
            if (bodies[body].surface.is_clearly_beyond(
                    local, (bodies[body].container ? 4 : 2) / samples.inverse_spacing, bodies[body].container))
                return;
            samples.for_each_near(body, local, [&](Index other, Vec4 /*offset*/, float q) WT_INLINE {
                foreign += samples.traits[other].volume / samples.traits[other].own_sum * spline(q);
            });
        });
        volumes[k] = own.volume / (1 + foreign);
    }
};
WT_FOR_EACH(ShareSampleVolumes);

struct StoreSampleVolumes {
    View<const float> volumes;
    View<SampleCluster> clusters;

    WT_KERNEL void operator()(Index k) const { clusters[k / Eight::size].w.values[k % Eight::size] = volumes[k]; }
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

    WT_KERNEL void operator()(Index i) const {
        Barriers found;
        float weights[Barriers::most] = {};  // NOLINT(modernize-avoid-c-arrays)
        const WallTerm& term = survey.terms[i];
        for (int k = 0; k < term.count; ++k) {
            const BodyWall& body = survey.bodies[survey.contacts(i, k).body];
            const Vec4 local = body.inverse.to_world(survey.position[i]);
            bool outside = false;
            if (body.container) survey.facing(body, local, 2 * survey.spacing, outside);
            if (outside) continue;
            samples.for_each_near(survey.contacts(i, k).body, local, [&](Index sample, Vec4 offset, float q) WT_INLINE {
                merge(body, survey.contacts(i, k).body, samples.traits[sample], offset, q, found, weights);
            });
        }
        for (int k = 0; k < found.count; ++k) {
            found.planes[k].normal = normalized(found.planes[k].normal);
            found.planes[k].gap /= weights[k];
        }
        barriers[i] = found;
    }

    WT_KERNEL void merge(const BodyWall& body, int index, const SampleTraits& sample, Vec4 offset, float q,
                         Barriers& found, float* weights) const {
        // Looking half a spacing further than eq. 11 finds a wall before the step that would reach it.
        const float look_ahead = (rests_on_surface ? 1.5F : 1) + sample.depth / survey.spacing;
        const bool turned = body.surface.kind == SurfaceKind::shell && dot(offset, sample.normal) < 0;
        const Vec4 normal = turned ? -sample.normal : sample.normal;
        const float height = dot(offset, normal);
        if (sample.inner || q >= look_ahead || height < max(sample.depth, 0.7F * q * survey.spacing)) return;
        const float rest = rests_on_surface ? survey.spacing : sample.depth + 0.5F * survey.spacing;
        const Vec4 facing = body.state.pose.rotation * normal;
        int slot = 0;
        while (slot < found.count &&
               (found.planes[slot].body != index || dot(normalized(found.planes[slot].normal), facing) < 0.8F))
            ++slot;
        if (slot == Barriers::most) return;
        const float weight = sample.volume * cube(1 - q / look_ahead) + 1e-12F;
        found.count = max(found.count, slot + 1);
        found.planes[slot].body = index;
        found.planes[slot].normal += weight * facing;
        found.planes[slot].gap += weight * (height - rest);
        weights[slot] += weight;
    }
};
WT_FOR_EACH(VirtualParticles);

}  // namespace wavetank
