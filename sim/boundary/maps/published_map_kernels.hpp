// The density map as Koschier and Bender 2017 have it: once the maps are built, no step looks at the mesh again.
#pragma once

#include "sim/boundary/maps/map_kernels.hpp"

namespace wavetank {

/// The density, and beside it the signed distance in the same cubic cells (section 5).
struct PublishedMapField : FindsSurface {
    DensityMapField density;
    View<const MapView> distances;
    float reach;

    WT_KERNEL static float face_reach() { return 0; }
    WT_KERNEL WallShare operator()(int body, Vec4 local, const SurfacePoint& near) const {
        return density(body, local, near);
    }

    /// As WallSurvey::facing.
    WT_KERNEL SurfacePoint facing(const WallSurvey& survey, int body, Vec4 local, float searched, bool& outside) const {
        const BodyWall& wall = survey.bodies[body];
        const MapReading stored = distances[body].at(local);
        const float distance = (stored.value - distance_offset) * survey.spacing;
        if (stored.value == 0) return {local, Vec4(), min(searched, SmoothingKernel::support * survey.spacing)};
        // Behind a container's wall there may be more water, which its maps are not meant for.
        if (wall.container && distance < 0) return survey.facing(wall, local, searched, outside);
        const Vec4 normal = normalized(stored.gradient);
        return {local - distance * normal, normal, distance};
    }
};
WT_FOR_EACH(GatherWalls<PublishedMapField>);

/// Eq. 14: the wall's density is read where the particle is heading, against the body as it will then stand. The solve
/// adds the first-order change, which is therefore taken out here.
struct AdvectWholeWallDensity {
    static constexpr bool hot = true;
    DensityMapField field;
    WallViews walls;
    View<const Vec4> position;
    View<const Vec4> velocity;
    float dt;
    View<float> source;

    WT_KERNEL void operator()(Index i) const {
        for (int k = 0; k < walls.terms[i].count; ++k) {
            const WallContact& contact = walls.contacts(i, k);
            if (contact.floored) continue;
            const BodyWall& body = walls.bodies[contact.body];
            const auto [straight, bend] = move_against(body.state, position[i], velocity[i], dt);
            const Vec4 move = straight + bend;
            const float after = field(contact.body, body.inverse.to_world(position[i] + move), {}).density;
            source[i] += max(after, 0.0F) - contact.density - dot(straight, contact.gradient);
        }
    }
};
WT_FOR_EACH(AdvectWholeWallDensity);

}  // namespace wavetank
