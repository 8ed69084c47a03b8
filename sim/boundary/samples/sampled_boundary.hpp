// `consistent` and `mirrored`, and what `pressure` and `corrected` build on.
#pragma once

#include <map>

#include "sim/boundary/samples/wall_samples.hpp"

namespace wavetank {

class SampledBoundary : public BoundaryMethod {
public:
    SampledBoundary(const BoundarySetup& setup, Backend backend);

    void survey(const WallSurvey& survey, bool moved) override;
    WallPicture picture(const std::vector<BodyWall>& bodies, Vec4 point, Vec4 normal) const override;

protected:
    Backend backend() const { return clusters_.backend(); }
    SampleViews samples() const { return {grids_, clusters_, traits_, 1 / spacing_}; }
    /// Where the kernels keep each sample. States and pictures list the samples in this order.
    const std::vector<Index>& places() const { return places_; }

private:
    /// One shape's grid in the back end's memory, for all its instances.
    struct GridCopy {
        GridCopy(std::shared_ptr<const WallSamples> samples, Backend backend)
            : source(std::move(samples)),
              starts(backend, source->clusters.starts),
              boxes(backend, source->clusters.boxes) {}

        std::shared_ptr<const WallSamples> source;
        Buffer<Index> starts;
        Buffer<ClusterBoxes> boxes;
    };

    float spacing_;
    bool mirrored_;
    Calibration calibration_;
    Calibration steep_;
    float reach_ = 0;
    std::vector<Index> places_;
    std::map<const WallSamples*, GridCopy> copies_;
    Buffer<ClusterGrid> grids_;
    Buffer<SampleCluster> clusters_;
    Buffer<SampleTraits> traits_;
    Buffer<float> volumes_;
};

}  // namespace wavetank
