// The one place where the renderer reads a World.
#include "render/frame.hpp"

#include "render/color_map.hpp"
#include "render/flat/flat_frame.hpp"
#include "render/flume_markers.hpp"
#include "render/gauges.hpp"
#include "render/legend.hpp"
#include "render/markers.hpp"
#include "sim/geometry/shape.hpp"
#include "sim/surface/flow.hpp"
#include "sim/world/parts.hpp"
#include "sim/world/upright.hpp"

namespace wavetank {
namespace {

/// Shapes are cached only while something holds them, and building one can take long.
Bounds bounds_of(const ShapeDef& def, const Scene& scene, double spacing) {
    struct Known {
        ShapeDef def;
        std::string folder;
        Bounds bounds;
    };
    static thread_local std::vector<Known> known;
    for (const Known& entry : known) {
        if (entry.def == def && entry.folder == scene.folder) return entry.bounds;
    }
    if (known.size() > 1000) known.clear();
    Bounds bounds{Vec4(), Vec4()};
    try {
        bounds = build_shape(def, spacing, scene.folder)->bounds;
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): a resumed run no longer needs the file
    }
    known.push_back({def, scene.folder, bounds});
    return bounds;
}

Bounds bounds_of(const FluidDef& fluid, const Scene& scene, float spacing) {
    if (fluid.points.empty()) return bounds_of(fluid.shape, scene, spacing).placed(fluid.pose());
    Bounds bounds;
    for (const Vec4 point : fluid.points) bounds.include(point);
    return bounds.padded(0.5F * spacing).placed(fluid.pose());
}

/// With the room that a rocking or turning body needs.
Bounds bounds_of(const BodyDef& body, const Shape& shape) {
    const auto placed = [&](Pose pose) {
        if (shape.kind == ShapeKind::sphere) pose.rotation = {};
        return shape.bounds.placed(pose);
    };
    Bounds bounds = placed(body.pose());
    if (body.motion != Motion::scripted) return bounds;
    for (const float side : {-1.0F, 1.0F}) {
        const Mat3 turn = rotation_from_degrees(side * body.angular_amplitude);
        const Vec4 place = body.position + side * body.amplitude + body.pivot - turn * body.pivot;
        bounds.include(placed({turn * body.pose().rotation, place}));
    }
    return bounds;
}

Bounds stage_of(const Scene& scene, const std::vector<BodyView>& bodies, float spacing) {
    Bounds stage;
    for (std::size_t i = 0; i < bodies.size(); ++i) stage.include(bounds_of(scene.bodies[i], *bodies[i].shape));
    for (const FluidDef& fluid : scene.fluids) stage.include(bounds_of(fluid, scene, spacing));
    for (const SolidDef& solid : scene.solids)
        stage.include(bounds_of(solid.shape, scene, spacing).placed(solid.pose()));
    for (const ClothDef& cloth : scene.cloths) {
        const Vec4 half = 0.5F * Vec4(static_cast<float>(cloth.width), 0, static_cast<float>(cloth.length));
        Bounds sheet = Bounds{-half, half}.placed(cloth.pose());
        sheet.low.y -= 0.5F * max3(half);  // room to sag
        if (!stage.contains(cloth.position)) stage.include(sheet);
    }
    for (const EmitterDef& emitter : scene.emitters) {
        const Bounds nozzle = Bounds{emitter.position, emitter.position}.padded(static_cast<float>(emitter.radius));
        if (!stage.contains(emitter.position)) stage.include(nozzle);
    }
    if (stage.empty()) return {Vec4(), {1, 1, 1}};
    return max3(stage.size()) < 8 * spacing ? stage.padded(4 * spacing) : stage;
}

/// What the scene's liquids will roughly do, known before they do it, so that colours hold still.
struct Scales {
    float depth = 0;
    float speed = 0;
    float extent = 0;  ///< of the largest body of liquid
    ColorRange density{1e30F, 0};
    ColorRange temperature{1e30F, -1e30F};
};

void widen(ColorRange& range, double value) {
    range = {min(range.low, static_cast<float>(value)), max(range.high, static_cast<float>(value))};
}

Scales scales_of(const Scene& scene, const Bounds& stage, float spacing, Vec4 up) {
    const auto top_of = [&](const Bounds& box) { return max(dot(up, box.low), dot(up, box.high)); };
    const float height = dot(abs(up), stage.size()), ground = top_of(stage) - height;
    Scales scales;
    const float gravity = length(scene.simulation.gravity);
    const auto add_fall = [&](float top, float speed) {
        scales.speed = max(scales.speed, std::sqrt(square(speed) + 1.2F * gravity * max(top - ground, 0.0F)));
    };
    for (const FluidDef& fluid : scene.fluids) {
        const Bounds bounds = bounds_of(fluid, scene, spacing);
        scales.depth = max(scales.depth, dot(abs(up), bounds.size()));
        scales.extent = max(scales.extent, length(bounds.size()));
        add_fall(top_of(bounds), length(fluid.velocity + fluid.angular_velocity * (pi / 360 * max3(bounds.size()))));
        widen(scales.density, fluid.material.density);
        widen(scales.temperature, fluid.temperature);
    }
    for (const EmitterDef& emitter : scene.emitters) {
        add_fall(dot(up, emitter.position), static_cast<float>(emitter.speed));
        widen(scales.density, emitter.material.density);
        widen(scales.temperature, emitter.temperature);
    }
    for (const SolidDef& solid : scene.solids) {
        widen(scales.density, solid.material.melt_density);
        widen(scales.temperature, solid.temperature);
        if (solid.material.melting_point < 100) widen(scales.temperature, solid.material.melting_point + 10);
    }
    for (const ClothDef& cloth : scene.cloths) widen(scales.temperature, cloth.temperature);
    for (const BodyDef& body : scene.bodies) {
        if (body.temperature) widen(scales.temperature, *body.temperature);
    }
    if (scales.temperature.low > scales.temperature.high) widen(scales.temperature, 20);
    if (scene.simulation.ambient_transfer > 0) widen(scales.temperature, scene.simulation.ambient_temperature);
    for (const HeaterDef& heater : scene.heaters) widen(scales.temperature, heater.power < 0 ? -10 : 60);
    if (scales.density.high == 0) widen(scales.density, 1000);
    if (scales.depth == 0) scales.depth = 0.3F * height;
    if (scales.speed == 0) scales.speed = gravity > 0 ? std::sqrt(gravity * height) : max3(stage.size());
    return scales;
}

/// Up to two significant digits, the second of them 0 or 5.
float rounded_up(float value) {
    const float step = round_up_nicely(value / 8);
    return std::ceil(value / step) * step;
}

ColorRange automatic_range(const Scene& scene, const Scales& scales, ColorBy quantity) {
    switch (quantity) {
        case ColorBy::vorticity: return {0, rounded_up(8 * scales.speed / max(scales.depth, 1e-9F))};
        case ColorBy::stress:
        case ColorBy::pressure: {
            const float weight = length(scene.simulation.gravity) * scales.depth;
            return {0, rounded_up(scales.density.high * (weight > 0 ? weight : 0.1F * square(scales.speed)))};
        }
        case ColorBy::density: return {0.98F * scales.density.low, 1.02F * scales.density.high};
        case ColorBy::temperature: {
            const float margin = scales.temperature.high - scales.temperature.low < 10 ? 20 : 0;
            return {5 * std::floor((scales.temperature.low - margin) / 5),
                    5 * std::ceil((scales.temperature.high + margin) / 5)};
        }
        default: return {0, rounded_up(scales.speed)};
    }
}

ColorRange color_range(const Scene& scene, const Scales& scales) {
    const ColorRange automatic = automatic_range(scene, scales, scene.render.color);
    ColorRange range{static_cast<float>(scene.render.color_min.value_or(automatic.low)),
                     static_cast<float>(scene.render.color_max.value_or(automatic.high))};
    if (range.high == range.low) range.high += max(automatic.high - automatic.low, 0.01F * std::abs(range.low));
    return range;
}

FrameBody body_of(const BodyDef& def, const BodyView& view, const Frame& frame) {
    const ShapeKind kind = def.shape.kind;
    const bool round = kind == ShapeKind::sphere || kind == ShapeKind::cylinder || kind == ShapeKind::torus ||
                       kind == ShapeKind::hollow_sphere;
    const BodyLook look = look_of(def, view.shape, frame.folder);
    // A tank that was given no colour of its own is plain glass.
    Vec4 color = def.container && def.color == BodyDef().color ? Vec4(0.8F, 0.88F, 0.92F) : def.color;
    const bool by_temperature = frame.look.color == ColorBy::temperature && def.temperature;
    if (by_temperature) {
        const float above = static_cast<float>(*def.temperature) - frame.range.low;
        color = map_color(color_map_of(frame.look), above / (frame.range.high - frame.range.low));
    }
    return {.mesh = {view.shape, &view.shape->mesh},
            .pose = view.state.pose,
            .color = with_w(color, static_cast<float>(def.opacity.value_or(def.container ? 0.1 : 1))),
            .container = def.container,
            .patterned = round && def.motion != Motion::fixed && look.finish == BodyFinish::paint,
            .shell = view.shape->shell,
            .look = by_temperature ? BodyLook() : look,
            .velocity = view.state.velocity_at(view.state.pose.position),
            .angular_velocity = view.state.angular_velocity};
}

}  // namespace

