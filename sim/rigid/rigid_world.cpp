#include "sim/rigid/rigid_world.hpp"

#include <algorithm>

#include "sim/geometry/unit_check.hpp"
#include "sim/rigid/assembly.hpp"
#include "sim/rigid/contact_search.hpp"
#include "sim/rigid/hand.hpp"
#include "sim/rigid/solver.hpp"

namespace wavetank {

using namespace rigid;

namespace {

/// If bodies turn out faster than expected, and so meet where no contact was sought, the step is solved again.
constexpr int max_attempts = 4;

/// Saves or restores one field of each item. The field is all doubles.
template <class Item, class Field>
auto archived(Archive& archive, const std::string& name, std::vector<Item>& items, Field field) {
    std::vector<std::remove_reference_t<decltype(field(items[0]))>> values;
    values.reserve(items.size());
    for (Item& item : items) values.push_back(field(item));
    archive.list(name, values);
    if (values.size() != items.size()) Archive::reject(name);
    const auto bytes = std::as_bytes(std::span(values));
    for (std::size_t at = 0; at < bytes.size(); at += sizeof(double)) {
        double number = 0;
        std::memcpy(&number, &bytes[at], sizeof number);
        if (archive.is_reading() && !std::isfinite(number)) Archive::reject(name);
    }
    return values;
}

}  // namespace

struct RigidWorld::Parts {
    Assembly assembly;
    std::vector<ContactLoad> loads;
    Hand hand;
    Pace pace;
    btVector3 gravity{0, 0, 0};
    std::vector<std::shared_ptr<const Shape>> shapes;
    std::vector<BodyState> states;
    std::vector<std::string> notes;

    Solver solver;
    ContactSearch search;

    /// Call after every change to the bodies.
    void publish() {
        search.forget();
        states.clear();
        for (const Body& body : assembly.bodies) states.push_back(body.state(body.now.velocity));
    }

    std::vector<Twist> coasting(double time, double dt) const {
        std::vector<Twist> velocities;
        velocities.reserve(assembly.bodies.size());
        for (const Body& body : assembly.bodies) velocities.push_back(body.coasting_velocity(time, dt));
        return velocities;
    }

    /// After gravity, the hand, and the force that `fluid_force(i)` gives.
    template <class Force>
    std::vector<Twist> pushed(std::vector<Twist> velocities, double dt, Force fluid_force) const {
        for (std::size_t i = 0; i < velocities.size(); ++i) {
            const Body& body = assembly.bodies[i];
            if (!body.is_dynamic()) continue;
            velocities[i] = velocities[i] + body.response(fluid_force(i) * dt) + Twist{gravity * dt};
            if (static_cast<Index>(i) == hand.body) velocities[i] = hand.applied(body, velocities[i], pace, dt);
        }
        return velocities;
    }

    Solution solve(const std::vector<Twist>& coasting_velocities, const std::vector<Twist>& velocities, double dt) {
        if (std::ranges::none_of(assembly.bodies, &Body::is_dynamic)) return {velocities};
        search.begin(assembly, coasting_velocities, gravity.length(), pace.spacing, dt);
        for (int attempt = 1;; ++attempt) {
            Solution solution =
                solver.solve({assembly.bodies, assembly.joints, search.contacts(), loads, pace, dt}, velocities);
            if (attempt == max_attempts || !search.widen(assembly, solution.velocities)) return solution;
        }
    }

