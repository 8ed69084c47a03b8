#include <gtest/gtest.h>

#include "sim/io/scene_file.hpp"
#include "sim/world/world.hpp"

namespace wavetank {
namespace {

/// With no free surface, nothing relieves a pressure that the walls build up.
TEST(PressureBoundary, DoesNotPumpUpAFullTank) {
    const std::string cube = "shape = 'box'\nsize = [0.25, 0.25, 0.25]\n";
    World world(parse_scene("[simulation]\nspacing = 0.025\nboundary = 'pressure'\n[[fluid]]\n" + cube + "[[body]]\n" +
                            cube + "container = true"));
    world.advance_to(0.5);
    double mean = 0;
    for (const DrawParticle& particle : world.particles())
        mean += particle.pressure / static_cast<double>(world.particle_count());
    constexpr double at_the_floor = 1000 * 9.81 * 0.25;
    EXPECT_GT(mean, 0.4 * at_the_floor);
    EXPECT_LT(mean, 2 * at_the_floor);
}

}  // namespace
}  // namespace wavetank
