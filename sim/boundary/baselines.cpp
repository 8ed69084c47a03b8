// `penalty`, which the papers argue against, and the collisions that Chang's walls rely on.
#include "sim/boundary/baseline_kernels.hpp"
#include "sim/boundary/methods.hpp"
#include "sim/compute/for_each.hpp"

namespace wavetank {
namespace {

/// A spring pushes back whatever comes too near (Mueller et al. 2004). The solver meets it as a known load on the wall.
class PenaltyBoundary final : public BoundaryMethod, public WallUnknowns {
public:
    PenaltyBoundary(float stiffness, Backend backend) : stiffness_(stiffness), springs_(backend), loads_(backend) {}

    void survey(const WallSurvey& survey, bool /*moved*/) override {
        WallSurvey bare = survey;
        bare.floor = {};
        count_ = survey.position.size;
        resize_all(survey.contacts.values.size, springs_, loads_);
        for_each(springs_.backend(), count_,
                 GatherWalls<TraceField>{.survey = bare, .field = {proximity_reach * survey.spacing}});
        for_each(springs_.backend(), count_,
                 PenaltySprings{.survey = bare, .springs = {springs_, count_}, .stiffness = stiffness_});
    }
    WallPicture picture(const std::vector<BodyWall>& /*bodies*/, Vec4 /*point*/, Vec4 /*normal*/) const override {
        return {};
    }
    WallUnknowns* unknowns() override { return this; }

    void begin(const WallSolve& solve) override { solve_ = solve; }
    void accelerate(View<const Vec4> velocity, View<Vec4> result) override {
        for_each(springs_.backend(), count_,
                 PenaltyAcceleration{.terms = solve_.walls.terms,
                                     .springs = {std::as_const(springs_), count_},
                                     .mobility = solve_.mobility,
                                     .unpushed = velocity,
                                     .velocity = result,
                                     .loads = {loads_, count_},
                                     .dt = solve_.rule.dt},
                 solve_.rule.skip());
    }
    void relax(View<const Vec4> /*velocity*/, Residual* /*residual*/) override {}
    void accept() override {}
    PerContact<const Vec4> loads() const override { return {loads_, count_}; }
    void archive(Archive& /*archive*/) override {}

private:
    float stiffness_;
    Index count_ = 0;
    WallSolve solve_;
    Buffer<Vec4> springs_;
    Buffer<Vec4> loads_;
};

/// Another method's density, without its gradient, behind planes that no particle may cross.
class CollidingBoundary final : public BoundaryMethod {
public:
    CollidingBoundary(std::unique_ptr<BoundaryMethod> inner, const BoundarySetup& setup, Backend backend)
        : inner_(std::move(inner)), standoff_(standoff_of(setup) * setup.spacing), barriers_(backend) {}

    void survey(const WallSurvey& survey, bool moved) override {
        const Index count = survey.position.size;
        inner_->survey(survey, moved);
        barriers_.resize(count);
        for_each(barriers_.backend(), count, DropWallGradients{.survey = survey});
        for_each(barriers_.backend(), count,
                 CollisionPlanes{.survey = survey, .barriers = barriers_, .standoff = standoff_});
    }
    WallPicture picture(const std::vector<BodyWall>& bodies, Vec4 point, Vec4 normal) const override {
        return inner_->picture(bodies, point, normal);
    }
    View<const Barriers> barriers() const override { return barriers_; }

private:
    std::unique_ptr<BoundaryMethod> inner_;
    float standoff_;
    Buffer<Barriers> barriers_;
};

}  // namespace

std::unique_ptr<BoundaryMethod> make_penalty_boundary(const BoundarySetup& setup, Backend backend) {
    return std::make_unique<PenaltyBoundary>(setup.wall_stiffness, backend);
}

std::unique_ptr<BoundaryMethod> with_collisions(std::unique_ptr<BoundaryMethod> method, const BoundarySetup& setup,
                                                Backend backend) {
    return std::make_unique<CollidingBoundary>(std::move(method), setup, backend);
}

}  // namespace wavetank
