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
          links_(backend),
          keys_(backend),
          by_sample_(backend),
          sample_gradients_(backend),
          sample_particles_(backend),
          loads_(backend),
          equations_(backend, sample_count()),
          trial_(backend, sample_count()),
          settled_(backend, sample_count()),
          applied_(backend, sample_count()),
          pressure_(backend, sample_count()) {}

    void survey(const WallSurvey& survey, bool moved) override {
        SampledBoundary::survey(survey, moved);
        const Index count = survey.position.size;
        link_starts_.resize(count + 1);
        for_each(backend(), count, LinkSamples{survey, samples(), link_starts_, {}, {}});
        exclusive_scan(link_starts_, link_starts_);
        links_.resize(link_starts_.get(count));
        keys_.resize(links_.size());
        if (links_.size() > 0) for_each(backend(), count, LinkSamples{survey, samples(), link_starts_, links_, keys_});
        by_sample_.sort(keys_, sample_count());
        sample_gradients_.resize(links_.size());
        sample_particles_.resize(links_.size());
        loads_.resize(count);
    }

    WallPicture picture(const std::vector<BodyWall>& bodies, Vec4 point, Vec4 normal) const override {
        WallPicture picture = SampledBoundary::picture(bodies, point, normal);
        picture.quantity = "wall pressure (Pa)";
        const std::vector<float> pressure = pressure_.to_host();
        for (std::size_t k = 0; k < pressure.size(); ++k) picture.points[k].w = pressure[k];
        return picture;
    }

    WallUnknowns* unknowns() override { return this; }

    void begin(const WallSolve& solve) override {
        solve_ = solve;
        // Momentum needs more room under the stability limit, which the paper's relaxation already touches.
        if (solve_.rule.accelerated) solve_.rule.relaxation *= 0.6F;
        loads_.zero();
        for_each(backend(), sample_count(),
                 BeginSamplePressure{sample_links(),
                                     samples(),
                                     solve.walls,
                                     solve.position,
                                     solve.mobility,
                                     pressure_,
                                     equations_,
                                     {trial_, settled_},
                                     solve.warm_start,
                                     solve.drift_limit,
                                     solve.rule.dt});
    }

    void accelerate(View<const Vec4> velocity, View<Vec4> result) override {
        for_each(backend(), velocity.size,
                 SamplePressureAcceleration{links_, link_starts_, trial_, solve_.mobility, velocity, result, loads_,
                                            solve_.rule.dt},
                 solve_.rule.skip());
    }

    void relax(View<const Vec4> velocity, Residual* residual) override {
        reduce(backend(), sample_count(),
               RelaxSamplePressure{sample_links(),
                                   samples(),
                                   equations_,
                                   velocity,
                                   solve_.body_kicks,
                                   applied_,
                                   {trial_, settled_},
                                   solve_.rule},
               residual, solve_.rule.skip());
    }

    void accept() override { pressure_.swap(applied_); }
    View<const ContactVectors> loads() const override { return loads_; }

    void archive(Archive& archive) override {
        archive.buffer("walls.pressure", pressure_);
        // Another build may sample the walls differently; the pressures are only where a solve starts.
        if (pressure_.size() == sample_count()) return;
        pressure_.resize(sample_count());
        pressure_.zero();
    }

private:
    Index sample_count() const { return samples().points.size; }
    SampleLinks sample_links() {
        return {links_, by_sample_.order(), by_sample_.starts(), sample_gradients_, sample_particles_};
    }

    WallSolve solve_;
    Buffer<Index> link_starts_;
    Buffer<SampleLink> links_;
    Buffer<Index> keys_;
    BucketSort by_sample_;
    Buffer<Vec4> sample_gradients_;
    Buffer<Index> sample_particles_;
    Buffer<ContactVectors> loads_;
    Buffer<SampleEquation> equations_;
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
