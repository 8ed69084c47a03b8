#include "sim/world/instruments.hpp"

#include <algorithm>
#include <numeric>

#include "sim/compute/for_each.hpp"
#include "sim/geometry/angles.hpp"
#include "sim/geometry/part_below.hpp"
#include "sim/geometry/shape.hpp"
#include "sim/scene/probe_kinds.hpp"
#include "sim/world/instrument_kernels.hpp"
#include "sim/world/parts.hpp"
#include "sim/world/upright.hpp"

namespace wavetank {
namespace {

/// The sum of the weights is a half on a flat surface or at a wall. It must be this much more than a lone particle's.
constexpr float least_wet_excess = 0.012F;
/// A mean over less weight than this fades to zero, so that a reading does not jump as the last drop leaves.
constexpr float least_mean_weight = 0.2F;

/// The least and the greatest height of a box.
std::pair<float, float> heights_of(const Bounds& box, Vec4 up) {
    return {min(dot(up, box.low), dot(up, box.high)), max(dot(up, box.low), dot(up, box.high))};
}

/// Points are asked for first, and then sampled in one launch.
class Sampler {
public:
    /// A run of the points.
    struct Ticket {
        std::size_t first = 0;
        std::size_t count = 0;
    };

    explicit Sampler(const World& world) : world_(world), up_(up_of(world)) {}

    Ticket ask(Vec4 point) {
        points_.push_back(world_.dimensions() == 2 ? Vec4(point.x, point.y, world_.plane()) : xyz(point));
        return {points_.size() - 1, 1};
    }

    /// Points up through all the fluid, half a spacing apart.
    Ticket ask_column(Vec4 place) {
        constexpr float longest = 1000;
        const Bounds& bounds = world_.parts().census.bounds;
        const float spacing = world_.spacing();
        if (bounds.empty()) return {};
        const auto [bottom, top] = heights_of(bounds, up_);
        const float own = dot(up_, place);
        const float low = max(bottom, own - longest * spacing) - 1.5F * spacing;
        const float high = min(top, own + longest * spacing) + 2 * spacing;
        Ticket ticket{points_.size(), 0};
        for (; low + 0.5F * spacing * static_cast<float>(ticket.count) < high; ++ticket.count) {
            ask(place - own * up_ + (low + 0.5F * spacing * static_cast<float>(ticket.count)) * up_);
        }
        return ticket;
    }

    void sample() { samples_ = world_.parts().probes.sample(world_, points_); }
    const FieldSample& at(Ticket ticket) const { return samples_[ticket.first]; }

    /// Like a wire gauge: the foot of the water plus the wetted length, so that spray overhead adds little.
    std::optional<double> water_height(Ticket column) const {
        const auto points = std::span(points_).subspan(column.first, column.count);
        const auto samples = std::span(samples_).subspan(column.first, column.count);
        float peak = 0;
        for (const FieldSample& one : samples) peak = max(peak, one.fluid_weight);
        const float lone = world_.parts().particles.kernel().spline(0.0F);
        const float threshold = max(0.5F * min(peak, 1.0F), lone + least_wet_excess);
        std::optional<double> height;
        for (std::size_t k = 1; k < samples.size(); ++k) {
            const float below = samples[k - 1].fluid_weight - threshold;
            const float above = samples[k].fluid_weight - threshold;
            if (below <= 0 && above <= 0) continue;
            const float wet = dot(up_, points[k] - points[k - 1]) *
                              (min(below, above) > 0 ? 1 : max(below, above) / std::abs(above - below));
            height = height.value_or(dot(up_, points[k]) - wet) + wet;
        }
        return height;
    }

