// The path of a piston that makes the waves that a wavemaker asks for.
#pragma once

#include <vector>

#include "sim/fluid/flume/wave_theory.hpp"
#include "sim/scene/fluid_def.hpp"

namespace wavetank {

class PistonPath {
public:
    /// A piston at rest.
    PistonPath() = default;
    /// The piston goes back by no more than `room_behind`; if it needs more, it works further forward.
    PistonPath(const WavemakerDef& def, const StillWater& water, double room_behind);

    /// From the position of rest, `age` seconds after it started. It starts from rest, and winds down from the age
    /// `lifetime` on.
    double offset(double age, double lifetime) const;
    /// In seconds: a change that takes this long makes no wave to speak of.
    double gentle_time() const { return gentle_time_; }

private:
    /// amplitude sin(frequency t + phase), in radians.
    struct Sinusoid {
        double amplitude;
        double frequency;
        double phase;
    };

    /// eta = H sech^2(decay (x - speed t)).
    struct Solitary {
        double half_stroke = 0;
        double decay = 0;
        double speed = 0;
    };

    void add_regular(const WavemakerDef& def, const StillWater& water);
    void add_sea(const WavemakerDef& def, const StillWater& water);
    double solitary_offset(double age) const;

    std::vector<Sinusoid> sinusoids_;
    Solitary solitary_;
    double middle_ = 0;
    double ramp_time_ = 1;
    double gentle_time_ = 1;
};

/// From 0 at 0 to 1 at 1, level at both ends and beyond.
double eased_in(double share);

}  // namespace wavetank