Bounds stage_of(const World& world) {
    const Bounds stage = stage_of(world.parts().scene, world.parts().body_views(), world.spacing());
    return is_drawn_flat(world) ? flat_stage(world.scene().flat, world.parts().space, stage) : stage;
}

Frame frame_of(const Scene& scene, const std::vector<BodyView>& bodies, float spacing, Vec4 up, double time) {
    Frame frame;
    frame.look = scene.render;
    frame.spacing = spacing;
    frame.stage = stage_of(scene, bodies, frame.spacing);
    const Scales scales = scales_of(scene, frame.stage, frame.spacing, up);
    frame.range = color_range(scene, scales);
    frame.typical_speed = scales.speed;
    // A little liquid on a large stage would look colourless.
    const float filled = scene.fluids.empty() ? 0.5F : 1.8F * scales.extent / length(frame.stage.size());
    frame.look.clarity *= clamp(filled, 0.25F, 1.0F);
    frame.time = time;
    frame.heat_speedup = scene.simulation.heat_speedup;
    frame.folder = scene.folder;
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        frame.bodies.push_back(body_of(scene.bodies[i], bodies[i], frame));
        frame.bodies.back().highlighted = !scene.hand.holds.empty() && scene.hand.holds == scene.bodies[i].name;
    }
    frame.highlighted_solid = scene.hand.holds;
    add_markers(frame, scene);
    add_flume_markers(frame, scene);
    return frame;
}

