// A ball floats in a tank until it is made heavier than water.
#include <cstdio>

#include "sim/compute/backend.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/world/world.hpp"

int main() {
    using namespace wavetank;
    const Scene scene = parse_scene(R"(
        simulation.spacing = 0.025
        fluid = [{size = [0.4, 0.3, 0.4], position = [0, 0.15, 0]}]
        body = [
            {name = "tank", size = [0.4, 0.8, 0.4], position = [0, 0.4, 0], container = true},
            {name = "ball", shape = "sphere", radius = 0.1, position = [0, 0.3, 0], motion = "dynamic"},
        ])");
    World world(scene, choose_backend("auto").backend);
    const auto height = [&] { return world.bodies()[1].state.pose.position.y; };

    world.advance_to(1);
    const float floating = height();

    world.apply(SetParameter{"body.ball.density", 3000.0});
    world.advance_to(2);
    const float sunk = height();

    std::printf("%zu particles; the ball floats at %.2f m and sinks to %.2f m\n", world.particles().size(), floating,
                sunk);
    return sunk < floating - 0.1F ? 0 : 1;
}
