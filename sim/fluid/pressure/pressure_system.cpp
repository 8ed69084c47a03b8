#include "sim/fluid/pressure/pressure_system.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/compute/iteration.hpp"
#include "sim/fluid/pressure/coupling_kernels.hpp"

namespace wavetank {
namespace {

constexpr Index history_length = 1024;
/// The accelerated iteration is stable up to two fifths of Jacobi's limit on omega, which lies near 0.65.
constexpr float accelerated_share = 0.48F;

/// A point amid the bulk of the particles, wherever a few strays may be.
Vec4 middle_of(View<const Vec4> position) {
    constexpr int samples = 31;
    Vec4 middle;
    for (int axis = 0; axis < 3 && position.size > 0; ++axis) {
        std::array<float, samples> values{};
        for (int k = 0; k < samples; ++k) values[k] = position[position.size / samples * k][axis];
        std::nth_element(values.begin(), values.begin() + samples / 2, values.end());
        middle.set(axis, values[samples / 2]);
    }
    return middle;
}

}  // namespace

PressureSystem::PressureSystem(Backend backend)
    : mobility_(backend),
      rows_(backend),
      stress_(backend),
      pressure_moments_(backend),
      velocity_moments_(backend),
      source_(backend),
      yielded_source_(backend),
      trial_(backend),
      settled_(backend),
      pushed_(backend),
      held_(backend),
      body_sums_(backend),
      body_kicks_(backend),
      status_(backend, 1),
      history_(backend, history_length) {}

void PressureSystem::build_rows(const StepInput& in, FloatSum* compression) {
    for (Buffer<float>* buffer : {&mobility_, &source_, &trial_, &settled_}) buffer->resize(in.count());
    rows_.resize(in.count());
    stress_.resize(in.scene.simulation.shear_correction ? in.count() : 0);
    const bool on_cpu = in.backend() == Backend::cpu;
    for (Buffer<Vec4>* buffer : {&pressure_moments_, &velocity_moments_}) buffer->resize(on_cpu ? in.count() : 0);
    moments_ = {in.pairs, on_cpu ? middle_of(in.pairs.position) : Vec4(), pressure_moments_, velocity_moments_};
    body_sums_.resize(in.walls.body_count());
    body_kicks_.resize(in.walls.body_count());
    for_each(in.backend(), in.count(), Mobilities{in.particles.now.matter, mobility_});
    reduce(in.backend(), in.count(),
           BuildRows{moments_, in.walls.views(), in.particles.now.matter, in.particles.density, mobility_,
                     in.particles.now.travel, rows_, stress_, in.all_alike},
           compression);
}

void PressureSystem::remove_packing_stress(const StepInput& in, View<Vec4> velocity) {
    for_each(in.backend(), in.count(),
             ApplyPackingStress{moments_, rows_, in.walls.views().terms, mobility_, stress_, velocity, in.dt});
}

void PressureSystem::begin(const StepInput& in, PressureGoal goal, View<const Vec4> velocity, bool is_main) {
    const SimulationDef& settings = in.scene.simulation;
    const bool accelerated = settings.iteration == Iteration::accelerated;
    const float warm_start = is_main ? static_cast<float>(settings.warm_start) : 0;
    const View<const Vec4> position = in.particles.now.position;
    status_.set(0, {});
    body_kicks_.zero();
    rule_ = {status_.data(), static_cast<float>(settings.relaxation) * (accelerated ? accelerated_share : 1), in.dt,
             accelerated};
    for_each(in.backend(), in.count(),
             BeginPressure{in.walls.views(),
                           moments_,
                           in.particles.now.matter,
                           in.particles.density,
                           velocity,
                           in.particles.now.pressure,
                           source_,
                           {trial_, settled_},
                           goal,
                           warm_start,
                           in.drift_limit,
                           in.dt});
    if (goal != PressureGoal::no_divergence) in.walls.predict({in.walls.views(), position, velocity, in.dt, source_});
    unknowns_ = is_main ? in.walls.unknowns() : nullptr;
    if (unknowns_ == nullptr) return;
    pushed_.resize(in.count());
    unknowns_->begin({in.walls.views(), position, mobility_, body_kicks_, rule_, warm_start,
                      goal == PressureGoal::density ? in.drift_limit : 0});
}

PressureSystem::Passes PressureSystem::linear_passes(const StepInput& in) const {
    return {[this, &in](View<const Vec4> velocity, View<Vec4> result) {
                for_each(in.backend(), in.count(),
                         PressureAcceleration{moments_, rows_, mobility_, trial_, velocity, result, in.dt}, skip());
            },
            [this, &in](const PressureUpdate& update, Residual* residual) {
                reduce(in.backend(), in.count(), RelaxPressure{update}, residual, skip());
            }};
}

SolveReport PressureSystem::iterate(const StepInput& in, const Passes& passes, View<const Vec4> velocity,
                                    View<Vec4> result) {
    const bool bodies_yield = in.walls.any_yields();
    if (bodies_yield) yielded_source_.copy_from(source_);
    const SolveStatus status = iterate_until_done(status_, last_iterations_, [&] {
        if (unknowns_ != nullptr) unknowns_->accelerate(velocity, pushed_);
        passes.accelerate(unknowns_ != nullptr ? std::as_const(pushed_).view() : velocity, result);
        if (bodies_yield) yield_to(in, result, source_, yielded_source_, skip());
        const View<const Vec4> seen = hold_at_barriers(in, result);
        passes.relax({moments_, rows_, bodies_yield ? yielded_source_ : source_, seen, {trial_, settled_}, rule_},
                     &status_.data()->fluid);
        if (unknowns_ != nullptr) unknowns_->relax(seen, &status_.data()->walls);
        judge(in, static_cast<float>(in.scene.simulation.tolerance), 2, in.scene.simulation.max_iterations);
    });
    last_iterations_ = status.iterations;
    return {status.iterations, status.error == INFINITY ? INFINITY : std::sqrt(status.fluid.speed_squared)};
}

void PressureSystem::smooth(const StepInput& in, View<const Vec4> velocity, View<Vec4> result, float tolerance,
                            int max_iterations) {
    const Passes passes = linear_passes(in);
    View<const Vec4> latest = velocity;
    iterate_at_most(status_, max_iterations, [&] {
        passes.relax({moments_, rows_, source_, hold_at_barriers(in, latest), {trial_, settled_}, rule_},
                     &status_.data()->fluid);
        passes.accelerate(velocity, result);
        judge(in, tolerance, 1, max_iterations);
        latest = result;
    });
}

void PressureSystem::yield_to(const StepInput& in, View<const Vec4> velocity, View<const float> rigid_source,
                              View<float> source, const int* skip) {
    const BodyLoads sums = in.walls.loads_into(body_sums_);
    in.walls.add_reaction(in.particles, velocity, in.dt, sums, true, skip);
    for_each(in.backend(), body_sums_.size(), KickBodies{in.walls.views().bodies, sums, body_kicks_}, skip);
    for_each(in.backend(), run_count(in.count()),
             YieldToPressure{in.walls.yielding(), in.walls.views(), in.particles.now.position, body_kicks_,
                             rigid_source, source, in.dt},
             skip);
}

View<const Vec4> PressureSystem::hold_at_barriers(const StepInput& in, View<const Vec4> velocity) {
    if (in.walls.views().barriers.size == 0) return velocity;
    held_.resize(in.count());
    for_each(in.backend(), in.count(), HoldAtBarriers{in.walls.views(), moments_, velocity, held_, in.dt}, skip());
    return held_;
}

void PressureSystem::judge(const StepInput& in, float tolerance, int min_iterations, int max_iterations) {
    for_each(in.backend(), 1,
             JudgeResidual{status_.data(), history_, tolerance, static_cast<float>(max(in.count(), 1)), min_iterations,
                           max_iterations, rule_.accelerated},
             skip());
}

void PressureSystem::accept(Particles& particles) {
    particles.now.pressure.swap(settled_);
    if (unknowns_ != nullptr) unknowns_->accept();
}

std::vector<float> PressureSystem::residuals(int iterations) const {
    std::vector<float> values = history_.to_host();
    values.resize(min(iterations, history_length));
    return values;
}

}  // namespace wavetank
