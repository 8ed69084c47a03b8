// The keys of shapes, [[body]] and [[joint]].
#include <fmt/core.h>

#include <array>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"
#include "sim/scene/table.hpp"

namespace wavetank {
namespace {

struct BodyMaterial {
    std::string_view name;
    double density;
    std::array<float, 3> color;
};

// Typical values. The foam is expanded polystyrene, the wood a softwood, and the plastic polyethylene.
constexpr std::array<BodyMaterial, 8> body_materials{{{"cork", 240, {0.76F, 0.60F, 0.40F}},
                                                      {"foam", 30, {0.95F, 0.95F, 0.92F}},
                                                      {"wood", 500, {0.62F, 0.42F, 0.22F}},
                                                      {"plastic", 950, {0.85F, 0.20F, 0.18F}},
                                                      {"glass", 2500, {0.70F, 0.85F, 0.85F}},
                                                      {"concrete", 2400, {0.58F, 0.57F, 0.54F}},
                                                      {"aluminium", 2700, {0.80F, 0.81F, 0.83F}},
                                                      {"steel", 7800, {0.42F, 0.45F, 0.49F}}}};

/// "custom" changes nothing else.
void set_body_material(BodyDef& b, const std::string& name) {
    b.material = name;
    for (const BodyMaterial& preset : body_materials) {
        if (preset.name != name) continue;
        b.density = preset.density;
        b.mass.reset();
        b.color = {preset.color[0], preset.color[1], preset.color[2]};
    }
}

void describe_mass(Table& t, BodyDef& b) {
    const bool dynamic = b.motion == Motion::dynamic;
    std::vector<std::string_view> names{"custom"};
    for (const BodyMaterial& preset : body_materials) names.push_back(preset.name);
    t.add({.key = "material",
           .kind = ValueKind::choice,
           .help = "A preset for `density` and `color`, each of which overrides it.",
           .choices = std::move(names),
           .get = [&b] { return Value(b.material); },
           .set = [&b](const Value& value) { set_body_material(b, std::get<std::string>(value)); }});
    t.number("density", b.density, "kg/m³", "Of a dynamic body without a `mass`. Below 1000 it floats in water.")
        .range(0.01, 1e6)
        .log_slider(20, 8000)
        .applies(dynamic && !b.mass);
    t.number("mass", b.mass, "kg", "Of a dynamic body, in place of `density`.")
        .range(1e-15, 1e15)
        .log_slider(0.01, 100)
        .applies(dynamic);
    t.vector("center_of_mass", b.center_of_mass, "m",
             "Of a dynamic body, as an offset from `position` in its own frame. Unset is that of its shape.")
        .slider(-0.2, 0.2)
        .applies(dynamic);
}

Value rows_of(const std::vector<Keyframe>& keyframes) {
    Rows rows;
    for (const Keyframe& frame : keyframes) {
        auto& row = rows.emplace_back(1, frame.time);
        for (int axis = 0; axis < 3; ++axis) row.push_back(widened(frame.position[axis]));
        for (int axis = 0; axis < 3; ++axis) row.push_back(widened(frame.rotation[axis]));
    }
    return rows;
}

std::vector<Keyframe> keyframes_of(const Rows& rows) {
    std::vector<Keyframe> keyframes;
    for (const auto& row : rows) {
        if (row.size() != 4 && row.size() != 7) {
            throw InputError(fmt::format("row {} has {} numbers; give [time, x, y, z] or [time, x, y, z, rx, ry, rz]",
                                         keyframes.size() + 1, row.size()));
        }
        if (!keyframes.empty() && row[0] <= keyframes.back().time) {
            throw InputError(fmt::format("the time {} of row {} is not after that of the row before; put them in order",
                                         row[0], keyframes.size() + 1));
        }
        const auto vector_at = [&](std::size_t i) {
            return Vec4(static_cast<float>(row[i]), static_cast<float>(row[i + 1]), static_cast<float>(row[i + 2]));
        };
        keyframes.push_back({row[0], vector_at(1), row.size() == 7 ? vector_at(4) : Vec4()});
    }
    return keyframes;
}

void describe_motion(Table& t, BodyDef& b) {
    const bool moves = b.motion != Motion::fixed;
    const bool scripted = b.motion == Motion::scripted;
    t.vector("velocity", b.velocity, "m/s", "At the start if dynamic; constant if scripted.")
        .range(-1e4, 1e4)
        .slider(-3, 3)
        .applies(moves);
    t.vector("angular_velocity", b.angular_velocity, "°/s", "At the start if dynamic; constant if scripted.")
        .slider(-720, 720)
        .applies(moves);
    t.vector("amplitude", b.amplitude, "m", "Scripted: of a sinusoidal movement.").slider(-0.3, 0.3).applies(scripted);
    t.vector("angular_amplitude", b.angular_amplitude, "°", "Scripted: of a sinusoidal rocking.")
        .slider(-45, 45)
        .applies(scripted);
    t.number("period", b.period, "s", "Scripted: of the sinusoid.").range(1e-6, 1e6).slider(0.2, 5).applies(scripted);
    t.number("phase", b.phase, "°", "Scripted: of the sinusoid at time 0.").slider(-180, 180).applies(scripted);
    t.vector("pivot", b.pivot, "m", "Scripted: rotation turns about this offset from `position`.").applies(scripted);
    t.rows(
         "keyframes", [&b] { return rows_of(b.keyframes); },
         [&b](const Value& value) { b.keyframes = keyframes_of(std::get<Rows>(value)); },
         "Scripted: rows of [time, x, y, z] or [time, x, y, z, rx, ry, rz], as offsets from its place.")
        .applies(scripted);
    t.file("table", b.table, "Scripted: a CSV file of keyframes.").applies(scripted);
    t.flag("repeat", b.repeat, "Scripted: the keyframes start again after the last.").applies(scripted);
}

Row describe_corners(Table& t, std::vector<Vec4>& corners) {
    const auto get = [&corners] {
        Rows rows;
        for (const Vec4 corner : corners) rows.push_back({widened(corner.x), widened(corner.y)});
        return Value(std::move(rows));
    };
    const auto set = [&corners](const Value& value) {
        constexpr std::size_t most_corners = 1000;
        std::vector<Vec4> given;
        for (const std::vector<double>& row : std::get<Rows>(value)) {
            if (row.size() != 2) throw InputError(fmt::format("a row has {} numbers; give [x, y] in each", row.size()));
            given.emplace_back(row[0], row[1], 0);
        }
        if (given.size() > most_corners) throw InputError(fmt::format("keep to {} corners", most_corners));
        corners = std::move(given);
    };
    return t.rows("corners", get, set, "Of a polygon: rows of [x, y] from `position`, in their order round it.");
}

/// `weighed_as_wall` is for a dynamic container, whose mass follows from `thickness` whatever its shape.
void describe_shape_keys(Table& t, ShapeDef& s, bool used, bool weighed_as_wall) {
    const auto is = [&](ShapeKind kind) { return used && s.kind == kind; };
    const bool generated = used && s.kind > ShapeKind::mesh;
    const bool mesh = is(ShapeKind::mesh);
    const bool wheel = is(ShapeKind::water_wheel) || is(ShapeKind::gear) || is(ShapeKind::tyre);
    const bool tall = wheel || is(ShapeKind::cylinder) || is(ShapeKind::bowl) || is(ShapeKind::half_pipe);
    const bool solid = is(ShapeKind::gear) || is(ShapeKind::duck) || is(ShapeKind::rabbit);
    const auto length = [&](Table::Text key, double& field, Table::Text help) {
        return t.number(key, field, "m", help).range(0, 1e6).slider(0.01, 1);
    };
    t.choice("shape", s.kind,
             {"box", "sphere", "cylinder", "torus", "mesh", "water-wheel", "gear", "tyre", "hollow-sphere", "half-pipe",
              "bowl", "boat", "duck", "rabbit", "platform", "polygon"},
             "A simple shape, a mesh from `file`, or a generated shape.")
        .applies(used);
    t.vector("size", s.size, "m", "The sides of a box, or of a generated shape's bounding box.")
        .range(0, 1e6)
        .slider(0.02, 2)
        .applies(is(ShapeKind::box) || generated);
    length("radius", s.radius,
           "Of a sphere, a cylinder, the ring of a torus, or a round generated shape; a gear's pitch radius.")
        .applies(tall || is(ShapeKind::sphere) || is(ShapeKind::torus) || is(ShapeKind::hollow_sphere));
    length("height", s.height, "Of a cylinder or a round generated shape, along y; the length of a half-pipe.")
        .applies(tall);
    length("tube", s.tube, "The radius of a torus's tube; 0 is a third of the ring's.")
        .slider(0, 0.3)
        .applies(is(ShapeKind::torus));
    length("thickness", s.thickness,
           "Of walls, paddles, treads or legs, and of a shell or a dynamic container for its mass; 0 is the shape's "
           "own default. A polygon's depth along z.")
        .slider(0, 0.1)
        .applies((generated && !solid) || mesh || weighed_as_wall);
    t.number("count", s.count, "", "Teeth, paddles, treads or legs; 0 is the shape's own default.")
        .range(0, 200)
        .slider(0, 32)
        .applies(wheel || is(ShapeKind::platform));
    describe_corners(t, s.corners).applies(is(ShapeKind::polygon));
    t.file("file", s.file, "The mesh: OBJ, STL, PLY or glTF.").applies(mesh);
    length("fit", s.fit, "Scales the shape so that its longest side is this; 0 does not.").slider(0, 2).applies(used);
    t.number("scale", s.scale, "", "Multiplies every length.").range(1e-9, 1e9).log_slider(0.1, 10).applies(used);
    t.vector("stretch", s.stretch, "",
             "Multiplies the lengths along x, y and z, after `scale`. A negative factor mirrors.")
        .range(-1e6, 1e6)
        .log_slider(0.25, 4)
        .applies(used);
    t.choice("units", s.units, {"m", "cm", "mm", "in", "ft"}, "Of the shape's lengths, such as those in a mesh file.")
        .applies(used);
    t.choice("open", s.open, {"auto", "close", "shell"},
             "What becomes of a mesh with holes: made watertight, or used as a thin two-sided shell.")
        .applies(mesh);
}

}  // namespace

void describe_shape(Table& t, ShapeDef& s, bool used) {
    describe_shape_keys(t, s, used, false);
}

void describe(Table& t, BodyDef& b) {
    describe_name(t, b.name);
    describe_shape_keys(t, b.shape, true, b.container && b.motion == Motion::dynamic);
    describe_place(t, b);
    t.flag("container", b.container, "The shape is a closed vessel, and the fluid is inside it.");
    t.choice("motion", b.motion, {"static", "dynamic", "scripted"},
             "Stands still, moves under forces, or follows a prescribed path.");
    describe_mass(t, b);
    t.number("friction", b.friction, "",
             "Coulomb μ between fluid and this body; above about 2 the fluid sticks. Unset follows "
             "`simulation.friction`.")
        .range(0, 1000)
        .log_slider(0, 1000);
    t.flag("no_slip", b.no_slip,
           "Liquid sticks to this body through its viscosity, which matters only if it is thick or fine.");
    t.number("adhesion", b.adhesion, "", "0 is not wetted, 1 is wetted fully.").range(0, 100).slider(0, 1);
    t.number("contact_friction", b.contact_friction, "", "Coulomb μ against other bodies and solids.")
        .range(0, 10)
        .slider(0, 1.5);
    t.number("restitution", b.restitution, "", "How much it bounces off other bodies.").range(0, 1);
    t.number("temperature", b.temperature, "°C", "Held constant; it warms or cools what touches it. Unset insulates.")
        .range(-273.15, 1e4)
        .slider(-30, 300);
    t.color("color", b.color, "How it is drawn.");
    t.number("opacity", b.opacity, "", "Unset is see-through for a container, and otherwise opaque.").range(0, 1);
    t.choice("finish", b.finish, {"auto", "paint", "metal", "wood", "stone"},
             "What its surface looks like. Auto takes the textures of a mesh's file, or else follows `material`.");
    t.number("roughness", b.roughness, "", "Of its look: 0 is polished, 1 is matt. Unset follows `finish`.")
        .range(0, 1);
    describe_motion(t, b);
}

void describe(Table& t, JointDef& j) {
    const bool hinge = j.kind == JointKind::hinge;
    const bool axial = hinge || j.kind == JointKind::slider;
    const double reach = hinge ? 360 : 1;
    describe_name(t, j.name);
    t.choice("kind", j.kind, {"hinge", "slider", "ball", "fixed"},
             "Turns about the axis, slides along it, turns freely, or holds fast.");
    t.text("body", j.body, "The body that the joint holds.");
    t.text("other", j.other, "The body that it is held to; empty is the world.");
    t.vector("position", j.position, "m", "In the world, at the start. Unset is the body's position.").slider(-2, 2);
    t.vector("axis", j.axis, "", "Of a hinge or slider, in the world, at the start.").applies(axial);
    t.number("lower", j.lower, hinge ? "°" : "m", "The least angle of a hinge, or offset of a slider in metres.")
        .slider(-reach, reach)
        .applies(axial);
    t.number("upper", j.upper, hinge ? "°" : "m", "The greatest angle of a hinge, or offset of a slider in metres.")
        .slider(-reach, reach)
        .applies(axial);
    t.choice("motor", j.motor, {"off", "velocity", "position"}, "What a motor holds at `target`.").applies(axial);
    t.number("target", j.target, "", "°/s or ° for a hinge; m/s or m for a slider.")
        .slider(-reach, reach)
        .applies(axial && j.motor != Motor::off);
    t.number("max_force", j.max_force, hinge ? "N m" : "N", "The motor's greatest torque, or a slider's force in N.")
        .range(0, 1e15)
        .log_slider(0.01, 1e6)
        .applies(axial && j.motor != Motor::off);
}

}  // namespace wavetank
