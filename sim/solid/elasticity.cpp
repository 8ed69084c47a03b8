#include "sim/solid/elasticity.hpp"

#include "sim/compute/for_each.hpp"

namespace wavetank {
namespace {

/// In m/s. A stiffness of 1 pulls a node to its goal at the angular frequency of this over the spacing, so the speed
/// of sound in the solid depends neither on the spacing nor on the step.
constexpr float firmest_speed = 16;
constexpr float fastest_damping = 400;
/// Stiffness times dt squared. The iterations grow with its root, so beyond this a solid turns softer instead.
constexpr float most_stiffness_per_step = 250;
/// A step starts from the pull of the one before. That is stable if less than a seventh of the error remains.
constexpr float remaining_error = 0.13F;

constexpr float standard_gravity = 9.81F;
/// In spacings: how far a solid's weight stretches the hand's spring.
constexpr float hand_sag = 0.75F;
/// About how many nodes a hand on a surface has hold of.
constexpr float nodes_in_hand = 14;

/// Chebyshev's weights for a Jacobi iteration whose eigenvalues lie between 0 and `radius`.
class Chebyshev {
public:
    explicit Chebyshev(float radius) : radius_(radius), argument_((2 - radius) / max(radius, 1e-6F)) {}

    /// Whether one plain iteration more is enough.
    bool nearly_done() const { return radius_ <= remaining_error * now_; }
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

Temper Elasticity::temper_of(const Material& material, double interface_tension, float spacing) {
    return {square(static_cast<float>(material.stiffness) * firmest_speed / spacing),
            fastest_damping * square(static_cast<float>(material.damping)), static_cast<float>(interface_tension)};
}

HandSpring Elasticity::hand_spring(const StepInput& in, int index, const Lattice& lattice) {
    const float spacing = in.particles.spacing;
    const float turn = in.dt * std::sqrt(standard_gravity / (hand_sag * spacing));
    const float load = max(static_cast<float>(lattice.nodes_at_birth) / nodes_in_hand, 1.0F);
    return {index,
            xyz(in.scene.hand.anchor - lattice.origin) / spacing,
            in.scene.hand.target,
            load * turn * (2 + turn),
            turn / (2 + turn),
            6 * turn};
}

void Elasticity::accelerate(const StepInput& in, const LatticeViews& lattice, float stiffest, const HandSpring& hand,
                            View<Vec4> velocity) {
    const Backend backend = in.backend();
    const Index cells = lattice.sites.size;
    const auto resize = [&](auto&... buffers) { (buffers.resize(cells), ...); };
    resize(new_turns_, new_pulls_, wall_kicks_, shares_, places_, field_, moves_, earlier_moves_, rows_, plates_,
           frames_, steps_, sums_, fits_);
    const MatchingViews matching{lattice, shares_, rows_, plates_, frames_};
    const ElasticViews views{matching,       in.particles.now.views(), places_, field_, fits_, steps_, moves_,
                             earlier_moves_, in.particles.spacing,     in.dt};
    const float stiffness = min(stiffest * square(in.dt), most_stiffness_per_step);

    for_each(backend, cells, PlaceNodes{views});
    fit_pieces(lattice);
    for_each(backend, cells, PoseNodeSteps{views, in.walls.views(), velocity, turns, pulls, hand, stiffness});
    View<const Vec4> guesses = turns;
    const auto iterate = [&](float overshoot, float momentum) {
        for_each(backend, cells, SumRows{matching});
        for_each(backend, cells, SumPlates{matching});
        for_each(backend, cells, MatchRegions{matching, std::exchange(guesses, new_turns_.view()), new_turns_});
        for_each(backend, cells, SpreadRows{matching});
        for_each(backend, cells, SpreadPlates{matching});
        for_each(backend, cells, PullToGoals{views, overshoot, momentum});
    };
    for (Chebyshev weights(stiffness / (1 + stiffness)); !weights.nearly_done();)
        iterate(weights.overshoot(), weights.next_momentum());
    iterate(1, 1);
    fit_pieces(lattice);
    for_each(backend, cells, ApplyPulls{views, velocity, new_pulls_, wall_kicks_});
}

void Elasticity::accept(const StepInput& in, const LatticeViews& lattice) {
    for_each(in.backend(), lattice.sites.size,
             AcceptPulls{lattice.particle, in.particles.now.views(), in.walls.views(), in.walls.late_loads(),
                         wall_kicks_, new_turns_, new_pulls_, turns, pulls});
}

void Elasticity::fit_pieces(const LatticeViews& lattice) {
    const Index cells = lattice.sites.size;
    for_each(sums_.backend(), (cells + SumPieces::run - 1) / SumPieces::run,
             SumPieces{lattice.piece, places_, field_, sums_});
    for_each(sums_.backend(), cells, FitPieces{lattice.piece, sums_, fits_});
}

}  // namespace wavetank
