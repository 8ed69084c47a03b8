#pragma once

#include "sim/compute/kernel.hpp"
#include "sim/compute/pose.hpp"
#include "sim/particles/draw_data.hpp"

namespace wavetank {

struct TurnParticles {
    Mat3 turn;
    View<DrawParticle> particles;

    WT_KERNEL void operator()(Index i) const {
        DrawParticle& particle = particles[i];
        const Vec4 position = turn * particle.position();
        const Vec4 velocity = turn * particle.velocity();
        particle.x = position[0];
        particle.y = position[1];
        particle.z = position[2];
        particle.vx = velocity[0];
        particle.vy = velocity[1];
        particle.vz = velocity[2];
    }
};
WT_FOR_EACH(TurnParticles);

struct TurnPoints {
    Mat3 turn;
    View<Vec4> points;

    WT_KERNEL void operator()(Index i) const { points[i] = with_w(turn * points[i], points[i][3]); }
};
WT_FOR_EACH(TurnPoints);

}  // namespace wavetank
