// Boxes in which waves die: a drag that sets in so gradually that it reflects little (Israeli and Orszag 1981).
#pragma once

#include <vector>

#include "sim/fluid/flume/absorber_kernels.hpp"
#include "sim/fluid/step_input.hpp"

namespace wavetank {

class Absorbers {
public:
    void follow(const Scene& scene, float spacing, Vec4 up);
    /// `water` is the box around all particles.
    void absorb(const StepInput& in, const Bounds& water, View<Vec4> velocity) const;
    /// How far a wave travels into it.
    float length(std::size_t absorber) const { return zones_[absorber].length; }

private:
    struct AbsorbingZone {
        AbsorberView box;
        float length;
    };

    std::vector<AbsorbingZone> zones_;
    Vec4 up_;
};

}  // namespace wavetank
