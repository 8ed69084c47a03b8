#include "sim/fluid/coupling/coupling.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/compute/pair_buffer.hpp"
#include "sim/fluid/coupling/contact_kernels.hpp"
#include "sim/fluid/coupling/island_kernels.hpp"
#include "sim/fluid/step_input.hpp"

namespace wavetank {
namespace {

/// A wall's own pressures resist a body about as much as the particles' do. Counting less lets a light body shake.
constexpr float wall_pressure_share = 1.0F;

}  // namespace

struct Coupling::Parts {
    Backend backend;
    Buffer<BodyInertia> inertias{backend};
    Buffer<Island> islands{backend};
    Buffer<Index> members{backend};
    Buffer<ConstraintRow> rows{backend};
    Buffer<RowResponse> responses{backend};

    Buffer<CoupledBody> coupled{backend};
    Buffer<BodyAnswer> answers{backend};
    Buffer<BodyVelocity> changes{backend};
    Buffer<BodyVelocity> kicks{backend};
    Buffer<FixedImpulse> impulses{backend};
    Buffer<FixedImpedance> impedances{backend};
    Buffer<Impulse> owed{backend};

    Buffer<Rub> friction{backend};
    Buffer<Rub> drag{backend};
    PairBuffer<Vec4> held{backend};
    WallDrag sticking;
    View<const Symmetric<Vec4>> stress;

    WallForces forces(const StepInput& in, View<const float> pressure) {
        return {.walls = in.walls.views(),
                .position = in.particles.now.position,
                .volume = in.particles.now.volume,
                .matter = in.particles.now.matter,
                .pressure = pressure,
                .stress = stress,
                .wall_pressures = in.walls.own_loads(),
                .friction = {friction, in.count()},
                .drag = drag,
                .dt = in.dt};
    }

