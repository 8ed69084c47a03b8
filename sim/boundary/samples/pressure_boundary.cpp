// `pressure`: Band et al. 2018.
#include "sim/boundary/methods.hpp"
#include "sim/boundary/samples/actual_volume_kernels.hpp"
#include "sim/boundary/samples/sampled_boundary.hpp"
#include "sim/compute/for_each.hpp"
#include "sim/compute/point_link_buffer.hpp"

namespace wavetank {
namespace {

class PressureBoundary final : public SampledBoundary, public WallUnknowns {
public:
    PressureBoundary(const BoundarySetup& setup, Backend backend)
        : SampledBoundary(setup, backend),
          calibrated_(setup.calibrated()),
          has_actual_volumes_(setup.actual_volumes),
          links_(backend),
          loads_(backend),
          fluid_at_rest_(backend),
          source_(backend, sample_count()),
          gradient_(backend, sample_count()),
          moment_(backend, sample_count()),
          stiffness_(backend, sample_count()),
          trial_(backend, sample_count()),
          settled_(backend, sample_count()),
          applied_(backend, sample_count()),
          pressure_(backend, sample_count()) {
        std::vector<float> at_rest;
        for (const SampleTraits& traits : traits_to_host()) at_rest.push_back(traits.fluid_at_rest);
        fluid_at_rest_.assign(at_rest);
    }

    void survey(const WallSurvey& survey, bool moved) override {
        SampledBoundary::survey(survey, moved);
        const Index count = survey.position.size;
        loads_.resize(survey.contacts.values.size);
        contact_loads_ = {loads_, count};
        links_.build(samples().points, count, [&](const LinkWriter& writer) {
            for_each(backend(), count, LinkSamples{.survey = survey, .writer = writer, .loads = contact_loads_});
        });
        if (has_actual_volumes_) find_actual_volumes(survey);
    }

    WallPicture picture(const std::vector<BodyWall>& bodies, Vec4 point, Vec4 normal) const override {
        WallPicture picture = SampledBoundary::picture(bodies, point, normal);
        picture.quantity = "wall pressure (Pa)";
        const std::vector<float> pressure = listed_pressures();
        for (std::size_t k = 0; k < pressure.size(); ++k) picture.points[k] = with_w(picture.points[k], pressure[k]);
        return picture;
    }

    WallUnknowns* unknowns() override { return this; }

    void begin(const WallSolve& solve) override {
        solve_ = solve;
        const bool is_steady = calibrated_ && solve.is_steady;
        if (solve_.rule.accelerated) solve_.rule.relaxation *= SamplePressureTuning::accelerated_share;
        if (has_actual_volumes_) return begin_with_actual_volumes(solve);
        for_each(backend(), sample_count(),
                 BeginSamplePressure{.links = links(),
                                     .samples = samples(),
                                     .walls = solve.walls,
                                     .mobility = solve.mobility,
                                     .fluid_pressure = solve.fluid_pressure,
                                     .fluid_at_rest = fluid_at_rest_,
                                     .last_pressure = pressure_,
                                     .equations = equations(),
                                     .trial = trial_,
                                     .settled = settled_,
                                     .warm_start = solve.warm_start,
                                     .fluid_share = is_steady ? 1 - solve.warm_start : 0,
                                     .drift_limit = solve.drift_limit,
                                     .only_holds = is_steady,
                                     .dt = solve.rule.dt});
    }

    void accelerate(View<const Vec4> velocity, View<Vec4> result) override {
        for_each(backend(), velocity.size,
                 SamplePressureAcceleration{.links = links(),
                                            .pressure = trial_,
                                            .mobility = solve_.mobility,
                                            .unpushed = velocity,
                                            .velocity = result,
                                            .loads = contact_loads_,
                                            .dt = solve_.rule.dt},
                 solve_.rule.skip());
    }

