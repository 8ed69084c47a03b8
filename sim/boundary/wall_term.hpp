// The seam between boundary methods and solvers: what the walls near a particle amount to.
#pragma once

#include "sim/boundary/body_wall.hpp"

namespace wavetank {

/// The most bodies that act on one particle; of more, the weakest are left out.
inline constexpr int max_contacts = 4;
/// In spacings: how far the nearest wall is looked for, and how near the swept test lets a particle come.
inline constexpr float proximity_reach = 1;
inline constexpr float guard_radius = 0.2F;

struct WallTerm {
    Vec4 gradient;  ///< of the walls' density over the rest density; w is that density
    Vec4 nearest;   ///< the nearest wall's normal; w is its distance, or the reach if there is none
    std::int16_t bodies[max_contacts] = {};  // NOLINT(modernize-avoid-c-arrays)
    std::int16_t nearest_body = -1;
    std::uint8_t count = 0;
    std::uint8_t floored = 0;  ///< a bit for each contact that the thin-wall floor supplies
    bool moving = false;       ///< one of its bodies moves
    bool yields = false;       ///< the fluid can move one of its bodies

    WT_KERNEL float density() const { return gradient[3]; }
};

/// A vector for each of a wall term's bodies.
struct ContactVectors {
    Vec4 of[max_contacts];  // NOLINT(modernize-avoid-c-arrays)
};

/// Planes that a method itself keeps a particle in front of.
struct Barriers {
    Vec4 plane[max_contacts];  // NOLINT(modernize-avoid-c-arrays): the normal; w is how far the particle may approach
    std::int16_t bodies[max_contacts] = {};  // NOLINT(modernize-avoid-c-arrays)
    int count = 0;
};

struct WallViews {
    View<const WallTerm> terms;
    View<const ContactVectors> gradients;  ///< each body's share of the wall term
    View<const Barriers> barriers;         ///< empty unless the method has them
    View<const BodyWall> bodies;
    View<const FixedSum> wetted;  ///< per body that yields: about how many particles press on it
    BodyFinder finder;

    float spacing = 1;

    /// The walls' velocity along the gradient: the rate at which their own motion lowers the density.
    WT_KERNEL float flux(Index i, Vec4 position) const {
        float sum = 0;
        for (int k = 0; terms[i].moving && k < terms[i].count; ++k) {
            sum += dot(gradients[i].of[k], bodies[terms[i].bodies[k]].state.velocity_at(position));
        }
        return sum;
    }

    /// The volume of the particles that press on a body, if it yields.
    WT_KERNEL float crowd(int body) const {
        return bodies[body].yields ? max(wetted[body].value(), 1.0F) * cube(spacing) : 0;
    }

    /// The body's mobility at a point as if all particles on it pushed there, per cubic spacing of each.
    WT_KERNEL float crowd_mobility(int body, Vec4 position, Vec4 normal) const {
        return bodies[body].yields ? crowd(body) * bodies[body].mobility_at(position, normal) : 0;
    }

    /// The part of a velocity change that a particle can get from a body without throwing the body back.
    WT_KERNEL float firmness(int body, Vec4 position, Vec4 normal, float density) const {
        return 1 / (1 + density * crowd_mobility(body, position, normal));
    }
};

}  // namespace wavetank
