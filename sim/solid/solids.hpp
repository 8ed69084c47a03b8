// The soft solids, cloths and frozen liquid of a world. Their particles lie among the fluid's.
#pragma once

#include <map>

#include "sim/boundary/advect_counts.hpp"
#include "sim/fluid/pressure/solution.hpp"
#include "sim/solid/birth.hpp"
#include "sim/solid/bonded/bonded_solids.hpp"
#include "sim/solid/contact.hpp"
#include "sim/solid/crust.hpp"
#include "sim/solid/elasticity.hpp"
#include "sim/solid/skin.hpp"

namespace wavetank {

/// A point that rides in a solid or cloth.
struct SolidPoint {
    Pose pose;
    Vec4 velocity;
};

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
    /// Once the particles have moved, takes back those that went into or through a solid.
    void seal(const StepInput& in, AdvectCounts* counts);
    /// Melts and freezes. While no heat has flowed, everything is as warm as `hottest`.
    void change_phases(const StepInput& in, bool heat_flowed, float hottest);
    /// Once the particles are sorted, finds the nodes again, and rebuilds regions and pieces if any have come or gone.
    void survey(const Scene& scene, const Substances& substances, Particles& particles, const Pairs& pairs,
                Index solid_particles);
    /// The greatest, of the solids' particles and of the fluid beside them.
    float speed_at_solids(const Particles& particles) const;
    /// In seconds: the longest step that follows the swing of every pinned elastic piece.
    double longest_step() const { return bonded_.longest_step(); }

    // looks.cpp; `rewind` is the part of the last step to take back
    std::vector<SolidView> views(const Scene& scene, const Particles& particles, const Substances& substances,
                                 float rewind) const;
    std::optional<Grip> grip(const Particles& particles, Vec4 point, float rewind) const;
    /// What has become of a point of the solid or cloth `name`, given in its frame at rest. It goes with the nearest
    /// particle that is left, and is zero once none is.
    std::optional<SolidPoint> point(const std::string& name, Vec4 local, const Particles& particles) const;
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
    std::vector<NodeLook> node_looks(const Particles& particles, View<const Substance> substances,
                                     View<const float> stresses, float rewind) const;
    std::vector<FrozenLook> frozen_looks(const Particles& particles, const Buffer<float>& stresses, float rewind) const;
    void update_bonds(const Scene& scene, const Substances& substances, const Particles& particles);
    /// The member that the hand holds, or -1, and the point held, in spacings from it.
    std::pair<Index, Vec4> held_member(const HandDef& hand, float spacing) const;

    Index cells() const { return sites_.size(); }
    LatticeViews lattice_views();
    ContactViews contact_views(const StepInput& in);

    std::vector<std::string> names_;
    std::vector<Lattice> lattices_;
    SolidProperties strongest_;      ///< the greatest of each, over all solids
    bool active_ = false;            ///< some solid particle is left
    bool may_have_changed_ = false;  ///< nodes may have come or gone since the last survey
    Index surveyed_ = 0;             ///< how many solid particles there were then
    bool bonds_are_stale_ = false;
    bool any_matched_ = false;  ///< shape matching holds some lattice
    bool has_frozen_ = false;
    bool planar_ = false;
    float lowest_melting_point_ = 0;  ///< of the solids and cloths
    std::vector<SolidProperties> host_properties_;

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
    BondedSolids bonded_;
    Buffer<int> phase_changed_;

    mutable Buffer<GreatestSpeed> speed_;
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
