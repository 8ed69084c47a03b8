// Wall samples as kernels read them.
#pragma once

#include "sim/compute/grid.hpp"
#include "sim/compute/spline.hpp"

namespace wavetank {

struct SampleTraits {
    Vec4 normal;        ///< towards the fluid
    float depth = 0;    ///< behind the true surface
    float volume = 0;   ///< while no other body is near
    float own_sum = 1;  ///< the sum of V W over its own body's samples, itself included
    float fluid_at_rest =
        0;  ///< the sum of V W over fluid that rests against the wall: 1 - gamma - beta in Band eq. 15
    Index body = 0;
    bool inner = false;  ///< of Shao's second layer
};

/// The samples of all bodies, each in its body's frame.
struct SampleViews {
    View<const Grid> grids;  ///< per body
    View<const Vec4> points;
    View<const SampleTraits> traits;
    float inverse_spacing = 1;

    /// Calls `visit(sample, offset, q)` for the body's samples within the support; the offset points to `local`.
    template <class Visit>
    WT_KERNEL void for_each_near(int body, Vec4 local, Visit visit) const {
        const Grid& grid = grids[body];
        const Vec4 cell = (local - grid.layout.origin) * grid.layout.inverse_cell_size;
        if (min3(cell) < 0) return;
        grid.for_each_candidate(local, [&](Index sample) {
            const Vec4 offset = xyz(local - points[sample]);
            const float q_squared = length_squared(offset) * square(inverse_spacing);
            if (q_squared < square(support_in_spacings)) visit(sample, offset, sqrtf(q_squared));
        });
    }

    /// s^3 grad W, with s^3 W in w.
    WT_KERNEL Vec4 kernel(Vec4 offset, float q) const {
        return with_w(offset * (spline_slope(q) * square(inverse_spacing)), spline(q));
    }
};

}  // namespace wavetank
