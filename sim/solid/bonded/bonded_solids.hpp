// The solids that have a Young's modulus, and all liquid that has frozen: pieces that bend, or move rigidly.
#pragma once

#include <functional>

#include "sim/fluid/step_input.hpp"
#include "sim/solid/bonded/assembly.hpp"
#include "sim/solid/bonded/elastic_solver.hpp"
#include "sim/solid/bonded/member_kernels.hpp"
#include "sim/solid/bonded/piece_lookup.hpp"

namespace wavetank {

/// What a lattice says of one of its nodes.
struct NodeOrigin {
    bool bonded = false;  ///< if not, shape matching holds it
    Vec4 rest;            ///< in spacings
    Vec4 turn;
    int lattice = 0;
    float damping = 0;
};

class BondedSolids {
public:
    explicit BondedSolids(Backend backend) : backend_(backend) {}

    /// Follows the particles and their substances: drops what has melted or gone, takes in new nodes and what has
    /// frozen, and assembles the pieces.
    void update(const Particles& particles, const Substances& substances, const AssemblySetup& setup,
                const std::function<NodeOrigin(Index node)>& origin_of);
    /// Once the particles are sorted.
    void locate(const Particles& particles);
    /// It needs an `update` after reading.
    void archive(Archive& archive);

    /// Gives the members' particles the velocities that their pieces allow. A second attempt finds everything as it
    /// was. The hand holds the member `held`, if that is not -1, at `anchor` from it.
    void accelerate(const StepInput& in, Index held, Vec4 anchor, View<Vec4> velocity);
    void accept(const StepInput& in, View<Vec4> cell_turns);

    bool empty() const { return host_.empty(); }
    /// As they were at the last `update`; only what stays the same between updates is still true of them.
    const std::vector<HostMember>& roster() const { return host_; }
    const std::vector<BondedPiece>& pieces() const { return host_pieces_; }
    /// In seconds: the longest step that follows the swing of every pinned piece.
    double longest_step() const;
    PieceLookup lookup() const { return {member_, now_, elements_}; }
    // These three are in the order of `roster`.
    std::vector<Member> members() const { return now_.to_host(); }
    std::vector<Index> particles() const { return particle_.to_host(); }
    Buffer<float> stresses(const Particles& particles) const;

private:
    MemberViews views(const StepInput& in);
    MemberGrasp grasp(const StepInput& in, Index held, Vec4 anchor) const;
    void take(BondedAssembly all);

    Backend backend_;
    std::vector<HostMember> host_;
    std::vector<BondedPiece> host_pieces_;
    float fastest_swing_ = 0;
    bool planar_ = false;

    Buffer<Member> now_{backend_};
    Buffer<Member> next_{backend_};
    Buffer<BondedPiece> pieces_{backend_};
    Buffer<Element> elements_{backend_};
    Buffer<Index> bonded_{backend_};
    Buffer<Vec4> at_rest_{backend_};
    Buffer<MemberEntry> by_id_{backend_};
    Buffer<Index> member_{backend_};
    Buffer<Index> particle_{backend_};
    Buffer<MemberAim> aims_{backend_};
    Buffer<Vec4> moves_{backend_};
    Buffer<Index> touching_{backend_};
    ElasticSolver elastic_{backend_};
};

}  // namespace wavetank
