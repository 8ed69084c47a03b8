#include "sim/solid/elasticity.hpp"

#include "sim/compute/for_each.hpp"

namespace wavetank {
namespace {

/// Chebyshev's weights for a Jacobi iteration whose eigenvalues lie between 0 and `radius`.
class Chebyshev {
public:
    explicit Chebyshev(float radius) : radius_(radius), argument_((2 - radius) / max(radius, 1e-6F)) {}

    /// Whether one plain iteration more is enough.
    bool nearly_done() const { return radius_ <= ElasticTuning::remaining_error * now_; }
    float overshoot() const { return 2 / (2 - radius_); }
    float next_momentum() {
        const bool first = before_ == 0;
        const float next = first ? argument_ : 2 * argument_ * now_ - before_;
        before_ = std::exchange(now_, next);
        return first ? 1 : 2 * argument_ * before_ / next;
    }

private:
    float radius_;
    float argument_;
    float now_ = 1;  ///< Chebyshev's polynomial of the degree reached: the factor by which the error has fallen
    float before_ = 0;
};

}  // namespace

Elasticity::Elasticity(Backend backend)
    : turns(backend),
      pulls(backend),
      new_turns_(backend),
      new_pulls_(backend),
      wall_kicks_(backend),
      shares_(backend),
      places_(backend),
      field_(backend),
      moves_(backend),
      earlier_moves_(backend),
      rows_(backend),
      plates_(backend),
      frames_(backend),
      steps_(backend),
      sums_(backend),
      fits_(backend) {}

SolidProperties Elasticity::properties_of(const Material& material, double interface_tension, float spacing) {
    return {.stiffness = square(static_cast<float>(material.stiffness) * ElasticTuning::firmest_speed / spacing),
            .damping = ElasticTuning::fastest_damping * square(static_cast<float>(material.damping)),
            .interface_tension = static_cast<float>(interface_tension)};
}

HandSpring Elasticity::hand_spring(const StepInput& in, int index, const Lattice& lattice) {
    const float spacing = in.particles.spacing;
    const float swing = HandTuning::swing_in(in.dt, spacing);
    const float load = max(static_cast<float>(lattice.nodes_at_birth) / HandTuning::nodes_held, 1.0F);
    return {.lattice = index,
            .anchor = xyz(in.scene.hand.anchor - lattice.origin) / spacing,
            .target = in.scene.hand.target,
            .firmness = load * swing * (2 + swing),
            .share_per_step = swing / (2 + swing),
            .longest_move = HandTuning::top_speed * swing};
}

void Elasticity::accelerate(const StepInput& in, const LatticeViews& lattice, float stiffest, const HandSpring& hand,
                            View<Vec4> velocity) {
    const Backend backend = in.backend();
    const Index cells = lattice.sites.size;
    WT_ASSERT(turns.size() == cells && pulls.size() == cells);
    resize_all(cells, new_turns_, new_pulls_, wall_kicks_, shares_, places_, field_, moves_, earlier_moves_, rows_,
               plates_, frames_, steps_, sums_, fits_);
    const MatchingViews matching{
        .lattice = lattice, .shares = shares_, .rows = rows_, .plates = plates_, .frames = frames_};
    const ElasticViews views{.matching = matching,
                             .particles = in.particles.now.views(),
                             .places = places_,
                             .field = field_,
                             .fits = fits_,
                             .steps = steps_,
                             .moves = moves_,
                             .earlier_moves = earlier_moves_,
                             .spacing = in.particles.spacing,
                             .dt = in.dt};
    const float stiffness = min(stiffest * square(in.dt), ElasticTuning::most_stiffness_per_step);

    for_each(backend, cells, PlaceNodes{.elastic = views, .period = in.pairs.period});
    fit_pieces(lattice);
    for_each(backend, cells,
             BeginNodeSteps{.elastic = views,
                            .walls = in.walls.views(),
                            .velocity = velocity,
                            .turns = turns,
                            .last_pulls = pulls,
                            .hand = hand,
                            .most_stiffness = stiffness});
    View<const Vec4> guesses = turns;
    const auto iterate = [&](float overshoot, float momentum) {
        for_each(backend, cells, SumRows{.matching = matching});
        for_each(backend, cells, SumPlates{.matching = matching});
        for_each(backend, cells,
                 MatchRegions{
                     .matching = matching, .guesses = std::exchange(guesses, new_turns_.view()), .turns = new_turns_});
        for_each(backend, cells, SpreadRows{.matching = matching});
        for_each(backend, cells, SpreadPlates{.matching = matching});
        for_each(backend, cells, PullToGoals{.elastic = views, .overshoot = overshoot, .momentum = momentum});
    };
    for (Chebyshev weights(stiffness / (1 + stiffness)); !weights.nearly_done();)
        iterate(weights.overshoot(), weights.next_momentum());
    iterate(1, 1);
    fit_pieces(lattice);
    for_each(backend, cells,
             ApplyPulls{.elastic = views, .velocity = velocity, .pulls = new_pulls_, .wall_kicks = wall_kicks_});
}

void Elasticity::accept(const StepInput& in, const LatticeViews& lattice) {
    for_each(in.backend(), lattice.sites.size,
             AcceptPulls{.lattice = lattice,
                         .particles = in.particles.now.views(),
                         .walls = in.walls.views(),
                         .loads = in.walls.late_loads(),
                         .wall_kicks = wall_kicks_,
                         .new_turns = new_turns_,
                         .new_pulls = new_pulls_,
                         .turns = turns,
                         .pulls = pulls});
}

void Elasticity::fit_pieces(const LatticeViews& lattice) {
    const Index cells = lattice.sites.size;
    for_each(sums_.backend(), (cells + SumPieces::run - 1) / SumPieces::run,
             SumPieces{.piece = lattice.piece, .places = places_, .field = field_, .sums = sums_});
    for_each(sums_.backend(), cells, FitPieces{.piece = lattice.piece, .sums = sums_, .fits = fits_});
}

}  // namespace wavetank
