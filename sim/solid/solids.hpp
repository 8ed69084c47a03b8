// The soft solids and cloths of a world (Shao et al. 2015). Their particles lie among the fluid's.
#pragma once

#include <map>

#include "sim/boundary/advect_counts.hpp"
#include "sim/fluid/pressure/solution.hpp"
#include "sim/solid/birth.hpp"
#include "sim/solid/contact.hpp"
#include "sim/solid/elasticity.hpp"
#include "sim/solid/skin.hpp"

namespace wavetank {

/// Every stage returns at once while no solid particle is left.
class Solids {
public:
    explicit Solids(Backend backend);

    // roster.cpp
    /// Adds, removes and renames what the scene does, and follows the materials. Returns whether particles came or
    /// went. Throws InputError before it changes anything.
    bool follow(const Surroundings& around, Particles& particles);
    /// After the particles, which it checks against the lattices.
    void archive(Archive& archive, const Scene& scene, Particles& particles);

    // solids.cpp, in the order of a step
    /// Interface tension, elasticity, damping and the hand. Changes nothing that a second attempt would read.
    void accelerate(const StepInput& in, View<Vec4> velocity);
    /// Accepts the last attempt, and returns its velocities corrected for contacts with solids.
    Solution correct(const StepInput& in, const Solution& solution);
    /// Once the particles have moved, takes back the fluid that went into or through a solid.
    void seal(const StepInput& in, AdvectCounts* counts);
    void melt(const StepInput& in);
    /// Once the particles are sorted, finds the nodes again, and rebuilds regions and pieces if any have gone.
    void survey(Particles& particles, const Pairs& pairs, Index solid_particles);

    // looks.cpp; `rewind` is the part of the last step to take back
    std::vector<SolidView> views(const Scene& scene, const Particles& particles, const Substances& substances,
                                 float rewind) const;
    std::optional<Grip> grip(const Particles& particles, Vec4 point, float rewind) const;
    /// How many separate pieces there are, of all solids together.
    Index piece_count() const;

private:
    template <class Def>
    void find_changes(const std::vector<Def>& defs, const Surroundings& around, float spacing,
                      std::vector<std::size_t>& gone, std::vector<Newborn>& born);
    void remove(std::size_t index, Particles& particles);
    void add(Newborn born, Particles& particles);
    /// Lays out the arrays per cell for `lattices_`, with every region still to be filled.
    void lay_out();
    void follow_materials(const Scene& scene, float spacing);
    void check(const Scene& scene, const Particles& particles) const;
    std::vector<NodeLook> node_looks(const Particles& particles, View<const Substance> substances, float rewind) const;

    Index cells() const { return sites_.size(); }
    LatticeViews lattice_views();
    ContactViews contact_views(const StepInput& in);

    std::vector<std::string> names_;
    std::vector<Lattice> lattices_;
    SolidProperties strongest_;      ///< the greatest of each, over all solids
    bool active_ = false;            ///< some solid particle is left
    bool may_have_changed_ = false;  ///< nodes may have come or gone since the last survey

    Buffer<Lattice> device_lattices_;
    Buffer<SolidProperties> properties_;
    Buffer<Site> sites_;
    Buffer<Index> particle_;
    Buffer<Links> links_;
    Buffer<CellBlock> cut_off_;
    Buffer<Index> piece_;
    Buffer<int> up_to_date_;
    Buffer<int> all_up_to_date_;
    Buffer<FixedVec> kicks_;
    Buffer<int> near_solid_;
    Buffer<Vec4> velocity_;
    Buffer<Vec4> motion_;
    Elasticity elasticity_;

    mutable Buffer<NodeLook> looks_;
    mutable std::map<std::string, Skin> skins_;
};

/// The item of this name, or null.
template <class Def>
const Def* find_named(const std::vector<Def>& defs, const std::string& name) {
    const auto found = std::find_if(defs.begin(), defs.end(), [&](const Def& def) { return def.name == name; });
    return found == defs.end() ? nullptr : &*found;
}

}  // namespace wavetank
