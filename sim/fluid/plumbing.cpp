#include "sim/fluid/plumbing.hpp"

#include <bit>

#include "sim/compute/archive_names.hpp"
#include "sim/compute/for_each.hpp"
#include "sim/compute/random.hpp"
#include "sim/compute/records.hpp"
#include "sim/fluid/flume/inlet_kernels.hpp"
#include "sim/fluid/plumbing_kernels.hpp"

namespace wavetank {
namespace {

bool is_pouring(const EmitterDef& emitter, double time, double span) {
    return emitter.enabled && emitter.speed > 0 && time + span >= emitter.start && time < emitter.stop;
}

NozzleView nozzle_in(const StepInput& in, const EmitterDef& emitter) {
    return nozzle_of(emitter, in.particles.spacing, in.pairs.kernel.is_planar());
}

bool is_blocked(const std::vector<int>& has_room) {
    return static_cast<float>(std::ranges::count(has_room, 0)) >
           PlumbingTuning::blocked_share * static_cast<float>(has_room.size());
}

/// The plug fits closely around the particles that it is made of, which may be a little more or less than the opening.
InletView inlet_view(NozzleView plug, float advance, float speed_factor, float spacing) {
    Vec4 reach;
    for (const Vec4 point : nozzle_points(plug, spacing))
        reach = max(reach, plug.round ? splat(length(point)) : abs(point));
    plug.half_width = reach.x + InletTuning::plug_margin * spacing;
    plug.half_height = reach.y + InletTuning::plug_margin * spacing;
    plug.pose.position += advance * plug.pose.rotation.z;
    plug.speed *= speed_factor;
    return {plug, spacing};
}

}  // namespace

Plumbing::Plumbing(Backend backend)
    : outlets_(backend), points_(backend), has_room_(backend), surroundings_(backend, 1) {}

float Plumbing::fastest_stream(const Scene& scene, double time, double span) {
    float speed = 0;
    for (const EmitterDef& emitter : scene.emitters) {
        if (is_pouring(emitter, time, span)) speed = max(speed, static_cast<float>(emitter.speed));
    }
    return speed;
}

std::vector<int> Plumbing::find_room(const StepInput& in, const std::vector<Vec4>& points) {
    points_.assign(points);
    has_room_.resize(points_.size());
    for_each(in.backend(), points_.size(),
             FindRoom{.points = points_,
                      .position = in.particles.now.position,
                      .volume = in.particles.now.volume,
                      .grid = in.pairs.grid,
                      .walls = in.walls.views(),
                      .has_room = has_room_});
    return has_room_.to_host();
}

/// Those of a layer's points, in the nozzle's frame, that lie in no wall.
std::vector<Vec4> Plumbing::open_points(const StepInput& in, const EmitterDef& emitter, float advance) {
    const float spacing = in.particles.spacing;
    const NozzleView nozzle = nozzle_in(in, emitter);
    const std::vector<Vec4> layer = nozzle_points(nozzle, spacing);
    std::vector<Vec4> points;
    points.reserve(layer.size());
    for (const Vec4 point : layer) points.push_back(nozzle.pose.to_world(point + Vec4(0, 0, advance)));
    points_.assign(points);
    has_room_.resize(points_.size());
    for_each(in.backend(), points_.size(),
             FindOpenPoints{.points = points_,
                            .walls = in.walls.views(),
                            .inside = nozzle.pose.to_world({0, 0, advance + spacing}),
                            .clearance = PlumbingTuning::wall_clearance * spacing,
                            .is_open = has_room_});
    const std::vector<int> is_open = has_room_.to_host();
    points.clear();
    for (std::size_t k = 0; k < layer.size(); ++k) {
        if (is_open[k] != 0) points.push_back(layer[k]);
    }
    return points;
}

void Plumbing::make_inlet(const StepInput& in, const EmitterDef& emitter, Stream& stream) {
    // The first layer is born once the water that is there has moved on by a whole spacing.
    stream = {.poured = 0, .is_inlet = 1, .position = xyz(emitter.position)};
    std::size_t most_open = 0;
    for (int step = 0; step <= InletTuning::most_advances; ++step) {
        const float advance = static_cast<float>(step) * InletTuning::advance * in.particles.spacing;
        const std::size_t open = open_points(in, emitter, advance).size();
        if (open <= most_open) continue;
        most_open = open;
        stream.advance = advance;
    }
}

Plumbing::Stream& Plumbing::stream_of(const StepInput& in, const EmitterDef& emitter) {
    const float spacing = in.particles.spacing;
    const auto [entry, is_new] = streams_.try_emplace(emitter.name, Stream{.poured = 0.5F * spacing});
    Stream& stream = entry->second;
    const bool has_moved = stream.is_inlet != 0 && stream.position != xyz(emitter.position);
    if (!is_new && !has_moved) return stream;
    stream = {.poured = stream.poured};
    // One that has moved is judged a little behind, where its own last layer is not.
    const NozzleView nozzle = nozzle_in(in, emitter);
    std::vector<Vec4> points = nozzle_points(nozzle, spacing);
    for (Vec4& point : points) point = nozzle.pose.to_world(point - Vec4(0, 0, has_moved ? spacing : 0));
    const float poured = stream.poured;
    if (is_blocked(find_room(in, points))) make_inlet(in, emitter, stream);
    if (has_moved) stream.poured = poured;
    return stream;
}

void Plumbing::take_hold(const StepInput& in, double time) {
    const auto& emitters = in.scene.emitters;
    std::erase_if(streams_, [&](const auto& entry) {
        return std::none_of(emitters.begin(), emitters.end(), [&](const EmitterDef& emitter) {
            return emitter.name == entry.first && is_pouring(emitter, time, 0);
        });
    });
    holds_any_ = outlets_.take_hold(in);
    for (const EmitterDef& emitter : emitters) {
        if (!is_pouring(emitter, time, 0)) continue;
        Stream& stream = stream_of(in, emitter);
        if (stream.is_inlet == 0) continue;
        InletView inlet = inlet_view(nozzle_in(in, emitter), stream.advance, stream.boost, in.particles.spacing);
        const Vec4 up = -normalized(in.scene.simulation.gravity);
        reduce(in.backend(), in.count(),
               GaugeInlet{in.particles.now.views(), in.particles.density, in.walls.views().density, inlet, up},
               surroundings_.data());
        const InletSurroundings around = surroundings_.get(0);
        stream.throttle = around.throttle();
        inlet.plug.speed *= stream.throttle;
        for_each(in.backend(), in.count(), HoldInInlet{in.particles.now.views(), inlet, up, around.level});
        holds_any_ = true;
    }
    if (!holds_any_) return;
    for_each(in.backend(), in.count(),
             ExtendPressure{in.pairs, in.particles.now.views(), in.pressures.guess, in.scene.simulation.gravity});
}

void Plumbing::drive(const StepInput& in, double time, View<Vec4> velocity) const {
    const float spacing = in.particles.spacing;
    for (const EmitterDef& emitter : in.scene.emitters) {
        if (!is_pouring(emitter, time, 0) || streams_.at(emitter.name).is_inlet != 0) continue;
        NozzleView nozzle = nozzle_in(in, emitter);
        nozzle.half_width += PlumbingTuning::driven_margin * spacing;
        for_each(in.backend(), in.count(),
                 DriveNozzle{.position = in.particles.now.position,
                             .matter = in.particles.now.matter,
                             .velocity = velocity,
                             .nozzle = nozzle,
                             .depth = PlumbingTuning::driven_depth * spacing});
    }
    if (holds_any_) for_each(in.backend(), in.count(), KeepHeld{in.particles.now.views(), velocity});
}

/// `tried` counts the particles of this step, born or not, and picks their random numbers.
void Plumbing::pour(const StepInput& in, const EmitterDef& emitter, double time, std::vector<NewParticle>& born,
                    std::uint32_t& tried) {
    const float spacing = in.particles.spacing;
    const NozzleView nozzle = nozzle_in(in, emitter);
    Stream& stream = streams_.at(emitter.name);
    const bool is_inlet = stream.is_inlet != 0;
    const float speed = is_inlet ? nozzle.speed * stream.boost * stream.throttle : nozzle.speed;
    stream.poured = min(stream.poured + speed * in.dt, PlumbingTuning::most_layers * spacing);
    if (stream.poured < spacing) return;

    const std::vector<Vec4> layer =
        is_inlet ? open_points(in, emitter, stream.advance) : nozzle_points(nozzle, spacing);
    const float jitter = static_cast<float>(in.scene.simulation.jitter) * spacing;
    // An inlet's particles must start inside its plug, and in 2D all must start in the plane.
    const Vec4 free_axes(1, in.pairs.kernel.is_planar() ? 0 : 1, is_inlet ? 0 : 1);
    const std::uint32_t seed = in.scene.simulation.seed + std::bit_cast<std::uint32_t>(static_cast<float>(time));
    std::vector<Vec4> points;
    while (stream.poured >= spacing) {
        stream.poured -= spacing;
        for (const Vec4& point : layer) {
            const Vec4 offset =
                Vec4(0, 0, stream.advance + stream.poured) + jitter * (free_axes * random_in_cube(seed, tried++));
            points.push_back(nozzle.pose.to_world(point + offset));
        }
    }
    const std::vector<int> has_room = is_inlet ? std::vector(points.size(), 1) : find_room(in, points);
    const Matter matter = in.substances.matter_of("emitter." + emitter.name, emitter.material, emitter.temperature);
    for (std::size_t k = 0; k < points.size(); ++k) {
        if (has_room[k] != 0) born.push_back({points[k], speed * nozzle.pose.rotation.z, matter});
    }
    if (is_blocked(has_room)) make_inlet(in, emitter, stream);
    if (is_inlet && !layer.empty()) {
        stream.boost =
            min(particles_across(nozzle, spacing) / static_cast<float>(layer.size()), InletTuning::greatest_boost);
    }
}

void Plumbing::pour_and_drain(const StepInput& in, double time, Index budget) {
    if (std::exchange(holds_any_, false)) for_each(in.backend(), in.count(), ReleaseHeld{in.particles.now.matter});
    std::vector<NewParticle> born;
    std::uint32_t tried = 0;
    for (const EmitterDef& emitter : in.scene.emitters) {
        if (is_pouring(emitter, time, 0)) pour(in, emitter, time, born, tried);
    }
    if (!born.empty() && budget > 0)
        in.particles.add(std::span(born).first(min(budget, static_cast<Index>(born.size()))));
    for (const DrainDef& drain : in.scene.drains) {
        if (!drain.enabled || (drain.level && !drain.outside)) continue;
        for_each(in.backend(), in.count(),
                 Drain{.particles = in.particles.now.views(),
                       .pose = drain.pose(),
                       .half_size = 0.5F * drain.size,
                       .outside = drain.outside});
    }
    outlets_.let_out(in);
}

void Plumbing::archive(Archive& archive) {
    std::vector<std::string> names;
    std::vector<float> distances;
    std::vector<Stream> inlets;
    for (const auto& [name, stream] : streams_) {
        names.push_back(name);
        distances.push_back(stream.poured);
        inlets.push_back(stream);
    }
    archive_names(archive, "emitters.names", names);
    archive.list("emitters.poured", distances);
    // A state with no inlet says nothing of them.
    if (archive.is_reading() || std::ranges::any_of(inlets, [](const Stream& own) { return own.is_inlet != 0; })) {
        archive_records(archive, "emitters.inlets", inlets, [](Members& members, const Stream& own) {
            members.add("is_inlet", own.is_inlet);
            members.add("position", own.position);
            members.add("advance", own.advance);
            members.add("boost", own.boost);
        });
    }
    if (inlets.empty()) inlets.resize(names.size());
    if (names.size() != distances.size() || names.size() != inlets.size()) Archive::reject("emitters");
    streams_.clear();
    for (std::size_t k = 0; k < names.size(); ++k) {
        Stream& stream = streams_[names[k]] = inlets[k];
        stream.poured = distances[k];
        if (!std::isfinite(stream.advance) || !(stream.boost > 0 && stream.boost <= InletTuning::greatest_boost))
            Archive::reject("emitters");
    }
    outlets_.archive(archive);
}

}  // namespace wavetank
