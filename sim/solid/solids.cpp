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
      tempers_(backend),
      sites_(backend),
      particle_(backend),
      links_(backend),
      strangers_(backend),
      piece_(backend),
      settled_(backend),
      all_settled_(backend, 1),
      kicks_(backend),
      near_solid_(backend),
      velocity_(backend),
      motion_(backend),
      elasticity_(backend),
      looks_(backend) {}

void Solids::accelerate(const StepInput& in, View<Vec4> velocity) {
    if (!active_) return;
    if (strongest_.interface_tension > 0)
        for_each(in.backend(), in.count(), InterfaceTension{contact_views(in), velocity});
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
             CorrectContacts{contacts, solution.velocity, solution.motion, velocity_, motion_,
                             in.scheme.solid_correction, has_cloth_as_triangles(in.scene)});
    for_each(in.backend(), cells(), LimitStretch{contacts, solution.motion, velocity_, motion_});
    for_each(in.backend(), cells(), TakeKicks{contacts, velocity_, motion_});
    return {velocity_, motion_, solution.pressure, solution.report};
}

void Solids::seal(const StepInput& in, AdvectCounts* counts) {
    if (!active_) return;
    const bool corrects = in.scheme.solid_correction;
    const bool triangles = has_cloth_as_triangles(in.scene);
    const ContactViews contacts = contact_views(in);
    for_each(in.backend(), in.count(), SealSolids{contacts, counts, corrects, corrects || triangles});
    for_each(in.backend(), cells(), TakeKicks{contacts, contacts.particles.velocity, contacts.particles.kick});
    if (!in.scene.cloths.empty())
        for_each(in.backend(), cells(), SpanCloth{contacts.lattice, contacts.particles, contacts.spacing});
}

void Solids::melt(const StepInput& in) {
    if (!active_) return;
    for_each(in.backend(), cells(),
             MeltNodes{lattice_views(), in.particles.now.views(), in.substances.view(), settled_, all_settled_.data()});
    may_have_changed_ = true;
}

void Solids::survey(Particles& particles, const Pairs& pairs, Index solid_particles) {
    active_ = solid_particles > 0;
    if (!active_) return;
    const Backend backend = particles.backend();
    const LatticeViews lattice = lattice_views();
    for_each(backend, particles.size(), IndexNodes{particles.now.matter, particle_});
    if (std::exchange(may_have_changed_, false)) {
        // The device alone knows whether anything melted, and skips these if not.
        const int* skip = all_settled_.data();
        for_each(backend, cells(), FillRegions{lattice, particles.now.matter, settled_}, skip);
        for_each(backend, cells(), JoinPieces{lattice}, skip);
        for_each(backend, cells(), NamePieces{lattice}, skip);
        for_each(backend, 1, MarkSettled{all_settled_.data()});
    }
    near_solid_.resize(particles.size());
    near_solid_.zero();
    for_each(backend, cells(), MarkNearSolids{lattice, pairs, particles.now.matter, near_solid_});
}

LatticeViews Solids::lattice_views() {
    return {device_lattices_, tempers_, sites_, particle_, links_, strangers_, piece_};
}

ContactViews Solids::contact_views(const StepInput& in) {
    return {lattice_views(),
            in.pairs,
            in.particles.now.views(),
            near_solid_,
            kicks_,
            in.particles.spacing,
            in.dt,
            static_cast<float>(in.scene.simulation.slip)};
}

}  // namespace wavetank
