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
      clusters_(backend),
      traits_(backend),
      volumes_(backend) {
    Progress progress;
    std::vector<ClusterGrid> grids;
    std::vector<SampleCluster> clusters;
    std::vector<SampleTraits> traits;
    for (const WallShape& wall : setup.walls) {
        const auto own = cached_samples(setup, wall, progress);
        const GridCopy& copy = copies_.try_emplace(own.get(), own, backend).first->second;
        const auto body = static_cast<Index>(grids.size());
        grids.push_back({own->clusters.layout, copy.starts, copy.boxes, static_cast<Index>(clusters.size())});
        const std::vector<Index>& members = own->clusters.members;
        const std::size_t first_place = places_.size();
        places_.resize(first_place + members.size());
        for (std::size_t k = 0; k < members.size() || k % Eight::size != 0; ++k) {
            const bool is_filler = k >= members.size();
            const Index sample = is_filler ? members.back() : members[k];
            if (!is_filler) places_[first_place + sample] = static_cast<Index>(traits.size());
            SampleTraits& added = traits.emplace_back(own->traits[sample]);
            added.body = body;
            if (is_filler) added.volume = 0;
            if (k % Eight::size == 0) clusters.emplace_back();
            clusters.back().set(static_cast<int>(k % Eight::size), with_w(own->points[sample], added.volume));
        }
        reach_ = max(reach_, own->reach);
    }
    grids_.assign(grids);
    clusters_.assign(clusters);
    traits_.assign(traits);
}

void SampledBoundary::survey(const WallSurvey& survey, bool moved) {
    if (moved && survey.bodies.size > 1) {
        volumes_.resize(traits_.size());
        for_each(backend(), traits_.size(), ShareSampleVolumes{samples(), survey.bodies, survey.finder, volumes_});
        for_each(backend(), traits_.size(), StoreSampleVolumes{volumes_, clusters_});
    }
    const SampleField field{samples(), reach_};
    if (!mirrored_) return for_each(backend(), survey.position.size, GatherWalls<SampleField>{survey, field});
    const auto sheet = [](const Calibration& c) { return SampleSheet{c.shift, c.gain / spline_ring_tail(0)}; };
    const MirroredField mirrored{field, survey, reach_, sheet(calibration_), sheet(steep_)};
    for_each(backend(), survey.position.size, GatherWalls<MirroredField>{survey, mirrored});
}

WallPicture SampledBoundary::picture(const std::vector<BodyWall>& bodies, Vec4 /*point*/, Vec4 /*normal*/) const {
    WallPicture picture{{}, "sample volume (particles)", {}};
    const std::vector<SampleCluster> clusters = clusters_.to_host();
    const std::vector<SampleTraits> traits = traits_.to_host();
    for (const Index k : places_) {
        const Vec4 point = clusters[k / Eight::size].at(k % Eight::size);
        picture.points.push_back(with_w(bodies[traits[k].body].state.pose.to_world(point), point.w));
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
