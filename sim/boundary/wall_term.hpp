// The seam between boundary methods and solvers: what the walls near a particle amount to.
#pragma once

#include "sim/boundary/body_wall.hpp"
#include "sim/compute/smoothing_kernel.hpp"

namespace wavetank {

/// In spacings: how far the nearest wall is looked for.
inline constexpr float proximity_reach = 1;
/// In spacings: how near the swept test lets a particle come. At half a spacing it would hold the first layer up, and
/// the pressure would not; at zero a particle could rest inside a wall's rounding error.
inline constexpr float guard_radius = 0.2F;

/// What one body amounts to at a particle.
struct WallContact {
    Vec4 gradient;       ///< of gamma
    Vec4 normal;         ///< at the body's nearest point, towards the particle; zero if that was not looked for
    float density = 0;   ///< gamma: the body's share of the density, over the rest density
    float distance = 0;  ///< to that point
    int body = 0;
    bool floored = false;  ///< the least that a thin wall supplies, in place of the method's own field
};

struct WallTerm {
    Vec4 normal;         ///< of the nearest wall
    float distance = 0;  ///< to it, or the reach if there is none
    std::int16_t nearest_body = -1;
    std::int16_t count = 0;  ///< of its contacts
    bool moving = false;     ///< one of its bodies moves
    bool yields = false;     ///< the fluid can move one of its bodies
};

/// A value for each contact of each particle. All first contacts come first, so the rare later ones cost no cache.
template <class T>
struct PerContact {
    View<T> values;
    Index particles = 0;

    WT_KERNEL T& operator()(Index i, int contact) const { return values[contact * particles + i]; }
    WT_KERNEL bool empty() const { return values.size == 0; }
    /// How many contacts a particle has room for.
    WT_KERNEL int room() const { return values.size / max(particles, 1); }
    WT_KERNEL operator PerContact<const T>() const {
        return {values, particles};
    }  // NOLINT(google-explicit-constructor)
};

/// A plane that a method itself keeps a particle in front of.
struct Barrier {
    Vec4 normal;
    float gap = 0;  ///< how far the particle may approach
    int body = 0;
};

struct Barriers {
    /// Three planes make a corner, and a fourth wedges the particle into it.
    static constexpr int most = 4;
    Barrier planes[most];  // NOLINT(modernize-avoid-c-arrays)
    int count = 0;
};

struct WallViews {
    View<const float> density;  ///< gamma, summed over the contacts
    View<const Vec4> gradient;  ///< of that
    View<const WallTerm> terms;
    PerContact<const WallContact> contacts;
    View<const Barriers> barriers;  ///< empty unless the method has them
    View<const BodyWall> bodies;
    View<const FixedSum> wetted;  ///< per body that yields: about how many particles press on it
    BodyFinder finder;
    float spacing = 1;
    float push = 1;  ///< the walls' force over p grad gamma: 2 where they mirror the particle's pressure
    SmoothingKernel kernel;

    WT_KERNEL float unit_volume() const { return kernel.unit_volume(); }

    /// The walls' velocity along the gradient: the rate at which their own motion lowers the density.
    WT_KERNEL float flux(Index i, Vec4 position) const {
        float sum = 0;
        for (int k = 0; terms[i].moving && k < terms[i].count; ++k)
            sum += dot(contacts(i, k).gradient, bodies[contacts(i, k).body].state.velocity_at(position));
        return sum;
    }

    /// The volume of the particles that press on a body, if it yields.
    WT_KERNEL float wetting_volume(int body) const {
        return bodies[body].yields ? max(wetted[body].value(), 1.0F) * unit_volume() : 0;
    }

    /// The body's mobility at a point as if all particles on it pushed there, per unit volume of each.
    WT_KERNEL float shared_mobility(int body, Vec4 position, Vec4 normal) const {
        return bodies[body].yields ? wetting_volume(body) * bodies[body].mobility_at(position, normal) : 0;
    }

    /// The part of a velocity change that a particle can get from a body without throwing the body back.
    WT_KERNEL float firmness(int body, Vec4 position, Vec4 normal, float rest_density) const {
        return 1 / (1 + rest_density * shared_mobility(body, position, normal));
    }
};

}  // namespace wavetank
