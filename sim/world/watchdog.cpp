#include "sim/world/watchdog.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/compute/archive_names.hpp"
#include "sim/core/words.hpp"
#include "sim/fluid/nozzle.hpp"
#include "sim/geometry/point_grid.hpp"
#include "sim/geometry/shape.hpp"
#include "sim/world/flume_warnings.hpp"
#include "sim/world/parts.hpp"

namespace wavetank {
namespace {

/// The means forget at this rate. An impact compresses the water for fewer steps, and passes.
constexpr double trend_steps = 100;
constexpr double most_compression = 0.03;
constexpr double most_unconverged = 0.5;

constexpr int steps_per_energy_check = 10;
/// Of the energy that is free to move. A pressure solver's ordinary errors stay below a few per cent.
constexpr double most_energy_gain = 0.25;

/// An emitter pours whole layers, and is judged each time that this many were due.
constexpr double layers_per_judgement = 15;
constexpr double least_delivery = 0.8;

/// It reads every particle.
constexpr int steps_per_gap_check = 100;

bool is_driven(const Scene& scene) {
    const auto scripted = [](const BodyDef& body) { return body.motion == Motion::scripted; };
    // What falls out through a periodic side comes back at the top.
    const bool falls_for_ever = dot(abs(scene.simulation.gravity), scene.simulation.periodic) > 0;
    return falls_for_ever || std::ranges::any_of(scene.bodies, scripted) || !scene.hand.holds.empty() ||
           scene.hand.stirs || !scene.wavemakers.empty() || !scene.absorbers.empty();
}

/// Elastic energy is not counted, nor is that of bodies whose joints hide their mass.
bool has_uncounted_energy(const Scene& scene) {
    return !scene.solids.empty() || !scene.cloths.empty() || !scene.joints.empty();
}

/// In the air a layer is a whole number of particles, which may be a little less than the opening holds.
double particles_per_layer(const EmitterDef& emitter, const World& world) {
    const NozzleView nozzle = nozzle_of(emitter, world.spacing(), world.dimensions() == 2);
    return min(particles_across(nozzle, world.spacing()),
               static_cast<float>(nozzle_points(nozzle, world.spacing()).size()));
}

struct Energy {
    double total = 0;
    double free = 0;  ///< what could turn into motion: the kinetic energy, and the potential above the lowest particle
};

void add_body(Energy& energy, const BodyState& body, Vec4 gravity, float lowest_potential) {
    const float inverse_mass = std::max({body.inverse_mass.x[0], body.inverse_mass.y[1], body.inverse_mass.z[2]});
    if (!(inverse_mass > 0)) return;
    // w . I w / 2, by Cramer's rule on the inverse of I.
    const Mat3& m = body.inverse_inertia;
    const Vec4 spin = body.angular_velocity;
    const float determinant = dot(m.x, cross(m.y, m.z));
    const Vec4 momentum(dot(spin, cross(m.y, m.z)), dot(spin, cross(m.z, m.x)), dot(spin, cross(m.x, m.y)));
    const double kinetic = 0.5 * (length_squared(body.velocity) / inverse_mass +
                                  (determinant > 0 ? dot(spin, momentum) / determinant : 0));
    const float potential = -dot(gravity, body.centre);
    energy.total += kinetic + potential / inverse_mass;
    energy.free += kinetic + max(potential - lowest_potential, 0.0F) / inverse_mass;
}

Energy energy_of(const World& world) {
    const StepStats& stats = world.stats();
    const Vec4 gravity = world.parts().scene.simulation.gravity;
    const double to_reported = world.parts().space.to_reported();
    double density = 0;
    double tension = 0;
    const auto consider = [&](const auto& sources) {
        for (const auto& source : sources) {
            density = std::max(density, source.material.density);
            tension = std::max(tension, source.material.surface_tension);
        }
    };
    consider(world.scene().fluids);
    consider(world.scene().emitters);
    const double spacing = world.spacing();
    const float span = dot(abs(gravity), stats.bounds.size());
    // A particle can have a face of surface on each side, and its level is uncertain by a spacing.
    const double each = density * std::pow(spacing, 3) * (span / 2 + length(gravity) * spacing) +
                        2 * tension * spacing * spacing / most_energy_gain;
    Energy energy{stats.kinetic_energy + stats.potential_energy,
                  stats.kinetic_energy + to_reported * each * stats.fluid_particles};
    Energy of_bodies;
    for (const BodyView& body : world.bodies()) {
        add_body(of_bodies, body.state, gravity, -dot(gravity, stats.bounds.centre()) - span / 2);
    }
    return {energy.total + to_reported * of_bodies.total, energy.free + to_reported * of_bodies.free};
}

}  // namespace

void Watchdog::observe(const World& world) {
    const bool first = !last_step_;
    if (last_step_ == world.steps()) return;
    if (last_step_ > world.steps()) {
        std::erase_if(raised_, [&](const Raised& raised) { return raised.step > world.steps(); });
        trends_ = {};
        energy_.reset();
        flows_.clear();
    }
    last_step_ = world.steps();
    if (first || world.steps() % steps_per_gap_check == 0) {
        check_setup(world);
        check_gaps(world);
    }
    if (!first) check_solver(world);
    if (!first) check_emitters(world);
    if (first || world.steps() % steps_per_energy_check == 0) check_energy(world);
    check_leaks(world);
}

void Watchdog::raise(const World& world, Warning warning) {
    const auto same = [&](const Raised& raised) { return raised.warning.subject == warning.subject; };
    if (std::ranges::none_of(raised_, same)) raised_.push_back({std::move(warning), world.steps()});
}

void Watchdog::check_setup(const World& world) {
    for (Warning& warning : setup_warnings(world)) raise(world, std::move(warning));
    for (Warning& warning : flume_warnings(world)) raise(world, std::move(warning));
    std::vector<BodyDef> walls = world.scene().bodies;
    std::erase_if(walls, [](const BodyDef& body) { return body.motion != Motion::fixed; });
    if (walls == checked_walls_) return;
    checked_walls_ = std::move(walls);
    gaps_ = narrow_gaps(world);
}

void Watchdog::check_gaps(const World& world) {
    if (gaps_.empty()) return;
    const std::vector<DrawParticle> particles = world.particles();
    std::erase_if(gaps_, [&](const NarrowGap& gap) {
        constexpr float reach_in_spacings = 1.5F;
        PointGrid places(reach_in_spacings * world.spacing(), gap.places.size());
        for (const Vec4 place : gap.places) places.add(place);
        const bool reached = std::ranges::any_of(particles, [&](const DrawParticle& particle) {
            return particle.is_fluid() && places.find(particle.position(), [](Index) { return true; }) >= 0;
        });
        if (reached) raise(world, gap.warning);
        return reached;
    });
}

void Watchdog::check_solver(const World& world) {
    const StepStats& stats = world.stats();
    const SimulationDef& settings = world.scene().simulation;
    // Shao's solver is meant to stop after a set number.
    const bool is_counted = settings.solver == SolverKind::pcisph && settings.solver_form == SolverForm::published;
    const bool gave_up =
        !is_counted && stats.iterations >= settings.max_iterations && stats.density_error > settings.tolerance;
    trends_.compression += (stats.density_error - trends_.compression) / trend_steps;
    trends_.unconverged += ((gave_up ? 1 : 0) - trends_.unconverged) / (trend_steps / 4);
    if (trends_.compression > most_compression) {
        raise(world, {"compression",
                      fmt::format("at {:.3g} s the fluid stays compressed, by {:.2g} %, so its volume and pressure are "
                                  "wrong; {}",
                                  world.clock(), 100 * std::max(stats.density_error, trends_.compression),
                                  settings.tolerance > most_compression / 10
                                      ? "lower simulation.tolerance"
                                      : "give it a way out from whatever presses on it, or lower simulation.cfl")});
    }
    if (trends_.unconverged > most_unconverged) {
        raise(world, {"convergence",
                      fmt::format("at {:.3g} s the pressure solver does not converge within its {} iterations; raise "
                                  "simulation.max_iterations, lower simulation.max_dt, or look for trapped fluid",
                                  world.clock(), settings.max_iterations)});
    }
}

void Watchdog::check_leaks(const World& world) {
    if (world.stats().leaked_particles == 0) return;
    const char* remedy = world.scene().simulation.guard
                             ? "lower simulation.cfl, or keep bodies from squeezing the fluid against a wall"
                             : "set simulation.guard = true";
    raise(world, {"leaks", fmt::format("by {:.3g} s fluid has leaked through a wall; {}", world.clock(), remedy)});
}

void Watchdog::check_energy(const World& world) {
    const Scene& scene = world.scene();
    if (is_driven(scene) || has_uncounted_energy(scene) || world.stats().fluid_particles == 0) return energy_.reset();
    const Energy energy = energy_of(world);
    const auto has_fired = [&](const EventDef& event) {
        return event.at >= energy_->time - scene.simulation.max_dt && event.at <= world.clock() + world.stats().dt;
    };
    const auto has_poured = [&](const EmitterDef& emitter) {
        return emitter.enabled && emitter.start <= world.clock() && emitter.stop >= energy_->time;
    };
    if (!energy_ || energy_->particles != world.particle_count() || energy_->commands != world.history().size() ||
        std::ranges::any_of(scene.events, has_fired) || std::ranges::any_of(scene.emitters, has_poured)) {
        energy_ = {energy.total, energy.free, world.clock(), world.particle_count(), world.history().size()};
    }
    energy_->time = world.clock();
    energy_->least = std::min(energy_->least, energy.total);
    const double gain = energy.total - energy_->least;
    if (!(energy_->free > 0 && gain > most_energy_gain * energy_->free)) return;
    raise(world,
          {"energy", fmt::format("by {:.3g} s the scene has gained {:.2g} J with nothing to drive it, against {:.2g} J "
                                 "that were free to move; take shorter steps, or look for fluid that starts too dense",
                                 world.clock(), gain, energy_->free)});
}

void Watchdog::check_emitters(const World& world) {
    const auto& poured_by = world.parts().ledger.poured;
    for (const EmitterDef& emitter : world.parts().scene.emitters) {
        const double dt = world.stats().dt;
        if (!emitter.enabled || world.clock() - dt < emitter.start || world.clock() > emitter.stop) continue;
        const std::int64_t poured = poured_by.contains(emitter.name) ? poured_by.at(emitter.name) : 0;
        Flow& flow = flows_.try_emplace(emitter.name, Flow{0, poured}).first->second;
        const double layer = particles_per_layer(emitter, world);
        flow.due += layer * emitter.speed * dt / world.spacing();
        if (flow.due < layers_per_judgement * layer) continue;
        const double delivery = static_cast<double>(poured - flow.poured_before) / flow.due;
        flow = {0, poured};
        if (delivery >= least_delivery) continue;
        raise(world,
              {"emitter." + emitter.name,
               fmt::format("at {:.3g} s emitter {} is held back to {:.0f} % of its flow; move it clear of walls, give "
                           "the water a way out, or if the scene is full, raise simulation.max_particles",
                           world.clock(), in_quotes(emitter.name), 100 * delivery)});
    }
}

std::vector<std::string> Watchdog::warnings() const {
    std::vector<std::string> lines;
    lines.reserve(raised_.size());
    for (const Raised& raised : raised_) lines.push_back(raised.warning.text);
    return lines;
}

std::vector<std::string> Watchdog::take_new() {
    std::vector<std::string> lines;
    for (Raised& raised : raised_) {
        if (!std::exchange(raised.taken, true)) lines.push_back(raised.warning.text);
    }
    return lines;
}

void Watchdog::save(State& state) const {
    std::vector<std::string> words;
    for (const Raised& raised : raised_) words.insert(words.end(), {raised.warning.subject, raised.warning.text});
    Archive archive = Archive::writing(state.chunks);
    archive_names(archive, "run.warnings", words);
    Trends trends = trends_;
    archive.value("run.trends", trends);
}

void Watchdog::restore(const State& state) {
    *this = {};
    Archive archive = Archive::reading(state.chunks);
    std::vector<std::string> words;
    archive_names(archive, "run.warnings", words);
    for (std::size_t k = 0; k + 1 < words.size(); k += 2) raised_.push_back({{words[k], words[k + 1]}});
    archive.value("run.trends", trends_);
}

}  // namespace wavetank