    void relax(View<const Vec4> velocity, Residual* residual) override {
        reduce(backend(), sample_count(),
               RelaxSamplePressure{.links = links(),
                                   .samples = samples(),
                                   .equations = equations(),
                                   .velocity = velocity,
                                   .body_kicks = solve_.body_kicks,
                                   .applied = applied_,
                                   .trial = trial_,
                                   .settled = settled_,
                                   .rule = solve_.rule},
               residual, solve_.rule.skip());
    }

    void accept() override { pressure_.swap(applied_); }
    PerContact<const Vec4> loads() const override { return contact_loads_; }

    void archive(Archive& archive) override {
        std::vector<float> listed = listed_pressures();
        archive.list("walls.pressure", listed);
        if (!archive.is_reading()) return;
        std::vector<float> pressure(static_cast<std::size_t>(sample_count()));
        // Another build may sample the walls differently; the pressures are only where a solve starts.
        for (std::size_t k = 0; listed.size() == numbers().size() && k < listed.size(); ++k)
            pressure[numbers()[k]] = listed[k];
        pressure_.assign(pressure);
    }

private:
    void find_actual_volumes(const WallSurvey& survey) {
        resize_all(sample_count(), excess_, swell_);
        const PointLinks at_rest = links_.view(survey.position, survey.volume, samples().kernel);
        for_each(backend(), sample_count(),
                 FindSampleVolumes{.links = at_rest,
                                   .samples = samples(),
                                   .bodies = survey.bodies,
                                   .fluid_at_rest = fluid_at_rest_,
                                   .excess = excess_,
                                   .swell = swell_});
        for_each(backend(), survey.position.size,
                 SwellWallGradients{.survey = survey, .links = at_rest, .swell = swell_});
    }

    void begin_with_actual_volumes(const WallSolve& solve) {
        resize_all(solve.position.size, actual_volume_, actual_mobility_);
        for_each(backend(), solve.position.size,
                 SwellParticles{.swell = solve.swell,
                                .rest_volume = solve.volume,
                                .rest_mobility = solve.mobility,
                                .volume = actual_volume_,
                                .mobility = actual_mobility_});
        solve_.volume = actual_volume_;
        solve_.mobility = actual_mobility_;
        for_each(backend(), sample_count(),
                 BeginActualSamples{.links = links(),
                                    .samples = samples(),
                                    .bodies = solve.walls.bodies,
                                    .mobility = actual_mobility_,
                                    .excess = excess_,
                                    .swell = swell_,
                                    .last_pressure = pressure_,
                                    .equations = equations(),
                                    .trial = trial_,
                                    .settled = settled_,
                                    .warm_start = solve.warm_start,
                                    .drift_limit = solve.drift_limit,
                                    .dt = solve.rule.dt});
    }

    Index sample_count() const { return samples().traits.size; }
    PointLinks links() { return links_.view(solve_.position, solve_.volume, samples().kernel); }
    SampleEquations equations() {
        return {.source = source_, .gradient = gradient_, .moment = moment_, .stiffness = stiffness_};
    }

    std::vector<float> listed_pressures() const {
        const std::vector<float> pressure = pressure_.to_host();
        std::vector<float> listed;
        listed.reserve(numbers().size());
        for (const Index b : numbers()) listed.push_back(pressure[b]);
        return listed;
    }

    bool calibrated_;
    bool has_actual_volumes_;
    WallSolve solve_;
    PointLinkBuffer links_;
    Buffer<Vec4> loads_;
    PerContact<Vec4> contact_loads_;
    Buffer<float> fluid_at_rest_;
    Buffer<float> source_;
    Buffer<Vec4> gradient_;
    Buffer<Vec4> moment_;
    Buffer<float> stiffness_;
    Buffer<float> trial_;
    Buffer<float> settled_;
    Buffer<float> applied_;
    Buffer<float> pressure_;
    Buffer<float> excess_{backend()};
    Buffer<float> swell_{backend()};
    Buffer<float> actual_volume_{backend()};
    Buffer<float> actual_mobility_{backend()};
};

}  // namespace

std::unique_ptr<BoundaryMethod> make_pressure_boundary(const BoundarySetup& setup, Backend backend) {
    return std::make_unique<PressureBoundary>(setup, backend);
}

}  // namespace wavetank
