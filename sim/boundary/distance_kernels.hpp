#pragma once

#include "sim/boundary/gather_walls.hpp"

namespace wavetank {

struct EmptyField {
    static constexpr bool needs_nearest = false;
    float reach = 0;

    WT_KERNEL Vec4 operator()(int /*body*/, Vec4 /*local*/, const SurfacePoint& /*near*/) const { return {}; }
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

    /// Stepping away from each face in turn brings the other faces of a corner into view.
    WT_KERNEL void add_body(Index i, int index, Barriers& found) const {
        const BodyWall& body = survey.bodies[index];
        const Vec4 local = body.inverse.to_world(survey.position[i]);
        const float reach = proximity_reach * survey.spacing;
        Vec4 away;
        for (int face = 0; face < 3 && found.count < max_contacts; ++face) {
            bool outside = false;
            const SurfacePoint near = survey.facing(body, local + away, reach, outside);
            if (near.distance >= 0.999F * reach || dot(near.normal, normalized(away)) > 0.5F) return;
            const float gap = dot(local - near.point, near.normal) - 0.5F * survey.spacing;
            found.plane[found.count] = with_w(body.state.pose.rotation * near.normal, gap);
            found.bodies[found.count++] = static_cast<std::int16_t>(index);
            away += (reach - near.distance) * near.normal;
        }
    }
};
WT_FOR_EACH(DistanceBarriers);

}  // namespace wavetank
