#include "sim/rigid/solver.hpp"

#include <BulletCollision/NarrowPhaseCollision/btPersistentManifold.h>
#include <BulletDynamics/ConstraintSolver/btSequentialImpulseConstraintSolver.h>
#include <BulletDynamics/Dynamics/btRigidBody.h>

#include <algorithm>
#include <deque>

namespace wavetank::rigid {
namespace {

constexpr int contact_iterations = 30;
constexpr int joint_iterations = 200;
/// In spacings. Deeper overlaps are undone no faster than this one, so that the water can follow.
constexpr double deepest_overlap = 0.25;
/// In spacings: a contact with less room than this left at the end of the step is solved for.
constexpr double nearly_closed = 0.04;
/// In spacings: a joint that would drive a contact deeper than this has stalled. Less would slow gears that mesh.
constexpr double stalling_depth = 0.02;
/// The last of these solves has every contact.
constexpr int max_rounds = 4;

class RowConstraint final : public btTypedConstraint {
public:
    RowConstraint(btRigidBody& a, btRigidBody& b, std::vector<Row> rows)
        : btTypedConstraint(D6_CONSTRAINT_TYPE, a, b), rows_(std::move(rows)) {
        setOverrideNumSolverIterations(joint_iterations);
    }

    void getInfo1(btConstraintInfo1* info) override { *info = {static_cast<int>(rows_.size()), 0}; }

    void getInfo2(btConstraintInfo2* info) override {
        int at = 0;
        for (const Row& row : rows_) {
            for (int k = 0; k < 3; ++k) {
                info->m_J1linearAxis[at + k] = row.a.linear[k];
                info->m_J1angularAxis[at + k] = row.a.angular[k];
                info->m_J2linearAxis[at + k] = row.b.linear[k];
                info->m_J2angularAxis[at + k] = row.b.angular[k];
            }
            info->m_constraintError[at] = row.target;
            info->m_lowerLimit[at] = row.least;
            info->m_upperLimit[at] = row.most;
            at += info->rowskip;
        }
    }

    void setParam(int /*number*/, btScalar /*value*/, int /*axis*/) override {}
    btScalar getParam(int /*number*/, int /*axis*/) const override { return 0; }

private:
    std::vector<Row> rows_;
};

btTransform principal_frame(const Body& body) {
    return btTransform(btMatrix3x3(body.now.frame.rotation) * body.principal_axes, body.now.frame.origin);
}

void load(btRigidBody& target, const Body& body, const Twist& velocity) {
    target.setMassProps(body.is_dynamic() ? body.mass : 0,
                        body.is_dynamic() ? body.principal_inertia : btVector3(0, 0, 0));
    target.setCollisionFlags(body.is_dynamic() ? 0 : btCollisionObject::CF_KINEMATIC_OBJECT);
    target.setFlags(0);  // The velocities hold the gyroscopic term already.
    target.setWorldTransform(principal_frame(body));
    target.updateInertiaTensor();
    target.setLinearVelocity(velocity.linear);
    target.setAngularVelocity(velocity.angular);
}

btManifoldPoint manifold_point(const Problem& problem, const Contact& contact, const std::vector<Twist>& velocities) {
    const Body& a = problem.bodies[contact.a];
    const Body& b = problem.bodies[contact.b];
    const btVector3 zero(0, 0, 0);
    btManifoldPoint point(zero, zero, zero, 0);  // The default constructor leaves the frictions unset.
    // Both bodies are pushed at one point, which conserves angular momentum.
    point.m_positionWorldOnA = point.m_positionWorldOnB = a.now.frame.origin + to_bullet(contact.point);
    point.m_normalWorldOnB = to_bullet(contact.normal).normalized();
    point.m_combinedFriction = friction_of(problem, contact);

    // Parting bodies that joints hold in place would only tear at the joints.
    const auto is_free = [](const Body& body) { return body.is_dynamic() && body.anchor < 0; };
    const double deepest = is_free(a) || is_free(b) ? deepest_overlap * problem.pace.spacing : 0;
    point.m_distance1 = std::max<double>(contact.gap, -deepest);

    // Bullet multiplies the restitution by the speed after this step's forces, in which a steady push looks like a
    // blow.
    const double closing = closing_speed(contact, problem.bodies, velocities);
    const double rebound = rebound_speed(problem, contact);
    if (problem.is_presolved(contact.a, contact.b)) return point;
    if (rebound > 0 && closing > 0) {
        point.m_combinedRestitution = rebound / closing;
        point.m_distance1 = std::min(point.m_distance1, 0.0);
    }
    point.m_appliedImpulse = last_impulse(problem, contact);
    return point;
}

btContactSolverInfo settings(const Problem& problem) {
    btContactSolverInfo info;
    info.m_timeStep = problem.dt;
    info.m_numIterations = problem.contacts_prevail ? joint_iterations : contact_iterations;
    info.m_solverMode = SOLVER_USE_WARMSTARTING | SOLVER_USE_2_FRICTION_DIRECTIONS;
    info.m_warmstartingFactor = 1;
    info.m_splitImpulse = 1;
    info.m_splitImpulsePenetrationThreshold = BT_LARGE_FLOAT;
    info.m_splitImpulseTurnErp = 1;
    info.m_restitutionVelocityThreshold = 0;
    // Done once no row changes a speed by more than a ten-thousandth of what gravity adds in a step.
    info.m_leastSquaresResidualThreshold = std::pow(1e-4 * Pace::gravity * problem.dt, 2);
    return info;
}

}  // namespace

double friction_of(const Problem& problem, const Contact& contact) {
    return std::sqrt(problem.bodies[contact.a].def.contact_friction * problem.bodies[contact.b].def.contact_friction);
}

double rebound_speed(const Problem& problem, const Contact& contact) {
    const Body& a = problem.bodies[contact.a];
    const Body& b = problem.bodies[contact.b];
    const double arrival = closing_speed(contact, a, a.now.velocity, b, b.now.velocity);
    const bool is_blow = arrival > problem.pace.slow_speed() / 2 && arrival * problem.dt > contact.gap;
    return is_blow ? std::max(a.def.restitution, b.def.restitution) * arrival : 0;
}

double last_impulse(const Problem& problem, const Contact& contact) {
    const ContactLoad key{contact.a, contact.b, contact.feature};
    const auto known = std::lower_bound(problem.loads.begin(), problem.loads.end(), key);
    return known != problem.loads.end() && !(key < *known) ? known->force * problem.dt : 0;
}

struct Solver::Workspace {
    btSequentialImpulseConstraintSolver solver;
    btRigidBody ground{0, nullptr, nullptr};
    std::deque<btRigidBody> bodies;
    std::deque<btPersistentManifold> manifolds;
    std::deque<RowConstraint> constraints;
    std::vector<btCollisionObject*> used_bodies;
    std::vector<btPersistentManifold*> used_manifolds;
    std::vector<btTypedConstraint*> used_constraints;
    std::vector<bool> involved;

