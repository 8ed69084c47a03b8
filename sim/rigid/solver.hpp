// Hands bodies, contacts and joints to Bullet's sequential impulse solver. Nothing of Bullet's outlives a call.
#pragma once

#include <span>

#include "sim/rigid/contacts.hpp"
#include "sim/rigid/joint.hpp"

namespace wavetank::rigid {

/// What a contact bore in the last step, and starts the next from. It is part of the saved state.
struct ContactLoad {
    Index a = 0;
    Index b = 0;
    Index feature = 0;
    float force = 0;

    bool operator<(const ContactLoad& other) const {
        return a != other.a ? a < other.a : b != other.b ? b < other.b : feature < other.feature;
    }
};

struct Problem {
    const std::vector<Body>& bodies;
    const std::vector<Joint>& joints;
    std::span<const Contact> contacts;
    std::span<const ContactLoad> loads;  ///< sorted
    Pace pace;
    double dt;
    /// For each body, whether its velocity already holds all that its constraints do; may be empty. Only what such
    /// velocities still get wrong is mended, with no motor and no warm start.
    std::vector<bool> presolved;
    bool contacts_prevail = false;  ///< over joints, where the solve cannot satisfy both

    bool is_presolved(Index a, Index b) const {
        return !presolved.empty() && ((a >= 0 && presolved[a]) || (b >= 0 && presolved[b]));
    }
};

double friction_of(const Problem& problem, const Contact& contact);
/// How fast two bodies part after a blow; zero unless they arrive fast enough to meet in this step.
double rebound_speed(const Problem& problem, const Contact& contact);
/// What the contact would bear in this step if its load stayed the same.
double last_impulse(const Problem& problem, const Contact& contact);

struct Solution {
    std::vector<Twist> velocities;
    std::vector<Twist> shifts;  ///< moves and turns that part overlapping bodies without speeding them up
    std::vector<ContactLoad> loads;
};

class Solver {
public:
    Solver();
    ~Solver();

    /// `velocities` are what the bodies would have with no contacts and joints.
    Solution solve(const Problem& problem, const std::vector<Twist>& velocities);

private:
    Solution solve_closing(const Problem& problem, const std::vector<Twist>& velocities);
    Solution solve_all(const Problem& problem, std::vector<Twist> velocities);

    struct Workspace;
    std::unique_ptr<Workspace> work_;
};

}  // namespace wavetank::rigid
