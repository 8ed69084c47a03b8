#include "sim/rigid/rigid_world.hpp"

#include <algorithm>

#include "sim/geometry/unit_check.hpp"
#include "sim/rigid/assembly.hpp"
#include "sim/rigid/constraint_rows.hpp"
#include "sim/rigid/contact_search.hpp"
#include "sim/rigid/hand.hpp"
#include "sim/rigid/saved_members.hpp"
#include "sim/rigid/solver.hpp"

namespace wavetank {

using namespace rigid;

namespace {

/// If bodies turn out faster than expected, and so meet where no contact was sought, the step is solved again.
constexpr int max_attempts = 4;

/// Saves or restores one field of each item. The field is all doubles.
template <class Item, class Describe, class Field>
auto archived(Archive& archive, const std::string& name, std::vector<Item>& items, Describe describe, Field field) {
    std::vector<std::remove_reference_t<decltype(field(items[0]))>> values;
    values.reserve(items.size());
    for (Item& item : items) values.push_back(field(item));
    archive_records(archive, name, values, describe);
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
    /// The contacts that `constraints` last listed and that can bear a load, and the row of each.
    std::vector<std::pair<ContactLoad, Index>> listed;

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

    Solution solve(const std::vector<Twist>& coasting_velocities, const std::vector<Twist>& velocities, double dt,
                   const std::vector<bool>& presolved = {}) {
        if (std::ranges::none_of(assembly.bodies, &Body::is_dynamic)) return {velocities};
        search.begin(assembly, coasting_velocities, gravity.length(), pace.spacing, dt);
        for (int attempt = 1;; ++attempt) {
            Solution solution = solver.solve(
                {assembly.bodies, assembly.joints, search.contacts(), loads, pace, dt, presolved}, velocities);
            if (attempt == max_attempts || !search.widen(assembly, solution.velocities)) return solution;
        }
    }

    /// Where the fluid's solve has found the contacts' loads, they replace Bullet's.
    void replace_loads(std::span<const ConstraintRow> rows, const std::vector<bool>& presolved, double dt) {
        const auto is_coupled = [&](const ContactLoad& load) { return presolved[load.a] || presolved[load.b]; };
        std::erase_if(loads, is_coupled);
        for (auto [load, row] : listed) {
            if (row >= std::ssize(rows) || !is_coupled(load) || !(rows[row].impulse > 0)) continue;
            load.force = static_cast<float>(rows[row].impulse / dt);
            loads.push_back(load);
        }
        std::stable_sort(loads.begin(), loads.end());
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

Constraints RigidWorld::constraints(double time, double dt) const {
    Parts& parts = *parts_;
    const std::vector<Body>& bodies = parts.assembly.bodies;
    Constraints constraints{.states = parts.states, .inertias = std::vector<BodyInertia>(bodies.size())};
    parts.listed.clear();
    if (!any_moving() || !(dt > 0)) return constraints;
    const std::vector<Twist> coasting = parts.coasting(time, dt);
    const auto last_force = [&](std::size_t i) { return bodies[i].now.fluid_force; };
    const Solution expected = parts.solve(coasting, parts.pushed(coasting, dt, last_force), dt);
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        const Body& body = bodies[i];
        if (!body.is_dynamic()) {
            constraints.states[i] = body.state(coasting[i]);
            continue;
        }
        const Twist falling = coasting[i] + Twist{parts.gravity * dt};
        const bool held = static_cast<Index>(i) == parts.hand.body;
        constraints.inertias[i] = {.mass = static_cast<float>(body.mass),
                                   .inertia = to_mat(body.inertia()),
                                   .falling = to_impulse(held ? Hand::calmed(falling, parts.pace, dt) : falling),
                                   .expected = to_impulse(expected.velocities[i])};
    }
    if (std::ranges::none_of(bodies, &Body::is_dynamic)) return constraints;

    const Problem problem{bodies, parts.assembly.joints, parts.search.contacts(), expected.loads, parts.pace, dt};
    const std::vector<Index> rows = list_constraints(problem, coasting, parts.hand, constraints);
    for (std::size_t k = 0; k < rows.size(); ++k) {
        // A blow is not a load: it will not come again.
        const Contact& contact = problem.contacts[k];
        if (rebound_speed(problem, contact) == 0)
            parts.listed.push_back({{contact.a, contact.b, contact.feature}, rows[k]});
    }
    return constraints;
}

void RigidWorld::step(double time, double dt, std::span<const BodyAnswer> answers,
                      std::span<const ConstraintRow> rows) {
    if (!any_moving() || !(dt > 0)) return;
    Parts& parts = *parts_;
    std::vector<Body>& bodies = parts.assembly.bodies;
    const auto answer = [&](std::size_t i) {
        return i < answers.size() && bodies[i].is_dynamic() ? answers[i] : BodyAnswer{};
    };
    for (std::size_t i = 0; i < bodies.size(); ++i) bodies[i].now.fluid_force = to_twist(answer(i).taken) * (1 / dt);
    const std::vector<Twist> coasting = parts.coasting(time, dt);
    std::vector<Twist> velocities =
        parts.pushed(coasting, dt, [&](std::size_t i) { return bodies[i].now.fluid_force; });
    std::vector<bool> presolved(bodies.size());
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        presolved[i] = answer(i).coupled;
        if (presolved[i]) velocities[i] = to_twist(answer(i).velocity);
    }
    Solution solution = parts.solve(coasting, velocities, dt, presolved);
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        Body& body = bodies[i];
        if (body.is_dynamic()) {
            body.advance(coasting[i], solution.velocities[i], dt);
            body.now.frame = advanced(body.now.frame, body.allowed(solution.shifts[i]), 1);
        } else if (body.def.motion == Motion::scripted) {
            body.place(body.script.pose_at(body.def, time + dt));
            body.now.velocity = coasting[i];
        }
    }
    for (Joint& joint : parts.assembly.joints) joint.track(bodies);
    parts.loads = std::move(solution.loads);
    parts.replace_loads(rows, presolved, dt);
    parts.publish();
}

float RigidWorld::heaviest_load() const {
    double heaviest = 0;
    for (const Body& body : parts_->assembly.bodies) {
        // The force over the shadow that the body's box casts along it.
        const btVector3 force = quatRotate(body.now.frame.rotation.inverse(), body.now.fluid_force.linear).absolute();
        const btVector3 size = to_bullet(body.shape->bounds.size());
        const double weighted_area = force.dot({size.y() * size.z(), size.z() * size.x(), size.x() * size.y()});
        if (weighted_area > 0) heaviest = std::max(heaviest, force.length2() / weighted_area);
    }
    return static_cast<float>(heaviest);
}

void RigidWorld::push(std::size_t body, const Impulse& impulse) {
    Body& pushed = parts_->assembly.bodies.at(body);
    pushed.now.velocity = pushed.now.velocity + pushed.allowed(pushed.response(to_twist(impulse)));
    parts_->publish();
}

void RigidWorld::steer(std::size_t body, std::function<double(double)> offset) {
    parts_->assembly.bodies.at(body).script.steering = std::move(offset);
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
        archive, "rigid.bodies", bodies, movement_members, [](Body & body) -> auto& { return body.now; });
    const auto scripts = archived(
        archive, "rigid.scripts", bodies, script_members, [](Body & body) -> auto& { return body.script.state; });
    const auto frames = archived(
        archive, "rigid.joints", joints, joint_members, [](Joint & joint) -> auto& { return joint.state; });
    archive_records(archive, "rigid.contacts", parts_->loads, contact_members);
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