    void sum_step_loads(const StepInput& in, MarkedItems marks, View<const float> pressure, const BodyLoads& sums) {
        for_each(backend, marks.calls(backend),
                 SumOnBodies<StepLoads>{marks, {.forces = forces(in, pressure), .sums = sums}});
    }
};

Coupling::Coupling(Backend backend) : parts_(new Parts{backend}) {}
Coupling::~Coupling() = default;

void Coupling::pose(const Constraints& constraints) {
    Parts& parts = *parts_;
    parts.inertias.assign(constraints.inertias);
    parts.islands.assign(constraints.islands);
    parts.members.assign(constraints.members);
    parts.rows.assign(constraints.rows);
    parts.responses.resize(parts.rows.size());
    // A body that has come or gone has moved the others up.
    if (parts.owed.size() != parts.inertias.size()) parts.owed.resize(0);
    resize_all(parts.inertias.size(), parts.coupled, parts.answers, parts.changes, parts.kicks, parts.impulses,
               parts.impedances, parts.owed);
}

void Coupling::begin(const StepInput& in, const WallDrag& drag, View<const Symmetric<Vec4>> stress) {
    Parts& parts = *parts_;
    parts.sticking = drag;
    parts.stress = stress;
    const bool rubs = std::ranges::any_of(in.walls.bodies(), [](const BodyWall& body) { return body.friction > 0; });
    parts.friction.resize(rubs ? in.walls.views().contacts.values.size : 0);
    parts.drag.resize(drag.viscosity.size);
    if (!in.walls.any_yields()) return parts.kicks.zero();

    // The bodies' first answer comes before any rub.
    parts.friction.zero();
    parts.drag.zero();
    parts.changes.zero();
    const BodyLoads early = scratch_loads(in).impulses;
    parts.sum_step_loads(in, in.walls.yielding(), {}, early);
    for_each(parts.backend, in.walls.body_count(),
             BeginBodies{.bodies = in.walls.views().bodies,
                         .owed = parts.owed,
                         .late = in.walls.late_loads(),
                         .early = early,
                         .coupled = parts.coupled,
                         .kicks = parts.kicks});
}

void Coupling::move_bodies(const StepInput& in, const PressureIterate& iterate) {
    if (!in.walls.any_yields()) return;
    Parts& parts = *parts_;
    const int* skip = iterate.rule.skip();
    const MarkedItems marks = in.walls.yielding();
    const PressureGain gain{.stiffness = in.arrangement.stiffness, .lowest = iterate.lowest, .rule = iterate.rule};
    const TrialLoads loads{.forces = parts.forces(in, iterate.trial.view()),
                           .gain = gain,
                           .sums = scratch_loads(in),
                           .wall_pressure_share = in.walls.unknowns() != nullptr ? wall_pressure_share : 0};
    for_each(parts.backend, marks.calls(parts.backend), SumOnBodies<TrialLoads>{marks, loads}, skip);
    for_each(parts.backend, parts.islands.size(),
             SolveIslands{.islands = parts.islands,
                          .members = parts.members,
                          .inertias = parts.inertias,
                          .wetted = in.walls.views().wetted,
                          .loads = loads.sums,
                          .rows = parts.rows,
                          .responses = parts.responses,
                          .coupled = parts.coupled,
                          .bodies = in.walls.bodies_in_solve(),
                          .answers = parts.answers,
                          .changes = parts.changes,
                          .kicks = parts.kicks,
                          .settled_speed = IslandTuning::settled_speed * in.particles.spacing / in.dt},
             skip);
    const YieldToPressure yield{.walls = in.walls.views(),
                                .position = in.particles.now.position,
                                .changes = parts.changes,
                                .gain = gain,
                                .source = iterate.source,
                                .trial = iterate.trial,
                                .settled = iterate.settled};
    for_each(parts.backend, marks.calls(parts.backend), ForMarked<YieldToPressure>{marks, yield}, skip);
}

void Coupling::rub(const StepInput& in, View<const float> pressure, const PairField<Vec4>& velocity, const int* skip) {
    Parts& parts = *parts_;
    if (parts.friction.size() == 0 && parts.drag.size() == 0) return;
    const MarkedItems marks = in.walls.touching();
    const RubWalls rub{.forces = parts.forces(in, pressure),
                       .sticking = parts.sticking,
                       .velocity = velocity,
                       .most_change = in.flow_speed};
    for_each(parts.backend, marks.calls(parts.backend), ForMarked<RubWalls>{marks, rub}, skip);
}

PairField<Vec4> Coupling::hold_at_barriers(const StepInput& in, const PairField<Vec4>& velocity, const int* skip) {
    if (in.walls.views().barriers.size == 0) return velocity;
    const PairField<Vec4> held = parts_->held.field(in.pairs);
    for_each(in.backend(), in.count(),
             HoldAtBarriers{.walls = in.walls.views(),
                            .position = in.particles.now.position,
                            .velocity = velocity.view(),
                            .held = held,
                            .dt = in.dt},
             skip);
    return held;
}

void Coupling::deliver(const StepInput& in, View<const float> pressure) {
    Parts& parts = *parts_;
    const BodyLoads delivered = in.walls.begin_delivery();
    parts.sum_step_loads(in, in.walls.touching(), pressure, delivered);
    if (!in.walls.any_yields()) return parts.owed.zero();
    for_each(
        parts.backend, in.walls.body_count(),
        SettleAccounts{
            .bodies = in.walls.views().bodies, .answers = parts.answers, .delivered = delivered, .owed = parts.owed});
}

std::vector<BodyAnswer> Coupling::answers() const {
    return parts_->answers.to_host();
}

std::vector<ConstraintRow> Coupling::rows() const {
    return parts_->rows.to_host();
}

View<const BodyInertia> Coupling::inertias() const {
    return parts_->inertias;
}

View<const BodyVelocity> Coupling::kicks() const {
    return parts_->kicks;
}

FluidLoads Coupling::scratch_loads(const StepInput& in) {
    const BodyLoads impulses = in.walls.loads_into(parts_->impulses);
    return {impulses,
            {.sums = parts_->impedances, .mass_unit = in.walls.mass_unit(), .length_unit = impulses.length_unit}};
}

void Coupling::archive(Archive& archive, Index bodies) {
    Buffer<Impulse>& owed = parts_->owed;
    if (archive.is_reading() || owed.size() != bodies) owed.resize(0);
    owed.resize(bodies);
    archive.buffer("coupling.owed", owed);
    if (owed.size() != bodies) Archive::reject("coupling.owed");
    for (const Impulse& impulse : owed.to_host()) {
        if (!is_finite(impulse.linear + impulse.angular)) Archive::reject("coupling.owed");
    }
}

}  // namespace wavetank
