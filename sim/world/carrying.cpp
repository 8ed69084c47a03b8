#include "sim/world/carrying.hpp"

#include <fmt/core.h>

#include "sim/boundary/baseline_kernels.hpp"
#include "sim/compute/for_each.hpp"
#include "sim/fluid/coupling/contact_kernels.hpp"
#include "sim/world/carrying_kernels.hpp"
#include "sim/world/pace.hpp"
#include "sim/world/parts.hpp"

namespace wavetank {
namespace {

/// Each round is a pressure solve whose velocities move the particles and are then forgotten.
class Carrier {
public:
    explicit Carrier(WorldParts& world)
        : world_(world), scene_(solving_scene(world.scene)), system_(world.backend()), wished_(world.backend()) {}

    /// Of the fluid, in the mean.
    float compression() {
        FloatSum* sum = &world_.tally.data()->compression;
        world_.arrangement.measure(world_.particles, world_.neighbours.pairs(), world_.walls.views(), false, sum);
        return world_.tally.get(0).compression.value / static_cast<float>(max(world_.census.fluid, 1));
    }

    /// After `compression`.
    void round(Vec4 drop) {
        const StepInput in = input();
        in.arrangement.find_sealed(in.particles, in.pairs, in.walls.views(), in.pressures.sealed);
        wished_.resize(in.count());
        for_each(in.backend(), in.count(),
                 WishedMove{.matter = in.particles.now.matter, .velocity = wished_, .drop = drop, .dt = in.dt});
        system_.begin(in, PressureGoal::density, wished_, false);
        const WallViews walls = with_fences(in);
        const PressureSystem::Passes linear = system_.linear_passes(in);
        const auto relax_within_fences = [&](PressureUpdate update, Residual* residual) {
            const PairField<Vec4> held = held_.field(in.pairs);
            for_each(in.backend(), in.count(),
                     HoldAtBarriers{.walls = walls,
                                    .position = in.particles.now.position,
                                    .velocity = update.velocity.view(),
                                    .held = held,
                                    .dt = in.dt},
                     system_.skip());
            update.velocity = held;
            linear.relax(update, residual);
        };
        const Solution solution = system_.iterate(in, {linear.accelerate, relax_within_fences}, wished_);
        if (solution.report.max_speed == INFINITY) return;
        for_each(
            in.backend(), in.count(),
            CarryParticles{
                .particles = in.particles.now.views(), .walls = walls, .velocity = solution.velocity, .dt = in.dt});
        world_.survey();
    }

    /// Returns the compression that is left.
    float relax() {
        float left = compression();
        for (float before = INFINITY; left > CarryTuning::settled && left < CarryTuning::progress * before;) {
            before = left;
            for (int count = 0; count < CarryTuning::rounds_per_look && left > CarryTuning::settled; ++count) {
                round({});
                left = compression();
            }
        }
        return left;
    }

private:
    /// Only the settings count, and they are those of our own solver.
    static Scene solving_scene(const Scene& running) {
        Scene scene;
        scene.simulation.dimensions = running.simulation.dimensions;
        scene.simulation.steady_pressure = false;
        scene.simulation.tolerance = 0.5 * CarryTuning::settled;
        return scene;
    }

    /// The walls, with planes in front of them that no particle is carried across. A method's own field would let one
    /// be squeezed in between its samples.
    WallViews with_fences(const StepInput& in) {
        WallViews walls = in.walls.views();
        const float standoff = standoff_of(in.walls.setup());
        const float fence = walls.barriers.size > 0
                                ? min(standoff, 1.0F)
                                : max(CarryTuning::fence_share * standoff, CarryTuning::least_fence);
        fences_.resize(in.count());
        const WallSurvey survey{.position = in.particles.now.position,
                                .bodies = walls.bodies,
                                .finder = walls.finder,
                                .spacing = walls.spacing};
        for_each(in.backend(), in.count(),
                 CollisionPlanes{.survey = survey, .barriers = fences_, .standoff = fence * walls.spacing});
        walls.barriers = fences_;
        return walls;
    }

    StepInput input() {
        // So short that no wall moves meanwhile.
        const double dt = 1e-3 * world_.scene.simulation.max_dt;
        const StepInput in = step_input(world_, {}, dt);
        return {.particles = in.particles,
                .pairs = world_.neighbours.pairs(),
                .arrangement = in.arrangement,
                .pressures = in.pressures,
                .walls = in.walls,
                .coupling = in.coupling,
                .substances = in.substances,
                .scene = scene_,
                .scheme = scheme_of(scene_.simulation),
                .dt = in.dt,
                .courant = CarryTuning::most_undone / PressureTuning::drift_per_courant,
                .maturity = 1};
    }

    WorldParts& world_;
    Scene scene_;
    PressureSystem system_;
    Buffer<Vec4> wished_;
    Buffer<Barriers> fences_{world_.backend()};
    PairBuffer<Vec4> held_{world_.backend()};
};

}  // namespace

bool needs_carrying(const SimulationDef& before, const SimulationDef& after) {
    const auto is_ours = [](const SimulationDef& s) { return s.placement == WallPlacement::calibrated; };
    const auto method = [](const SimulationDef& s) {
        return std::tuple(s.boundary, s.placement, s.triangle_rule, s.sample_layout, s.sample_density, s.solver,
                          s.solver_form, s.eased_overlap);
    };
    const bool is_abrupt = !after.eased_overlap || after.solver == SolverKind::wcsph;
    return method(before) != method(after) && (is_abrupt || !is_ours(before) || !is_ours(after));
}

void carry_water(WorldParts& world, float recession) {
    if (world.census.fluid == 0) return;
    Carrier carrier(world);
    const Vec4 drop = CarryTuning::sinking * world.particles.spacing * normalized(world.scene.simulation.gravity);
    const auto sinking_rounds = static_cast<int>(recession * CarryTuning::sinking_per_recession / CarryTuning::sinking);
    for (int count = 0; count < sinking_rounds; ++count) {
        carrier.compression();
        carrier.round(drop);
    }
    const Index before = world.census.fluid;
    constexpr std::uint32_t most_thinnings = 4;
    for (std::uint32_t thinning = 0; thinning < most_thinnings; ++thinning) {
        const float left = carrier.relax();
        if (left <= CarryTuning::trapped) break;
        for_each(world.backend(), world.particles.size(),
                 ThinOutFluid{.particles = world.particles.now.views(), .share = left / (1 + left), .seed = thinning});
        world.survey();
    }
    if (world.census.fluid == before) return;
    world.notes.push_back(
        fmt::format("these walls stand further into the water, which had no room to give way, so {} of "
                    "its {} particles were removed",
                    before - world.census.fluid, before));
}

}  // namespace wavetank
