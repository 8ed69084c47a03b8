#include "sim/rigid/assembly.hpp"

#include <algorithm>

#include "sim/core/error.hpp"
#include "sim/geometry/unit_check.hpp"
#include "sim/scene/motion_table.hpp"

namespace wavetank::rigid {
namespace {

std::string label_of(const BodyDef& def) {
    return "body \"" + def.name + "\"";
}

void require(bool holds, const std::string& label, const char* message) {
    if (!holds) throw InputError(label + ": " + message);
}

bool is_vessel(ShapeKind kind) {
    return kind == ShapeKind::hollow_sphere || kind == ShapeKind::half_pipe || kind == ShapeKind::bowl ||
           kind == ShapeKind::boat;
}

bool is_in_order(const std::vector<Keyframe>& keys) {
    return std::ranges::adjacent_find(keys, [](const Keyframe& a, const Keyframe& b) { return !(a.time < b.time); }) ==
           keys.end();
}

std::shared_ptr<const std::vector<Keyframe>> load_table(const BodyDef& def, const Scene& scene,
                                                        std::vector<std::string>& notes) {
    if (def.table.empty()) return nullptr;
    std::vector<Keyframe> keys = read_motion_table(resolve_path(scene.folder, def.table), &notes);
    if (def.shape.cut) keep_to_plane(keys);
    return std::make_shared<const std::vector<Keyframe>>(std::move(keys));
}

/// A keel or a mast that is not drawn may take the centre of mass out of the shape, but not by more than its length.
bool is_near_shape(Vec4 point, const Shape& shape) {
    return shape.bounds.padded(max3(shape.bounds.size())).contains(point);
}

bool was_moved(const BodyDef& before, const BodyDef& after) {
    return !(before.position == after.position && before.rotation == after.rotation);
}

/// Puts a body where its definition says, at rest unless a script moves it.
void put_in_place(Body& body, double time) {
    body.script.state = {.since = time};
    const bool scripted = body.def.motion == Motion::scripted;
    body.now = {};
    body.place(scripted ? body.script.pose_at(body.def, time)
                        : Frame{to_bullet(body.def.position), turn_by_degrees(to_bullet(body.def.rotation))});
}

/// Carries a body's movement over from its old self.
void carry_over(Body& body, const Body& old, double time) {
    if (was_moved(old.def, body.def)) return put_in_place(body, time);
    if (body.local_centre != old.local_centre) {
        body.place(old.shape_frame());
        body.now.velocity.linear = old.now.velocity.at(body.now.frame.origin - old.now.frame.origin);
    }
    if (!body.is_dynamic()) body.now.fluid_force = {};
    if (body.def.motion == Motion::fixed) body.now.velocity = {};
    if (body.is_dynamic() &&
        !(old.def.velocity == body.def.velocity && old.def.angular_velocity == body.def.angular_velocity)) {
        body.now.velocity = given_velocity(body.def);
    }
    if (body.def.motion != Motion::scripted) return;
    if (old.def.motion != Motion::scripted) {
        body.script.start_from(body.def, old.shape_frame(), time);
    } else if (!same_script(old.def, body.def)) {
        body.script.follow_edit(old.def, body.def, old.shape_frame(), time);
    }
}

/// Instances of one shape share their feelers.
std::shared_ptr<const Collider> collider_for(const Body& body, const std::vector<Body>& others, double spacing) {
    const auto twin = std::ranges::find(others, body.shape, &Body::shape);
    return twin != others.end() ? twin->collider : std::make_shared<const Collider>(body.shape, spacing);
}

void fasten_or_keep(Joint& joint, const Assembly& before, const Assembly& after) {
    const auto old = std::ranges::find_if(before.joints, [&](const Joint& other) {
        const JointDef& a = other.def;
        const JointDef& b = joint.def;
        return a.name == b.name && a.kind == b.kind && a.body == b.body && a.other == b.other &&
               a.position == b.position && a.axis == b.axis;
    });
    const auto moved = [&](Index then, Index now) {
        return now >= 0 && was_moved(before.bodies[then].def, after.bodies[now].def);
    };
    if (old == before.joints.end() || moved(old->a, joint.a) || moved(old->b, joint.b)) {
        joint.fasten(after.bodies);
    } else {
        joint.state = old->state;
    }
}

Joint make_joint(const JointDef& def, const Assembly& before, const Assembly& after) {
    const std::string label = "joint \"" + def.name + "\"";
    Joint joint{def, after.find_body(def.body), def.other.empty() ? -1 : after.find_body(def.other)};
    require(joint.a >= 0, label, "`body` must be the name of a body");
    require(def.other.empty() || joint.b >= 0, label, "`other` must be the name of a body, or left out for the world");
    require(joint.a != joint.b, label, "`body` and `other` must be two different bodies");
    require(joint.freedoms() != 1 || length(def.axis) > 0, label, "`axis` must be a direction, such as [0, 0, 1]");
    require(!def.lower || !def.upper || *def.lower <= *def.upper, label, "`lower` must not be above `upper`");
    fasten_or_keep(joint, before, after);
    return joint;
}

void find_anchors(Assembly& assembly) {
    for (Body& body : assembly.bodies) body.anchor = -1;
    for (std::size_t j = 0; j < assembly.joints.size(); ++j) {
        const Joint& joint = assembly.joints[j];
        const auto is_dynamic = [&](Index number) { return number >= 0 && assembly.bodies[number].is_dynamic(); };
        if (is_dynamic(joint.a) == is_dynamic(joint.b)) continue;
        int& anchor = assembly.bodies[is_dynamic(joint.a) ? joint.a : joint.b].anchor;
        if (anchor < 0 || joint.freedoms() < assembly.joints[anchor].freedoms()) anchor = static_cast<int>(j);
    }
}

}  // namespace

bool Assembly::matches(const Scene& scene) const {
    return std::ranges::equal(bodies, scene.bodies, {}, &Body::def) &&
           std::ranges::equal(joints, scene.joints, {}, &Joint::def);
}

Assembly Assembly::reconciled(const Scene& scene, double spacing, double time, std::vector<std::string>& notes) const {
    Assembly next;
    for (const BodyDef& def : scene.bodies) {
        const Index known = find_body(def.name);
        const Body* old = known >= 0 ? &bodies[known] : nullptr;
        Body body = old != nullptr ? *old : Body{};
        if (old != nullptr && old->def == def) {
            next.bodies.push_back(std::move(body));
            continue;
        }
        require(!def.container || !is_vessel(def.shape.kind), label_of(def),
                "this shape has real walls and holds fluid as it is; `container` would put the fluid inside those "
                "walls, so leave it out");
        require(def.density > 0, label_of(def), "`density` must be above 0");
        require(def.period > 0, label_of(def), "`period` must be above 0");
        require(is_in_order(def.keyframes), label_of(def),
                "the times of its `keyframes` must rise from one to the next");
        body.def = def;
        if (old == nullptr || !(old->def.shape == def.shape)) {
            body.shape = build_checked_shape(def.shape, scene, spacing, label_of(def));
            body.collider = collider_for(body, next.bodies, spacing);
            const bool is_news =
                body.collider.use_count() == 1 && (old == nullptr || old->shape->note != body.shape->note);
            if (is_news && !body.shape->note.empty()) notes.push_back(label_of(def) + ": " + body.shape->note);
        }
        if (old == nullptr || old->def.table != def.table) body.script.table = load_table(def, scene, notes);
        require(
            !def.center_of_mass || is_near_shape(*def.center_of_mass, *body.shape), label_of(def),
            "`center_of_mass` is far outside the body; give it in metres from the body's `position`, not in the world");
        body.weigh(spacing);
        if (old != nullptr) {
            carry_over(body, *old, time);
        } else {
            put_in_place(body, time);
            if (body.is_dynamic()) body.now.velocity = given_velocity(def);
        }
        if (def.motion == Motion::scripted) body.now.velocity = body.coasting_velocity(time, 1e-6);
        next.bodies.push_back(std::move(body));
    }
    for (const JointDef& def : scene.joints) next.joints.push_back(make_joint(def, *this, next));
    find_anchors(next);
    return next;
}

Index Assembly::find_body(const std::string& name) const {
    const auto found = std::ranges::find_if(bodies, [&](const Body& body) { return body.def.name == name; });
    return found == bodies.end() ? -1 : static_cast<Index>(found - bodies.begin());
}

bool Assembly::are_joined(Index a, Index b) const {
    return std::ranges::any_of(
        joints, [&](const Joint& joint) { return (joint.a == a && joint.b == b) || (joint.a == b && joint.b == a); });
}

}  // namespace wavetank::rigid
