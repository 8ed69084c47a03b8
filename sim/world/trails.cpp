#include "sim/world/trails.hpp"

#include <map>

#include "sim/compute/random.hpp"

namespace wavetank {
namespace {

/// A trail has at most this many corners. It is enough for two orbits to look round.
constexpr double trail_corners = 48;

}  // namespace

void Trails::remember(const FlatDef& def, const Particles& particles, double time) {
    if (def.trails <= 0 || (!moments_.empty() && moments_.back().time >= time)) moments_.clear();
    while (!moments_.empty() && moments_.front().time < time - def.trails) moments_.pop_front();
    if (def.trails <= 0 || (!moments_.empty() && time < moments_.back().time + def.trails / trail_corners)) return;

    // A particle's lot is fixed, so few come and go as the number of particles changes.
    const float share = static_cast<float>(def.trail_count) / static_cast<float>(max(particles.size(), 1));
    const std::vector<std::uint32_t> ids = particles.now.matter.id.to_host();
    const std::vector<Vec4> positions = particles.now.position.to_host();
    TrailMoment& moment = moments_.emplace_back(TrailMoment{time, {}});
    for (std::size_t i = 0; i < ids.size(); ++i) {
        if (random_unit(0, ids[i], 0) < share) moment.places.emplace_back(ids[i], positions[i]);
    }
}

std::vector<std::vector<Vec4>> Trails::paths(const FlatDef& def, double time) const {
    std::map<std::uint32_t, std::vector<Vec4>> by_particle;
    for (const TrailMoment& moment : moments_) {
        const double age = time - moment.time;
        if (age < 0 || age >= def.trails) continue;
        for (const auto& [id, place] : moment.places)
            by_particle[id].push_back(with_w(place, static_cast<float>(age / def.trails)));
    }
    std::vector<std::vector<Vec4>> paths;
    paths.reserve(by_particle.size());
    for (auto& [id, path] : by_particle) paths.push_back(std::move(path));
    return paths;
}

}  // namespace wavetank
