// `wcsph`: no equation is solved, so a step is cheap, and must be short enough for sound to cross a fraction of a
// spacing.
#include "sim/compute/for_each.hpp"
#include "sim/fluid/pressure/pressure_solver.hpp"
#include "sim/fluid/pressure/wcsph_kernels.hpp"
#include "sim/scene/limits.hpp"

namespace wavetank {
namespace {

/// The speed that the scene's fluid reaches by falling from its highest start to the scene's lowest point.
float fastest_flow(const Scene& scene) {
    const Vec4 gravity = scene.simulation.gravity;
    float most_energy = -INFINITY;
    float lowest = INFINITY;
    const auto add_fluid = [&](Vec4 position, float half_span, float speed) {
        most_energy = max(most_energy, half_span - dot(gravity, position) + 0.5F * square(speed));
        lowest = min(lowest, -half_span - dot(gravity, position));
    };
    const auto half_span = [&](const ShapeDef& shape) { return 0.5F * dot(abs(gravity), nominal_size(shape)); };
    for (const FluidDef& fluid : scene.fluids) {
        add_fluid(fluid.position, half_span(fluid.shape), length(fluid.velocity));
        for (const Vec4& point : fluid.points) add_fluid(fluid.pose().to_world(point), 0, length(fluid.velocity));
    }
    for (const EmitterDef& emitter : scene.emitters) add_fluid(emitter.position, 0, static_cast<float>(emitter.speed));
    for (const SolidDef& solid : scene.solids) add_fluid(solid.position, half_span(solid.shape), 0);
    for (const BodyDef& body : scene.bodies) lowest = min(lowest, -half_span(body.shape) - dot(gravity, body.position));
    return std::sqrt(2 * max(most_energy - lowest, 0.0F));
}

class Wcsph final : public PressureSolver {
public:
    explicit Wcsph(Backend backend) : PressureSolver(backend), damped_(backend) {}

    float sound_speed(const Scene& scene) const override {
        const SimulationDef& settings = scene.simulation;
        if (settings.sound_speed > 0) return static_cast<float>(settings.sound_speed);
        // A slower sound would not make the steps any longer.
        const auto least = static_cast<float>(settings.cfl * settings.spacing / settings.max_dt);
        return max(StateEquationTuning::sound_over_flow * fastest_flow(scene), least);
    }

    Solution solve(const StepInput& in, View<const Vec4> velocity) override {
        const float speed = sound_speed(in.scene);
        damped_.resize(in.count());
        for_each(in.backend(), in.count(),
                 ArtificialViscosity{.pairs = in.pairs,
                                     .mobility = in.arrangement.mobility,
                                     .velocity = velocity,
                                     .result = damped_,
                                     .sound_speed = speed,
                                     .dt = in.dt});
        system.begin(in, PressureGoal::density, damped_, true);
        for_each(in.backend(), in.count(),
                 StateEquation{.matter = in.particles.now.matter,
                               .density = in.particles.density,
                               .wall_density = in.walls.views().density,
                               .source = system.source(),
                               .pressure = system.trial(),
                               .sound_speed = speed});
        return system.apply(in, system.linear_passes(in), damped_, 1);
    }

private:
    Buffer<Vec4> damped_;
};

}  // namespace

std::unique_ptr<PressureSolver> make_wcsph(Backend backend) {
    return std::make_unique<Wcsph>(backend);
}

}  // namespace wavetank