    /// From the centre of mass to the point that the fluid's impulses are taken about.
    btVector3 coupling_arm(const Body& body) const {
        if (body.anchor < 0) return {0, 0, 0};
        return assembly.joints[body.anchor].centre_for(assembly.bodies, body) - body.now.frame.origin;
    }
};

RigidWorld::RigidWorld(const Scene& scene, double spacing) : parts_(std::make_unique<Parts>()) {
    parts_->pace.spacing = spacing;
    update(scene, 0);
}

RigidWorld::RigidWorld(RigidWorld&& other) noexcept = default;
RigidWorld& RigidWorld::operator=(RigidWorld&& other) noexcept = default;
RigidWorld::~RigidWorld() = default;

void RigidWorld::update(const Scene& scene, double time) {
    Parts& parts = *parts_;
    const double size = scene_size(scene, parts.pace.spacing);
    if (!parts.assembly.matches(scene)) {
        std::vector<std::string> notes = parts.notes;
        Assembly next = parts.assembly.reconciled(scene, parts.pace.spacing, time, notes);
        std::vector<std::shared_ptr<const Shape>> shapes;
        for (const Body& body : next.bodies) shapes.push_back(body.shape);
        if (shapes != parts.shapes) parts.loads.clear();
        parts.assembly = std::move(next);
        parts.shapes = std::move(shapes);
        parts.notes = std::move(notes);
        parts.publish();
    }
    parts.pace.size = size;
    parts.gravity = to_bullet(scene.simulation.gravity);
    const Index held = scene.hand.holds.empty() ? -1 : parts.assembly.find_body(scene.hand.holds);
    parts.hand = {held >= 0 && parts.assembly.bodies[held].is_dynamic() ? held : -1, to_bullet(scene.hand.anchor),
                  to_bullet(scene.hand.target)};
}

const std::vector<std::shared_ptr<const Shape>>& RigidWorld::shapes() const {
    return parts_->shapes;
}

const std::vector<BodyState>& RigidWorld::states() const {
    return parts_->states;
}

std::vector<BodyState> RigidWorld::predict(double time, double dt) const {
    Parts& parts = *parts_;
    std::vector<BodyState> states = parts.states;
    if (!any_moving() || !(dt > 0)) return states;
    const std::vector<Body>& bodies = parts.assembly.bodies;
    const std::vector<Twist> coasting = parts.coasting(time, dt);
    const auto last_force = [&](std::size_t i) { return bodies[i].now.fluid_force; };
    const Solution solution = parts.solve(coasting, parts.pushed(coasting, dt, last_force), dt);
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        const Body& body = bodies[i];
        BodyState& state = states[i];
        state.velocity = to_vec(solution.velocities[i].linear);
        state.angular_velocity = to_vec(solution.velocities[i].angular);
        if (body.anchor >= 0) parts.assembly.joints[body.anchor].restrict(bodies, body, state);
        // The fluid will add its own part again.
        const Twist impulse = body.now.fluid_force * dt;
        state.velocity -= state.inverse_mass * to_vec(impulse.linear);
        state.angular_velocity -=
            state.inverse_inertia * to_vec(impulse.angular - parts.coupling_arm(body).cross(impulse.linear));
    }
    return states;
}

void RigidWorld::step(double time, double dt, std::span<const Impulse> fluid) {
    if (!any_moving() || !(dt > 0)) return;
    Parts& parts = *parts_;
    std::vector<Body>& bodies = parts.assembly.bodies;
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        if (!bodies[i].is_dynamic()) continue;
        const Impulse impulse = i < fluid.size() ? fluid[i] : Impulse{};
        const btVector3 linear = to_bullet(impulse.linear);
        bodies[i].now.fluid_force =
            Twist{linear, to_bullet(impulse.angular) + parts.coupling_arm(bodies[i]).cross(linear)} * (1 / dt);
    }
    const std::vector<Twist> coasting = parts.coasting(time, dt);
    const auto force = [&](std::size_t i) { return bodies[i].now.fluid_force; };
    Solution solution = parts.solve(coasting, parts.pushed(coasting, dt, force), dt);
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        Body& body = bodies[i];
        if (body.is_dynamic()) {
            body.advance(coasting[i], solution.velocities[i], dt);
            body.now.frame = advanced(body.now.frame, solution.shifts[i], 1);
        } else if (body.def.motion == Motion::scripted) {
            body.place(body.script.pose_at(body.def, time + dt));
            body.now.velocity = coasting[i];
        }
    }
    for (Joint& joint : parts.assembly.joints) joint.track(bodies);
    parts.loads = std::move(solution.loads);
    parts.publish();
}

float RigidWorld::max_surface_speed() const {
    const Parts& parts = *parts_;
    const std::vector<Body>& bodies = parts.assembly.bodies;
    double speed = 0;
    for (const Body& body : bodies) speed = std::max(speed, body.surface_speed(body.now.velocity));
    for (const Joint& joint : parts.assembly.joints) {
        for (const Index end : {joint.a, joint.b}) {
            if (end >= 0) speed = std::max(speed, joint.driven_speed(bodies, bodies[end], parts.pace));
        }
    }
    if (parts.hand.body >= 0) speed = std::max(speed, parts.hand.pull(bodies[parts.hand.body], parts.pace, 0).length());
    return static_cast<float>(speed);
}

bool RigidWorld::any_moving() const {
    return std::ranges::any_of(parts_->assembly.bodies,
                               [](const Body& body) { return body.def.motion != Motion::fixed; });
}

void RigidWorld::archive(Archive& archive) {
    std::vector<Body>& bodies = parts_->assembly.bodies;
    std::vector<Joint>& joints = parts_->assembly.joints;
    const auto movements = archived(
        archive, "rigid.bodies", bodies, [](Body & body) -> auto& { return body.now; });
    const auto scripts = archived(
        archive, "rigid.scripts", bodies, [](Body & body) -> auto& { return body.script.state; });
    const auto frames = archived(
        archive, "rigid.joints", joints, [](Joint & joint) -> auto& { return joint.state; });
    archive.list("rigid.contacts", parts_->loads);
    if (!archive.is_reading()) return;
    std::stable_sort(parts_->loads.begin(), parts_->loads.end());
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        bodies[i].now = movements[i];
        bodies[i].script.state = scripts[i];
    }
    for (std::size_t j = 0; j < joints.size(); ++j) joints[j].state = frames[j];
    parts_->publish();
}

std::vector<std::string> RigidWorld::take_notes() {
    return std::exchange(parts_->notes, {});
}

}  // namespace wavetank
