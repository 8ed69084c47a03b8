#include "app/cli/totals.hpp"

#include <fmt/core.h>

#include "app/cli/commands.hpp"
#include "sim/compute/backend.hpp"
#include "sim/core/words.hpp"
#include "sim/system/platform.hpp"
#include "sim/world/upright.hpp"

namespace wavetank {

void Totals::add(const StepStats& step) {
    ++steps;
    iterations += step.iterations;
    step_seconds += step.step_ms / 1000;
    stepped_time += step.dt;
    compression_integral += step.density_error * step.dt;
}

JsonObject summary_of(const Launch& launch, const Totals& totals) {
    const World& world = launch.world;
    JsonObject json;
    json.text("program", program_version());
    json.text("title", world.scene().title);
    json.text("backend", name_of(world.backend()));
    json.number("threads", thread_count());
    json.number("vector_width", vector_width());
    json.text("paper", choice_of(world.scene(), "simulation.paper"));
    json.text("solver", choice_of(world.scene(), "simulation.solver"));
    json.text("boundary", choice_of(world.scene(), "simulation.boundary"));
    json.number("spacing", widened(world.spacing()));
    const Vec4 up = up_of(world);
    json.text("up", fmt::format("{}{}", sum3(up) < 0 ? "-" : "", up[0] != 0 ? 'x' : up[1] != 0 ? 'y' : 'z'));
    json.number("steps", static_cast<double>(world.steps()));
    json.number("start_seconds", totals.start);
    json.number("simulated_seconds", totals.end);
    json.number("setup_seconds", launch.setup_seconds);
    json.number("step_seconds", totals.step_seconds);
    json.number("mean_iterations", totals.mean_iterations());
    json.number("mean_density_error", totals.mean_compression());
    json.number("fluid_particles", world.stats().fluid_particles);
    json.number("solid_particles", world.stats().solid_particles);
    json.number("leaked_particles", world.stats().leaked_particles);
    json.number("peak_memory_bytes", peak_memory());
    json.text("state_hash", fmt::format("{:016x}", world.state_hash()));
    json.texts("warnings", launch.watchdog.warnings());
    return json;
}

}  // namespace wavetank
