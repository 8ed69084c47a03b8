#include <gtest/gtest.h>

#include "sim/fluid/shear_kernels.hpp"
#include "tests/world/scenes.hpp"

namespace wavetank {
namespace {

struct Momenta {
    Vec4 linear;
    Vec4 angular;
};

Momenta momenta_of(const World& world) {
    Momenta sum;
    for (const DrawParticle& p : world.particles()) {
        sum.linear += p.velocity();
        sum.angular += cross(p.position(), p.velocity());
    }
    return sum;
}

TEST(ShearCure, LeavesAStressWithoutShear) {
    const Symmetric<Vec4> moment{{0.9F, 0.6F, 1.05F}, {0.1F, -0.05F, 0.08F}};
    const Symmetric<Vec4> stress = plus_identity(isotropising_stress(moment, 1, {}), 1);
    const Symmetric<Vec4> acting = symmetric_part(in_full(stress) * in_full(moment));
    EXPECT_LT(norm(plus_identity(acting, -trace(acting) / 3)), 1e-5F);
    EXPECT_NEAR(trace(stress), 3, 1e-5);
}

TEST(ShearCure, AndTheFiltersConserveBothMomenta) {
    World world(parse_scene(R"(
        [simulation]
        spacing = 0.02
        gravity = [0, 0, 0]
        air_pressure = 0
        xsph = 0.2
        [[fluid]]
        size = [0.12, 0.12, 0.12]
        position = [-0.07, 0.03, 0]
        velocity = [0.5, 0, 0]
        surface_tension = 0
        [[fluid]]
        size = [0.12, 0.12, 0.12]
        position = [0.07, -0.03, 0]
        velocity = [-0.2, 0, 0.1]
        surface_tension = 0
    )"));
    const Momenta before = momenta_of(world);
    const double energy = world.stats().kinetic_energy;
    world.advance_to(0.3);
    const Momenta after = momenta_of(world);
    EXPECT_LT(world.stats().kinetic_energy, 0.9 * energy) << "they must collide";
    EXPECT_LT(length(after.linear - before.linear), 1e-4F * length(before.linear));
    EXPECT_LT(length(after.angular - before.angular), 2e-3F * length(before.angular));
}

/// A ball of liquid that spins with no weight is pulled apart by its own inertia, unless it can pull back.
TEST(Suction, HoldsASpinningBlobTogetherAndConservesMomentum) {
    const auto mean_density = [](const std::string& settings) {
        World world(parse_scene("[simulation]\nspacing = 0.02\ngravity = [0, 0, 0]\n" + settings + R"(
            [[fluid]]
            shape = "sphere"
            radius = 0.1
            velocity = [0.2, 0, 0]
            angular_velocity = [0, 360, 0]
            surface_tension = 0
        )"));
        const Momenta before = momenta_of(world);
        world.advance_to(0.15);
        EXPECT_LT(length(momenta_of(world).linear - before.linear), 1e-4F * length(before.linear));
        double density = 0;
        for (const DrawParticle& p : world.particles())
            density += p.density / static_cast<double>(world.particle_count());
        return density;
    };
    EXPECT_GT(mean_density(""), 1.1 * mean_density("air_pressure = 0"));
}

}  // namespace
}  // namespace wavetank