    btRigidBody& involve(const Problem& problem, const std::vector<Twist>& velocities, Index number) {
        if (number < 0) return ground;
        if (!involved[number]) {
            involved[number] = true;
            load(bodies[number], problem.bodies[number], velocities[number]);
            used_bodies.push_back(&bodies[number]);
        }
        return bodies[number];
    }

    void add_contacts(const Problem& problem, const std::vector<Twist>& velocities) {
        used_manifolds.clear();
        for (const Contact& contact : problem.contacts) {
            const btRigidBody* a = &involve(problem, velocities, contact.a);
            const btRigidBody* b = &involve(problem, velocities, contact.b);
            btPersistentManifold* manifold = used_manifolds.empty() ? nullptr : used_manifolds.back();
            if (manifold == nullptr || manifold->getBody0() != a || manifold->getBody1() != b ||
                manifold->getNumContacts() == MANIFOLD_CACHE_SIZE) {
                if (used_manifolds.size() == manifolds.size())
                    manifolds.emplace_back(a, b, 0, BT_LARGE_FLOAT, BT_LARGE_FLOAT);
                manifold = used_manifolds.emplace_back(&manifolds[used_manifolds.size()]);
                manifold->setBodies(a, b);
                manifold->setNumContacts(0);
            }
            manifold->addManifoldPoint(manifold_point(problem, contact, velocities), true);
        }
    }

    void add_joints(const Problem& problem, const std::vector<Twist>& velocities) {
        constraints.clear();
        used_constraints.clear();
        for (const Joint& joint : problem.joints) {
            std::vector<Row> rows = joint.rows(problem.bodies, problem.pace, problem.dt);
            if (problem.is_presolved(joint.a, joint.b))
                std::erase_if(rows, [](const Row& row) { return row.is_motor; });
            if (rows.empty()) continue;
            btRigidBody& a = involve(problem, velocities, joint.a);
            btRigidBody& b = involve(problem, velocities, joint.b);
            used_constraints.push_back(&constraints.emplace_back(a, b, std::move(rows)));
        }
    }

