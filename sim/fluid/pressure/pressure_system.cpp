#include "sim/fluid/pressure/pressure_system.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/compute/iteration.hpp"
#include "sim/fluid/pressure/coupling_kernels.hpp"

namespace wavetank {
namespace {

/// How many of a solve's errors are kept for the plot of its convergence.
constexpr Index history_length = 1024;

}  // namespace

PressureSystem::PressureSystem(Backend backend)
    : trial_store_(backend),
      velocity_(backend),
      held_(backend),
      source_(backend),
      yielded_source_(backend),
      settled_(backend),
      applied_(backend),
      pushed_(backend),
      body_sums_(backend),
      body_kicks_(backend),
      status_(backend, 1),
      history_(backend, history_length) {}

void PressureSystem::begin(const StepInput& in, PressureGoal goal, View<const Vec4> velocity, bool is_main) {
    const SimulationDef& settings = in.scene.simulation;
    const bool accelerated = in.scheme.iteration == Iteration::accelerated;
    const float warm_start = is_main ? static_cast<float>(settings.warm_start) : 0;
    const View<const Vec4> position = in.particles.now.position;
    resize_all(in.count(), source_, settled_, applied_);
    resize_all(in.walls.body_count(), body_sums_, body_kicks_);
    trial_ = trial_store_.field(in.pairs);
    status_.set(0, {});
    body_kicks_.zero();
    rule_ = {
        .status = status_.data(),
        .relaxation = static_cast<float>(settings.relaxation) * (accelerated ? PressureTuning::accelerated_share : 1),
        .dt = in.dt,
        .accelerated = accelerated};
    for_each(in.backend(), in.count(),
             BeginPressure{.pairs = in.pairs,
                           .walls = in.walls.views(),
                           .matter = in.particles.now.matter,
                           .density = in.particles.density,
                           .guess = in.pressures.guess,
                           .source = source_,
                           .trial = trial_,
                           .settled = settled_,
                           .goal = goal,
                           .warm_start = warm_start,
                           .drift_limit = in.drift_limit,
                           .dt = in.dt});
    if (goal != PressureGoal::no_divergence) in.walls.predict({in.walls.views(), position, velocity, in.dt, source_});
    unknowns_ = is_main ? in.walls.unknowns() : nullptr;
    if (unknowns_ == nullptr) return;
    pushed_.resize(in.count());
    unknowns_->begin({.walls = in.walls.views(),
                      .position = position,
                      .volume = in.particles.now.volume,
                      .mobility = in.arrangement.mobility,
                      .body_kicks = body_kicks_,
                      .rule = rule_,
                      .warm_start = warm_start,
                      .drift_limit = goal == PressureGoal::density ? in.drift_limit : 0});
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
                                                  .dt = in.dt},
                             skip());
                },
            .relax =
                [this, &in](const PressureUpdate& update, Residual* residual) {
                    reduce(in.backend(), in.count(), RelaxPressure{.update = update}, residual, skip());
                }};
}

PressureUpdate PressureSystem::update(const StepInput& in, View<const float> source, const PairField<Vec4>& velocity) {
    return {.sph = in.operators(),
            .wall_gradient = in.walls.views().gradient,
            .stiffness = in.arrangement.stiffness,
            .source = source,
            .velocity = velocity,
            .trial = trial_,
            .settled = settled_,
            .applied = applied_,
            .rule = rule_};
}

Solution PressureSystem::iterate(const StepInput& in, const Passes& passes, View<const Vec4> unpushed) {
    const SimulationDef& settings = in.scene.simulation;
    const PairField<Vec4> velocity = velocity_.field(in.pairs);
    const bool bodies_yield = in.walls.any_yields();
    if (bodies_yield) yielded_source_.copy_from(source_);
    const SolveStatus status = iterate_until_done(status_, last_iterations_, [&] {
        if (unknowns_ != nullptr) unknowns_->accelerate(unpushed, pushed_);
        passes.accelerate(unknowns_ != nullptr ? std::as_const(pushed_).view() : unpushed, velocity);
        if (bodies_yield) yield_to(in, trial_.view(), source_, yielded_source_, skip());
        const PairField<Vec4> seen = hold_at_barriers(in, velocity);
        passes.relax(update(in, bodies_yield ? yielded_source_ : source_, seen), &status_.data()->fluid);
        if (unknowns_ != nullptr) unknowns_->relax(seen.view(), &status_.data()->walls);
        judge(in, static_cast<float>(settings.tolerance), PressureTuning::least_iterations, settings.max_iterations);
    });
    last_iterations_ = status.iterations;
    const float max_speed = status.error == INFINITY ? INFINITY : std::sqrt(status.fluid.speed_squared);
    return {velocity.view(), velocity.view(), applied_, {status.iterations, max_speed}};
}

View<const Vec4> PressureSystem::smooth(const StepInput& in, View<const Vec4> unpushed, float tolerance,
                                        int max_iterations) {
    const Passes passes = linear_passes(in);
    const PairField<Vec4> velocity = velocity_.field(in.pairs);
    for_each(in.backend(), in.count(), CopyVelocities{.from = unpushed, .to = velocity});
    iterate_at_most(status_, max_iterations, [&] {
        passes.relax(update(in, source_, hold_at_barriers(in, velocity)), &status_.data()->fluid);
        passes.accelerate(unpushed, velocity);
        judge(in, tolerance, 1, max_iterations);
    });
    return velocity.view();
}

void PressureSystem::yield_to(const StepInput& in, View<const float> pressure, View<const float> rigid_source,
                              View<float> source, const int* skip) {
    resize_all(in.walls.body_count(), body_sums_, body_kicks_);
    const BodyLoads sums = in.walls.loads_into(body_sums_);
    in.walls.add_reaction(in.particles, pressure, in.dt, sums, true, skip);
    for_each(in.backend(), body_sums_.size(), KickBodies{in.walls.views().bodies, sums, body_kicks_}, skip);
    for_each(in.backend(), run_count(in.count()),
             YieldToPressure{in.walls.yielding(), in.walls.views(), in.particles.now.position, body_kicks_,
                             rigid_source, source, in.dt},
             skip);
}

PairField<Vec4> PressureSystem::hold_at_barriers(const StepInput& in, const PairField<Vec4>& velocity) {
    if (in.walls.views().barriers.size == 0) return velocity;
    const PairField<Vec4> held = held_.field(in.pairs);
    for_each(in.backend(), in.count(),
             HoldAtBarriers{in.walls.views(), in.particles.now.position, velocity.view(), held, in.dt}, skip());
    return held;
}

void PressureSystem::judge(const StepInput& in, float tolerance, int min_iterations, int max_iterations) {
    for_each(in.backend(), 1,
             JudgeResidual{.status = status_.data(),
                           .history = history_,
                           .tolerance = tolerance,
                           .particles = static_cast<float>(max(in.count(), 1)),
                           .min_iterations = min_iterations,
                           .max_iterations = max_iterations,
                           .accelerated = rule_.accelerated},
             skip());
}

void PressureSystem::accept(const StepInput& in) {
    in.pressures.guess.swap(settled_);
    if (unknowns_ != nullptr) unknowns_->accept();
}

std::vector<float> PressureSystem::residuals(int iterations) const {
    std::vector<float> values = history_.to_host();
    values.resize(min(iterations, history_length));
    return values;
}

}  // namespace wavetank
