// A scene, its rigid world and a clock.
#pragma once

#include <gtest/gtest.h>

#include "sim/rigid/rigid_world.hpp"

namespace wavetank {

inline constexpr double g = 9.81;

inline BodyDef body(const std::string& name, const ShapeDef& shape, Vec4 position, Motion motion = Motion::dynamic) {
    BodyDef def;
    def.name = name;
    def.shape = shape;
    def.position = position;
    def.motion = motion;
    return def;
}

inline ShapeDef box(float x, float y, float z) {
    return {.size = {x, y, z}};
}

inline ShapeDef ball(double radius) {
    return {.kind = ShapeKind::sphere, .radius = radius};
}

/// A cube with its floor at y = 0.
inline BodyDef tank(float side = 1) {
    BodyDef def = body("tank", box(side, side, side), {0, side / 2, 0}, Motion::fixed);
    def.container = true;
    return def;
}

inline Scene scene_of(std::vector<BodyDef> bodies, std::vector<JointDef> joints = {}, Vec4 gravity = {0, -9.81F, 0}) {
    Scene scene;
    scene.bodies = std::move(bodies);
    scene.joints = std::move(joints);
    scene.simulation.gravity = gravity;
    return scene;
}

struct Rig {
    Scene scene;
    RigidWorld world;
    double time = 0;
    std::vector<Impulse> forces;  ///< of the fluid

    explicit Rig(const Scene& start, double spacing = 0.02) : scene(start), world(start, spacing) {}

    void step(double dt) {
        std::vector<BodyAnswer> answers;
        for (const Impulse& force : forces) answers.push_back({.taken = static_cast<float>(dt) * force});
        world.step(time, dt, answers);
        time += dt;
    }
    void run(double duration, double dt = 0.004) {
        for (long i = std::lround(duration / dt); i > 0; --i) step(dt);
    }
    void update() { world.update(scene, time); }
    const BodyState& operator[](int i) const { return world.states()[i]; }
    Vec4 at(int i) const { return (*this)[i].pose.position; }
};

#define EXPECT_CLOSE(a, b, tolerance) \
    EXPECT_LT(length((a) - (b)), tolerance) << (a)[0] << " " << (a)[1] << " " << (a)[2]

}  // namespace wavetank
