// A shape's wall samples, in its own frame.
#pragma once

#include "sim/boundary/boundary_method.hpp"
#include "sim/boundary/calibration.hpp"
#include "sim/boundary/samples/sample_views.hpp"
#include "sim/compute/point_set_buffer.hpp"

namespace wavetank {

struct WallSamples {
    PointSet points;
    std::vector<SampleTraits> traits;
    float reach = 0;  ///< from the true surface

    std::size_t bytes() const { return points.bytes() + traits.size() * sizeof(SampleTraits); }
};

Calibration sample_calibration(const BoundarySetup& setup);
/// The sheet that has the density of the setup's own, and twice its slope, where water rests on that.
Calibration mirrored_profile(const BoundarySetup& setup);
std::shared_ptr<const WallSamples> cached_samples(const BoundarySetup& setup, const WallShape& wall,
                                                  Progress& progress);

}  // namespace wavetank
