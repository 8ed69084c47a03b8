#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/grid.hpp"
#include "sim/compute/smoothing_kernel.hpp"
#include "sim/fluid/nozzle.hpp"
#include "sim/particles/particle_views.hpp"

namespace wavetank {

struct PlumbingTuning {
    /// In spacings: the fluid this far in front of a nozzle is driven, which covers the last layer until the next is
    /// born.
    static constexpr float driven_depth = 1.5F;
    /// In spacings: how much wider than the nozzle that region is, so that jitter takes no particle out of it.
    static constexpr float driven_margin = 0.25F;
    /// The most layers that one step pours, which bounds the work of a very long step.
    static constexpr float most_layers = 64;
    /// In spacings: how near a particle, and a wall, a new particle may be. Nearer, and the pressure would shoot it
    /// off.
    static constexpr float particle_clearance = 0.55F;
    static constexpr float wall_clearance = 0.42F;
    /// Of the rest density: a place is full if its neighbours alone give more.
    static constexpr float full_density = 0.85F;
    /// An emitter becomes an inlet when more than this share of a layer finds no room. Less is a passing drop.
    static constexpr float blocked_share = 0.04F;
};

/// The fluid just in front of a nozzle moves with the stream, so that the next layer finds room.
struct DriveNozzle {
    View<const Vec4> position;
    MatterViews matter;
    View<Vec4> velocity;
    NozzleView nozzle;
    float depth;

    WT_KERNEL void operator()(Index i) const {
        const Vec4 local = nozzle.pose.to_local(position[i]);
        if (local.z < 0 || local.z > depth || !nozzle.covers(local) || !matter[i].is_fluid()) return;
        velocity[i] = nozzle.speed * nozzle.pose.rotation.z;
    }
};
WT_FOR_EACH(DriveNozzle);

/// Whether a new particle has room at each point. The grid is from before the particles' last move.
struct FindRoom {
    View<const Vec4> points;
    View<const Vec4> position;
    View<const float> volume;
    Grid grid;
    WallViews walls;
    View<int> has_room;

    WT_KERNEL void operator()(Index k) const {
        bool room = true;
        float density = 0;
        grid.for_each_candidate(points[k], [&](Index j) {
            const float q = length(position[j] - points[k]) / walls.spacing;
            room = room && q > PlumbingTuning::particle_clearance;
            density += volume[j] * walls.kernel.spline(q);
        });
        walls.finder.for_each_near(points[k], [&](int index) {
            const BodyWall& body = walls.bodies[index];
            const float distance = body.surface.closest(body.next_inverse.to_world(points[k]), 1e30F).distance;
            room =
                room && (body.container ? fabsf(distance) : distance) > PlumbingTuning::wall_clearance * walls.spacing;
        });
        has_room[k] = room && density < PlumbingTuning::full_density ? 1 : 0;
    }
};
WT_FOR_EACH(FindRoom);

struct Drain {
    ParticleViews particles;
    Pose pose;
    Vec4 half_size;
    bool outside;

    WT_KERNEL void operator()(Index i) const {
        const bool inside = max3(abs(pose.to_local(particles.position[i])) - half_size) <= 0;
        if (inside != outside && particles.matter[i].is_fluid()) particles.remove(i);
    }
};
WT_FOR_EACH(Drain);

}  // namespace wavetank
