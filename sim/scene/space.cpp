#include "sim/scene/space.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/scene/limits.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

/// In spacings. The search needs three cells of its reach, which is longer for the solver `projection`.
constexpr double shortest_period = 6;
constexpr double shortest_period_of_projection = 7.2;

float middle_of(const FluidDef& fluid) {
    Bounds bounds;
    for (const Vec4 point : fluid.points) bounds.include(fluid.pose().to_world(point));
    return bounds.empty() ? fluid.position.z : bounds.centre().z;
}

/// Through the largest fluid, or else through the first thing that could make any.
float middle_of_fluid(const Scene& scene) {
    const auto particles = [&](const FluidDef& fluid) {
        Scene alone;
        alone.simulation.spacing = scene.simulation.spacing;
        alone.fluids = {fluid};
        return estimated_particles(alone);
    };
    if (!scene.fluids.empty()) return middle_of(*std::ranges::max_element(scene.fluids, {}, particles));
    if (!scene.emitters.empty()) return scene.emitters.front().position.z;
    if (!scene.solids.empty()) return scene.solids.front().position.z;
    if (!scene.cloths.empty()) return scene.cloths.front().position.z;
    return scene.bodies.empty() ? 0 : scene.bodies.front().position.z;
}

}  // namespace

Space space_of(const Scene& scene) {
    const SimulationDef& settings = scene.simulation;
    Space space{.spacing = static_cast<float>(settings.spacing),
                .dimensions = settings.dimensions,
                .period = xyz(settings.periodic)};
    if (!space.is_planar()) return space;
    space.plane = settings.plane ? static_cast<float>(*settings.plane) : middle_of_fluid(scene);
    space.period.set(2, 0);
    return space;
}

void check_space(const SimulationDef& settings) {
    const double spacings = settings.solver == SolverKind::projection ? shortest_period_of_projection : shortest_period;
    constexpr double rounding = 1 - 1e-6;
    for (int axis = 0; axis < settings.dimensions; ++axis) {
        const float period = settings.periodic[axis];
        if (period == 0 || period >= rounding * spacings * settings.spacing) continue;
        throw ParameterError("simulation.periodic",
                             fmt::format("a period of {:g} m is under {:g} spacings; make it at least {:.3g} m, or use "
                                         "a smaller spacing",
                                         period, spacings, spacings * settings.spacing));
    }
}

}  // namespace wavetank
