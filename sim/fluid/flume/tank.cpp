#include "sim/fluid/flume/tank.hpp"

#include "sim/geometry/shape.hpp"

namespace wavetank {

Bounds tank_at(const Scene& scene, Vec4 point, float spacing) {
    const auto box_of = [&](const auto& item) {
        return build_shape(item.shape, spacing, scene.folder)->bounds.placed(item.pose());
    };
    const auto rank = [&](const Bounds& box) { return std::pair(box.distance_squared(point), length(box.size())); };
    Bounds tank;
    for (const BodyDef& body : scene.bodies) {
        if (!body.container || body.motion == Motion::dynamic) continue;
        if (tank.empty() || rank(box_of(body)) < rank(tank)) tank = box_of(body);
    }
    if (!tank.empty()) return tank;
    for (const BodyDef& body : scene.bodies) {
        if (body.motion == Motion::fixed) tank.include(box_of(body));
    }
    for (const FluidDef& fluid : scene.fluids) {
        if (fluid.points.empty()) tank.include(box_of(fluid));
    }
    return tank;
}

}  // namespace wavetank
