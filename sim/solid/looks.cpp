// What the solids show of themselves.
#include "sim/compute/for_each.hpp"
#include "sim/scene/frozen_name.hpp"
#include "sim/solid/solids.hpp"

namespace wavetank {

std::vector<NodeLook> Solids::node_looks(const Particles& particles, View<const Substance> substances,
                                         View<const float> stresses, float rewind) const {
    const Particles::Carried& now = particles.now;
    looks_.resize(cells());
    for_each(particles.backend(), cells(),
             WriteNodeLooks{.particle = particle_,
                            .position = now.position,
                            .travel = now.travel,
                            .matter = now.matter,
                            .substances = substances,
                            .turns = elasticity_.turns,
                            .member = bonded_.lookup().member,
                            .stress = stresses,
                            .looks = looks_,
                            .rewind = rewind});
    return looks_.to_host();
}

std::vector<FrozenLook> Solids::frozen_looks(const Particles& particles, const Buffer<float>& stresses,
                                             float rewind) const {
    if (!has_frozen_) return {};
    const std::vector<Member> members = bonded_.members();
    const std::vector<Index> particle = bonded_.particles();
    const std::vector<Matter> matter = particles.now.matter.to_host();
    const std::vector<Vec4> positions = particles.now.position.to_host();
    const std::vector<Vec4> travels = particles.now.travel.to_host();
    const std::vector<float> stress = stresses.to_host();
    std::vector<FrozenLook> looks;
    for (std::size_t m = 0; m < members.size(); ++m) {
        const Index i = particle[m];
        if (matter[i].node >= 0) continue;
        looks.push_back({.member = members[m],
                         .matter = matter[i],
                         .position = xyz(positions[i] - rewind * travels[i]),
                         .stress = stress.empty() ? 0 : stress[m]});
    }
    return looks;
}

std::vector<SolidView> Solids::views(const Scene& scene, const Particles& particles, const Substances& substances,
                                     float rewind) const {
    std::erase_if(skins_, [&](const auto& skin) { return find_named(scene.solids, skin.first) == nullptr; });
    if (names_.empty() && bonded_.empty()) return {};
    const Buffer<float> stresses = bonded_.stresses(particles);
    const std::vector<NodeLook> looks = node_looks(particles, substances.view(), stresses, rewind);
    std::vector<SolidView> views(names_.size());
    for (std::size_t k = 0; k < names_.size(); ++k) {
        const Lattice& lattice = lattices_[k];
        const auto own = std::span(looks).subspan(lattice.first, lattice.cells());
        SolidView& view = views[k];
        view.name = names_[k];
        view.cloth = lattice.cloth != 0;
        if (view.cloth) {
            view.material = find_named(scene.cloths, view.name)->material;
            if (planar_) {
                drape_rope(own, particles.spacing, view);
            } else {
                drape_cloth(lattice, own, view);
            }
            continue;
        }
        const SolidDef& solid = *find_named(scene.solids, view.name);
        view.material = solid.material;
        if (const auto known = skins_.find(view.name); known != skins_.end() && !known->second.fits(lattice))
            skins_.erase(known);
        skins_.try_emplace(view.name, solid, scene, lattice, particles.spacing).first->second.drape(own, view);
        if (!host_properties_[k].bonded) view.stresses.clear();
    }
    drape_crusts(frozen_looks(particles, stresses, rewind), substances, particles.spacing, views);
    return views;
}

std::optional<Grip> Solids::grip(const Particles& particles, Vec4 point, float rewind) const {
    const std::vector<NodeLook> looks = node_looks(particles, {}, {}, rewind);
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
    for (const FrozenLook& frozen : frozen_looks(particles, Buffer<float>(particles.backend()), rewind)) {
        const Vec4 away = xyz(point - frozen.position);
        if (length(away) >= nearest) continue;
        nearest = length(away);
        const Mat3 turn = matrix_of_turn(compose_turns(frozen.member.turn, frozen.member.frame));
        grip = {frozen_name(frozen.member.id), transposed(turn) * away};
    }
    return grip;
}

std::optional<SolidPoint> Solids::point(const std::string& name, Vec4 local, const Particles& particles) const {
    const auto found = std::ranges::find(names_, name);
    if (found == names_.end()) return std::nullopt;
    const Lattice& lattice = lattices_[found - names_.begin()];
    const std::vector<Index> particle = particle_.to_host();
    const auto from_node = [&](Index offset) {
        return xyz(local - lattice.origin) - particles.spacing * to_vector(lattice.cell_at(offset));
    };
    Index nearest = -1;
    for (Index offset = 0; active_ && offset < lattice.cells(); ++offset) {
        if (particle[lattice.first + offset] >= 0 &&
            (nearest < 0 || length(from_node(offset)) < length(from_node(nearest))))
            nearest = offset;
    }
    if (nearest < 0) return SolidPoint{};
    const Index i = particle[lattice.first + nearest];
    const Mat3 turn = matrix_of_turn(elasticity_.turns.get(lattice.first + nearest));
    return SolidPoint{.pose = {turn, particles.now.position.get(i) + turn * from_node(nearest)},
                      .velocity = particles.now.velocity.get(i)};
}

Index Solids::piece_count() const {
    if (!active_) return 0;
    const std::vector<Index> piece = piece_.to_host();
    const std::vector<Site> sites = sites_.to_host();
    auto count = static_cast<Index>(bonded_.pieces().size());
    for (Index cell = 0; cell < cells(); ++cell)
        count += piece[cell] == cell && !host_properties_[sites[cell].lattice].bonded ? 1 : 0;
    return count;
}

}  // namespace wavetank
