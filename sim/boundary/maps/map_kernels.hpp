#pragma once

#include "sim/boundary/gather_walls.hpp"
#include "sim/boundary/maps/sparse_map.hpp"
#include "sim/compute/smoothing_kernel.hpp"

namespace wavetank {

/// Koschier eq. 11 and 12.
struct DensityMapField {
    View<const MapView> maps;
    float gain;
    float reach;
    bool roots;  ///< see MapRecipe

    WT_KERNEL static float face_reach() { return 0; }
    WT_KERNEL Vec4 operator()(int body, Vec4 local, const SurfacePoint& /*near*/) const {
        return decode(maps[body](local));
    }
    WT_KERNEL Vec4 decode(Vec4 stored) const {
        return gain * (roots ? max(stored[3], 0.0F) * Vec4(2, 2, 2, 1) * stored : stored);
    }
};
WT_FOR_EACH(GatherWalls<DensityMapField>);

/// One sample behind the nearest surface point, with the volume that the map holds (Bender et al. 2019). One sample
/// cannot hold a particle against two faces, so in a corner each face gets one, with at most a flat wall's volume.
struct VolumeMapField {
    WallSurvey survey;
    View<const MapView> maps;
    float gain;
    float reach;
    float shift;  ///< in spacings
    float flat_volume;

    WT_KERNEL float face_reach() const { return reach; }
    WT_KERNEL Vec4 operator()(int body, Vec4 local, const SurfacePoint& near) const {
        const float volume = gain * min(maps[body](local)[3], flat_volume);
        Vec4 sum;
        survey.for_each_face(survey.bodies[body], local, near, reach, [&](const SurfacePoint& face) {
            // Closer than this the spline flattens, and would stop pushing.
            const float q = max(face.distance / survey.spacing + shift, 0.7F);
            sum += with_w(face.normal * (q * spline_slope(q) / survey.spacing), spline(q));
        });
        return volume * sum;
    }
};
WT_FOR_EACH(GatherWalls<VolumeMapField>);

/// Koschier eq. 14: the map is read again where the particle is heading, relative to each body.
struct AdvectWallDensity {
    static constexpr bool hot = true;
    /// More comes from a second face ahead, which the present gradient cannot push against.
    static constexpr float most_added = 0.03F;
    DensityMapField field;
    WallViews walls;
    View<const Vec4> position;
    View<const Vec4> velocity;
    float dt;
    View<float> source;

    WT_KERNEL void operator()(Index i) const {
        const WallTerm& term = walls.terms[i];
        for (int k = 0; k < term.count; ++k) {
            if (walls.contacts(i, k).floored) continue;
            const BodyWall& body = walls.bodies[walls.contacts(i, k).body];
            // To second order in the body's turn: without it, a spinning body would seem to swell.
            const Vec4 spin = dt * body.state.angular_velocity;
            const Vec4 own = dt * (velocity[i] - body.state.velocity);
            const Vec4 straight = dt * (velocity[i] - body.state.velocity_at(position[i]));
            // The pressure will stop the motion into the wall. Read that deep, the steep map would ask for a pressure
            // that throws a drop back faster than it came.
            const Vec4 before = walls.contacts(i, k).gradient;
            const Vec4 sliding = straight - dot(straight, normalized(before)) * normalized(before);
            const Vec4 turned = sliding - 0.5F * cross(spin, straight + own);
            const float after = field(walls.contacts(i, k).body, body.inverse.to_world(position[i] + turned), {})[3];
            if (after > 0) source[i] += min(after - walls.contacts(i, k).density, most_added);
        }
    }
};
WT_FOR_EACH(AdvectWallDensity);

}  // namespace wavetank
