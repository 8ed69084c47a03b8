// `consistent` and `mirrored`, and what `pressure` and `corrected` build on.
#pragma once

#include "sim/boundary/samples/wall_samples.hpp"

namespace wavetank {

class SampledBoundary : public BoundaryMethod {
public:
    SampledBoundary(const BoundarySetup& setup, Backend backend);

    void survey(const WallSurvey& survey, bool moved) override;
    WallPicture picture(const std::vector<BodyWall>& bodies, Vec4 point, Vec4 normal) const override;
    float push() const override { return pushes_twice_ ? 2 : 1; }

protected:
    Backend backend() const { return points_.backend(); }
    SampleViews samples() const { return {.points = points_.view(), .traits = traits_, .kernel = kernel_}; }
    std::vector<SampleTraits> traits_to_host() const { return traits_.to_host(); }
    /// The kernels' number for each sample, in the order in which states and pictures list them.
    const std::vector<Index>& numbers() const { return points_.numbers(); }

private:
    void share_volumes(const WallSurvey& survey);

    SmoothingKernel kernel_;
    bool counts_twice_;  ///< `mirrored` as calibrated; see MirroredField
    bool pushes_twice_;  ///< `mirrored` as published
    Calibration calibration_;
    Calibration steep_;
    float reach_ = 0;
    std::vector<std::shared_ptr<const WallSamples>> walls_;
    PointSetBuffer points_;
    Buffer<SampleTraits> traits_;
    Buffer<float> shared_volumes_;
};

}  // namespace wavetank
