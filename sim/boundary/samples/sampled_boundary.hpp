// `consistent` and `mirrored`, and what `pressure` and `corrected` build on.
#pragma once

#include "sim/boundary/samples/wall_samples.hpp"

namespace wavetank {

class SampledBoundary : public BoundaryMethod {
public:
    SampledBoundary(const BoundarySetup& setup, Backend backend);

    void survey(const WallSurvey& survey, bool moved) override;
    WallPicture picture(const std::vector<BodyWall>& bodies, Vec4 point, Vec4 normal) const override;

protected:
    Backend backend() const { return points_.backend(); }
    SampleViews samples() const { return {grids_, points_, traits_, 1 / spacing_}; }

private:
    float spacing_;
    bool mirrored_;
    Calibration calibration_;
    Calibration steep_;
    float reach_ = 0;
    Buffer<Grid> grids_;
    Buffer<Index> starts_;
    Buffer<Vec4> points_;
    Buffer<SampleTraits> traits_;
    Buffer<float> volumes_;
};

}  // namespace wavetank
