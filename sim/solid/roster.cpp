// Which solids there are: following the scene, and saving and restoring.
#include <limits>

#include "sim/compute/archive_names.hpp"
#include "sim/compute/records.hpp"
#include "sim/scene/limits.hpp"
#include "sim/solid/solids.hpp"

namespace wavetank {
namespace {

void erase_cells(Buffer<Vec4>& buffer, const Lattice& lattice) {
    std::vector<Vec4> values = buffer.to_host();
    values.erase(values.begin() + lattice.first, values.begin() + lattice.first + lattice.cells());
    buffer.assign(values);
}

/// Shape matching takes over where a modulus is only the preset's, and Shao's scheme or a `stiffness` was asked for.
bool has_modulus(const Material& material, const SimulationDef& settings) {
    const std::vector<std::string_view> names = material_names();
    const bool known = std::ranges::find(names, material.preset) != names.end();
    const Material preset = known ? material_preset(material.preset) : Material();
    if (material.youngs_modulus != preset.youngs_modulus) return material.youngs_modulus > 0;
    return settings.paper != Paper::shao && material.stiffness == preset.stiffness;
}

void lattice_members(Members& members, const Lattice& lattice) {
    members.add("origin", lattice.origin);
    members.add("first", lattice.first);
    members.add_numbers("size", &lattice.size.x, 3);
    members.add("half_width", lattice.half_width);
    members.add("cloth", lattice.cloth);
    members.add("nodes_at_birth", lattice.nodes_at_birth);
    members.add("density", lattice.density);
    members.add("form_key", lattice.form_key);
}

bool is_sound(const Lattice& lattice, Index first, Index all_cells) {
    const Vec4 size = to_vector(lattice.size);
    return lattice.first == first && min3(size) >= 1 && max3(size) <= std::numeric_limits<std::uint16_t>::max() &&
           std::int64_t{lattice.size.x} * lattice.size.y * lattice.size.z <= all_cells - first &&
           lattice.half_width >= 1 && lattice.half_width <= max_half_width && lattice.density > 0 &&
           is_finite(lattice.origin);
}

}  // namespace

template <class Def>
void Solids::find_changes(const std::vector<Def>& defs, const Surroundings& around, float spacing,
                          std::vector<std::size_t>& gone, std::vector<Newborn>& born) {
    std::vector<std::size_t> own;
    for (std::size_t k = 0; k < names_.size(); ++k) {
        if ((lattices_[k].cloth != 0) == std::is_same_v<Def, ClothDef>) own.push_back(k);
    }
    // A command changes one item, and both lists keep their order.
    if (own.size() == defs.size()) {
        for (std::size_t k = 0; k < own.size(); ++k) names_[own[k]] = defs[k].name;
        return;
    }
    for (const std::size_t k : own) {
        if (find_named(defs, names_[k]) == nullptr) gone.push_back(k);
    }
    for (std::size_t k = own.size(); k < defs.size(); ++k) born.push_back(give_birth(defs[k], around, spacing));
}

bool Solids::follow(const Surroundings& around, Particles& particles) {
    std::vector<std::size_t> gone;
    std::vector<Newborn> born;
    find_changes(around.scene.solids, around, particles.spacing, gone, born);
    find_changes(around.scene.cloths, around, particles.spacing, gone, born);
    double all_cells = cells();
    for (const Newborn& solid : born) all_cells += solid.lattice.cells();
    if (!born.empty()) check_particle_count(all_cells, particles.spacing);

    std::sort(gone.rbegin(), gone.rend());
    for (const std::size_t index : gone) remove(index, particles);
    for (Newborn& solid : born) add(std::move(solid), particles);
    const bool changed = !gone.empty() || !born.empty();
    if (changed) lay_out();
    follow_materials(around.scene, particles.spacing);
    if (!changed) update_bonds(around.scene, around.substances, particles);
    return changed;
}

void Solids::remove(std::size_t index, Particles& particles) {
    const Lattice lattice = lattices_[index];
    std::vector<float> volumes = particles.now.volume.to_host();
    std::vector<Matter> matter = particles.now.matter.to_host();
    for (std::size_t i = 0; i < matter.size(); ++i) {
        if (matter[i].node >= lattice.first + lattice.cells()) {
            matter[i].node -= lattice.cells();
        } else if (matter[i].node >= lattice.first) {
            volumes[i] = 0;
        }
    }
    particles.now.volume.assign(volumes);
    particles.now.matter.assign(matter);
    erase_cells(elasticity_.turns, lattice);
    erase_cells(elasticity_.pulls, lattice);
    names_.erase(names_.begin() + static_cast<std::ptrdiff_t>(index));
    lattices_.erase(lattices_.begin() + static_cast<std::ptrdiff_t>(index));
    for (std::size_t k = index; k < lattices_.size(); ++k) lattices_[k].first -= lattice.cells();
}

void Solids::add(Newborn born, Particles& particles) {
    // It takes the place of the fluid there, but yields to the solids that came before it.
    std::vector<float> volumes = particles.now.volume.to_host();
    const std::vector<Vec4> positions = particles.now.position.to_host();
    const std::vector<Matter> matter = particles.now.matter.to_host();
    std::vector<char> taken(born.filled.size());
    for (std::size_t i = 0; i < matter.size(); ++i) {
        born.each_node_near(positions[i], particles.spacing, [&](Index node, float distance) {
            if (matter[i].is_fluid()) {
                volumes[i] = 0;
            } else if (distance < Newborn::solid_clearance) {
                taken[node] = 1;
            }
        });
    }
    particles.now.volume.assign(volumes);
    std::erase_if(born.particles, [&](const NewParticle& particle) { return taken[particle.matter.node] != 0; });

    born.lattice.first = elasticity_.turns.size();
    for (NewParticle& particle : born.particles) particle.matter.node += born.lattice.first;
    particles.add(born.particles);
    elasticity_.turns.append(std::vector<Vec4>(born.lattice.cells(), born.turn));
    elasticity_.pulls.resize(elasticity_.turns.size());
    names_.push_back(born.name);
    lattices_.push_back(born.lattice);
}

void Solids::lay_out() {
    std::vector<Site> sites;
    const auto narrow = [](auto value) { return static_cast<std::uint16_t>(value); };
    for (std::size_t k = 0; k < lattices_.size(); ++k) {
        for (Index offset = 0; offset < lattices_[k].cells(); ++offset) {
            const Cell cell = lattices_[k].cell_at(offset);
            sites.push_back({narrow(cell.x), narrow(cell.y), narrow(cell.z), narrow(k)});
        }
    }
    sites_.assign(sites);
    device_lattices_.assign(lattices_);
    particle_.assign(std::vector<Index>(sites.size(), -1));
    WT_ASSERT(elasticity_.turns.size() == cells());
    resize_all(cells(), links_, cut_off_, piece_, up_to_date_);
    up_to_date_.zero();
    all_up_to_date_.zero();
    may_have_changed_ = bonds_are_stale_ = true;
}

void Solids::follow_materials(const Scene& scene, float spacing) {
    host_properties_.clear();
    strongest_ = {};
    any_matched_ = false;
    planar_ = scene.simulation.dimensions == 2;
    lowest_melting_point_ = INFINITY;
    for (std::size_t k = 0; k < names_.size(); ++k) {
        const SolidDef* solid = lattices_[k].cloth != 0 ? nullptr : find_named(scene.solids, names_[k]);
        const ClothDef* cloth = find_named(scene.cloths, names_[k]);
        const Material& material = solid != nullptr ? solid->material : cloth->material;
        SolidProperties& own = host_properties_.emplace_back(Elasticity::properties_of(
            material, solid != nullptr ? solid->interface_tension : cloth->interface_tension, spacing));
        own.bonded = solid != nullptr && has_modulus(material, scene.simulation);
        if (own.bonded) own.stiffness = 0;
        any_matched_ = any_matched_ || !own.bonded;
        strongest_.stiffness = max(strongest_.stiffness, own.stiffness);
        strongest_.interface_tension = max(strongest_.interface_tension, own.interface_tension);
        lowest_melting_point_ = min(lowest_melting_point_, static_cast<float>(material.melting_point));
    }
    properties_.assign(host_properties_);
}

void Solids::update_bonds(const Scene& scene, const Substances& substances, const Particles& particles) {
    const bool may_have_frozen = std::exchange(bonds_are_stale_, false) && active_;
    if (bonded_.empty() && !may_have_frozen && std::ranges::none_of(host_properties_, &SolidProperties::bonded)) return;
    const std::vector<Vec4> turns = elasticity_.turns.to_host();
    const auto origin_of = [&](Index node) {
        const auto k = std::ranges::upper_bound(lattices_, node, {}, &Lattice::first) - lattices_.begin() - 1;
        return NodeOrigin{.bonded = host_properties_[k].bonded,
                          .rest = to_vector(lattices_[k].cell_at(node - lattices_[k].first)),
                          .turn = turns[node],
                          .lattice = static_cast<int>(k),
                          .damping = host_properties_[k].damping};
    };
    bonded_.update(particles, substances,
                   {.spacing = particles.spacing,
                    .gravity = max(length(scene.simulation.gravity), ElasticTuning::standard_gravity),
                    .dimensions = particles.dimensions},
                   origin_of);
    has_frozen_ = std::ranges::any_of(bonded_.roster(), [](const HostMember& host) { return host.node < 0; });
}

void Solids::archive(Archive& archive, const Scene& scene, Particles& particles) {
    if (archive.is_reading()) {
        names_.clear();
        elasticity_.turns.resize(0);
        elasticity_.pulls.resize(0);
    }
    archive_names(archive, "solids.names", names_);
    archive_records(archive, "solids.lattices", lattices_, lattice_members);
    archive.buffer("solids.turns", elasticity_.turns);
    archive.buffer("solids.pulls", elasticity_.pulls);
    bonded_.archive(archive);
    if (!archive.is_reading()) return;
    has_frozen_ = false;
    check(scene, particles);
    lay_out();
    follow_materials(scene, particles.spacing);
}

/// Kernels index with all of this, so a state from a file must not be trusted with it.
void Solids::check(const Scene& scene, const Particles& particles) const {
    const Index all_cells = elasticity_.turns.size();
    if (names_.size() != lattices_.size() || names_.size() != scene.solids.size() + scene.cloths.size())
        Archive::reject("solids.names");
    Index first = 0;
    std::size_t solids = 0;
    std::size_t cloths = 0;
    for (std::size_t k = 0; k < names_.size(); ++k) {
        if (!is_sound(lattices_[k], first, all_cells)) Archive::reject("solids.lattices");
        const auto is_next = [&](const auto& defs, std::size_t& next) {
            return next < defs.size() && defs[next++].name == names_[k];
        };
        if (!(lattices_[k].cloth != 0 ? is_next(scene.cloths, cloths) : is_next(scene.solids, solids)))
            Archive::reject("solids.names");
        first += lattices_[k].cells();
    }
    if (first != all_cells || elasticity_.pulls.size() != all_cells) Archive::reject("solids.lattices");
    for (const Vec4& turn : elasticity_.turns.to_host()) {
        constexpr float rounding = 0.01F;
        if (!(std::abs(sum4(turn * turn) - 1) < rounding)) Archive::reject("solids.turns");
    }
    for (const Vec4& pull : elasticity_.pulls.to_host()) {
        if (!is_finite(pull)) Archive::reject("solids.pulls");
    }
    std::vector<char> taken(all_cells);
    for (const Matter& matter : particles.now.matter.to_host()) {
        const bool fits = matter.node == -1
                              ? matter.kind <= ParticleKind::solid_surface
                              : !matter.is_fluid() && matter.kind <= ParticleKind::cloth && matter.node >= 0 &&
                                    matter.node < all_cells && std::exchange(taken[matter.node], 1) == 0;
        if (!fits || !std::isfinite(matter.temperature + matter.latent_heat)) Archive::reject("particles.matter");
    }
}

}  // namespace wavetank
