#pragma once

#include "sim/compute/pose.hpp"
#include "sim/fluid/flume/held_kernels.hpp"

namespace wavetank {

/// A drain that holds a level.
struct OutletView {
    Bounds column;  ///< its box, drawn out upwards without end
    Vec4 up;
    Vec4 outwards;  ///< the way that the current leaves by; zero if the outlet only overflows
    float brim;     ///< along `up`: fluid above it is removed
    float end;      ///< along `outwards`: fluid beyond it is removed
};

struct HoldInOutlet {
    ParticleViews particles;
    OutletView outlet;
    float speed;

    WT_KERNEL void operator()(Index i) const {
        if (outlet.column.contains(particles.position[i]) && particles.matter[i].is_fluid())
            hold_particle(particles, i, speed * outlet.outwards);
    }
};
WT_FOR_EACH(HoldInOutlet);

struct LetOut {
    ParticleViews particles;
    OutletView outlet;

    WT_KERNEL void operator()(Index i) const {
        const Vec4 position = particles.position[i];
        const bool is_out = dot(position, outlet.up) > outlet.brim || dot(position, outlet.outwards) > outlet.end;
        if (is_out && outlet.column.contains(position) && particles.matter[i].is_fluid()) particles.remove(i);
    }
};
WT_FOR_EACH(LetOut);

}  // namespace wavetank
