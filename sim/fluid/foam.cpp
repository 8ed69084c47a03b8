#include "sim/fluid/foam.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/compute/records.hpp"
#include "sim/compute/sort.hpp"

namespace wavetank {
namespace {

/// In m/s^2: what scales the foam of a scene without gravity.
constexpr float standard_gravity = 9.81F;
/// Of one look, over all particles: the scan's sum must fit an Index.
constexpr float most_births_in_all = 1e9F;

}  // namespace

void Foam::step(const StepInput& in, std::int64_t steps) {
    if (in.scene.foam.amount <= 0) return flecks_.resize(0);
    const Vec4 gravity = in.scene.simulation.gravity;
    for_each(
        in.backend(), flecks_.size(),
        MoveFoam{
            .walls = in.walls.views(), .period = in.pairs.period, .gravity = gravity, .dt = in.dt, .flecks = flecks_});
    if (steps % FoamTuning::steps_per_look != 0) return;

    const float spacing = in.particles.spacing;
    const float weight = length(gravity) > 0 ? length(gravity) : standard_gravity;
    const FoamFluid fluid{.pairs = in.pairs,
                          .velocity = in.particles.now.velocity,
                          .matter = in.particles.now.matter,
                          .walls = in.walls.views(),
                          .spacing = spacing,
                          .unit_speed = std::sqrt(weight * spacing)};
    renew(in, fluid, steps);
    if (in.count() == 0) return flecks_.resize(0);
    for_each(in.backend(), flecks_.size(), SteerFoam{.fluid = fluid, .up = -normalized(gravity), .flecks = flecks_});
}

/// Drops the flecks that have ended and adds new ones. One scan places both, so the host waits for one number.
void Foam::renew(const StepInput& in, const FoamFluid& fluid, std::int64_t steps) {
    const Backend backend = in.backend();
    const Index old = flecks_.size();
    const Index budget = in.scene.foam.budget;
    const float room =
        ramp(static_cast<float>(budget - old), 0, FoamTuning::thinning_share * static_cast<float>(budget) + 1);
    const float unit_times = FoamTuning::steps_per_look * in.dt * fluid.unit_speed / fluid.spacing;
    const float most_births =
        static_cast<float>(in.scene.foam.amount) * FoamTuning::births_per_unit_time * unit_times * room;
    const float fitting = most_births_in_all / static_cast<float>(in.count() + 1);
    const std::uint32_t seed = scramble(in.scene.simulation.seed) + static_cast<std::uint32_t>(steps);

    air_.resize(in.count());
    starts_.resize(old + in.count() + 1);
    const View<Index> births{starts_.data() + old, in.count() + 1};
    for_each(backend, old, MarkLivingFoam{.flecks = flecks_, .living = starts_});
    for_each(backend, in.count(), FindAir{.fluid = fluid, .air = air_});
    for_each(backend, in.count(),
             CountFoamBirths{.fluid = fluid,
                             .air = air_,
                             .substances = in.substances.view(),
                             .most_births = min(most_births, fitting),
                             .seed = seed,
                             .births = births});
    exclusive_scan(starts_, starts_);

    spare_.resize(min(starts_.get(old + in.count()), budget));
    for_each(backend, old, KeepLivingFoam{.flecks = flecks_, .starts = starts_, .kept = spare_});
    for_each(
        backend, in.count(),
        BearFoam{.fluid = fluid, .bodies = in.walls.views().bodies, .starts = births, .seed = seed, .flecks = spare_});
    flecks_.swap(spare_);
}

void Foam::archive(Archive& archive) {
    std::vector<Fleck> flecks = archive.is_reading() ? std::vector<Fleck>() : flecks_.to_host();
    archive_records(archive, "foam.flecks", flecks, [](Members& members, const Fleck& fleck) {
        members.add("position", fleck.position);
        members.add("velocity", fleck.velocity);
        members.add("travel", fleck.travel);
        members.add("life", fleck.life);
        members.add("variety", fleck.variety);
        members.add("kind", fleck.kind);
        members.add("tank", fleck.tank);
    });
    if (!archive.is_reading()) return;
    for (const Fleck& fleck : flecks) {
        const bool known = fleck.kind >= FleckKind::spray && fleck.kind <= FleckKind::bubble;
        if (!known || !is_finite(fleck.position + fleck.velocity) || !(fleck.variety >= 0 && fleck.variety < 1)) {
            Archive::reject("foam.flecks");
        }
    }
    flecks_.assign(flecks);
}

void Foam::write(Vec4* vertices, float rewind) const {
    for_each(flecks_.backend(), flecks_.size(), WriteFoam{.flecks = flecks_, .rewind = rewind, .vertices = vertices});
}

}  // namespace wavetank
