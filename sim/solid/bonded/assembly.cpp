#include "sim/solid/bonded/assembly.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "sim/geometry/point_grid.hpp"
#include "sim/solid/bonded/bond_tuning.hpp"

namespace wavetank {
namespace {

using MemberSpan = std::span<const HostMember>;
using BondLists = std::vector<std::vector<Index>>;

/// In Pa: what a modulus of zero stands for.
constexpr float hardest_modulus = 1e12F;

float modulus_of(const HostMember& host) {
    return host.youngs_modulus > 0 ? host.youngs_modulus : hardest_modulus;
}

/// Union-find, in which each set is named by its first member.
class Clusters {
public:
    explicit Clusters(std::size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

    Index of(Index m) {
        while (parents_[m] != m) m = parents_[m] = parents_[parents_[m]];
        return m;
    }
    void join(Index a, Index b) {
        a = of(a);
        b = of(b);
        parents_[max(a, b)] = min(a, b);
    }

private:
    std::vector<Index> parents_;
};

BondLists find_bonds(MemberSpan members) {
    BondLists bonds(members.size());
    std::vector<std::pair<Index, Index>> diagonals;
    Clusters clusters(members.size());
    PointGrid grid(BondTuning::diagonal_reach, members.size());
    const auto bond = [&](Index a, Index b) {
        bonds[a].push_back(b);
        bonds[b].push_back(a);
    };
    for (Index m = 0; m < std::ssize(members); ++m) {
        grid.find(members[m].member.rest, [&](Index other) {
            const bool nodes = members[m].node >= 0 && members[other].node >= 0;
            const float distance = length(members[m].member.rest - members[other].member.rest);
            if (distance < (nodes ? BondTuning::axis_reach : BondTuning::frozen_reach)) {
                bond(m, other);
                clusters.join(m, other);
            } else if (nodes) {
                diagonals.emplace_back(m, other);
            }
            return false;
        });
        grid.add(members[m].member.rest);
    }
    for (const auto& [a, b] : diagonals) {
        if (clusters.of(a) != clusters.of(b)) bond(a, b);
    }
    for (std::vector<Index>& list : bonds) {
        std::ranges::sort(list);
        list.erase(std::unique(list.begin(), list.end()), list.end());
    }
    return bonds;
}

/// In rising order, for a symmetric matrix (Smith 1961).
std::array<double, 3> eigenvalues_of(const Mat3& m) {
    const double mean = trace_of(m) / 3;
    const Mat3 off = m + -static_cast<float>(mean) * Mat3{};
    const double size = std::sqrt(squared_size_of(off) / 6.0);
    if (!(size > 0)) return {mean, mean, mean};
    const double angle =
        std::acos(std::clamp(dot(off.x, cross(off.y, off.z)) / (2 * size * size * size), -1.0, 1.0)) / 3;
    const double least = mean + 2 * size * std::cos(angle + 2 * pi / 3);
    const double most = mean + 2 * size * std::cos(angle);
    return {least, 3 * mean - least - most, most};
}

/// The beam that would bend about as easily as a piece's loose part does, in spacings.
struct LikeBeam {
    double length = 1;
    double thickness = 1;
};

LikeBeam beam_like(MemberSpan members, int dimensions, const BondLists& bonds) {
    WideSum sum;
    float count = 0;
    for (const HostMember& host : members) {
        if (host.pinned) continue;
        sum.add(host.member.rest);
        count += 1;
    }
    if (count == 0) return {};
    const Vec4 centre = sum.over(count);
    Mat3 moments = zero_matrix();
    for (const HostMember& host : members) {
        if (!host.pinned) moments = moments + outer((host.member.rest - centre) / count, host.member.rest - centre);
    }
    const std::array<double, 3> variances = eigenvalues_of(moments);
    const auto side = [](double variance) { return std::sqrt(12 * std::max(variance, 0.0) + 1); };
    // A hollow or a branching piece is thinner than its outline: no thicker than a cube of its volume per surface.
    const double faces = 2.0 * dimensions;
    double bare_faces = 0;
    for (const std::vector<Index>& list : bonds) bare_faces += std::max(faces - static_cast<double>(list.size()), 0.0);
    const double by_surface = faces * static_cast<double>(members.size()) / std::max(bare_faces, 1.0);
    return {side(variances[2]), std::min(side(variances[3 - dimensions]), by_surface)};
}

/// The projection onto the directions along which bonds spread, and their number.
std::pair<Mat3, int> span_of(Mat3 spread) {
    Mat3 span = zero_matrix();
    int rank = 0;
    for (; rank < 3; ++rank) {
        const Vec4 diagonal(spread.x[0], spread.y[1], spread.z[2]);
        if (max3(diagonal) < BondTuning::least_spread) break;
        const int axis = lane_of(diagonal, max3(diagonal));
        const Vec4 direction = normalized(axis == 0 ? spread.x : axis == 1 ? spread.y : spread.z);
        span = span + outer(direction, direction);
        const Mat3 across = Mat3{} + -1 * span;
        spread = across * spread * across;
    }
    return {span, rank};
}

Element element_of(const HostMember& host, float modulus, std::span<const Vec4> bonds, int dimensions) {
    Mat3 spread = zero_matrix();
    for (const Vec4& r : bonds) spread = spread + outer(r, r);
    const auto [span, rank] = span_of(spread);
    const Mat3 whole = span * spread * span + Mat3{} + -1 * span;
    const auto column = [&](Vec4 of_span) { return solve_definite(whole, of_span, Vec4()); };

    const float poisson = host.poisson_ratio;
    const float shear = host.volume * modulus / (2 * (1 + poisson));
    const float lame = 2 * shear * poisson / (1 - 2 * poisson);
    const auto missing = static_cast<float>(max(dimensions - rank, 0));
    const auto on_lattice = static_cast<float>(2 * dimensions);
    return {.inverse_spread = {column(span.x), column(span.y), column(span.z)},
            .span = span,
            .shear = shear,
            .lame = 2 * shear * lame / (2 * shear + missing * lame),
            .zigzag = host.volume * modulus / 6 * on_lattice / max(static_cast<float>(bonds.size()), on_lattice),
            .bond_count = static_cast<Index>(bonds.size()),
            .thin = missing > 0};
}

void add_elements(BondedAssembly& all, const BondedPiece& piece, const BondLists& bonds, float softest,
                  int dimensions) {
    for (Index k = 0; k < piece.count; ++k) {
        const HostMember& host = all.members[piece.first + k];
        const std::size_t first_bond = all.bonded.size();
        for (const Index other : bonds[k]) {
            all.bonded.push_back(piece.first + other);
            all.at_rest.push_back(all.members[piece.first + other].member.rest - host.member.rest);
        }
        Element& element = all.elements[piece.first + k];
        element = element_of(host, min(modulus_of(host), RigidityTuning::most_contrast * softest),
                             std::span(all.at_rest).subspan(first_bond), dimensions);
        element.first_bond = static_cast<Index>(first_bond);
    }
    for (Index m = piece.first; m < piece.end(); ++m) {
        Element& own = all.elements[m];
        const float per_gradient = own.shear + (own.lame + own.shear) / static_cast<float>(dimensions);
        Vec4 own_weight;
        for (Index b = own.first_bond; b < own.first_bond + own.bond_count; ++b) {
            const Vec4 weight = own.inverse_spread * all.at_rest[b];
            own_weight += weight;
            all.elements[all.bonded[b]].diagonal += per_gradient * length_squared(weight) + 0.5F * own.zigzag;
            own.diagonal += own.zigzag;
        }
        own.diagonal += per_gradient * length_squared(own_weight);
    }
}

/// `bonds` are those of the members, if they are known already.
void add_piece(BondedAssembly& all, MemberSpan members, BondLists bonds, const AssemblySetup& setup) {
    BondedPiece piece{.first = static_cast<Index>(all.members.size()), .count = static_cast<Index>(members.size())};
    const HostMember* softest = members.data();
    double mass = 0;
    Index frozen = 0;
    bool pinned = false;
    for (const HostMember& host : members) {
        all.members.emplace_back(host).member.piece = members[0].member.id;
        mass += host.density * host.volume / MemberViews::unit_density;
        frozen += host.node < 0 ? 1 : 0;
        pinned = pinned || host.pinned;
        if (modulus_of(host) < modulus_of(*softest)) softest = &host;
    }
    all.elements.resize(all.members.size());
    piece.mass = static_cast<float>(mass);
    piece.damping = softest->damping;
    const float modulus = modulus_of(*softest);
    piece.sound_speed = std::sqrt(modulus / softest->density);
    piece.rigid = piece.count == 1 || (2 * frozen > piece.count && modulus >= RigidityTuning::brittle_modulus);
    if (!piece.rigid) {
        if (bonds.empty()) bonds = find_bonds(members);
        const LikeBeam beam = beam_like(members, setup.dimensions, bonds);
        // A cantilever swings at 1.015 c t / L^2 if it is slender and at about c / L if not, and sags by 1.5 g over
        // the square of that.
        const double reach = (pinned ? 1 : 0.5) * beam.length;
        const double swing = piece.sound_speed / (reach * setup.spacing) * std::min(beam.thickness / reach, 1.0);
        const double sag = 1.5 * setup.gravity / (swing * swing * setup.spacing);
        piece.rigid = sag < (pinned ? RigidityTuning::pinned_sag : RigidityTuning::loose_sag);
        if (!piece.rigid) add_elements(all, piece, bonds, modulus, setup.dimensions);
        if (!piece.rigid && pinned) all.fastest_swing = max(all.fastest_swing, static_cast<float>(swing));
    }
    all.pieces.push_back(piece);
}

struct LoosePiece {
    std::vector<HostMember> members;
    BondLists bonds;
};

/// Adds the parts that hold together to `pieces`, under their first ids.
void split(std::vector<HostMember> members, std::map<std::uint32_t, LoosePiece>& pieces) {
    BondLists bonds = find_bonds(members);
    Clusters clusters(members.size());
    for (Index m = 0; m < std::ssize(members); ++m) {
        for (const Index other : bonds[m]) clusters.join(m, other);
    }
    std::vector<Index> place(members.size());
    std::vector<Index> counts(members.size());
    for (Index m = 0; m < std::ssize(members); ++m) place[m] = counts[clusters.of(m)]++;
    for (Index m = 0; m < std::ssize(members); ++m) {
        LoosePiece& piece = pieces[members[clusters.of(m)].member.id];
        piece.members.push_back(members[m]);
        for (Index& other : bonds[m]) other = place[other];
        piece.bonds.push_back(std::move(bonds[m]));
    }
}

}  // namespace

BondedAssembly assemble_pieces(std::vector<HostMember> members, const DoubtfulPieces& doubtful,
                               const AssemblySetup& setup) {
    std::ranges::sort(members, {}, [](const HostMember& host) { return host.member.id; });
    std::map<std::uint32_t, std::vector<HostMember>> former;
    for (const HostMember& host : members) former[host.member.piece].push_back(host);
    std::map<std::uint32_t, LoosePiece> pieces;
    for (auto& [name, own] : former) {
        if (doubtful.contains(name)) {
            split(std::move(own), pieces);
        } else {
            const std::uint32_t first = own[0].member.id;
            pieces[first].members = std::move(own);
        }
    }
    BondedAssembly all;
    for (auto& [name, piece] : pieces) add_piece(all, piece.members, std::move(piece.bonds), setup);
    return all;
}

}  // namespace wavetank
