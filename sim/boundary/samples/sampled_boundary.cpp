#include "sim/boundary/samples/sampled_boundary.hpp"

#include "sim/boundary/methods.hpp"
#include "sim/boundary/samples/sample_kernels.hpp"
#include "sim/compute/for_each.hpp"

namespace wavetank {
namespace {

/// Shao et al. 2015: two layers of samples, and the velocity-position correction of section 3.3. Direct forcing
/// (Yang et al. 2012; Shao's fig. 12a) is that correction alone.
class CorrectedBoundary final : public SampledBoundary {
public:
    CorrectedBoundary(const BoundarySetup& setup, Backend backend)
        : SampledBoundary(setup, backend),
          calibrated_(setup.calibrated()),
          has_density_(setup.kind != BoundaryKind::direct_forcing),
          barriers_(backend) {}

    void survey(const WallSurvey& survey, bool moved) override {
        WallSurvey own = survey;
        if (!has_density_) own.floor = {};
        SampledBoundary::survey(own, moved);
        barriers_.resize(survey.position.size);
        for_each(backend(), survey.position.size,
                 VirtualParticles{
                     .survey = survey, .samples = samples(), .barriers = barriers_, .rests_on_surface = !calibrated_});
    }
    View<const Barriers> barriers() const override { return barriers_; }
    bool barriers_slip() const override { return true; }

private:
    bool calibrated_;
    bool has_density_;
    Buffer<Barriers> barriers_;
};

std::vector<std::shared_ptr<const WallSamples>> samples_of(const BoundarySetup& setup) {
    Progress progress;
    std::vector<std::shared_ptr<const WallSamples>> walls;
    walls.reserve(setup.walls.size());
    for (const WallShape& wall : setup.walls) walls.push_back(cached_samples(setup, wall, progress));
    return walls;
}

std::vector<std::shared_ptr<const PointSet>> points_of(const std::vector<std::shared_ptr<const WallSamples>>& walls) {
    std::vector<std::shared_ptr<const PointSet>> sets;
    sets.reserve(walls.size());
    for (const auto& wall : walls) sets.emplace_back(wall, &wall->points);
    return sets;
}

SampleSheet sheet_of(const SmoothingKernel& kernel, const Calibration& calibration) {
    return {.depth = calibration.shift, .scale = calibration.gain / sheet_integral(kernel, 0).density};
}

}  // namespace

SampledBoundary::SampledBoundary(const BoundarySetup& setup, Backend backend)
    : kernel_(setup.kernel()),
      counts_twice_(setup.kind == BoundaryKind::mirrored && setup.calibrated()),
      pushes_twice_(setup.kind == BoundaryKind::mirrored && !setup.calibrated()),
      calibration_(sample_calibration(setup)),
      steep_(mirrored_profile(setup)),
      walls_(samples_of(setup)),
      points_(backend, points_of(walls_), SmoothingKernel::support * setup.spacing),
      traits_(backend),
      shared_volumes_(backend) {
    std::vector<SampleTraits> traits;
    for (const PointSetBuffer::Source& source : points_.sources()) {
        SampleTraits& added = traits.emplace_back(walls_[source.set]->traits[source.point]);
        added.body = source.set;
        if (source.is_filler) added.volume = 0;
    }
    traits_.assign(traits);
    for (const auto& wall : walls_) reach_ = max(reach_, wall->reach);
}

void SampledBoundary::share_volumes(const WallSurvey& survey) {
    shared_volumes_.resize(points_.size());
    for_each(backend(), points_.size(),
             ShareSampleVolumes{
                 .samples = samples(), .bodies = survey.bodies, .finder = survey.finder, .volumes = shared_volumes_});
    for_each(backend(), points_.size(), StoreSampleVolumes{.volumes = shared_volumes_, .points = points_.volumes()});
}

void SampledBoundary::survey(const WallSurvey& survey, bool moved) {
    if (moved && survey.bodies.size > 1) share_volumes(survey);
    const Index count = survey.position.size;
    const SampleField field{.samples = samples(), .reach = reach_};
    if (!counts_twice_) return for_each(backend(), count, GatherWalls<SampleField>{.survey = survey, .field = field});
    const MirroredField mirrored{.samples = field,
                                 .survey = survey,
                                 .reach = reach_,
                                 .own = sheet_of(kernel_, calibration_),
                                 .steep = sheet_of(kernel_, steep_)};
    for_each(backend(), count, GatherWalls<MirroredField>{.survey = survey, .field = mirrored});
}

WallPicture SampledBoundary::picture(const std::vector<BodyWall>& bodies, Vec4 /*point*/, Vec4 /*normal*/) const {
    WallPicture picture{.quantity = "sample volume (particles)"};
    const std::vector<Vec4> positions = points_.positions_to_host();
    const std::vector<float> volumes = points_.volumes_to_host();
    for (const Index b : numbers()) {
        const PointSetBuffer::Source& source = points_.sources()[b];
        const Pose& pose = bodies[source.set].state.pose;
        picture.points.push_back(with_w(pose.to_world(positions[b]), volumes[b]));
        picture.normals.push_back(pose.rotation * walls_[source.set]->traits[source.point].normal);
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
