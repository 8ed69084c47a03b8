// Which members hold together, and how firmly. It is worked out on the host, whenever something melts or freezes.
#pragma once

#include <set>
#include <span>
#include <vector>

#include "sim/solid/bonded/elements.hpp"

namespace wavetank {

/// A member with what its particle says of it.
struct HostMember {
    Member member;
    Vec4 position;  ///< of the particle
    Index node = -1;
    float volume = 1;
    float density = 0;
    float youngs_modulus = 0;  ///< zero is as stiff as can be
    float poisson_ratio = 0;
    float damping = 0;
    bool pinned = false;
};

/// The names of the pieces that may have come apart. Searching the others for cracks would find none.
using DoubtfulPieces = std::set<std::uint32_t>;

/// Makes each of `frozen` part of all that it touches, which thereby becomes one piece, or else a piece of its own.
void join_frozen(std::vector<HostMember>& members, std::span<const HostMember> frozen, float spacing,
                 DoubtfulPieces& doubtful);

struct AssemblySetup {
    float spacing;
    float gravity;  ///< that the pieces might have to bear
    int dimensions;
};

struct BondedAssembly {
    std::vector<HostMember> members;  ///< piece by piece, and in the order of their ids
    std::vector<BondedPiece> pieces;
    std::vector<Element> elements;
    std::vector<Index> bonded;
    std::vector<Vec4> at_rest;
    float fastest_swing = 0;  ///< in radians a second: of the pinned elastic piece whose slowest swing is fastest
};

/// Splits the pieces that have come apart, decides which are rigid, and bonds the others. The outcome depends only on
/// the members' rest places, pieces and matter, so a state that is opened finds the same again.
BondedAssembly assemble_pieces(std::vector<HostMember> members, const DoubtfulPieces& doubtful,
                               const AssemblySetup& setup);

}  // namespace wavetank
