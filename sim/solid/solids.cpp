// The solids' stages of a step.
#include "sim/solid/solids.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/solid/coupling_kernels.hpp"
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
      looks_(backend) {}

void Solids::accelerate(const StepInput& in, View<Vec4> velocity) {
    if (!active_) return;
    if (strongest_.interface_tension > 0)
        for_each(in.backend(), in.count(), InterfaceTension{.contacts = contact_views(in), .velocity = velocity});
    HandSpring hand;
    if (const auto held = std::find(names_.begin(), names_.end(), in.scene.hand.holds); held != names_.end()) {
        const auto index = static_cast<int>(held - names_.begin());
        hand = Elasticity::hand_spring(in, index, lattices_[index]);
    }
    elasticity_.accelerate(in, lattice_views(), strongest_.stiffness, hand, velocity);
}

Solution Solids::correct(const StepInput& in, const Solution& solution) {
    if (!active_) return solution;
    elasticity_.accept(in, lattice_views());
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
    for_each(in.backend(), cells(), TakeKicks{.contacts = contacts, .velocity = velocity_, .companion = motion_});
    return {velocity_, motion_, solution.pressure, solution.report};
}

void Solids::seal(const StepInput& in, AdvectCounts* counts) {
    if (!active_) return;
    const bool corrects = in.scheme.solid_correction;
    const bool triangles = has_cloth_as_triangles(in.scene);
    const ContactViews contacts = contact_views(in);
    for_each(
        in.backend(), in.count(),
        SealSolids{
            .contacts = contacts, .counts = counts, .seals_solids = corrects, .seals_cloth = corrects || triangles});
    for_each(
        in.backend(), cells(),
        TakeKicks{.contacts = contacts, .velocity = contacts.particles.velocity, .companion = contacts.particles.kick});
    if (!in.scene.cloths.empty())
        for_each(in.backend(), cells(),
                 SpanCloth{.lattice = contacts.lattice, .particles = contacts.particles, .spacing = contacts.spacing});
}

void Solids::melt(const StepInput& in) {
    if (!active_) return;
    for_each(in.backend(), cells(),
             MeltNodes{.lattice = lattice_views(),
                       .particles = in.particles.now.views(),
                       .substances = in.substances.view(),
                       .up_to_date = up_to_date_,
                       .all_up_to_date = all_up_to_date_.data()});
    may_have_changed_ = true;
}

void Solids::survey(Particles& particles, const Pairs& pairs, Index solid_particles) {
    active_ = solid_particles > 0;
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
    near_solid_.resize(particles.size());
    near_solid_.zero();
    for_each(
        backend, cells(),
        MarkNearSolids{.lattice = lattice, .pairs = pairs, .matter = particles.now.matter, .near_solid = near_solid_});
}

LatticeViews Solids::lattice_views() {
    return {.lattices = device_lattices_,
            .properties = properties_,
            .sites = sites_,
            .particle = particle_,
            .links = links_,
            .cut_off = cut_off_,
            .piece = piece_};
}

ContactViews Solids::contact_views(const StepInput& in) {
    return {.lattice = lattice_views(),
            .pairs = in.pairs,
            .particles = in.particles.now.views(),
            .near_solid = near_solid_,
            .kicks = kicks_,
            .spacing = in.particles.spacing,
            .dt = in.dt,
            .slip = static_cast<float>(in.scene.simulation.slip)};
}

}  // namespace wavetank
