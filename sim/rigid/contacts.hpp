// Contacts between two bodies, found afresh each step from their distance fields.
#pragma once

#include <span>

#include "sim/rigid/body.hpp"

namespace wavetank::rigid {

/// Bodies that do not touch yet have contacts too, which let them close their gap and no more: nothing tunnels.
struct Contact {
    Index a = 0;
    Index b = 0;
    Index feature = 0;    ///< names the contact from step to step
    float gap = 0;        ///< negative where the bodies overlap
    float gap_ahead = 0;  ///< at the end of the step, if they keep closing as they do
    Vec4 point;           ///< in the world, from a's centre of mass
    Vec4 normal;          ///< from b to a
};

/// How fast the gap closes, if the bodies have these velocities.
double closing_speed(const Contact& contact, const std::vector<Body>& bodies, std::span<const Twist> velocities);
double closing_speed(const Contact& contact, const Body& a, const Twist& velocity_a, const Body& b,
                     const Twist& velocity_b);

/// Adds the contacts whose gap is below `margin`: a few for each direction in which the bodies touch.
/// Several threads may call this at once.
void find_contacts_between(const std::vector<Body>& bodies, Index first, Index second, float margin, double dt,
                           std::vector<Contact>& contacts);

}  // namespace wavetank::rigid
