#include "app/validate/rig.hpp"

#include <algorithm>

#include "sim/io/scene_file.hpp"

namespace wavetank {

std::string vector_text(Vec4 v) {
    return fmt::format("[{}, {}, {}]", v[0], v[1], v[2]);
}

std::string box_text(const std::string& section, Vec4 low, Vec4 high, const std::string& extra) {
    return fmt::format("[[{}]]\nshape = 'box'\nsize = {}\nposition = {}\n{}\n", section, vector_text(high - low),
                       vector_text(0.5F * (low + high)), extra);
}

std::string tank_text(Vec4 size, const std::string& extra) {
    return box_text("body", {}, size, "name = 'tank'\ncontainer = true\n" + extra);
}

std::string water_text(Vec4 size, const std::string& extra) {
    return box_text("fluid", {}, size, extra);
}

std::string probe_text(const std::string& kind, Vec4 position, const std::string& extra) {
    return fmt::format("[[probe]]\nkind = '{}'\nposition = {}\n{}\n", kind, vector_text(position), extra);
}

std::string ball_text(double radius, Vec4 position, const std::string& extra) {
    return fmt::format("[[body]]\nname = 'ball'\nshape = 'sphere'\nradius = {}\nposition = {}\n{}\n", radius,
                       vector_text(position), extra);
}

std::string cylinder_text(const std::string& section, double radius, double height, Vec4 foot,
                          const std::string& extra) {
    return fmt::format("[[{}]]\nshape = 'cylinder'\nradius = {}\nheight = {}\nposition = {}\n{}\n", section, radius,
                       height, vector_text(foot + Vec4(0, static_cast<float>(height / 2), 0)), extra);
}

std::string dynamic_text(double density) {
    return fmt::format("motion = 'dynamic'\ndensity = {}\n", density);
}

Scene rig_scene(const CaseOptions& options, double spacing, const std::string& boundary, const std::string& settings,
                const std::string& items) {
    const bool takes_solver = !options.solver.empty() && settings.find("solver") == std::string::npos;
    const std::string solver = takes_solver ? "solver = '" + options.solver + "'\n" : "";
    return parse_scene(fmt::format("[simulation]\nspacing = {}\nboundary = '{}'\n{}{}\n{}", spacing, boundary, solver,
                                   settings, items),
                       "validation case", options.changes);
}

World make_rig(const CaseOptions& options, double spacing, const std::string& boundary, const std::string& settings,
               const std::string& items) {
    return World(rig_scene(options, spacing, boundary, settings, items), options.backend);
}

void run_until(World& world, double time, const std::function<void()>& watch) {
    while (world.clock() < time) {
        world.step();
        watch();
    }
}

DataSeries record(World& world, double time, const std::string& name, const std::function<double()>& value) {
    DataSeries curve{name, {{world.clock(), value()}}};
    run_until(world, time, [&] { curve.points.push_back({world.clock(), value()}); });
    return curve;
}

std::vector<DrawParticle> particles_where(const World& world, const std::function<bool(const DrawParticle&)>& test) {
    std::vector<DrawParticle> particles = world.particles();
    std::erase_if(particles, [&](const DrawParticle& p) { return !test(p); });
    return particles;
}

double count_where(const World& world, const std::function<bool(const DrawParticle&)>& test) {
    return static_cast<double>(std::ranges::count_if(world.particles(), test));
}

double front_of(const std::vector<DrawParticle>& particles, const std::function<double(const DrawParticle&)>& value) {
    if (particles.empty()) return NAN;
    std::vector<double> values(particles.size());
    std::ranges::transform(particles, values.begin(), value);
    const auto front = values.end() - 1 - static_cast<std::ptrdiff_t>(values.size() / 100);
    std::ranges::nth_element(values, front);
    return *front;
}

double level_of(const World& world) {
    return 2 * mean_over(world.particles(), [](const DrawParticle& p) { return p.y; });
}

BodyView body_named(const World& world, const std::string& name) {
    const std::vector<BodyDef>& bodies = world.scene().bodies;
    return world.bodies().at(std::ranges::find(bodies, name, &BodyDef::name) - bodies.begin());
}

double mean_over(const std::vector<DrawParticle>& particles, const std::function<double(const DrawParticle&)>& value) {
    double sum = 0;
    for (const DrawParticle& particle : particles) sum += value(particle);
    return sum / static_cast<double>(particles.size());
}

double total_energy(const World& world) {
    return world.stats().kinetic_energy + world.stats().potential_energy;
}

double rms_speed(const World& world) {
    return std::sqrt(mean_over(world.particles(), [](const DrawParticle& p) { return length_squared(p.velocity()); }));
}

double largest_step(double first, const std::function<bool(double dt)>& holds) {
    constexpr int most_tries = 16;
    double largest = 0;
    try {
        for (int k = 0; k < most_tries && holds(first * std::pow(1.25, k)); ++k) largest = first * std::pow(1.25, k);
    } catch (const DivergedError&) {
        return largest;
    }
    return largest;
}

std::vector<DataSeries> record_probes(World& world, double time) {
    std::vector<DataSeries> curves;
    for (const std::string& name : world.probe_columns()) curves.push_back({name, {}});
    run_until(world, time, [&] {
        const std::vector<double> values = world.read_probes();
        for (std::size_t k = 0; k < values.size(); ++k) curves[k].points.push_back({world.clock(), values[k]});
    });
    return curves;
}

}  // namespace wavetank
