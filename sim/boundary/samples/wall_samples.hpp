// A shape's wall samples, in its own frame.
#pragma once

#include "sim/boundary/boundary_method.hpp"
#include "sim/boundary/calibration.hpp"
#include "sim/boundary/samples/sample_clusters.hpp"

namespace wavetank {

struct WallSamples {
    GridLayout layout;
    std::vector<Index> starts;
    std::vector<Vec4> points;  ///< sorted by cell; w is the volume in cubic spacings
    std::vector<SampleTraits> traits;
    float reach = 0;  ///< from the true surface
    SampleClusters clusters;

    std::size_t bytes() const {
        return points.size() * (sizeof(Vec4) + sizeof(SampleTraits)) + starts.size() * sizeof(Index) + clusters.bytes();
    }
    Grid grid() const { return {layout, {starts.data(), static_cast<Index>(starts.size())}}; }
};

Calibration sample_calibration(const BoundarySetup& setup);
/// The sheet that has the density of the setup's own, and twice its slope, where water rests on that.
Calibration mirrored_profile(const BoundarySetup& setup);
std::shared_ptr<const WallSamples> cached_samples(const BoundarySetup& setup, const WallShape& wall,
                                                  Progress& progress);

}  // namespace wavetank
