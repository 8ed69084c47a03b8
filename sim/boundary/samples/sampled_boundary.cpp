#include "sim/boundary/samples/sampled_boundary.hpp"

#include "sim/boundary/methods.hpp"
#include "sim/boundary/samples/sample_kernels.hpp"
#include "sim/compute/for_each.hpp"

namespace wavetank {
namespace {

/// Shao et al. 2015: two layers of samples, and the velocity-position correction of section 3.3.
class CorrectedBoundary final : public SampledBoundary {
public:
    CorrectedBoundary(const BoundarySetup& setup, Backend backend)
        : SampledBoundary(setup, backend), calibrated_(setup.calibrated()), barriers_(backend) {}

    void survey(const WallSurvey& survey, bool moved) override {
        SampledBoundary::survey(survey, moved);
        barriers_.resize(survey.position.size);
        for_each(backend(), survey.position.size, VirtualParticles{survey, samples(), barriers_, !calibrated_});
    }
    View<const Barriers> barriers() const override { return barriers_; }
    bool barriers_slip() const override { return true; }

private:
    bool calibrated_;
    Buffer<Barriers> barriers_;
};

}  // namespace

SampledBoundary::SampledBoundary(const BoundarySetup& setup, Backend backend)
    : spacing_(setup.spacing),
      mirrored_(setup.kind == BoundaryKind::mirrored),
      calibration_(sample_calibration(setup)),
      steep_(mirrored_profile(setup)),
      grids_(backend),
      starts_(backend),
      points_(backend),
      traits_(backend),
      volumes_(backend) {
    Progress progress;
    std::vector<Grid> grids;
    std::vector<Index> starts;
    std::vector<Vec4> points;
    std::vector<SampleTraits> traits;
    for (const WallShape& wall : setup.walls) {
        const auto own = cached_samples(setup, wall, progress);
        for (const Index start : own->starts) starts.push_back(start + static_cast<Index>(points.size()));
        points.insert(points.end(), own->points.begin(), own->points.end());
        for (const SampleTraits& sample : own->traits)
            traits.emplace_back(sample).body = static_cast<Index>(grids.size());
        grids.push_back(own->grid());
        reach_ = max(reach_, own->reach);
    }
    starts_.assign(starts);
    const Index* next = starts_.data();
    for (Grid& grid : grids) grid.starts.data = std::exchange(next, next + grid.starts.size);
    grids_.assign(grids);
    points.resize(points.size() + SampleViews::padding);
    points_.assign(points);
    points_.resize(static_cast<Index>(traits.size()));
    traits_.assign(traits);
    volumes_.resize(points_.size());
}

void SampledBoundary::survey(const WallSurvey& survey, bool moved) {
    if (moved && survey.bodies.size > 1) {
        for_each(backend(), points_.size(), ShareSampleVolumes{samples(), survey.bodies, survey.finder, volumes_});
        for_each(backend(), points_.size(), StoreSampleVolumes{volumes_, points_});
    }
    const SampleField field{samples(), reach_};
    if (!mirrored_) return for_each(backend(), survey.position.size, GatherWalls<SampleField>{survey, field});
    const auto sheet = [](const Calibration& c) { return SampleSheet{c.shift, c.gain / spline_ring_tail(0)}; };
    const MirroredField mirrored{field, survey, reach_, sheet(calibration_), sheet(steep_)};
    for_each(backend(), survey.position.size, GatherWalls<MirroredField>{survey, mirrored});
}

WallPicture SampledBoundary::picture(const std::vector<BodyWall>& bodies, Vec4 /*point*/, Vec4 /*normal*/) const {
    WallPicture picture{points_.to_host(), "sample volume (particles)", {}};
    const std::vector<SampleTraits> traits = traits_.to_host();
    for (std::size_t k = 0; k < traits.size(); ++k) {
        picture.points[k] = with_w(bodies[traits[k].body].state.pose.to_world(picture.points[k]), picture.points[k].w);
    }
    return picture;
}

void precompute_samples(const BoundarySetup& setup, const WallShape& wall, Progress& progress) {
    cached_samples(setup, wall, progress);
}

std::unique_ptr<BoundaryMethod> make_sampled_boundary(const BoundarySetup& setup, Backend backend) {
    return std::make_unique<SampledBoundary>(setup, backend);
}

std::unique_ptr<BoundaryMethod> make_corrected_boundary(const BoundarySetup& setup, Backend backend) {
    return std::make_unique<CorrectedBoundary>(setup, backend);
}

}  // namespace wavetank
