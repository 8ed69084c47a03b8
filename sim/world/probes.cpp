#include "sim/world/probes.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/world/parts.hpp"

namespace wavetank {
namespace {

/// The sum of the weights is a half on a flat surface or at a wall, and 0.32 at a lone particle.
constexpr float least_wet_weight = 0.33F;

bool is_vector(ProbeKind kind) {
    return kind != ProbeKind::height && kind != ProbeKind::pressure && kind != ProbeKind::temperature;
}

const BodyView* body_of(const ProbeDef& probe, const Scene& scene, const std::vector<BodyView>& bodies) {
    for (std::size_t b = 0; b < bodies.size(); ++b) {
        if (scene.bodies[b].name == probe.body) return &bodies[b];
    }
    return nullptr;
}

/// Points up through all the fluid, half a spacing apart.
void add_column(Vec4 place, const Bounds& bounds, float spacing, std::vector<Vec4>& points) {
    constexpr float longest = 1000;
    if (bounds.empty()) return;
    const float low = max(bounds.low[1], place[1] - longest * spacing) - 1.5F * spacing;
    const float high = min(bounds.high[1], place[1] + longest * spacing) + 2 * spacing;
    for (int k = 0; low + 0.5F * spacing * static_cast<float>(k) < high; ++k) {
        points.emplace_back(place[0], low + 0.5F * spacing * static_cast<float>(k), place[2]);
    }
}

/// Like a wire gauge: the foot of the water plus the wetted length, so that spray overhead adds little.
double water_height(std::span<const Vec4> points, std::span<const FieldSample> samples, float dry) {
    float peak = 0;
    for (const FieldSample& sample : samples) peak = max(peak, sample.fluid_weight);
    const float threshold = max(0.5F * min(peak, 1.0F), least_wet_weight);
    std::optional<double> height;
    for (std::size_t k = 1; k < samples.size(); ++k) {
        const float below = samples[k - 1].fluid_weight - threshold;
        const float above = samples[k].fluid_weight - threshold;
        if (below <= 0 && above <= 0) continue;
        const float wet = (points[k][1] - points[k - 1][1]) *
                          (min(below, above) > 0 ? 1 : max(below, above) / std::abs(above - below));
        height = height.value_or(points[k][1] - wet) + wet;
    }
    return height.value_or(dry);
}

}  // namespace

std::vector<std::string> Probes::columns(const Scene& scene) {
    std::vector<std::string> names;
    for (const ProbeDef& probe : scene.probes) {
        if (is_vector(probe.kind)) {
            for (const char* axis : {".x", ".y", ".z"}) names.push_back(probe.name + axis);
        } else {
            names.push_back(probe.name);
        }
    }
    return names;
}

std::vector<double> Probes::read(const World& world) {
    const WorldParts& parts = world.parts();
    const Scene& scene = world.scene();
    if (scene.probes.empty()) return {};
    const std::vector<BodyView> bodies = world.bodies();
    std::vector<Vec4> points;
    std::vector<std::size_t> starts;
    for (const ProbeDef& probe : scene.probes) {
        const BodyView* body = body_of(probe, scene, bodies);
        starts.push_back(points.size());
        points.push_back(body != nullptr ? body->state.pose.to_world(probe.position) : probe.position);
        if (probe.kind == ProbeKind::height) add_column(points.back(), parts.census.bounds, world.spacing(), points);
    }
    starts.push_back(points.size());
    points_.assign(points);
    samples_.resize(points_.size());
    const Particles::Carried& now = parts.particles.now;
    for_each(world.backend(), points_.size(),
             SampleFields{parts.pressure(), now.velocity, now.matter, points_, samples_});
    const std::vector<FieldSample> samples = samples_.to_host();

    std::vector<double> values;
    const auto add_vector = [&](Vec4 vector) { values.insert(values.end(), {vector[0], vector[1], vector[2]}); };
    for (std::size_t p = 0; p < scene.probes.size(); ++p) {
        const BodyView* body = body_of(scene.probes[p], scene, bodies);
        const FieldSample& sample = samples[starts[p]];
        const std::size_t column = starts[p + 1] - starts[p] - 1;
        switch (scene.probes[p].kind) {
            case ProbeKind::height:
                values.push_back(water_height(std::span(points).subspan(starts[p] + 1, column),
                                              std::span(samples).subspan(starts[p] + 1, column), points[starts[p]][1]));
                break;
            case ProbeKind::pressure: values.push_back(sample.pressure / max(sample.fluid_weight, 0.2F)); break;
            case ProbeKind::velocity: add_vector(sample.velocity / max(sample.fluid_weight, 0.2F)); break;
            case ProbeKind::temperature:
                values.push_back(sample.weight > 1e-3F ? sample.temperature / sample.weight
                                                       : scene.simulation.ambient_temperature);
                break;
            case ProbeKind::force: add_vector(body->force); break;
            case ProbeKind::torque: add_vector(body->torque); break;
            default: add_vector(body->state.pose.position); break;
        }
    }
    return values;
}

}  // namespace wavetank
