#pragma once

#include "sim/boundary/gather_walls.hpp"
#include "sim/boundary/maps/sparse_map.hpp"
#include "sim/boundary/symmetry.hpp"
#include "sim/compute/smoothing_kernel.hpp"

namespace wavetank {

struct MapTuning {
    /// In spacings. The shifted density is steep, and needs smaller cells than the published one.
    static constexpr float shifted_cell_size = 2 / 3.0F;
    /// In spacings: the end of the density's reach, in which it is below 1e-3, and which is not stored.
    static constexpr float dropped_tail = 0.4F;
    /// In spacings. Nearer to a volume map's sample the spline flattens, and would stop pushing.
    static constexpr float nearest_sample = 0.7F;
    /// Of the rest density: the most that reading ahead adds. More comes from a second face, which the present gradient
    /// cannot push against.
    static constexpr float most_read_ahead = 0.03F;
};

struct BodyMap {
    MapView map;
    Symmetry symmetry;
};

/// gamma = gain m, or gain m^2 where the map m stores roots      Koschier eq. 11 and 12
struct DensityMapField {
    View<const BodyMap> maps;
    float gain;
    float reach;
    bool roots;  ///< see MapRecipe

    WT_KERNEL static float face_reach() { return 0; }
    WT_KERNEL WallShare operator()(int body, Vec4 local, const SurfacePoint& /*near*/) const {
        return maps[body].symmetry.read(local, [&](Vec4 point) WT_INLINE { return decode(maps[body].map.at(point)); });
    }
    WT_KERNEL WallShare decode(const MapReading& stored) const {
        if (!roots) return gain * WallShare{.gradient = stored.gradient, .density = stored.value};
        return gain * max(stored.value, 0.0F) * WallShare{.gradient = 2 * stored.gradient, .density = stored.value};
    }
};
WT_FOR_EACH(GatherWalls<DensityMapField>);

/// One sample behind the nearest surface point, with the volume that the map holds (Bender et al. 2019). One sample
/// cannot hold a particle against two faces, so in a corner each face gets one, with at most a flat wall's volume.
struct VolumeMapField {
    WallSurvey survey;
    View<const BodyMap> maps;
    float gain;
    float reach;
    float shift;  ///< in spacings
    float flat_volume;
    Spline spline;

    WT_KERNEL float face_reach() const { return reach; }
    WT_KERNEL WallShare operator()(int body, Vec4 local, const SurfacePoint& near) const {
        const float volume = gain * min(maps[body].map.at(maps[body].symmetry.turned(local)).value, flat_volume);
        WallShare sum;
        survey.for_each_face(survey.bodies[body], local, near, reach, [&](const SurfacePoint& face) {
            const float q = max(face.distance / survey.spacing + shift, MapTuning::nearest_sample);
            sum += {.gradient = face.normal * (q * spline.slope(q) / survey.spacing), .density = spline(q)};
        });
        return volume * sum;
    }
};
WT_FOR_EACH(GatherWalls<VolumeMapField>);

/// A particle's move over one step, as a body sees it.
struct RelativeMove {
    Vec4 straight;
    /// What the body's turn adds to second order. Without it, a spinning body would seem to swell.
    Vec4 bend;
};

WT_KERNEL RelativeMove move_against(const BodyState& body, Vec4 position, Vec4 velocity, float dt) {
    const Vec4 own = dt * (velocity - body.velocity);
    const Vec4 straight = dt * (velocity - body.velocity_at(position));
    return {straight, -0.5F * cross(dt * body.angular_velocity, straight + own)};
}

/// Koschier eq. 14: the map is read again where the particle is heading, relative to each body.
struct AdvectWallDensity {
    static constexpr bool hot = true;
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
            const auto [straight, bend] = move_against(body.state, position[i], velocity[i], dt);
            // The pressure will stop the motion into the wall. Read that deep, the steep map would ask for a pressure
            // that throws a drop back faster than it came.
            const Vec4 before = walls.contacts(i, k).gradient;
            const Vec4 sliding = straight - dot(straight, normalized(before)) * normalized(before);
            const Vec4 turned = sliding + bend;
            const float after =
                field(walls.contacts(i, k).body, body.inverse.to_world(position[i] + turned), {}).density;
            if (after > 0) source[i] += min(after - walls.contacts(i, k).density, MapTuning::most_read_ahead);
        }
    }
};
WT_FOR_EACH(AdvectWallDensity);

}  // namespace wavetank
