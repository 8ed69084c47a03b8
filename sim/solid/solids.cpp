// The solids' stages of a step.
#include "sim/solid/solids.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/scene/frozen_name.hpp"
#include "sim/solid/coupling_kernels.hpp"
#include "sim/solid/phase_kernels.hpp"
#include "sim/solid/seal_kernels.hpp"
#include "sim/solid/topology_kernels.hpp"

namespace wavetank {
namespace {

bool has_cloth_as_triangles(const Scene& scene) {
    return scene.simulation.boundary == BoundaryKind::semi_analytical && !scene.cloths.empty();
}

}  // namespace

Solids::Solids(Backend backend)
    : device_lattices_(backend),
      properties_(backend),
      sites_(backend),
      particle_(backend),
      links_(backend),
      cut_off_(backend),
      piece_(backend),
      up_to_date_(backend),
      all_up_to_date_(backend, 1),
      kicks_(backend),
      near_solid_(backend),
      velocity_(backend),
      motion_(backend),
      elasticity_(backend),
      bonded_(backend),
      phase_changed_(backend, 1),
      speed_(backend, 1),
      looks_(backend) {}

void Solids::accelerate(const StepInput& in, View<Vec4> velocity) {
    if (!active_) return;
    if (strongest_.interface_tension > 0)
        for_each(in.backend(), in.count(), InterfaceTension{.contacts = contact_views(in), .velocity = velocity});
    const auto [member, anchor] = held_member(in.scene.hand, in.particles.spacing);
    bonded_.accelerate(in, member, anchor, velocity);
    if (!any_matched_) return;
    HandSpring hand;
    if (const auto held = std::find(names_.begin(), names_.end(), in.scene.hand.holds); held != names_.end()) {
        const auto index = static_cast<int>(held - names_.begin());
        hand = Elasticity::hand_spring(in, index, lattices_[index]);
    }
    elasticity_.accelerate(in, lattice_views(), strongest_.stiffness, hand, velocity);
}

std::pair<Index, Vec4> Solids::held_member(const HandDef& hand, float spacing) const {
    std::pair<Index, Vec4> held{-1, Vec4()};
    if (hand.holds.empty()) return held;
    const std::optional<std::uint32_t> frozen = frozen_id(hand.holds);
    const auto named = std::ranges::find(names_, hand.holds);
    for (Index m = 0; m < std::ssize(bonded_.roster()); ++m) {
        const HostMember& host = bonded_.roster()[m];
        if (frozen == host.member.id) return {m, xyz(hand.anchor) / spacing};
        if (named == names_.end()) continue;
        const Lattice& lattice = lattices_[named - names_.begin()];
        if (host.node < lattice.first || host.node >= lattice.first + lattice.cells()) continue;
        const Vec4 away =
            xyz(hand.anchor - lattice.origin) / spacing - to_vector(lattice.cell_at(host.node - lattice.first));
        if (length(away) < (held.first < 0 ? HandTuning::radius : length(held.second))) held = {m, away};
    }
    return held;
}

Solution Solids::correct(const StepInput& in, const Solution& solution) {
    if (!active_) return solution;
    if (any_matched_) elasticity_.accept(in, lattice_views());
    bonded_.accept(in, elasticity_.turns);
    velocity_.resize(in.count());
    motion_.resize(in.count());
    const ContactViews contacts = contact_views(in);
    for_each(in.backend(), in.count(),
             CorrectContacts{.contacts = contacts,
                             .velocity = solution.velocity,
                             .motion = solution.motion,
                             .new_velocity = velocity_,
                             .new_motion = motion_,
                             .corrects_fluid = in.scheme.solid_correction,
                             .cloth_as_triangles = has_cloth_as_triangles(in.scene)});
    for_each(in.backend(), cells(),
             LimitStretch{
                 .contacts = contacts, .motion = solution.motion, .new_velocity = velocity_, .new_motion = motion_});
    for_each(in.backend(), in.count(), TakeKicks{.contacts = contacts, .velocity = velocity_, .companion = motion_});
    return {velocity_, motion_, solution.pressure, solution.report};
}

void Solids::seal(const StepInput& in, AdvectCounts* counts) {
    if (!active_) return;
    const bool corrects = in.scheme.solid_seal;
    const bool triangles = has_cloth_as_triangles(in.scene);
    const ContactViews contacts = contact_views(in);
    if (corrects && cells() > 0 && (lattices_.size() > 1 || bonded_.pieces().size() > (any_matched_ ? 0U : 1U))) {
        for_each(in.backend(), in.count(), SweepSolids{.contacts = contacts, .setbacks = motion_});
        for_each(in.backend(), in.count(), SetSolidsBack{.particles = contacts.particles, .setbacks = motion_});
    }
    for_each(
        in.backend(), in.count(),
        SealSolids{
            .contacts = contacts, .counts = counts, .seals_solids = corrects, .seals_cloth = corrects || triangles});
    for_each(
        in.backend(), in.count(),
        TakeKicks{.contacts = contacts, .velocity = contacts.particles.velocity, .companion = contacts.particles.kick});
    if (!in.scene.cloths.empty())
        for_each(in.backend(), cells(),
                 SpanCloth{.lattice = contacts.lattice,
                           .particles = contacts.particles,
                           .period = in.pairs.period,
                           .spacing = contacts.spacing});
}

void Solids::change_phases(const StepInput& in, bool heat_flowed, float hottest) {
    if (!heat_flowed && !(active_ && (has_frozen_ || hottest > lowest_melting_point_))) return;
    phase_changed_.zero();
    for_each(in.backend(), in.count(),
             ChangePhases{.lattice = lattice_views(),
                          .particles = in.particles.now.views(),
                          .substances = in.substances.view(),
                          .up_to_date = up_to_date_,
                          .all_up_to_date = all_up_to_date_.data(),
                          .changed = phase_changed_.data()});
    if (phase_changed_.get(0) != 0) may_have_changed_ = bonds_are_stale_ = true;
}

void Solids::survey(const Scene& scene, const Substances& substances, Particles& particles, const Pairs& pairs,
                    Index solid_particles) {
    active_ = solid_particles > 0;
    // What has frozen can be spilt, as fluid can.
    if (std::exchange(surveyed_, solid_particles) != solid_particles || bonds_are_stale_) {
        update_bonds(scene, substances, particles);
    } else {
        bonded_.locate(particles);
    }
    if (!active_) return;
    const Backend backend = particles.backend();
    const LatticeViews lattice = lattice_views();
    for_each(backend, particles.size(), IndexNodes{.matter = particles.now.matter, .particle = particle_});
    if (std::exchange(may_have_changed_, false)) {
        // The device alone knows whether anything melted, and skips these if not.
        const int* skip = all_up_to_date_.data();
        for_each(backend, cells(),
                 FillRegions{.lattice = lattice, .matter = particles.now.matter, .up_to_date = up_to_date_}, skip);
        for_each(backend, cells(), JoinPieces{.lattice = lattice}, skip);
        for_each(backend, cells(), NamePieces{.lattice = lattice}, skip);
        for_each(backend, 1, MarkUpToDate{.all_up_to_date = all_up_to_date_.data()});
    }
    resize_all(particles.size(), near_solid_, kicks_);
    near_solid_.zero();
    for_each(
        backend, particles.size(),
        MarkNearSolids{
            .solids = {lattice, bonded_.lookup(), particles.now.matter}, .pairs = pairs, .near_solid = near_solid_});
}

float Solids::speed_at_solids(const Particles& particles) const {
    if (!active_) return 0;
    reduce(particles.backend(), particles.size(),
           FindSpeedAtSolids{
               .matter = particles.now.matter, .near_solid = near_solid_, .velocity = particles.now.velocity},
           speed_.data());
    return std::sqrt(speed_.get(0).squared);
}

LatticeViews Solids::lattice_views() {
    return {.lattices = device_lattices_,
            .properties = properties_,
            .sites = sites_,
            .particle = particle_,
            .links = links_,
            .cut_off = cut_off_,
            .piece = piece_,
            .planar = planar_};
}

ContactViews Solids::contact_views(const StepInput& in) {
    return {.lattice = lattice_views(),
            .bonded = bonded_.lookup(),
            .pairs = in.pairs,
            .particles = in.particles.now.views(),
            .near_solid = near_solid_,
            .kicks = kicks_,
            .spacing = in.particles.spacing,
            .dt = in.dt,
            .slip = static_cast<float>(in.scene.simulation.slip)};
}

}  // namespace wavetank
