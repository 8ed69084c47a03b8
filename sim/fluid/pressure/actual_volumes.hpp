// IISPH with the volume that each particle has now in place of that at rest (Band et al. 2018, section 2.3).
#pragma once

#include "sim/fluid/pressure/pressure_system.hpp"

namespace wavetank {

class ActualVolumes {
public:
    explicit ActualVolumes(Backend backend) : swell_(backend), stiffness_(backend) {}

    /// Returns each particle's actual volume over that at rest.
    View<const float> measure(const StepInput& in);
    PressureSystem::Passes passes(const StepInput& in, const PressureSystem& system) const;

private:
    Buffer<float> swell_;
    Buffer<float> stiffness_;
};

}  // namespace wavetank
