// The spring by which the mouse pulls a body.
#pragma once

#include <array>

#include "sim/rigid/joint.hpp"
#include "sim/rigid/pace.hpp"

namespace wavetank::rigid {

struct Hand {
    Index body = -1;            ///< none if negative
    btVector3 anchor{0, 0, 0};  ///< in the shape's frame
    btVector3 target{0, 0, 0};

    /// The velocity towards which the spring and its damper draw the anchor.
    btVector3 pull(const Body& held, const Pace& pace, double dt) const;
    /// The body's velocities after the spring has acted on them for `dt`. It is implicit, so stable at any step.
    Twist applied(const Body& held, const Twist& velocity, const Pace& pace, double dt) const;

    /// The same spring as a row along each axis, whose speed falls short of the pull by `give` times its impulse.
    std::array<Row, 3> rows(const Body& held, const Pace& pace, double dt) const;
    static double give(const Body& held, const Pace& pace, double dt);
    /// Fingers resist twisting a little, or a body held off its centre would swing for ever.
    static Twist calmed(const Twist& velocity, const Pace& pace, double dt);
};

}  // namespace wavetank::rigid
