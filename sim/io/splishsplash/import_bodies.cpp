// Rigid bodies and joints.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "sim/core/error.hpp"
#include "sim/geometry/mesh_file.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/io/splishsplash/importer.hpp"
#include "sim/io/vessels.hpp"
#include "sim/scene/limits.hpp"

namespace wavetank {
namespace {

/// A mesh that is a box or a ball becomes one, so that the converted scene needs no file for it.
ShapeKind kind_of(const Mesh& mesh) {
    const Bounds bounds = bounds_of(mesh);
    const Vec4 size = bounds.size();
    const double filled = std::abs(signed_volume(mesh)) / (static_cast<double>(size.x) * size.y * size.z);
    const double sides = area_of(mesh) / (2.0 * (size.x * size.y + size.y * size.z + size.z * size.x));
    if (std::abs(filled - 1) < 1e-5 && std::abs(sides - 1) < 1e-5) return ShapeKind::box;
    const auto on_ball = [&](Vec4 v) { return std::abs(2 * length(v - bounds.centre()) / max3(size) - 1) < 0.002F; };
    const bool round = std::all_of(mesh.vertices.begin(), mesh.vertices.end(), on_ball);
    return round && filled > 0.97 * pi / 6 ? ShapeKind::sphere : ShapeKind::mesh;
}

/// The peer's wall samples act on both sides, so its scenes need not say what is a container.
bool encloses_fluid(const BodyDef& body, const Scene& scene) {
    if (body.shape.kind == ShapeKind::mesh) return buries_fluid(body, scene) && !has_open_mesh(body, scene);
    const auto inside = [&](const Placed& source) {
        const Vec4 local = body.pose().to_local(source.position);
        if (body.shape.kind == ShapeKind::sphere) return length(local) < body.shape.radius;
        return body.shape.kind == ShapeKind::box && max3(abs(local) - 0.5F * body.shape.size) < 0;
    };
    return (!scene.fluids.empty() || !scene.emitters.empty()) &&
           std::all_of(scene.fluids.begin(), scene.fluids.end(), inside) &&
           std::all_of(scene.emitters.begin(), scene.emitters.end(), inside);
}

void thicken(PeerImport& import, const JsonNode& node, ShapeDef& shape) {
    const double thickness = node.number("mapThickness", 0);
    if (thickness == 0 || import.scene.simulation.boundary == BoundaryKind::mirrored) return;
    if (shape.kind == ShapeKind::box) shape.size = tidy(shape.size + splat(static_cast<float>(2 * thickness)));
    if (shape.kind == ShapeKind::sphere) shape.radius = tidy(shape.radius + thickness);
    if (shape.kind == ShapeKind::mesh) import.note(node, "mapThickness", "is not used; the wall lies on the mesh");
}

BodyDef import_body(PeerImport& import, const JsonNode& node, bool any_dynamic) {
    BodyDef body;
    body.name = fmt::format("body{}", import.scene.bodies.size() + 1);
    import.place_mesh(node, "geometryFile", body.shape, body);
    thicken(import, node, body.shape);
    const bool sampled = import.scene.simulation.boundary == BoundaryKind::mirrored;
    body.container = node.flag("mapInvert", false) || (sampled && encloses_fluid(body, import.scene));
    if (node.flag("isWall", false) && !body.container) body.opacity = 0.2;
    body.color = min(max(node.vector("color", body.color), Vec4()), Vec4(1, 1, 1));
    body.no_slip = import.sticky_walls;
    if (node.flag("isAnimated", false)) {
        import.note(node, "isAnimated", "no script moves this body; give it motion = \"scripted\" after converting");
    }
    if (any_dynamic) {
        body.restitution = node.number("restitution", 0.6);
        body.contact_friction = node.number("friction", 0.2);
    }
    if (node.flag("isDynamic", false)) {
        body.motion = Motion::dynamic;
        body.density = node.number("density", 1);
        body.velocity = node.vector("velocity");
        body.angular_velocity = tidy(node.vector("angularVelocity") * (180 / pi));
        if (node.whole("collisionObjectType", 0) == 0) {
            import.note(node, "collisionObjectType", "the body collides with others all the same, by its own shape");
        }
    }
    return body;
}

/// The peer interpolates the sequence; events follow it in short steps.
void import_sequence(PeerImport& import, const JsonNode& node, JointDef& joint, double unit) {
    const std::vector<double> pairs = node.numbers("targetSequence");
    if (pairs.size() < 2) return;
    if (pairs.size() % 2 != 0) node.fail("targetSequence", "has an odd length; give pairs of time and target");
    const double last = pairs[pairs.size() - 2];
    const bool repeats = node.flag("repeatSequence", false) && last > 0;
    const auto target_at = [&](double time) {
        if (repeats) time = std::fmod(time, last);
        std::size_t i = 0;
        while (i + 2 < pairs.size() && pairs[i + 2] <= time) i += 2;
        if (i + 2 == pairs.size() || time <= pairs[i]) return tidy(unit * pairs[i + 1]);
        return tidy(unit * std::lerp(pairs[i + 1], pairs[i + 3], (time - pairs[i]) / (pairs[i + 2] - pairs[i])));
    };
    const double end = repeats ? std::max(import.scene.simulation.duration, 20.0) : last;
    const double step = std::max(0.05, end / 1000);
    double target = joint.target = target_at(step / 2);
    for (int i = 1; i * step < end + step; ++i) {
        const double next = target_at((i + 0.5) * step);
        if (next != target) import.scene.events.push_back({tidy(i * step), "joint." + joint.name + ".target", next});
        target = next;
    }
    check_item_count("event", import.scene.events.size());
    import.note(node, "targetSequence", fmt::format("becomes an event every {:g} s, until {:g} s", step, end));
}

struct JointList {
    const char* key;
    JointKind kind;
    Motor motor;
};

void import_joint(PeerImport& import, const JsonNode& node, const JointList& list,
                  const std::map<int, std::size_t>& ids) {
    const auto body_of = [&](const char* key) -> const BodyDef& {
        const auto found = ids.find(node.whole(key, -1));
        if (found == ids.end()) node.fail(key, "is not the id of a rigid body; give one that RigidBodies has");
        return import.scene.bodies[found->second];
    };
    const BodyDef* first = &body_of("bodyID1");
    const BodyDef* second = &body_of("bodyID2");
    // The peer's target is the second body's motion relative to the first; ours is `body`'s relative to `other`.
    double unit = list.kind == JointKind::hinge ? 180 / static_cast<double>(pi) : 1;
    if (second->motion != Motion::dynamic) {
        std::swap(first, second);
        unit = -unit;
    }
    if (second->motion != Motion::dynamic) return import.note(node, "", "ties no dynamic body and is left out");
    JointDef joint{.name = fmt::format("joint{}", import.scene.joints.size() + 1), .kind = list.kind};
    joint.body = second->name;
    joint.other = first->name;
    if (list.kind != JointKind::slider && node.has("position")) joint.position = node.vector("position");
    if (list.kind != JointKind::ball) joint.axis = node.vector("axis", joint.axis);
    joint.motor = list.motor;
    if (list.motor != Motor::off) {
        joint.target = tidy(unit * node.number("target", 0));
        joint.max_force = 1e12;
        import_sequence(import, node, joint, unit);
    }
    import.scene.joints.push_back(std::move(joint));
}

void import_joints(PeerImport& import, const std::map<int, std::size_t>& ids) {
    constexpr std::array<JointList, 7> lists{{{"BallJoints", JointKind::ball, Motor::off},
                                              {"HingeJoints", JointKind::hinge, Motor::off},
                                              {"SliderJoints", JointKind::slider, Motor::off},
                                              {"TargetAngleMotorHingeJoints", JointKind::hinge, Motor::position},
                                              {"TargetVelocityMotorHingeJoints", JointKind::hinge, Motor::velocity},
                                              {"TargetPositionMotorSliderJoints", JointKind::slider, Motor::position},
                                              {"TargetVelocityMotorSliderJoints", JointKind::slider, Motor::velocity}}};
    for (const JointList& list : lists) {
        for (const JsonNode& node : import.root.objects(list.key)) import_joint(import, node, list, ids);
    }
    for (const char* key :
         {"BallOnLineJoints", "UniversalJoints", "DistanceJoints", "RigidBodySprings", "DamperJoints"}) {
        if (!import.root.objects(key).empty())
            import.note(import.root, key, "wavetank has none, so these bodies are free");
        import.root.skip(key);
    }
}

}  // namespace

void PeerImport::place_mesh(const JsonNode& node, const std::string& key, ShapeDef& shape, Placed& placed) const {
    const Mesh mesh = read_mesh_file(file_of(node, key));
    const Bounds bounds = bounds_of(mesh);
    const Vec4 scale = node.vector("scale", {1, 1, 1});
    const Mat3 rotation = peer_rotation(node);
    placed.position = tidy(node.vector("translation") + rotation * (scale * bounds.centre()));
    placed.rotation = tidy_degrees(rotation);
    const bool uniform = scale.x > 0 && scale.x == scale.y && scale.x == scale.z;
    shape.kind = kind_of(mesh);
    if (shape.kind == ShapeKind::box) {
        shape.size = tidy(abs(scale) * bounds.size());
    } else if (shape.kind == ShapeKind::sphere && uniform) {
        shape.radius = tidy(scale.x * max3(bounds.size()) / 2);
    } else {
        shape.kind = ShapeKind::mesh;
        shape.file = node.text(key, "");
        if (uniform) shape.scale = tidy(scale.x);
        if (!uniform) shape.stretch = scale;
    }
}

void import_bodies(PeerImport& import) {
    const std::vector<JsonNode> nodes = import.root.objects("RigidBodies");
    const bool any_dynamic =
        std::any_of(nodes.begin(), nodes.end(), [](const auto& n) { return n.flag("isDynamic", false); });
    std::map<int, std::size_t> ids;
    for (const JsonNode& node : nodes) {
        ids[node.whole("id", 0)] = import.scene.bodies.size();
        import.scene.bodies.push_back(import_body(import, node, any_dynamic));
    }
    import_joints(import, ids);
}

}  // namespace wavetank
