#include "render/flume_markers.hpp"

namespace wavetank {

void add_flume_markers(Frame& frame, const Scene& scene) {
    Marks& marks = frame.marks;
    if (scene.hand.dyes)
        marks.ball(scene.hand.position, static_cast<float>(scene.hand.radius), with_w(scene.hand.dye, 0.9F));
    if (!scene.render.markers) return;
    for (const AbsorberDef& absorber : scene.absorbers)
        marks.box(absorber.pose(), absorber.size, {0.4F, 0.85F, 0.6F, absorber.enabled ? 0.6F : 0.2F}, 1.2F);
    for (const DyeDef& dye : scene.dyes) {
        if (dye.enabled && frame.time <= dye.stop) marks.box(dye.pose(), dye.size, with_w(dye.color, 0.6F), 1);
    }
    for (const DrainDef& drain : scene.drains) {
        if (!drain.level || !drain.enabled || drain.outside) continue;
        const Bounds box = Bounds{-0.5F * drain.size, 0.5F * drain.size}.placed(drain.pose());
        const Vec4 gravity = abs(scene.simulation.gravity);
        const int upright = max3(gravity) > 0 ? lane_of(gravity, max3(gravity)) : 1;
        marks.box({{}, with_lane(box.centre(), upright, static_cast<float>(*drain.level))},
                  with_lane(box.size(), upright, 0), {0.95F, 0.4F, 0.45F, 0.9F}, 2.5F);
    }
}

}  // namespace wavetank