    std::vector<ContactLoad> loads(const Problem& problem) const {
        std::vector<ContactLoad> result;
        auto contact = problem.contacts.begin();
        for (const btPersistentManifold* manifold : used_manifolds) {
            for (int k = 0; k < manifold->getNumContacts(); ++k, ++contact) {
                // A blow is not a load: it will not come again.
                const btManifoldPoint& point = manifold->getContactPoint(k);
                if (point.m_appliedImpulse <= 0 || point.m_combinedRestitution > 0) continue;
                result.push_back({contact->a, contact->b, contact->feature,
                                  static_cast<float>(point.m_appliedImpulse / problem.dt)});
            }
        }
        std::stable_sort(result.begin(), result.end());
        return result;
    }
};

Solver::Solver() : work_(std::make_unique<Workspace>()) {}
Solver::~Solver() = default;

Solution Solver::solve(const Problem& problem, const std::vector<Twist>& velocities) {
    Solution solution = solve_closing(problem, velocities);
    const auto sinks_in = [&](const Contact& contact) {
        const double closing = closing_speed(contact, problem.bodies, solution.velocities);
        return closing > 0 && closing * problem.dt - contact.gap > stalling_depth * problem.pace.spacing;
    };
    if (problem.joints.empty() || std::ranges::none_of(problem.contacts, sinks_in)) return solution;
    // Joints iterate for longer than contacts, and a strong motor that pushes against a wall would take millions of
    // iterations to reach its limit. So the motors let go for a second solve, in which the contacts come last.
    Problem stalled = problem;
    stalled.contacts_prevail = true;
    stalled.presolved.assign(problem.bodies.size(), true);
    Solution mended = solve_closing(stalled, solution.velocities);
    mended.loads = std::move(solution.loads);
    return mended;
}

Solution Solver::solve_closing(const Problem& problem, const std::vector<Twist>& velocities) {
    // Most contacts of a crowd stay open. They are left out unless a solution turns out to close them.
    std::vector<bool> chosen(problem.contacts.size());
    const auto choose_nearly_closed = [&](const std::vector<Twist>& expected) {
        bool closes_another = false;
        for (std::size_t k = 0; k < chosen.size(); ++k) {
            const Contact& contact = problem.contacts[k];
            if (chosen[k]) continue;
            const double room =
                contact.gap - std::max(closing_speed(contact, problem.bodies, expected), 0.0) * problem.dt;
            chosen[k] = room < nearly_closed * problem.pace.spacing;
            closes_another = closes_another || room < 0;
        }
        return closes_another;
    };
    choose_nearly_closed(velocities);
    for (int round = 1;; ++round) {
        std::vector<Contact> contacts;
        for (std::size_t k = 0; k < chosen.size(); ++k) {
            if (chosen[k] || round == max_rounds) contacts.push_back(problem.contacts[k]);
        }
        Problem smaller = problem;
        smaller.contacts = contacts;
        Solution solution = solve_all(smaller, velocities);
        if (round == max_rounds || !choose_nearly_closed(solution.velocities)) return solution;
    }
}

Solution Solver::solve_all(const Problem& problem, std::vector<Twist> velocities) {
    const std::size_t count = problem.bodies.size();
    Solution solution{std::move(velocities), std::vector<Twist>(count)};
    if (problem.contacts.empty() && problem.joints.empty()) return solution;
    Workspace& work = *work_;
    while (work.bodies.size() < count) work.bodies.emplace_back(0, nullptr, nullptr);
    work.involved.assign(count, false);
    work.used_bodies.clear();
    work.add_contacts(problem, solution.velocities);
    work.add_joints(problem, solution.velocities);
    work.solver.solveGroup(work.used_bodies.data(), static_cast<int>(work.used_bodies.size()),
                           work.used_manifolds.data(), static_cast<int>(work.used_manifolds.size()),
                           work.used_constraints.data(), static_cast<int>(work.used_constraints.size()),
                           settings(problem), nullptr, nullptr);
    for (std::size_t i = 0; i < count; ++i) {
        if (!work.involved[i] || !problem.bodies[i].is_dynamic()) continue;
        const btRigidBody& solved = work.bodies[i];
        solution.velocities[i] = {solved.getLinearVelocity(), solved.getAngularVelocity()};
        const btTransform before = principal_frame(problem.bodies[i]);
        const btTransform& after = solved.getWorldTransform();
        if (after == before) continue;
        solution.shifts[i] = {after.getOrigin() - before.getOrigin(),
                              turn_of(after.getRotation() * before.getRotation().inverse())};
    }
    solution.loads = work.loads(problem);
    return solution;
}

}  // namespace wavetank::rigid
