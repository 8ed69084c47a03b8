#include "sim/world/spill.hpp"

#include <fmt/core.h>

#include "sim/compute/for_each.hpp"
#include "sim/world/parts.hpp"
#include "sim/world/spill_kernels.hpp"

namespace wavetank {
namespace {

constexpr int steps_per_look = 16;
/// Far below is the greater of these. Less would cut off jets that a user means to watch.
constexpr float fall_in_scene_sizes = 4;
constexpr float fall_in_spacings = 200;

Bounds bounds_of_everything(const WorldParts& world) {
    Bounds bounds;
    for (std::size_t b = 0; b < world.rigid.shapes().size(); ++b) {
        bounds.include(world.rigid.shapes()[b]->bounds.placed(world.rigid.states()[b].pose));
    }
    const auto include = [&](const auto&... lists) {
        (std::ranges::for_each(lists, [&](const auto& item) { bounds.include(item.position); }), ...);
    };
    const Scene& scene = world.scene;
    include(scene.fluids, scene.emitters, scene.drains, scene.solids, scene.cloths, scene.heaters, scene.probes);
    return bounds;
}

float deepest(const Bounds& bounds, Vec4 down) {
    return dot(bounds.centre(), down) + 0.5F * dot(bounds.size(), abs(down));
}

}  // namespace

void drop_spilt_fluid(WorldParts& world) {
    const Vec4 gravity = world.scene.simulation.gravity;
    if (world.clock.steps % steps_per_look != 0 || world.scene.bodies.empty()) return;
    if (world.census.bounds.empty() || length(gravity) == 0) return;
    const Vec4 down = normalized(gravity);
    const Bounds everything = bounds_of_everything(world);
    const float fall = max(fall_in_scene_sizes * length(everything.size()), fall_in_spacings * world.particles.spacing);
    const float depth = deepest(everything, down) + fall;
    if (deepest(world.census.bounds, down) <= depth) return;
    for_each(world.backend(), world.particles.size(), DropSpilt{world.particles.now.views(), down, depth});
    if (std::exchange(world.ledger.has_dropped_spill, true)) return;
    world.notes.push_back(fmt::format("from {:.3g} s on, fluid that has fallen {:.2g} m below everything is dropped",
                                      world.clock.now, fall));
}

}  // namespace wavetank
