#include "sim/fluid/pressure/pressure_system.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/compute/iteration.hpp"
#include "sim/fluid/pressure/published_kernels.hpp"

namespace wavetank {
namespace {

/// How many of a solve's errors are kept for the plot of its convergence.
constexpr Index history_length = 1024;

Restoration restoration_for(const StepInput& in) {
    // A fresh lattice is a little too dense along the walls. Undone at once, that would throw a deep
    // column into the air.
    const auto limit = [&](float most) {
        if (!in.scheme.eased_overlap) return PressureTuning::unlimited_drift;
        return max(square(in.maturity) * most,
                   PressureTuning::least_drift_in_tolerances * static_cast<float>(in.scene.simulation.tolerance));
    };
    return {.strain = in.arrangement.strain,
            .drift_limit = limit(max(PressureTuning::drift_per_courant * in.courant, PressureTuning::least_drift)),
            .drift_beside_solids = in.has_solids ? limit(PressureTuning::drift_beside_solids) : 0,
            .haste = in.haste,
            .is_steady = in.scheme.steady_pressure};
}

Enclosure enclosure_for(const StepInput& in, bool carries_weight) {
    if (!in.is_enclosed || in.scheme.has_published_solver()) return {};
    return {.compliance = SteadyTuning::enclosed_compliance * square(in.dt / in.particles.spacing) / in.lightest,
            .needed_pressure = carries_weight ? in.needed_pressure : 0};
}

int least_iterations(const StepInput& in) {
    const float for_depth = in.scheme.steady_pressure ? SteadyTuning::iterations_per_depth * in.depth : 0;
    return max(PressureTuning::least_iterations, static_cast<int>(std::ceil(min(for_depth, 1e6F))));
}

}  // namespace

PressureSystem::PressureSystem(Backend backend)
    : trial_store_(backend),
      velocity_(backend),
      source_(backend),
      lowest_(backend),
      settled_(backend),
      applied_(backend),
      pushed_(backend),
      status_(backend, 1),
      history_(backend, history_length) {}

void PressureSystem::begin(const StepInput& in, PressureGoal goal, View<const Vec4> velocity, bool is_main,
                           View<const float> swell) {
    const SimulationDef& settings = in.scene.simulation;
    const bool accelerated = in.scheme.iteration == Iteration::accelerated;
    const float warm_start = is_main ? static_cast<float>(settings.warm_start) : 0;
    const View<const Vec4> position = in.particles.now.position;
    resize_all(in.count(), source_, lowest_, settled_, applied_);
    is_main_ = is_main;
    is_coupled_ = is_main && in.scheme.coupled_solve && in.scheme.solver != SolverKind::wcsph;
    const Restoration restoration = restoration_for(in);
    trial_ = trial_store_.field(in.pairs);
    status_.set(0, {});
    rule_ = {
        .status = status_.data(),
        .relaxation = static_cast<float>(settings.relaxation) * (accelerated ? PressureTuning::accelerated_share : 1),
        .dt = in.dt,
        .accelerated = accelerated};
    for_each(
        in.backend(), in.count(),
        BeginPressure{.pairs = in.pairs,
                      .walls = in.walls.views(),
                      .matter = in.particles.now.matter,
                      .density = in.particles.density,
                      .sealed = in.arrangement.sealed,
                      .restoration = restoration,
                      .warm_start = {.guess = in.pressures.guess,
                                     .usual = in.pressures.usual,
                                     .share = warm_start,
                                     .usual_share = warm_start > 0 && in.scheme.steady_pressure ? 1 - warm_start : 0},
                      .source = source_,
                      .lowest = lowest_,
                      .trial = trial_,
                      .settled = settled_,
                      .goal = goal,
                      .suction = is_main && !in.is_enclosed ? in.scheme.suction : 0,
                      .has_capillarity = in.has_capillarity,
                      .solids_have_pressure = !in.scheme.has_published_solver(),
                      .dt = in.dt});
    if (goal != PressureGoal::no_divergence) in.walls.predict({in.walls.views(), position, velocity, in.dt, source_});
    unknowns_ = is_main ? in.walls.unknowns() : nullptr;
    if (unknowns_ == nullptr) return;
    pushed_.resize(in.count());
    unknowns_->begin({.walls = in.walls.views(),
                      .position = position,
                      .volume = in.particles.now.volume,
                      .mobility = in.arrangement.mobility,
                      .fluid_pressure = settled_,
                      .body_kicks = in.coupling.kicks(),
                      .rule = rule_,
                      .warm_start = warm_start,
                      .drift_limit = goal == PressureGoal::density ? restoration.drift_limit : 0,
                      .is_steady = restoration.is_steady,
                      .swell = swell});
}

PressureSystem::Passes PressureSystem::linear_passes(const StepInput& in) const {
    return {.accelerate =
                [this, &in](View<const Vec4> unpushed, const PairField<Vec4>& velocity) {
                    for_each(in.backend(), in.count(),
                             PressureAcceleration{.sph = in.operators(),
                                                  .pressure = trial_,
                                                  .mobility = in.arrangement.mobility,
                                                  .wall_gradient = in.walls.views().gradient,
                                                  .unpushed = unpushed,
                                                  .velocity = velocity,
                                                  .dt = in.dt,
                                                  .push = in.walls.views().push},
                             skip());
                },
            .relax =
                [this, &in](const PressureUpdate& update, Residual* residual) {
                    reduce(in.backend(), in.count(), RelaxPressure{.update = update}, residual, skip());
                }};
}

PressureUpdate PressureSystem::update(const StepInput& in, const PairField<Vec4>& velocity) {
    return {.sph = in.operators(),
            .wall_gradient = in.walls.views().gradient,
            .stiffness = in.arrangement.stiffness,
            .source = source_,
            .lowest = lowest_,
            .velocity = velocity,
            .trial = trial_,
            .settled = settled_,
            .applied = applied_,
            .rule = rule_};
}

PressureUpdate PressureSystem::push(const StepInput& in, const Passes& passes, View<const Vec4> unpushed) {
    const PairField<Vec4> velocity = velocity_.field(in.pairs);
    if (unknowns_ != nullptr) unknowns_->accelerate(unpushed, pushed_);
    if (is_coupled_)
        in.coupling.move_bodies(
            in, {.trial = trial_, .settled = settled_, .source = source_, .lowest = lowest_, .rule = rule_});
    passes.accelerate(unknowns_ != nullptr ? std::as_const(pushed_).view() : unpushed, velocity);
    if (is_coupled_) in.coupling.rub(in, trial_.view(), velocity, skip());
    return update(in, in.coupling.hold_at_barriers(in, velocity, skip()));
}

SolveStatus PressureSystem::converge(const StepInput& in, const Passes& passes, View<const Vec4> unpushed, int least,
                                     int earlier) {
    const SimulationDef& settings = in.scene.simulation;
    const SolveStatus status = iterate_until_done(status_, last_iterations_, [&] {
        const PressureUpdate pushed = push(in, passes, unpushed);
        passes.relax(pushed, &status_.data()->fluid);
        if (unknowns_ != nullptr) unknowns_->relax(pushed.velocity.view(), &status_.data()->walls);
        judge(in, static_cast<float>(settings.tolerance), least, max(settings.max_iterations - earlier, 1), earlier);
    });
    last_iterations_ = status.iterations;
    return status;
}

Solution PressureSystem::conclude(const StepInput& in, const SolveStatus& status, int iterations) {
    const PairField<Vec4> velocity = velocity_.field(in.pairs);
    if (is_main_ && !is_coupled_ && status.error != INFINITY) {
        // Weak coupling: friction and the bodies answer the final pressure once. With no relaxation, nothing counts on
        // that pressure to give way.
        status_.set(0, {});
        in.coupling.rub(in, applied_, velocity, skip());
        in.coupling.move_bodies(in, {.trial = {applied_, trial_.moments, trial_.levers},
                                     .settled = settled_,
                                     .source = source_,
                                     .lowest = lowest_,
                                     .rule = {.status = status_.data(), .relaxation = 0, .dt = in.dt}});
    }
    const float max_speed = status.error == INFINITY ? INFINITY : std::sqrt(status.fluid.speed_squared);
    return {velocity.view(), velocity.view(), applied_, {iterations, max_speed}};
}

Solution PressureSystem::iterate(const StepInput& in, const Passes& passes, View<const Vec4> unpushed, int earlier) {
    const int least = is_main_ && earlier == 0 ? least_iterations(in) : PressureTuning::least_iterations;
    const SolveStatus status = converge(in, passes, unpushed, least, earlier);
    return conclude(in, status, earlier + status.iterations);
}

int PressureSystem::improve(const StepInput& in, const Passes& passes, View<const Vec4> unpushed, int least) {
    return converge(in, passes, unpushed, least, 0).iterations;
}

Solution PressureSystem::apply(const StepInput& in, const Passes& passes, View<const Vec4> unpushed, int iterations) {
    status_.set(0, {});
    reduce(in.backend(), in.count(), KeepTrialPressure{push(in, passes, unpushed)}, &status_.data()->fluid);
    SolveStatus status = status_.get(0);
    if (!status.fluid.is_finite()) status.error = INFINITY;
    return conclude(in, status, iterations);
}

View<const Vec4> PressureSystem::smooth(const StepInput& in, View<const Vec4> unpushed, float tolerance,
                                        int max_iterations) {
    const Passes passes = linear_passes(in);
    const PairField<Vec4> velocity = velocity_.field(in.pairs);
    for_each(in.backend(), in.count(), CopyVelocities{.from = unpushed, .to = velocity});
    iterate_at_most(status_, max_iterations, [&] {
        passes.relax(update(in, in.coupling.hold_at_barriers(in, velocity, skip())), &status_.data()->fluid);
        passes.accelerate(unpushed, velocity);
        judge(in, tolerance, 1, max_iterations);
    });
    return velocity.view();
}

void PressureSystem::judge(const StepInput& in, float tolerance, int min_iterations, int max_iterations, int earlier) {
    const Index recorded = min(earlier, history_length);
    for_each(in.backend(), 1,
             JudgeResidual{.status = status_.data(),
                           .history = {history_.data() + recorded, history_length - recorded},
                           .tolerance = tolerance,
                           .particles = static_cast<float>(max(in.count(), 1)),
                           .min_iterations = min_iterations,
                           .max_iterations = max_iterations,
                           .accelerated = rule_.accelerated,
                           .enclosure = enclosure_for(in, is_main_)},
             skip());
}

void PressureSystem::accept(const StepInput& in) {
    // At first the mean is that of all steps so far.
    const float mean_rate = max(SteadyTuning::mean_rate, 1 / static_cast<float>(in.steps + 1));
    for_each(in.backend(), in.count(),
             RememberPressure{.settled = settled_,
                              .sealed = in.arrangement.sealed,
                              .guess = in.pressures.guess,
                              .usual = in.pressures.usual,
                              .tension = in.pressures.tension,
                              .mean_rate = mean_rate});
    in.pressures.sealed.swap(in.arrangement.sealed);
    if (unknowns_ != nullptr) unknowns_->accept();
}

std::vector<float> PressureSystem::residuals(int iterations) const {
    std::vector<float> values = history_.to_host();
    values.resize(min(iterations, history_length));
    return values;
}

}  // namespace wavetank
