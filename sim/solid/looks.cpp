// What the solids show of themselves.
#include "sim/compute/for_each.hpp"
#include "sim/solid/solids.hpp"

namespace wavetank {

std::vector<NodeLook> Solids::node_looks(const Particles& particles, View<const Substance> substances,
                                         float rewind) const {
    const Particles::Carried& now = particles.now;
    looks_.resize(cells());
    for_each(particles.backend(), cells(),
             WriteNodeLooks{.particle = particle_,
                            .position = now.position,
                            .travel = now.travel,
                            .matter = now.matter,
                            .substances = substances,
                            .turns = elasticity_.turns,
                            .looks = looks_,
                            .rewind = rewind});
    return looks_.to_host();
}

std::vector<SolidView> Solids::views(const Scene& scene, const Particles& particles, const Substances& substances,
                                     float rewind) const {
    std::erase_if(skins_, [&](const auto& skin) { return find_named(scene.solids, skin.first) == nullptr; });
    if (names_.empty()) return {};
    const std::vector<NodeLook> looks = node_looks(particles, substances.view(), rewind);
    std::vector<SolidView> views(names_.size());
    for (std::size_t k = 0; k < names_.size(); ++k) {
        const Lattice& lattice = lattices_[k];
        const auto own = std::span(looks).subspan(lattice.first, lattice.cells());
        SolidView& view = views[k];
        view.name = names_[k];
        view.cloth = lattice.cloth != 0;
        if (view.cloth) {
            view.material = find_named(scene.cloths, view.name)->material;
            drape_cloth(lattice, own, view);
            continue;
        }
        const SolidDef& solid = *find_named(scene.solids, view.name);
        view.material = solid.material;
        if (const auto known = skins_.find(view.name); known != skins_.end() && !known->second.fits(lattice))
            skins_.erase(known);
        skins_.try_emplace(view.name, solid, scene, lattice, particles.spacing).first->second.drape(own, view);
    }
    return views;
}

std::optional<Grip> Solids::grip(const Particles& particles, Vec4 point, float rewind) const {
    const std::vector<NodeLook> looks = node_looks(particles, {}, rewind);
    std::optional<Grip> grip;
    float nearest = HandTuning::radius * particles.spacing;
    for (std::size_t k = 0; k < names_.size(); ++k) {
        const Lattice& lattice = lattices_[k];
        for (Index offset = 0; offset < lattice.cells(); ++offset) {
            const NodeLook& node = looks[lattice.first + offset];
            const Vec4 away = xyz(point - node.position);
            if (node.left == 0 || length(away) >= nearest) continue;
            nearest = length(away);
            const Vec4 rest = lattice.origin + particles.spacing * to_vector(lattice.cell_at(offset));
            grip = {names_[k], rest + transposed(matrix_of_turn(node.turn)) * away};
        }
    }
    return grip;
}

Index Solids::piece_count() const {
    if (!active_) return 0;
    const std::vector<Index> piece = piece_.to_host();
    Index count = 0;
    for (Index cell = 0; cell < cells(); ++cell) count += piece[cell] == cell ? 1 : 0;
    return count;
}

}  // namespace wavetank
