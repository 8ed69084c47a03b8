#pragma once

#include <gtest/gtest.h>

#include "app/validate/solid_cases.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/world/parts.hpp"

namespace wavetank {

inline World world_of(const std::string& toml, const std::string& changes = "", Backend backend = Backend::cpu) {
    return World(parse_scene(toml, "scene", parse_assignments(changes)), backend);
}

inline void set(World& world, const std::string& changes) {
    for (const SetParameter& change : parse_assignments(changes)) world.apply(change);
}

inline void run(World& world, int steps) {
    for (int k = 0; k < steps; ++k) world.step();
}

inline Bounds solid_bounds(const World& world) {
    Bounds bounds;
    for (const DrawParticle& p : world.particles()) {
        if (!p.is_fluid()) bounds.include(p.position());
    }
    return bounds;
}

/// Of all particles, per cubic spacing; the angular one about the origin.
inline Impulse momentum_of(const World& world) {
    const Particles::Carried& now = world.parts().particles.now;
    const std::vector<float> volume = now.volume.to_host();
    const std::vector<Vec4> x = now.position.to_host();
    const std::vector<Vec4> v = now.velocity.to_host();
    const std::vector<Matter> matter = now.matter.to_host();
    Impulse sum;
    for (std::size_t i = 0; i < x.size(); ++i) {
        sum.linear += matter[i].rest_density * volume[i] * v[i];
        sum.angular += matter[i].rest_density * volume[i] * cross(x[i], v[i]);
    }
    return sum;
}

/// Prints the figure as well, for the manual.
inline double figure(const char* name, double value) {
    std::printf("    %s: %.4g\n", name, value);
    return value;
}

inline void expect_all(const Findings& found) {
    for (const Figure& f : found.figures) {
        figure(f.name.c_str(), f.measured);
        EXPECT_TRUE(f.passes()) << f.name << " is " << f.measured << ", not " << f.low << " to " << f.high;
    }
}

inline constexpr const char* floor_toml = R"(
[[body]]
name = "floor"
shape = "box"
size = [2, 0.2, 2]
position = [0, -0.1, 0]
)";

/// Ice that melts in a pool, under a cloth: every kernel has work.
inline constexpr const char* busy_toml = R"(
simulation = {tolerance = 1e-3, heat_speedup = 2e5, ambient_transfer = 10, boundary = "semi-analytical"}
hand = {holds = "ice", target = [0, 0.09, 0], position = [0, 0.13, 0], power = 3e5}
body = [{shape = "box", size = [0.16, 0.4, 0.16], position = [0, 0.2, 0], container = true, temperature = 50}]
fluid = [{shape = "box", size = [0.16, 0.1, 0.16], position = [0, 0.05, 0], temperature = 70},
         {shape = "box", size = [0.06, 0.04, 0.06], position = [0, 0.24, 0], velocity = [0, -2, 0]}]
cloth = [{name = "sheet", width = 0.12, length = 0.12, position = [0, 0.19, 0], stiffness = 0.2}]
[[solid]]
name = "ice"
shape = "box"
size = [0.08, 0.08, 0.08]
position = [0, 0.08, 0]
material = "ice"
interface_tension = 0.02
)";

}  // namespace wavetank
