// Which way is up, for probes and pictures.
#pragma once

#include "sim/compute/kernel.hpp"
#include "sim/compute/pose.hpp"
#include "sim/particles/draw_data.hpp"

namespace wavetank {

class World;

/// Along an axis, either way: +y, unless gravity is within 30 degrees of another.
Vec4 up_against(Vec4 gravity);
/// Against the gravity that the world started with, so that tilting a tank turns neither the picture nor the gauges.
Vec4 up_of(const World& world);
/// The turn that takes `up` to +y. With z up, x stays and y points away, as in CAD programs.
Mat3 upright_turn(Vec4 up);

/// In the back end's memory. The w of a point stays.
void turn_vertices(Backend backend, const Mat3& turn, View<DrawParticle> particles);
void turn_vertices(Backend backend, const Mat3& turn, View<Vec4> points);

}  // namespace wavetank
