#include "sim/fluid/plumbing.hpp"

#include <bit>

#include "sim/compute/archive_names.hpp"
#include "sim/compute/for_each.hpp"
#include "sim/compute/random.hpp"
#include "sim/fluid/plumbing_kernels.hpp"

namespace wavetank {
namespace {

bool is_pouring(const EmitterDef& emitter, double time, double span) {
    return emitter.enabled && emitter.speed > 0 && time + span >= emitter.start && time < emitter.stop;
}

NozzleView nozzle_of(const EmitterDef& emitter, float spacing) {
    const Vec4 along = length(emitter.direction) > 0 ? normalized(emitter.direction) : Vec4(0, -1, 0);
    constexpr float upright_cosine = 0.999F;
    const Vec4 across = std::abs(along.y) > upright_cosine ? Vec4(1, 0, 0) : normalized(cross(Vec4(0, 1, 0), along));
    const Pose pose{emitter.pose().rotation * Mat3{across, cross(along, across), along}, xyz(emitter.position)};
    const bool round = emitter.nozzle == Nozzle::disc;
    const auto half = [&](double side) {
        return max(static_cast<float>(round ? emitter.radius : side / 2), 0.5F * spacing);
    };
    return {.pose = pose,
            .half_width = half(emitter.width),
            .half_height = half(emitter.height),
            .round = round,
            .speed = static_cast<float>(emitter.speed)};
}

/// A disc gets the lattice points nearest its axis, as many as its area holds, so that the flow rate is right.
std::vector<Vec4> nozzle_points(const NozzleView& nozzle, float spacing) {
    const auto count = [&](float half) {
        return max(static_cast<int>(std::lround(2 * half / spacing)), 1) + (nozzle.round ? 2 : 0);
    };
    const int columns = count(nozzle.half_width);
    const int rows = count(nozzle.half_height);
    std::vector<Vec4> points;
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            points.push_back(
                0.5F * spacing *
                Vec4(static_cast<float>(2 * column + 1 - columns), static_cast<float>(2 * row + 1 - rows), 0));
        }
    }
    if (nozzle.round) {
        std::stable_sort(points.begin(), points.end(),
                         [](Vec4 a, Vec4 b) { return length_squared(a) < length_squared(b); });
        points.resize(std::max(std::lround(pi * square(nozzle.half_width / spacing)), 1L));
    }
    return points;
}

}  // namespace

float Plumbing::fastest_stream(const Scene& scene, double time, double span) {
    float speed = 0;
    for (const EmitterDef& emitter : scene.emitters) {
        if (is_pouring(emitter, time, span)) speed = max(speed, static_cast<float>(emitter.speed));
    }
    return speed;
}

void Plumbing::drive_nozzles(const StepInput& in, double time, View<Vec4> velocity) {
    const float spacing = in.particles.spacing;
    for (const EmitterDef& emitter : in.scene.emitters) {
        if (!is_pouring(emitter, time, 0)) continue;
        NozzleView nozzle = nozzle_of(emitter, spacing);
        nozzle.half_width += PlumbingTuning::driven_margin * spacing;
        for_each(in.backend(), in.count(),
                 DriveNozzle{.position = in.particles.now.position,
                             .matter = in.particles.now.matter,
                             .velocity = velocity,
                             .nozzle = nozzle,
                             .depth = PlumbingTuning::driven_depth * spacing});
    }
}

void Plumbing::add_layers(const StepInput& in, const EmitterDef& emitter, double time, std::vector<NewParticle>& born) {
    const float spacing = in.particles.spacing;
    const NozzleView nozzle = nozzle_of(emitter, spacing);
    float& poured = poured_.try_emplace(emitter.name, 0.5F * spacing).first->second;
    poured = min(poured + nozzle.speed * in.dt, PlumbingTuning::most_layers * spacing);
    if (poured < spacing) return;
    const Matter matter = in.substances.matter_of("emitter." + emitter.name, emitter.material, emitter.temperature);
    const float jitter = static_cast<float>(in.scene.simulation.jitter) * spacing;
    const std::uint32_t seed = in.scene.simulation.seed + std::bit_cast<std::uint32_t>(static_cast<float>(time));
    const std::vector<Vec4> points = nozzle_points(nozzle, spacing);
    while (poured >= spacing) {
        poured -= spacing;
        for (const Vec4& point : points) {
            const Vec4 offset =
                Vec4(0, 0, poured) + jitter * random_in_cube(seed, static_cast<std::uint32_t>(born.size()));
            born.push_back({nozzle.pose.to_world(point + offset), nozzle.speed * nozzle.pose.rotation.z, matter});
        }
    }
}

void Plumbing::pour_and_drain(const StepInput& in, double time, Index budget) {
    const auto& emitters = in.scene.emitters;
    std::erase_if(poured_, [&](const auto& entry) {
        return std::none_of(emitters.begin(), emitters.end(), [&](const EmitterDef& emitter) {
            return emitter.name == entry.first && is_pouring(emitter, time, 0);
        });
    });
    std::vector<NewParticle> born;
    for (const EmitterDef& emitter : emitters) {
        if (is_pouring(emitter, time, 0)) add_layers(in, emitter, time, born);
    }
    if (!born.empty() && budget > 0) {
        std::vector<Vec4> points;
        points.reserve(born.size());
        for (const NewParticle& particle : born) points.push_back(particle.position);
        points_.assign(points);
        has_room_.resize(points_.size());
        for_each(in.backend(), points_.size(),
                 FindRoom{.points = points_,
                          .position = in.particles.now.position,
                          .volume = in.particles.now.volume,
                          .grid = in.pairs.grid,
                          .walls = in.walls.views(),
                          .has_room = has_room_});
        const std::vector<int> has_room = has_room_.to_host();
        std::size_t kept = 0;
        for (std::size_t k = 0; k < born.size() && kept < static_cast<std::size_t>(budget); ++k) {
            if (has_room[k] != 0) born[kept++] = born[k];
        }
        in.particles.add(std::span(born).first(kept));
    }
    for (const DrainDef& drain : in.scene.drains) {
        if (drain.enabled)
            for_each(in.backend(), in.count(),
                     Drain{.particles = in.particles.now.views(),
                           .pose = drain.pose(),
                           .half_size = 0.5F * drain.size,
                           .outside = drain.outside});
    }
}

void Plumbing::archive(Archive& archive) {
    std::vector<std::string> names;
    std::vector<float> distances;
    for (const auto& [name, distance] : poured_) {
        names.push_back(name);
        distances.push_back(distance);
    }
    archive_names(archive, "emitters.names", names);
    archive.list("emitters.poured", distances);
    if (names.size() != distances.size()) Archive::reject("emitters");
    poured_.clear();
    for (std::size_t k = 0; k < names.size(); ++k) poured_[names[k]] = distances[k];
}

}  // namespace wavetank
