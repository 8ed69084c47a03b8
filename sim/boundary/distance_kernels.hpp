#pragma once

#include "sim/boundary/gather_walls.hpp"

namespace wavetank {

struct EmptyField {
    float reach = 0;

    WT_KERNEL static float face_reach() { return 0; }
    WT_KERNEL WallShare operator()(int /*body*/, Vec4 /*local*/, const SurfacePoint& /*near*/) const { return {}; }
};
WT_FOR_EACH(GatherWalls<EmptyField>);

/// Planes half a spacing in front of the nearest walls.
struct DistanceBarriers {
    WallSurvey survey;
    View<Barriers> barriers;

    WT_KERNEL void operator()(Index i) const {
        Barriers found;
        if (survey.terms[i].nearest_body >= 0) {
            survey.finder.for_each_near(survey.position[i], [&](int body) { add_body(i, body, found); });
        }
        barriers[i] = found;
    }

    WT_KERNEL void add_body(Index i, int index, Barriers& found) const {
        const BodyWall& body = survey.bodies[index];
        const Vec4 local = body.inverse.to_world(survey.position[i]);
        const float reach = proximity_reach * survey.spacing;
        bool outside = false;
        survey.for_each_face(
            body, local, survey.facing(body, local, reach, outside), reach, [&](const SurfacePoint& face) {
                if (found.count == Barriers::most) return;
                found.planes[found.count++] = {.normal = body.state.pose.rotation * face.normal,
                                               .gap = face.distance - resting_distance * survey.spacing,
                                               .body = index};
            });
    }
};
WT_FOR_EACH(DistanceBarriers);

}  // namespace wavetank
