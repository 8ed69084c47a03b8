#include "sim/world/fitted_scene.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"
#include "sim/fluid/flume/wavemakers.hpp"
#include "sim/geometry/cut.hpp"
#include "sim/geometry/unit_check.hpp"
#include "sim/scene/motion_table.hpp"

namespace wavetank {
namespace {

/// In spacings: further than any wall's field reaches.
constexpr float out_of_reach = 8;
/// A direction whose part in the plane, or across it, is less than this has none.
constexpr float least_part = 0.5F;

Vec4 along_plane(Vec4 vector) {
    return {vector.x, vector.y, 0};
}
Vec4 about_z(Vec4 turn) {
    return {0, 0, turn.z};
}

/// A heater keeps the rate at which it warms what it reaches: its power is cut as its ball is.
double power_in_slab(double power, double radius, const Space& space) {
    return power * std::min(space.spacing / (4 * radius / 3), 1.0);
}

class Flattening {
public:
    Flattening(const Scene& scene, const Space& space) : scene_(scene), space_(space) {}

    Vec4 on_plane(Vec4 point) const { return {point.x, point.y, space_.plane}; }

    void place(Placed& item) const {
        item.position = on_plane(item.position);
        item.rotation = about_z(item.rotation);
    }

    /// Returns whether the plane passes through it. Its turns about x and y become part of the shape.
    template <class Item>
    bool cut(Item& item, const char* section) const {
        const PlaneCut cut{.tilt = along_plane(item.rotation), .depth = space_.plane - item.position.z};
        if (!is_cut_by(*shape_of(item, section), cut)) return false;
        item.shape.cut = cut;
        place(item);
        item.velocity = along_plane(item.velocity);
        item.angular_velocity = about_z(item.angular_velocity);
        return true;
    }

    bool fluid(FluidDef& fluid) const {
        if (fluid.points.empty()) return cut(fluid, "fluid");
        std::vector<Vec4> within_slab;
        for (const Vec4 local : fluid.points) {
            const Vec4 point = fluid.pose().to_world(local);
            const float off = (point.z - space_.plane) / space_.spacing;
            // The slab is nudged, so that of two layers that lie evenly about the plane it takes just one.
            if (off >= -0.49F && off < 0.51F) within_slab.push_back(along_plane(point - fluid.position));
        }
        fluid.points = std::move(within_slab);
        fluid.position = on_plane(fluid.position);
        fluid.rotation = {};
        fluid.velocity = along_plane(fluid.velocity);
        fluid.angular_velocity = about_z(fluid.angular_velocity);
        return !fluid.points.empty();
    }

    bool solid(SolidDef& solid) const {
        for (std::size_t k = 0; k + 1 < solid.pins.size(); k += 2) {
            solid.pins[k].set(2, space_.plane - space_.spacing);
            solid.pins[k + 1].set(2, space_.plane + space_.spacing);
        }
        return cut(solid, "solid");
    }

    void body(BodyDef& body) const {
        const std::shared_ptr<const Shape> shape = shape_of(body, "body");
        const Mat3 tilt = rotation_from_degrees(along_plane(body.rotation));
        if (!cut(body, "body")) {
            const Bounds bounds = shape->bounds.placed(body.pose());
            const float clear = space_.plane - out_of_reach * space_.spacing;
            body.position.set(2, body.position.z - max(bounds.high.z - clear, 0.0F));
            body.motion = Motion::fixed;
            return;
        }
        // The cut has the density of the whole.
        if (body.mass) {
            const auto volume = [&](const Shape& of) { return material_moments(body, of, space_.spacing).volume; };
            *body.mass *= volume(*shape_of(body, "body")) / volume(*shape);
        }
        if (body.center_of_mass) body.center_of_mass = along_plane(tilt * *body.center_of_mass);
        body.amplitude = along_plane(body.amplitude);
        body.angular_amplitude = about_z(body.angular_amplitude);
        body.pivot = along_plane(body.pivot);
        keep_to_plane(body.keyframes);
    }

    /// A joint that would let its body leave the plane holds it still.
    void joint(JointDef& joint) const {
        if (joint.position) joint.position = on_plane(*joint.position);
        joint.max_force *= space_.spacing;
        const Vec4 axis = joint.kind == JointKind::hinge ? about_z(joint.axis) : along_plane(joint.axis);
        if (joint.kind != JointKind::hinge && joint.kind != JointKind::slider) return;
        if (length(axis) >= least_part * length(joint.axis)) {
            joint.axis = axis;
        } else {
            joint = {.name = joint.name, .kind = JointKind::fixed, .body = joint.body, .other = joint.other};
        }
    }

    void emitter(EmitterDef& emitter) const {
        const Vec4 direction = normalized(rotation_from_degrees(along_plane(emitter.rotation)) * emitter.direction);
        emitter.direction = length(along_plane(direction)) > 1e-3F ? along_plane(direction) : Vec4(0, -1, 0);
        place(emitter);
    }

    /// A point of a body is given in that body's frame.
    void probe(ProbeDef& probe) const {
        probe.position = probe.body.empty() ? on_plane(probe.position) : along_plane(probe.position);
        if (probe.to)
            probe.to =
                probe.body.empty() || probe.kind == ProbeKind::ruler ? on_plane(*probe.to) : along_plane(*probe.to);
        // A region takes in the whole slab, and a plane of flow never lies across z.
        probe.size.set(2, 2 * max(max3(probe.size), space_.spacing));
    }

private:
    template <class Item>
    std::shared_ptr<const Shape> shape_of(const Item& item, const char* section) const {
        return build_checked_shape(item.shape, scene_, space_.spacing,
                                   fmt::format("{} {}", section, in_quotes(item.name)));
    }

