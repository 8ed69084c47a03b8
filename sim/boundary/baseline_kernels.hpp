// Walls that add no force of pressure: penalty springs, and Chang's collisions.
#pragma once

#include "sim/boundary/gather_walls.hpp"

namespace wavetank {

/// A spring needs a contact to hand its load to the body, and only a wall with some density makes one. So this field
/// has a trace of it, which falls to zero a spacing from the surface.
struct TraceField {
    static constexpr float trace = 1e-5F;
    float reach;

    WT_KERNEL float face_reach() const { return reach; }
    WT_KERNEL WallShare operator()(int /*body*/, Vec4 /*local*/, const SurfacePoint& near) const {
        return trace * WallShare{.gradient = -near.normal / reach, .density = max(1 - near.distance / reach, 0.0F)};
    }
};
WT_FOR_EACH(GatherWalls<TraceField>);

/// a = k (s / 2 - d) n for each face that is nearer than half a spacing
struct PenaltySprings {
    WallSurvey survey;
    PerContact<Vec4> springs;
    float stiffness;

    WT_KERNEL void operator()(Index i) const {
        const float rest = resting_distance * survey.spacing;
        for (int k = 0; k < survey.terms[i].count; ++k) {
            const BodyWall& body = survey.bodies[survey.contacts(i, k).body];
            const Vec4 local = body.inverse.to_world(survey.position[i]);
            const float reach = proximity_reach * survey.spacing;
            bool outside = false;
            Vec4 sum;
            survey.for_each_face(
                body, local, survey.facing(body, local, reach, outside), reach,
                [&](const SurfacePoint& face) { sum += max(rest - face.distance, 0.0F) * face.normal; });
            springs(i, k) = stiffness * (body.state.pose.rotation * sum);
        }
    }
};
WT_FOR_EACH(PenaltySprings);

struct PenaltyAcceleration {
    View<const WallTerm> terms;
    PerContact<const Vec4> springs;
    View<const float> mobility;
    View<const Vec4> unpushed;
    View<Vec4> velocity;
    PerContact<Vec4> loads;  ///< the force per volume on each body
    float dt;

    WT_KERNEL void operator()(Index i) const {
        Vec4 pushed = unpushed[i];
        for (int k = 0; k < terms[i].count; ++k) {
            const bool is_free = mobility[i] > 0;
            loads(i, k) = is_free ? -springs(i, k) / mobility[i] : Vec4();
            if (is_free) pushed += dt * springs(i, k);
        }
        velocity[i] = pushed;
    }
};
WT_FOR_EACH(PenaltyAcceleration);

/// "We additionally assume that the wall's density is constant"      Chang section 5.1
struct DropWallGradients {
    WallSurvey survey;

    WT_KERNEL void operator()(Index i) const {
        survey.gradient[i] = {};
        for (int k = 0; k < survey.terms[i].count; ++k) survey.contacts(i, k).gradient = {};
    }
};
WT_FOR_EACH(DropWallGradients);

/// Continuous collision detection: the planes that a particle could reach in this step, `standoff` in front of the
/// walls.
struct CollisionPlanes {
    WallSurvey survey;
    View<Barriers> barriers;
    float standoff;

    WT_KERNEL void operator()(Index i) const {
        const float reach = SmoothingKernel::support * survey.spacing;
        Barriers found;
        survey.finder.for_each_near(survey.position[i], [&](int index) {
            const BodyWall& body = survey.bodies[index];
            const Vec4 local = body.inverse.to_world(survey.position[i]);
            if (body.surface.is_clearly_beyond(local, reach, body.container)) return;
            bool outside = false;
            survey.for_each_face(body, local, survey.facing(body, local, reach, outside), reach,
                                 [&](const SurfacePoint& face) {
                                     if (found.count == Barriers::most) return;
                                     found.planes[found.count++] = {.normal = body.state.pose.rotation * face.normal,
                                                                    .gap = face.distance - standoff,
                                                                    .body = index};
                                 });
        });
        barriers[i] = found;
    }
};
WT_FOR_EACH(CollisionPlanes);

}  // namespace wavetank
