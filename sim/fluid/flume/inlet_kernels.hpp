#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/fluid/flume/held_kernels.hpp"
#include "sim/fluid/nozzle.hpp"

namespace wavetank {

struct InletTuning {
    /// In spacings: the length of the plug. Its last two layers must be whole whenever the first has only just begun.
    static constexpr float plug_length = 3;
    /// In spacings: the plug reaches this far beyond its outermost particles. Nearer water would overlap them.
    static constexpr float plug_margin = 0.6F;
    /// In spacings: it reaches this far behind the place of birth, to take along a layer that stands just there.
    static constexpr float plug_overhang = 0.1F;
    /// In spacings: the thickness of the still water around and behind it. Through less, water is pressed into the gap
    /// that each layer leaves before the next is born.
    static constexpr float sleeve = 1.7F;
    /// In spacings: how far it reaches along the plug. Water slips out more gently from a plug whose end is bare.
    static constexpr float sleeve_length = 2;
    /// In spacings beyond the plug: where the water that tells whether there is a way out begins, and how long it is.
    /// Nearer water is jostled by the plug.
    static constexpr float gauge_distance = 1.5F;
    static constexpr float gauged_length = 4;
    /// Of the rest density: from the first compression of that water an inlet slows down, and at the second it stands
    /// still. With less, the jolt of its own start would hold it back.
    static constexpr float slowing_compression = 0.08F;
    static constexpr float stalling_compression = 0.1F;
    /// The most that it runs faster than asked, to make up for the part of its opening that lies in walls.
    static constexpr float greatest_boost = 2;
    /// In spacings: an inlet that lies in a wall moves forward by up to this many steps of this length.
    static constexpr int most_advances = 6;
    static constexpr float advance = 0.25F;
};

/// An emitter under water is a short pipe made of the water itself: a plug that moves, in a sleeve that stands still.
struct InletView {
    NozzleView plug;
    float spacing;

    WT_KERNEL bool is_in_plug(Vec4 local) const {
        return local.z >= -InletTuning::plug_overhang * spacing && local.z <= InletTuning::plug_length * spacing &&
               plug.covers(local);
    }
    /// In spacings; negative in the sleeve, and in the part of the plug that it surrounds.
    WT_KERNEL float outside_sleeve(Vec4 local) const {
        return max(max(plug.beside(local), -local.z) / spacing - InletTuning::sleeve,
                   local.z / spacing - InletTuning::sleeve_length);
    }
    WT_KERNEL bool is_gauged(Vec4 local) const {
        const float beyond = local.z / spacing - InletTuning::plug_length - InletTuning::gauge_distance;
        return beyond > 0 && beyond <= InletTuning::gauged_length &&
               plug.beside(local) <= InletTuning::sleeve * spacing;
    }
};

struct InletSurroundings {
    float compression = 0;  ///< summed over the gauged particles
    float particles = 0;
    float level = -1e30F;  ///< of the water around the sleeve

    WT_KERNEL void operator+=(const InletSurroundings& other) {
        compression += other.compression;
        particles += other.particles;
        level = max(level, other.level);
    }
    WT_KERNEL float throttle() const {
        return clamp((InletTuning::stalling_compression - compression / max(particles, 1.0F)) /
                         (InletTuning::stalling_compression - InletTuning::slowing_compression),
                     0.0F, 1.0F);
    }
};

struct GaugeInlet {
    using Result = InletSurroundings;
    ParticleViews particles;
    View<const float> density;
    View<const float> wall_density;
    InletView inlet;
    Vec4 up;

    WT_KERNEL InletSurroundings operator()(Index i) const {
        const Vec4 local = inlet.plug.pose.to_local(particles.position[i]);
        // A few particles that overlap are not to count for many that are pressed.
        constexpr float most = 2 * InletTuning::stalling_compression;
        if (inlet.is_gauged(local)) return {clamp(density[i] + wall_density[i] - 1, -most, most), 1};
        const float outside = inlet.outside_sleeve(local);
        if (outside <= 0 || outside > SmoothingKernel::support || (local.z > 0 && inlet.plug.covers(local))) return {};
        return {0, 0, dot(particles.position[i], up)};
    }
};
WT_REDUCE(GaugeInlet);

/// The sleeve ends at the level of the water around it, or it would be left hanging in the air when that falls.
struct HoldInInlet {
    ParticleViews particles;
    InletView inlet;
    Vec4 up;
    float level;

    WT_KERNEL void operator()(Index i) const {
        if (!particles.matter[i].is_fluid()) return;
        const Vec4 local = inlet.plug.pose.to_local(particles.position[i]);
        if (inlet.is_in_plug(local)) {
            hold_particle(particles, i, inlet.plug.speed * inlet.plug.pose.rotation.z);
        } else if (inlet.outside_sleeve(local) <= 0 && dot(particles.position[i], up) <= level + inlet.spacing / 2) {
            hold_particle(particles, i, Vec4());
        }
    }
};
WT_FOR_EACH(HoldInInlet);

/// Whether each point is clear of the walls, and in the same containers as `inside`.
struct FindOpenPoints {
    View<const Vec4> points;
    WallViews walls;
    Vec4 inside;
    float clearance;
    View<int> is_open;

    WT_KERNEL void operator()(Index k) const {
        bool open = true;
        for (Index b = 0; b < walls.bodies.size; ++b) {
            const BodyWall& body = walls.bodies[b];
            const auto distance = [&](Vec4 point) {
                return body.surface.closest(body.next_inverse.to_world(point), 1e30F).distance;
            };
            const float side = body.container && distance(inside) < 0 ? -1.0F : 1.0F;
            open = open && side * distance(points[k]) > clearance;
        }
        is_open[k] = open ? 1 : 0;
    }
};
WT_FOR_EACH(FindOpenPoints);

}  // namespace wavetank
