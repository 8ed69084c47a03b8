#include "sim/rigid/joint.hpp"

#include <algorithm>

namespace wavetank::rigid {
namespace {

/// The share of a joint's error that one step removes.
constexpr double recovery = 0.2;

const btVector3 unit_axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

/// One side of a joint, now or `ahead` seconds on.
struct End {
    Frame frame;
    btVector3 centre{0, 0, 0};
    Twist velocity;

    End(const std::vector<Body>& bodies, Index number, const Frame& local, double ahead = 0) : frame(local) {
        if (number < 0) return;
        const Body& body = bodies[number];
        const Frame moved = advanced(body.now.frame, body.now.velocity, ahead);
        frame = {moved.to_world(local.origin - body.local_centre), moved.rotation * local.rotation};
        centre = moved.origin;
        velocity = body.now.velocity;
    }

    btVector3 axis(int k) const { return quatRotate(frame.rotation, unit_axes[k]); }
};

/// How far a's frame is from b's: along b's axes (0 to 2), and about them (3 to 5).
struct Offsets {
    double values[6];

    Offsets(JointKind kind, const End& a, const End& b) {
        const btVector3 shift = b.frame.to_local(a.frame.origin);
        const btQuaternion relative = b.frame.rotation.inverse() * a.frame.rotation;
        btVector3 turn = turn_of(relative);
        if (kind == JointKind::hinge) {
            turn = unit_axes[0].cross(quatRotate(relative, unit_axes[0]));
            turn.setX(2 * std::atan2(relative.x(), relative.w()));
        }
        for (int k = 0; k < 3; ++k) {
            values[k] = shift[k];
            values[3 + k] = turn[k];
        }
    }
};

/// The rate of change of one offset.
Row row_for(int offset, const End& a, const End& b) {
    const btVector3 axis = b.axis(offset % 3);
    if (offset >= 3) return {{{0, 0, 0}, axis}, {{0, 0, 0}, -axis}};
    return {{axis, (a.frame.origin - a.centre).cross(axis)}, {-axis, -(a.frame.origin - b.centre).cross(axis)}};
}

/// The offset that a hinge or slider leaves free.
int free_offset(JointKind kind) {
    return kind == JointKind::hinge ? 3 : 0;
}

double file_unit(JointKind kind) {
    return kind == JointKind::hinge ? radians_per_degree : 1;
}

/// How far the body's surface moves for one unit of travel, at most.
double lever(const Joint& joint, const std::vector<Body>& bodies, const Body& body) {
    return joint.def.kind == JointKind::hinge
               ? body.radius + joint.centre_for(bodies, body).distance(body.now.frame.origin)
               : 1;
}

double motor_rate(const Joint& joint, const std::vector<Body>& bodies, const Pace& pace, double dt) {
    const double target = joint.def.target * file_unit(joint.def.kind);
    if (joint.def.motor == Motor::velocity) return target;
    const double top = pace.top_speed() / lever(joint, bodies, bodies[joint.a]);
    return std::clamp((target - joint.state.travel) * pace.frequency() / (1 + pace.frequency() * dt), -top, top);
}

void add_drive_rows(const Joint& joint, const std::vector<Body>& bodies, Row row, const Pace& pace, double dt,
                    std::vector<Row>& rows) {
    const JointDef& def = joint.def;
    const double top = pace.slow_speed() / lever(joint, bodies, bodies[joint.a]);
    // Up to a limit in one step; back from beyond it gently.
    const auto rate_for = [&](double room) { return room >= 0 ? room / dt : std::max(recovery * room / dt, -top); };
    const double unit = file_unit(def.kind);
    const double slowest = def.lower ? -rate_for(joint.state.travel - *def.lower * unit) : -1e300;
    const double fastest = def.upper ? rate_for(*def.upper * unit - joint.state.travel) : 1e300;
    if (def.motor != Motor::off) {
        const double rate = std::min(std::max(motor_rate(joint, bodies, pace, dt), slowest), fastest);
        rows.push_back({row.a, row.b, rate, -def.max_force * dt, def.max_force * dt, true});
    }
    if (def.lower) rows.push_back({row.a, row.b, slowest, 0, 1e300});
    if (def.upper) rows.push_back({row.a, row.b, fastest, -1e300, 0});
}

/// Gram-Schmidt in the metric of the masses. The rows then do not disturb each other, so one sweep of the solver
/// satisfies a joint exactly, where a small weight on a long arm would take thousands.
void decouple(const Joint& joint, const std::vector<Body>& bodies, std::size_t equations, std::vector<Row>& rows) {
    for (std::size_t i = 0; i < equations; ++i) {
        const Twist response_a = bodies[joint.a].response(rows[i].a);
        const Twist response_b = joint.b >= 0 ? bodies[joint.b].response(rows[i].b) : Twist{};
        const double own = rows[i].a.dot(response_a) + rows[i].b.dot(response_b);
        for (std::size_t j = i + 1; j < rows.size(); ++j) {
            const double share = (rows[j].a.dot(response_a) + rows[j].b.dot(response_b)) / own;
            rows[j].a = rows[j].a + rows[i].a * -share;
            rows[j].b = rows[j].b + rows[i].b * -share;
            rows[j].target -= share * rows[i].target;
        }
    }
}

}  // namespace

void Joint::fasten(const std::vector<Body>& bodies) {
    const btVector3 axis = to_bullet(def.axis);
    const Frame world{
        def.position ? to_bullet(*def.position) : bodies[a].shape_frame().origin,
        axis.length() > 0 ? shortestArcQuat(unit_axes[0], axis.normalized()).normalized() : btQuaternion(0, 0, 0, 1)};
    const auto local = [&](Index number) {
        const Frame frame = number >= 0 ? bodies[number].shape_frame() : Frame{};
        return Frame{frame.to_local(world.origin), frame.rotation.inverse() * world.rotation};
    };
    state = {local(a), local(b)};
}

void Joint::track(const std::vector<Body>& bodies) {
    if (freedoms() != 1) return;
    const double offset =
        Offsets(def.kind, End(bodies, a, state.in_a), End(bodies, b, state.in_b)).values[free_offset(def.kind)];
    state.travel = def.kind == JointKind::slider
                       ? offset
                       : state.travel + std::remainder(offset - state.travel, 2 * std::numbers::pi);
}

std::vector<Row> Joint::rows(const std::vector<Body>& bodies, const Pace& pace, double dt) const {
    std::vector<Row> rows;
    if (!bodies[a].is_dynamic() && (b < 0 || !bodies[b].is_dynamic())) return rows;
    const End end_a(bodies, a, state.in_a);
    const End end_b(bodies, b, state.in_b);
    const Offsets now(def.kind, end_a, end_b);
    const Offsets ahead(def.kind, End(bodies, a, state.in_a, dt), End(bodies, b, state.in_b, dt));
    for (int k = 0; k < (def.kind == JointKind::ball ? 3 : 6); ++k) {
        if (freedoms() == 1 && k == free_offset(def.kind)) continue;
        Row row = row_for(k, end_a, end_b);
        // Aiming at where the joint will be, and not along its tangent, keeps a pendulum's energy (as in SHAKE).
        const double curving =
            (ahead.values[k] - now.values[k]) / dt - row.a.dot(end_a.velocity) - row.b.dot(end_b.velocity);
        const double top = pace.top_speed() / (k < 3 ? 1 : bodies[a].radius);
        row.target = -curving - std::clamp(recovery * now.values[k] / dt, -top, top);
        rows.push_back(row);
    }
    const std::size_t equations = rows.size();
    if (freedoms() == 1) add_drive_rows(*this, bodies, row_for(free_offset(def.kind), end_a, end_b), pace, dt, rows);
    decouple(*this, bodies, equations, rows);
    return rows;
}

double Joint::driven_speed(const std::vector<Body>& bodies, const Body& body, const Pace& pace) const {
    if (freedoms() != 1 || def.motor == Motor::off || def.max_force <= 0 || !body.is_dynamic()) return 0;
    const btVector3 rate = End(bodies, b, state.in_b).axis(0) * motor_rate(*this, bodies, pace, 0);
    if (def.kind == JointKind::slider) return rate.length();
    return body.surface_speed({rate.cross(body.now.frame.origin - centre_for(bodies, body)), rate});
}

btVector3 Joint::centre_for(const std::vector<Body>& bodies, const Body& body) const {
    const End end(bodies, b, state.in_b);
    if (def.kind == JointKind::ball) return end.frame.origin;
    if (def.kind != JointKind::hinge) return body.now.frame.origin;
    return end.frame.origin + end.axis(0) * end.axis(0).dot(body.now.frame.origin - end.frame.origin);
}

}  // namespace wavetank::rigid
