#pragma once

#include "sim/particles/matter.hpp"

namespace wavetank {

/// What moves with a particle when they are sorted.
struct ParticleViews {
    View<Vec4> position;  ///< w is the rest volume in cubic spacings; zero marks the particle for removal
    View<Vec4> velocity;
    View<Vec4> travel;  ///< over the last step; w is the pressure that acted in it
    View<Vec4> kick;    ///< the change of velocity over the last step; w belongs to handover_kernels.hpp
    View<Matter> matter;
    View<float> pressure;  ///< where the next solve starts from
};

}  // namespace wavetank