    const Scene& scene_;
    const Space& space_;
};

template <class Item, class Keep>
void keep_if(std::vector<Item>& items, Keep keep) {
    std::vector<Item> kept;
    for (Item& item : items) {
        if (keep(item)) kept.push_back(std::move(item));
    }
    items = std::move(kept);
}

Scene flattened(const Scene& given, const Space& space) {
    const Flattening flatten(given, space);
    Scene scene = given;
    scene.simulation.plane = space.plane;
    scene.simulation.gravity = along_plane(scene.simulation.gravity);
    keep_if(scene.fluids, [&](FluidDef& fluid) { return flatten.fluid(fluid); });
    keep_if(scene.solids, [&](SolidDef& solid) { return flatten.solid(solid); });
    for (BodyDef& body : scene.bodies) flatten.body(body);
    for (JointDef& joint : scene.joints) flatten.joint(joint);
    for (EmitterDef& emitter : scene.emitters) flatten.emitter(emitter);
    for (DrainDef& drain : scene.drains) flatten.place(drain);
    for (WavemakerDef& wavemaker : scene.wavemakers) flatten.place(wavemaker);
    for (AbsorberDef& absorber : scene.absorbers) flatten.place(absorber);
    for (DyeDef& dye : scene.dyes) flatten.place(dye);
    for (ClothDef& cloth : scene.cloths) cloth.position = flatten.on_plane(cloth.position);
    for (ProbeDef& probe : scene.probes) flatten.probe(probe);
    for (HeaterDef& heater : scene.heaters) {
        flatten.place(heater);
        heater.power = power_in_slab(heater.power, heater.radius, space);
    }
    scene.hand = fitted(scene.hand, space);
    return scene;
}

/// The ends of a tank or a floor that is a period long would stand at the sides, and close them.
void open_periodic_sides(BodyDef& body, const Space& space) {
    ShapeDef& shape = body.shape;
    const bool is_plain_box = shape.kind == ShapeKind::box && shape.fit == 0 && shape.scale == 1 &&
                              shape.units == LengthUnit::m && shape.stretch == Vec4(1, 1, 1);
    if (!is_plain_box || body.motion == Motion::dynamic) return;
    const Mat3 turn = transposed(body.pose().rotation);
    for (int axis = 0; axis < 3; ++axis) {
        const Vec4 along = abs(turn * with_lane({}, axis, 1));
        const int side = lane_of(along, max3(along));
        const float period = space.period[axis];
        if (period == 0 || along[side] < 1 - 1e-6F || shape.size[side] < period - space.spacing / 2) continue;
        shape.size.set(side, max(shape.size[side], period + 2 * out_of_reach * space.spacing));
        body.position.set(axis, period / 2);
    }
}

template <class Item>
void note_missing(const std::vector<Item>& given, const std::vector<Item>& kept, const char* section,
                  std::vector<std::string>& names) {
    for (const Item& item : given) {
        if (std::ranges::find(kept, item.name, &Item::name) == kept.end())
            names.push_back(fmt::format("{} {}", section, in_quotes(item.name)));
    }
}

}  // namespace

Scene fitted(Scene scene, const Space& space) {
    scene.simulation.dimensions = space.dimensions;
    scene.simulation.periodic = space.period;
    for (BodyDef& body : scene.bodies) open_periodic_sides(body, space);
    for (BodyDef& paddle : paddles_for(scene, space.spacing)) scene.bodies.push_back(std::move(paddle));
    return space.is_planar() ? flattened(scene, space) : std::move(scene);
}

HandDef fitted(HandDef hand, const Space& space) {
    if (!space.is_planar()) return hand;
    hand.anchor = along_plane(hand.anchor);
    hand.target.set(2, space.plane);
    hand.position.set(2, space.plane);
    hand.velocity = along_plane(hand.velocity);
    hand.power = power_in_slab(hand.power, hand.radius, space);
    return hand;
}

std::vector<std::string> fitting_notes(const Scene& given, const Scene& fitted_scene) {
    if (fitted_scene.simulation.dimensions != 2) return {};
    std::vector<BodyDef> cut = fitted_scene.bodies;
    std::erase_if(cut, [](const BodyDef& body) { return !body.shape.cut; });
    std::vector<std::string> missed;
    note_missing(given.fluids, fitted_scene.fluids, "fluid", missed);
    note_missing(given.solids, fitted_scene.solids, "solid", missed);
    note_missing(given.bodies, cut, "body", missed);

    std::vector<std::string> notes;
    if (!missed.empty()) {
        const std::string more = missed.size() > 1 ? fmt::format(" and {} more", missed.size() - 1) : "";
        notes.push_back(fmt::format("the 2D plane at z = {:g} m misses {}{}; `simulation.plane` moves it",
                                    fitted_scene.simulation.plane.value_or(0), missed.front(), more));
    }
    if (length(fitted_scene.simulation.gravity) < least_part * length(given.simulation.gravity))
        notes.emplace_back("2D cuts across z, so this scene, whose gravity points along z, loses it");
    return notes;
}

}  // namespace wavetank
