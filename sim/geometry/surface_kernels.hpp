// Many surface queries at once, on either back end.
#pragma once

#include "sim/geometry/surface_view.hpp"

namespace wavetank {

/// Writes the normal, with the signed distance in w.
struct MeasureDistances {
    SurfaceView surface;
    float reach;
    View<const Vec4> points;
    View<Vec4> results;

    WT_KERNEL void operator()(Index i) const {
        const SurfacePoint nearest = surface.closest(points[i], reach);
        results[i] = with_w(nearest.normal, nearest.distance);
    }
};
WT_FOR_EACH(MeasureDistances);

/// Writes the fraction of each path that lies before the surface.
struct TracePaths {
    SurfaceView surface;
    View<const Vec4> starts;
    View<const Vec4> ends;
    View<float> fractions;

    WT_KERNEL void operator()(Index i) const { fractions[i] = surface.raycast(starts[i], ends[i] - starts[i], 1); }
};
WT_FOR_EACH(TracePaths);

}  // namespace wavetank