Frame frame_of(const World& world) {
    const Scene& scene = world.parts().scene;
    Frame frame = frame_of(scene, world.parts().body_views(), world.spacing(), up_of(world), world.time());
    frame.backend = world.backend();
    frame.particles = {world.particle_count(), [&world](DrawParticle* target) { world.write_particles(target); }};
    const WorldParts& parts = world.parts();
    frame.foam = {parts.foam.flecks().size(), [&parts](Vec4* target) { parts.foam.write(target, parts.rewind()); }};
    const StepStats& stats = world.stats();
    frame.foam_velocity = {
        frame.foam.count, [&world, &parts, count = frame.foam.count](Vec4* target) {
            Buffer<Vec4> earlier(world.backend(), count);
            parts.foam.write(earlier.data(), 1);
            parts.foam.write(target, 0);
            velocities_between(world.backend(), earlier, {target, count}, static_cast<float>(world.stats().dt));
        }};
    if (!stats.bounds.empty())
        frame.particle_bounds = stats.bounds.padded(static_cast<float>(stats.max_speed * stats.dt));
    if (is_drawn_flat(world)) make_flat(frame, world);
    if (scene.render.view != FluidView::particles && !frame.flat) frame.solids = world.solids();
    const Scales scales = scales_of(scene, frame.stage, frame.spacing, up_of(world));
    add_gauges(frame, world, automatic_range(scene, scales, ColorBy::pressure));
    return frame;
}

}  // namespace wavetank
