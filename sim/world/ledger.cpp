#include "sim/world/ledger.hpp"

#include <algorithm>

#include "sim/world/parts.hpp"

namespace wavetank {

const std::vector<FillReport>& fill_reports(const WorldParts& world) {
    std::vector<FillReport>& reports = world.ledger.fills;
    if (!reports.empty() || world.clock.steps > 0) return reports;
    for (const FluidDef& fluid : world.scene.fluids) {
        reports.push_back(
            survey_fluid(fluid, world.scene, world.particles.spacing, world.rigid.shapes(), world.rigid.states()));
    }
    return reports;
}

void note_poured(WorldParts& world, Index first) {
    if (world.particles.size() == first) return;
    std::vector<Vec4> born(world.particles.size() - first);
    memory::download(world.backend(), born.data(), world.particles.now.position.data() + first,
                     born.size() * sizeof(Vec4));
    std::vector<const EmitterDef*> running;
    for (const EmitterDef& emitter : world.scene.emitters) {
        if (emitter.enabled && emitter.start <= world.clock.now && world.clock.now < emitter.stop)
            running.push_back(&emitter);
    }
    if (running.empty()) return;
    for (const Vec4 position : born) {
        const auto distance = [&](const EmitterDef* emitter) { return length_squared(emitter->position - position); };
        ++world.ledger.poured[std::ranges::min(running, {}, distance)->name];
    }
}

}  // namespace wavetank