    /// Sums of the density and of the weight between two heights. Their ratio is the rest density of the liquid there.
    std::pair<double, double> liquid_between(Ticket column, float low, float high) const {
        double density = 0, weight = 0;
        for (std::size_t k = column.first; k < column.first + column.count; ++k) {
            if (dot(up_, points_[k]) < low || dot(up_, points_[k]) > high) continue;
            density += samples_[k].density;
            weight += samples_[k].fluid_weight;
        }
        return {density, weight};
    }

private:
    const World& world_;
    Vec4 up_;
    std::vector<Vec4> points_;
    std::vector<FieldSample> samples_;
};

double sum_over_region(const World& world, const ProbeDef& probe, BodyState frame) {
    const WorldParts& parts = world.parts();
    const Particles::Carried& now = parts.particles.now;
    frame.pose.position = frame.pose.to_world(probe.position);
    int across = 0;
    while (probe.size[across] > min3(probe.size)) ++across;
    Buffer<float> shares(world.backend(), world.particle_count());
    for_each(world.backend(), world.particle_count(),
             ShareOfRegion{.position = now.position,
                           .velocity = now.velocity,
                           .volume = now.volume,
                           .matter = now.matter,
                           .frame = frame,
                           .half_size = 0.5F * probe.size,
                           .across = probe.kind == ProbeKind::flow ? across : -1,
                           .spacing = world.spacing(),
                           .shares = shares});
    const std::vector<float> values = shares.to_host();
    return std::accumulate(values.begin(), values.end(), 0.0) *
           std::pow(static_cast<double>(world.spacing()), world.dimensions());
}

void add_vector(std::vector<double>& values, Vec4 vector) {
    values.insert(values.end(), {vector[0], vector[1], vector[2]});
}

void add_field(std::vector<double>& values, ProbeKind kind, const FieldSample& sample, const Scene& scene) {
    const float weight = max(sample.fluid_weight, least_mean_weight);
    if (kind == ProbeKind::pressure) values.push_back(sample.pressure / weight);
    if (kind == ProbeKind::velocity) add_vector(values, sample.velocity / weight);
    if (kind == ProbeKind::density) values.push_back(sample.density);
    if (kind == ProbeKind::temperature)
        values.push_back(sample.weight > 1e-3F ? sample.temperature / sample.weight
                                               : scene.simulation.ambient_temperature);
}

/// For the kinds that do not measure at a point.
void add_whole(std::vector<double>& values, const ProbeDef& probe, const BodyView& body, const World& world) {
    const Pose& pose = body.state.pose;
    switch (probe.kind) {
        case ProbeKind::force: return add_vector(values, body.force);
        case ProbeKind::torque: return add_vector(values, body.torque);
        case ProbeKind::pose: return add_vector(values, pose.position);
        case ProbeKind::rotation: return add_vector(values, degrees_of(pose.rotation));
        case ProbeKind::submerged: return values.push_back(100 * immersion_of(world, body).share);
        case ProbeKind::ruler:
            return values.push_back(length(probe.to.value_or(Vec4()) - pose.to_world(probe.position)));
        default: return values.push_back(sum_over_region(world, probe, body.state));
    }
}

/// Returns false for the kinds that measure what is around the point, as they do anywhere.
bool add_of_solid(std::vector<double>& values, const ProbeDef& probe, const SolidPoint& point, const World& world) {
    const WorldParts& parts = world.parts();
    if (probe.kind == ProbeKind::pose) add_vector(values, point.pose.position);
    if (probe.kind == ProbeKind::rotation) add_vector(values, degrees_of(point.pose.rotation));
    if (probe.kind == ProbeKind::ruler) values.push_back(length(probe.to.value_or(Vec4()) - point.pose.position));
    if (probe.kind != ProbeKind::velocity) return !measures_at_a_point(probe.kind);
    for (const Vec4 local : points_of(probe))
        add_vector(values, parts.solids.point(probe.body, local, parts.particles).value_or(point).velocity);
    return true;
}

}  // namespace

std::vector<double> measure(const World& world, std::span<const ProbeDef> probes) {
    if (probes.empty()) return {};
    const Scene& scene = world.parts().scene;
    const std::vector<BodyView> bodies = world.bodies();
    const BodyView ground;
    const auto body_of = [&](const ProbeDef& probe) -> const BodyView& {
        const auto found = std::ranges::find(scene.bodies, probe.body, &BodyDef::name);
        return probe.body.empty() || found == scene.bodies.end()
                   ? ground
                   : bodies[static_cast<std::size_t>(found - scene.bodies.begin())];
    };
    const auto in_solid = [&](const ProbeDef& probe, Vec4 point) -> std::optional<SolidPoint> {
        if (probe.body.empty() || &body_of(probe) != &ground) return std::nullopt;
        return world.parts().solids.point(probe.body, point, world.parts().particles);
    };
    Sampler sampler(world);
    std::vector<std::vector<std::pair<Vec4, Sampler::Ticket>>> asked(probes.size());
    for (std::size_t p = 0; p < probes.size(); ++p) {
        if (!measures_at_a_point(probes[p].kind)) continue;
        for (const Vec4 point : points_of(probes[p])) {
            const std::optional<SolidPoint> solid = in_solid(probes[p], point);
            const Vec4 place = solid ? solid->pose.position : body_of(probes[p]).state.pose.to_world(point);
            asked[p].emplace_back(place,
                                  probes[p].kind == ProbeKind::height ? sampler.ask_column(place) : sampler.ask(place));
        }
    }
    sampler.sample();
    std::vector<double> values;
    for (std::size_t p = 0; p < probes.size(); ++p) {
        if (const std::optional<SolidPoint> solid = in_solid(probes[p], probes[p].position)) {
            if (add_of_solid(values, probes[p], *solid, world)) continue;
        }
        if (asked[p].empty()) add_whole(values, probes[p], body_of(probes[p]), world);
        for (const auto& [place, ticket] : asked[p]) {
            if (probes[p].kind == ProbeKind::height) {
                values.push_back(sampler.water_height(ticket).value_or(dot(up_of(world), place)));
            } else {
                add_field(values, probes[p].kind, sampler.at(ticket), scene);
            }
        }
    }
    return values;
}

std::vector<float> pressures_at(const World& world, const std::vector<Vec4>& points) {
    std::vector<float> pressures;
    for (const FieldSample& sample : world.parts().probes.sample(world, points))
        pressures.push_back(sample.fluid_weight > least_mean_weight ? sample.pressure / sample.fluid_weight : NAN);
    return pressures;
}

/// The level is the median of gauges that stand around the body, clear of the water that it piles up or drags down.
Immersion immersion_of(const World& world, const BodyView& body) {
    constexpr float clearance = 1.5F;  // spacings
    const Vec4 up = up_of(world);
    const Bounds box = body.shape->bounds.placed(body.state.pose);
    const Vec4 reach = 0.5F * box.size() + xyz(splat(clearance * world.spacing()));
    Sampler sampler(world);
    std::vector<Sampler::Ticket> columns;
    for (const float first : {-1.0F, 0.0F, 1.0F}) {
        for (const float second : {-1.0F, 0.0F, 1.0F}) {
            const Vec4 side = transposed(upright_turn(up)) * Vec4(first, 0, second);
            if (first != 0 || (second != 0 && world.dimensions() == 3))
                columns.push_back(sampler.ask_column(box.centre() + side * reach));
        }
    }
    sampler.sample();
    const auto [bottom, top] = heights_of(box, up);
    std::vector<double> levels;
    double density = 0, weight = 0;
    for (const Sampler::Ticket column : columns) {
        if (const std::optional<double> level = sampler.water_height(column)) levels.push_back(*level);
        const auto [own_density, own_weight] = sampler.liquid_between(column, bottom, top);
        density += own_density;
        weight += own_weight;
    }
    if (levels.empty() || !(weight > 0) || body.shape->shell) return {.centre = body.state.centre};
    std::ranges::sort(levels);
    const double level = 0.5 * (levels[levels.size() / 2] + levels[(levels.size() - 1) / 2]);
    const Pose& pose = body.state.pose;
    const Part below = part_below(body.shape->mesh, transposed(pose.rotation) * up,
                                  static_cast<float>(level) - dot(up, pose.position));
    return {std::clamp(below.volume / body.shape->moments.volume, 0.0, 1.0),
            world.parts().space.to_reported() * below.volume * density / weight, pose.to_world(below.centre)};
}

}  // namespace wavetank
