#include "render/markers.hpp"

namespace wavetank {
namespace {

const Vec4 pale{0.93F, 0.96F, 1, 0.9F};

Vec4 heat_color(double power, float opacity) {
    return power < 0 ? Vec4(0.45F, 0.8F, 1, opacity) : Vec4(1, 0.45F, 0.12F, opacity);
}

void add_emitter(Marks& marks, const EmitterDef& emitter, bool pours) {
    const Vec4 color = with_w(pale, pours ? 0.9F : 0.4F);
    const Vec4 own = length(emitter.direction) > 0 ? normalized(emitter.direction) : Vec4(0, -1, 0);
    const Vec4 direction = emitter.pose().rotation * own;
    auto size = static_cast<float>(emitter.radius);
    if (emitter.nozzle == Nozzle::disc) {
        marks.circle(emitter.position, direction, 1.1F * size, color, 2.5F);
        marks.circle(emitter.position - 0.35F * size * direction, direction, 1.1F * size, color, 1.2F);
    } else {
        const Vec4 side = std::abs(own.y) > 0.999F ? Vec4(1, 0, 0) : normalized(cross({0, 1, 0}, own));
        const Mat3 axes = emitter.pose().rotation * Mat3{side, cross(own, side), own};
        const Vec4 mouth(static_cast<float>(emitter.width), static_cast<float>(emitter.height), 0);
        size = 0.5F * min(mouth.x, mouth.y);
        marks.box({axes, emitter.position - 0.175F * size * direction}, mouth + Vec4(0, 0, 0.35F * size), color, 1.6F);
    }
    if (!pours) marks.arrow(emitter.position, emitter.position + 1.5F * size * direction, color, 1.5F);
}

}  // namespace

void add_markers(Frame& frame, const Scene& scene) {
    Marks& marks = frame.marks;
    const auto reach = static_cast<float>(scene.hand.radius);
    if (scene.hand.power != 0) {
        marks.ball(scene.hand.position, reach, heat_color(scene.hand.power, 0.9F), 2);
        marks.points.push_back({scene.hand.position, heat_color(scene.hand.power, 0.7F), 0.2F * reach});
    } else if (scene.hand.stirs) {
        marks.ball(scene.hand.position, reach, pale);
    }
    if (!scene.render.markers) return;
    for (const EmitterDef& emitter : scene.emitters) {
        add_emitter(marks, emitter, emitter.enabled && frame.time >= emitter.start && frame.time < emitter.stop);
    }
    for (const DrainDef& drain : scene.drains) {
        const float opacity = drain.enabled && !drain.outside ? 0.7F : 0.2F;
        marks.box(drain.pose(), drain.size, {0.95F, 0.4F, 0.45F, opacity}, 1.2F);
    }
    for (const HeaterDef& heater : scene.heaters) {
        const Vec4 color = heat_color(heater.power, heater.enabled ? 0.75F : 0.25F);
        marks.ball(heater.position, static_cast<float>(heater.radius), color, 1.3F);
    }
}

}  // namespace wavetank
