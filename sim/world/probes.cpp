#include "sim/world/probes.hpp"

#include <algorithm>

#include "sim/compute/for_each.hpp"
#include "sim/scene/probe_kinds.hpp"
#include "sim/world/instruments.hpp"
#include "sim/world/parts.hpp"

namespace wavetank {
namespace {

/// Each step counts by its length, and the oldest only as far as it lies within `seconds`.
std::vector<double> mean_over(const std::deque<std::vector<double>>& steps, double seconds) {
    std::vector<double> sums(steps.front().size() - 1);
    double covered = 0;
    for (auto step = steps.rbegin(); step != steps.rend() && covered < seconds; ++step) {
        const double weight = std::min(step->front(), seconds - covered);
        for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += weight * (*step)[k + 1];
        covered += weight;
    }
    for (double& sum : sums) sum /= covered;
    return sums;
}

}  // namespace

std::vector<std::string> Probes::columns(const Scene& scene) {
    std::vector<std::string> names;
    for (const ProbeDef& probe : scene.probes) std::ranges::move(columns_of(probe), std::back_inserter(names));
    return names;
}

const Probes::Recent* Probes::recent_of(const ProbeDef& probe) const {
    const auto found = std::ranges::find(recent_, probe, &Recent::probe);
    return found == recent_.end() || found->steps.empty() ? nullptr : &*found;
}

std::vector<double> Probes::read(const World& world) const {
    std::vector<ProbeDef> present = world.parts().scene.probes;
    std::erase_if(present, [&](const ProbeDef& probe) { return recent_of(probe) != nullptr; });
    const std::vector<double> now = measure(world, present);
    std::vector<double> values;
    auto next = now.begin();
    for (const ProbeDef& probe : world.parts().scene.probes) {
        if (const Recent* recent = recent_of(probe)) {
            std::ranges::copy(mean_over(recent->steps, probe.average), std::back_inserter(values));
        } else {
            next = std::ranges::copy_n(next, std::ssize(columns_of(probe)), std::back_inserter(values)).in;
        }
    }
    return values;
}

void Probes::remember(const World& world) {
    std::vector<Recent> kept;
    for (const ProbeDef& probe : world.parts().scene.probes) {
        if (probe.average <= 0) continue;
        const auto old = std::ranges::find(recent_, probe, &Recent::probe);
        auto& steps = kept.emplace_back(old == recent_.end() ? Recent{probe} : std::move(*old)).steps;
        steps.push_back(measure(world, {&probe, 1}));
        steps.back().insert(steps.back().begin(), world.stats().dt);
        double covered = 0;
        std::size_t needed = 0;
        for (; needed < steps.size() && covered < probe.average; ++needed)
            covered += steps[steps.size() - 1 - needed].front();
        steps.erase(steps.begin(), steps.end() - static_cast<std::ptrdiff_t>(needed));
    }
    recent_ = std::move(kept);
}

void Probes::archive(Archive& archive, const Scene& scene) {
    if (archive.is_reading()) recent_.clear();
    for (std::size_t p = 0; p < scene.probes.size(); ++p) {
        const ProbeDef& probe = scene.probes[p];
        if (probe.average <= 0) continue;
        std::vector<double> flat;
        if (const Recent* recent = recent_of(probe)) {
            for (const std::vector<double>& step : recent->steps) flat.insert(flat.end(), step.begin(), step.end());
        }
        // A probe whose columns were changed for a resumed run finds no chunk, and starts afresh.
        const std::size_t width = columns_of(probe).size() + 1;
        const std::string name =
            std::string(chunk_prefix) + std::to_string(p + 1) + ".rows_of_" + std::to_string(width);
        archive.list(name, flat);
        if (!archive.is_reading()) continue;
        if (flat.size() % width != 0) Archive::reject(name);
        Recent& recent = recent_.emplace_back(Recent{probe});
        for (const double* step = flat.data(); step != flat.data() + flat.size(); step += width) {
            if (!(*step > 0)) Archive::reject(name);
            recent.steps.emplace_back(step, step + width);
        }
    }
}

std::vector<FieldSample> Probes::sample(const World& world, const std::vector<Vec4>& points) {
    if (points.empty()) return {};
    const WorldParts& parts = world.parts();
    points_.assign(points);
    samples_.resize(points_.size());
    const Particles::Carried& now = parts.particles.now;
    for_each(world.backend(), points_.size(),
             SampleFields{.pressure = parts.pressure(),
                          .velocity = now.velocity,
                          .matter = now.matter,
                          .points = points_,
                          .samples = samples_});
    return samples_.to_host();
}

}  // namespace wavetank
