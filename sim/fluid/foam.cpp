#include "sim/fluid/foam.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/compute/sort.hpp"

namespace wavetank {
namespace {

/// Flecks move in every step. Looking at the fluid costs far more, and in this many steps it moves about one spacing.
constexpr int steps_per_look = 3;
/// Of one particle at full potential, in the time that the unit speed takes for one spacing.
constexpr float births_per_unit_time = 4;

}  // namespace

void Foam::step(const StepInput& in, std::int64_t steps) {
    if (in.scene.foam.amount <= 0) return flecks_.resize(0);
    const Vec4 gravity = in.scene.simulation.gravity;
    for_each(in.backend(), flecks_.size(), MoveFoam{in.walls.views(), gravity, in.dt, flecks_});
    if (steps % steps_per_look != 0) return;

    const float spacing = in.particles.spacing;
    const float weight = length(gravity) > 0 ? length(gravity) : 9.81F;
    const FoamFluid fluid{in.pairs, in.particles.now.velocity,  in.particles.now.matter, in.walls.views(),
                          spacing,  std::sqrt(weight * spacing)};
    renew(in, fluid, steps);
    if (in.count() == 0) return flecks_.resize(0);
    for_each(in.backend(), flecks_.size(), SteerFoam{fluid, -normalized(gravity), flecks_});
}

/// Drops the flecks that have ended and adds new ones. One scan places both, so the host waits for one number.
void Foam::renew(const StepInput& in, const FoamFluid& fluid, std::int64_t steps) {
    const Backend backend = in.backend();
    const Index old = flecks_.size();
    const Index budget = in.scene.foam.budget;
    // Births thin out everywhere as the budget fills, rather than stop in whichever part of the fluid comes last.
    const float room = foam_ramp(static_cast<float>(budget - old), 0, 0.3F * static_cast<float>(budget) + 1);
    const float unit_times = steps_per_look * in.dt * fluid.unit_speed / fluid.spacing;
    const float most_births = static_cast<float>(in.scene.foam.amount) * births_per_unit_time * unit_times * room;
    const float fitting = 1e9F / static_cast<float>(in.count() + 1);
    const std::uint32_t seed = scramble(in.scene.simulation.seed) + static_cast<std::uint32_t>(steps);

    air_.resize(in.count());
    starts_.resize(old + in.count() + 1);
    const View<Index> births{starts_.data() + old, in.count() + 1};
    for_each(backend, old, MarkLivingFoam{flecks_, starts_});
    for_each(backend, in.count(), FindAir{fluid, air_});
    for_each(backend, in.count(),
             CountFoamBirths{fluid, air_, in.substances.view(), min(most_births, fitting), seed, births});
    exclusive_scan(starts_, starts_);

    spare_.resize(min(starts_.get(old + in.count()), budget));
    for_each(backend, old, KeepLivingFoam{flecks_, starts_, spare_});
    for_each(backend, in.count(), BearFoam{fluid, in.walls.views().bodies, births, seed, spare_});
    flecks_.swap(spare_);
}

void Foam::archive(Archive& archive) {
    if (archive.is_reading()) flecks_.resize(0);
    archive.buffer("foam.flecks", flecks_);
    if (!archive.is_reading()) return;
    for (const Fleck& fleck : flecks_.to_host()) {
        const bool known = fleck.kind >= FleckKind::spray && fleck.kind <= FleckKind::bubble;
        if (!known || !is_finite(fleck.position + fleck.velocity) || !(fleck.variety >= 0 && fleck.variety < 1)) {
            Archive::reject("foam.flecks");
        }
    }
}

void Foam::write(Vec4* vertices, float rewind) const {
    for_each(flecks_.backend(), flecks_.size(), WriteFoam{flecks_, rewind, vertices});
}

}  // namespace wavetank
