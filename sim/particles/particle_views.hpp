#pragma once

#include "sim/particles/matter.hpp"

namespace wavetank {

/// The fields that most kernels need; `Particles::Carried` says what each one is.
struct ParticleViews {
    View<Vec4> position;
    View<float> volume;
    View<Vec4> velocity;
    View<Vec4> travel;
    View<Vec4> kick;
    View<float> pressure;
    MatterViews matter;

    /// The next sort drops it.
    WT_KERNEL void remove(Index i) const { volume[i] = 0; }
    WT_KERNEL bool is_removed(Index i) const { return !(volume[i] > 0); }
    /// Per unit volume of the smoothing kernel.
    WT_KERNEL float mass(Index i) const { return matter[i].rest_density * volume[i]; }
};

}  // namespace wavetank
