#include "render/flat/flat_frame.hpp"

#include "sim/world/parts.hpp"

namespace wavetank {

bool is_drawn_flat(const World& world) {
    return world.dimensions() == 2 && world.scene().flat.enabled;
}

Bounds flat_stage(const FlatDef& look, const Space& space, Bounds whole) {
    const Vec4 period = space.period;
    for (int axis = 0; axis < 2; ++axis) {
        if (period[axis] == 0) continue;
        whole.low.set(axis, 0);
        whole.high.set(axis, period[axis]);
    }
    const Vec4 middle = look.center.value_or(whole.centre());
    const Vec4 size = max(look.size.value_or(whole.size()), splat(space.spacing));
    const Vec4 centre(middle.x, middle.y, space.plane);
    const Vec4 half(0.5F * size.x, 0.5F * size.y, 0);
    return {centre - half, centre + half};
}

void make_flat(Frame& frame, const World& world) {
    const WorldParts& parts = world.parts();
    const Scene& scene = world.scene();
    frame.stage = stage_of(world);
    frame.flat = std::make_shared<const FlatFrame>(FlatFrame{.look = scene.flat,
                                                             .origin = scene.origin,
                                                             .period = parts.space.period,
                                                             .shapes = parts.rigid.shapes(),
                                                             .trails = parts.trails.paths(scene.flat, world.time())});
}

}  // namespace wavetank
