#include "app/validate/rig.hpp"

#include <algorithm>

#include "sim/io/scene_file.hpp"

namespace wavetank {
namespace {

std::string vector_text(Vec4 v) {
    return fmt::format("[{}, {}, {}]", v[0], v[1], v[2]);
}

}  // namespace

const Names& sound_methods() {
    static const Names names{"mirrored",    "consistent", "pressure",       "corrected",
                             "density-map", "volume-map", "semi-analytical"};
    return names;
}

Names methods_for(const CaseOptions& options, const Names& full, const Names& quick) {
    return !options.only.empty() ? options.only : options.quick ? quick : full;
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

World make_rig(const CaseOptions& options, double spacing, const std::string& boundary, const std::string& settings,
               const std::string& items) {
    const std::string text =
        fmt::format("[simulation]\nspacing = {}\nboundary = '{}'\n{}\n{}", spacing, boundary, settings, items);
    return World(parse_scene(text, "validation case"), options.backend);
}

void run_until(World& world, double time, const std::function<void()>& watch) {
    while (world.clock() < time) {
        world.step();
        watch();
    }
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

std::vector<Series> record_probes(World& world, double time) {
    std::vector<Series> curves;
    for (const std::string& name : world.probe_columns()) curves.push_back({name, {}});
    run_until(world, time, [&] {
        const std::vector<double> values = world.read_probes();
        for (std::size_t k = 0; k < values.size(); ++k) curves[k].points.push_back({world.clock(), values[k]});
    });
    return curves;
}

double value_at(const Series& curve, double x) {
    const auto after =
        std::partition_point(curve.points.begin(), curve.points.end(), [&](const auto& p) { return p[0] < x; });
    if (after == curve.points.begin()) return curve.points.front()[1];
    if (after == curve.points.end()) return curve.points.back()[1];
    const auto& before = *(after - 1);
    return std::lerp(before[1], (*after)[1], (x - before[0]) / ((*after)[0] - before[0]));
}

double first_above(const Series& curve, double level, double from) {
    const auto found = std::find_if(curve.points.begin(), curve.points.end(),
                                    [&](const auto& p) { return p[0] >= from && p[1] > level; });
    return found == curve.points.end() ? NAN : (*found)[0];
}

std::vector<std::array<double, 2>> crests(const Series& curve, double level) {
    std::vector<std::array<double, 2>> found;
    double moment = 0;
    double area = 0;
    double highest = level;
    bool has_dipped = false;
    for (const auto& [x, y] : curve.points) {
        if (y > level) {
            moment += x * (y - level);
            area += y - level;
            highest = std::max(highest, y);
            continue;
        }
        if (has_dipped && area > 0) found.push_back({moment / area, highest});
        has_dipped = true;
        moment = area = 0;
        highest = level;
    }
    return found;
}

}  // namespace wavetank
