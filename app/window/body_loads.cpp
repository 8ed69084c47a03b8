#include "app/window/body_loads.hpp"

#include "sim/geometry/shape.hpp"
#include "sim/world/instruments.hpp"

namespace wavetank {

std::optional<ShownLoads> loads_on(const World& world, const std::string& path) {
    const Scene& scene = world.scene();
    for (std::size_t b = 0; b < scene.bodies.size(); ++b) {
        const BodyDef& def = scene.bodies[b];
        if (def.container || path != "body." + def.name) continue;
        const BodyView body = world.bodies()[b];
        const Immersion immersion = immersion_of(world, body);
        const Vec4 gravity = scene.simulation.gravity;
        ShownLoads loads{.submerged = immersion.share,
                         .buoyancy = -static_cast<float>(immersion.displaced_mass) * gravity,
                         .centre_of_mass = body.state.centre,
                         .centre_of_buoyancy = immersion.centre};
        if (def.motion == Motion::dynamic) loads.mass = def.mass.value_or(def.density * body.shape->moments.volume);
        // The cut is a slab one spacing thick, and its mass is shown per metre.
        if (loads.mass && body.shape->is_cut()) loads.mass = 1 / (body.state.inverse_mass.x.x * world.spacing());
        loads.weight = static_cast<float>(loads.mass.value_or(0)) * gravity;
        if (world.steps() > 0) loads.drag = body.force - loads.buoyancy;
        return loads;
    }
    return std::nullopt;
}

void draw_loads(Marks& marks, const ShownLoads& loads, float reach) {
    constexpr float least_shown = 0.08F;  // of the longest
    const float longest = max(max(length(loads.weight), length(loads.buoyancy)), length(loads.drag));
    const auto arrow = [&](Vec4 from, Vec4 force, Vec4 color) {
        if (!(length(force) > least_shown * longest)) return;
        marks.arrow(from, from + reach / longest * force, color, 5);
        marks.points.push_back({from, color, 0.04F * reach});
    };
    arrow(loads.centre_of_mass, loads.weight, weight_color);
    arrow(loads.centre_of_buoyancy, loads.buoyancy, buoyancy_color);
    arrow(loads.centre_of_mass, loads.drag, drag_color);
}

}  // namespace wavetank
