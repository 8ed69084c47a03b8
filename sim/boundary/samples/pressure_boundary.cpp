// `pressure`: Band et al. 2018.
#include "sim/boundary/methods.hpp"
#include "sim/boundary/samples/pressure_boundary_kernels.hpp"
#include "sim/boundary/samples/sampled_boundary.hpp"
#include "sim/compute/for_each.hpp"
#include "sim/compute/sort.hpp"

namespace wavetank {
namespace {

class PressureBoundary final : public SampledBoundary, public WallUnknowns {
public:
    PressureBoundary(const BoundarySetup& setup, Backend backend)
        : SampledBoundary(setup, backend),
          link_starts_(backend),
          ends_(backend),
          linked_clusters_(backend),
          sample_factors_(backend),
          by_cluster_(backend),
          linked_particles_(backend),
          particle_factors_(backend),
          loads_(backend),
          placed_(backend, samples().clusters.size),
          equations_(backend, samples().clusters.size),
          trial_(backend, sample_count()),
          settled_(backend, sample_count()),
          applied_(backend, sample_count()),
          pressure_(backend, sample_count()) {}

    void survey(const WallSurvey& survey, bool moved) override {
        SampledBoundary::survey(survey, moved);
        const Index count = survey.position.size;
        link_starts_.resize(count + 1);
        loads_.resize(survey.contacts.values.size);
        contact_loads_ = {loads_, count};
        for_each(backend(), count, LinkSamples{survey, samples(), link_starts_, {}, {}, contact_loads_});
        exclusive_scan(link_starts_, link_starts_);
        const Index links = link_starts_.get(count);
        ends_.resize(links);
        for (Buffer<Index>* buffer : {&linked_clusters_, &linked_particles_}) buffer->resize(links);
        for (Buffer<Eight>* buffer : {&sample_factors_, &particle_factors_}) buffer->resize(links);
        if (links > 0)
            for_each(backend(), count,
                     LinkSamples{survey, samples(), link_starts_, ends_, linked_clusters_, contact_loads_});
        by_cluster_.sort(linked_clusters_, samples().clusters.size);
    }

    WallPicture picture(const std::vector<BodyWall>& bodies, Vec4 point, Vec4 normal) const override {
        WallPicture picture = SampledBoundary::picture(bodies, point, normal);
        picture.quantity = "wall pressure (Pa)";
        const std::vector<float> pressure = listed_pressures();
        for (std::size_t k = 0; k < pressure.size(); ++k) picture.points[k].w = pressure[k];
        return picture;
    }

    WallUnknowns* unknowns() override { return this; }

    void begin(const WallSolve& solve) override {
        solve_ = solve;
        // Momentum needs more room under the stability limit, which the paper's relaxation already touches.
        if (solve_.rule.accelerated) solve_.rule.relaxation *= 0.6F;
        for_each(backend(), sample_calls(),
                 BeginSamplePressure{sample_links(), samples(), solve.walls, solve.mobility, pressure_, equations_,
                                     trial_, settled_, solve.warm_start, solve.drift_limit, solve.rule.dt});
    }

    void accelerate(View<const Vec4> velocity, View<Vec4> result) override {
        for_each(backend(), velocity.size,
                 SamplePressureAcceleration{sample_links(), trial_, solve_.mobility, velocity, result, contact_loads_,
                                            solve_.rule.dt},
                 solve_.rule.skip());
    }

    void relax(View<const Vec4> velocity, Residual* residual) override {
        reduce(backend(), sample_calls(),
               RelaxSamplePressure{sample_links(), equations_, velocity, solve_.body_kicks, applied_, trial_, settled_,
                                   solve_.rule},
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
        for (std::size_t k = 0; listed.size() == places().size() && k < listed.size(); ++k)
            pressure[places()[k]] = listed[k];
        pressure_.assign(pressure);
    }

private:
    Index sample_count() const { return samples().traits.size; }
    Index sample_calls() const { return backend() == Backend::cpu ? sample_count() / lane_count : sample_count(); }
    SampleLinks sample_links() {
        return {solve_.position,
                solve_.volume,
                placed_,
                link_starts_,
                ends_,
                linked_clusters_,
                sample_factors_,
                by_cluster_.starts(),
                by_cluster_.order(),
                linked_particles_,
                particle_factors_};
    }

    std::vector<float> listed_pressures() const {
        const std::vector<float> pressure = pressure_.to_host();
        std::vector<float> listed;
        listed.reserve(places().size());
        for (const Index place : places()) listed.push_back(pressure[place]);
        return listed;
    }

    WallSolve solve_;
    Buffer<Index> link_starts_;
    Buffer<LinkEnd> ends_;
    Buffer<Index> linked_clusters_;
    Buffer<Eight> sample_factors_;
    BucketSort by_cluster_;
    Buffer<Index> linked_particles_;
    Buffer<Eight> particle_factors_;
    Buffer<Vec4> loads_;
    PerContact<Vec4> contact_loads_;
    Buffer<SampleCluster> placed_;
    Buffer<SampleEquations> equations_;
    Buffer<float> trial_;
    Buffer<float> settled_;
    Buffer<float> applied_;
    Buffer<float> pressure_;
};

}  // namespace

std::unique_ptr<BoundaryMethod> make_pressure_boundary(const BoundarySetup& setup, Backend backend) {
    return std::make_unique<PressureBoundary>(setup, backend);
}

}  // namespace wavetank
