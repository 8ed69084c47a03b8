// The rest lattices of all solids and cloths, as kernels see them. Each fills a box of cells, and a cell that holds a
// particle is a node. Matter::node is the index of that cell.
#pragma once

#include "sim/compute/bits.hpp"
#include "sim/compute/grid.hpp"
#include "sim/particles/particle_views.hpp"

namespace wavetank {

/// In cells: the largest region reaches this far from its centre. A row of one then fits a byte of a `CellBlock`.
inline constexpr int max_half_width = 3;

struct Lattice {
    Vec4 origin;      ///< of its first cell, at rest, in the solid's own frame
    Index first = 0;  ///< the index of its first cell among those of all lattices
    Cell size{1, 1, 1};
    int half_width = 1;  ///< of its regions, in cells
    int cloth = 0;
    Index nodes_at_birth = 0;
    float density = 0;           ///< at rest, kg/m^3
    std::uint64_t form_key = 0;  ///< tells whether the scene still describes the shape that it was made from

    WT_KERNEL Index cells() const { return size.x * size.y * size.z; }
    WT_KERNEL int extent(int axis) const { return axis == 0 ? size.x : axis == 1 ? size.y : size.z; }
    WT_KERNEL Index stride(int axis) const { return axis == 0 ? 1 : axis == 1 ? size.x : size.x * size.y; }
    WT_KERNEL Index offset(Cell step) const { return step.x + size.x * (step.y + size.y * step.z); }
    WT_KERNEL Cell cell_at(Index offset) const {
        return {offset % size.x, offset / size.x % size.y, offset / (size.x * size.y)};
    }
    WT_KERNEL bool contains(Cell cell) const {
        return cell.x >= 0 && cell.y >= 0 && cell.z >= 0 && cell.x < size.x && cell.y < size.y && cell.z < size.z;
    }
};

WT_KERNEL Vec4 to_vector(Cell cell) {
    return {static_cast<float>(cell.x), static_cast<float>(cell.y), static_cast<float>(cell.z)};
}

/// What can change about a solid while it runs.
struct SolidProperties {
    float stiffness = 0;          ///< acceleration per distance from the goal, 1/s^2
    float damping = 0;            ///< per second
    float interface_tension = 0;  ///< eta of Shao eq. 9
    bool bonded = false;          ///< it has a Young's modulus, and shape matching leaves it alone
};

/// Where a cell lies.
struct Site {
    std::uint16_t x, y, z;
    std::uint16_t lattice;

    WT_KERNEL int along(int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
    WT_KERNEL Cell cell() const { return {x, y, z}; }
};

/// A bit for each cell up to `max_half_width` from a centre: a word for each z, with a byte for each y.
struct CellBlock {
    static constexpr int side = 2 * max_half_width + 1;
    std::uint64_t planes[side] = {};  // NOLINT(modernize-avoid-c-arrays)

    WT_KERNEL static std::uint64_t bit(int x, int y) {
        WT_ASSERT(max(x, y) <= max_half_width && min(x, y) >= -max_half_width);
        return std::uint64_t{1} << (x + max_half_width + 8 * (y + max_half_width));
    }
    WT_KERNEL void set(Cell step) { planes[step.z + max_half_width] |= bit(step.x, step.y); }
    WT_KERNEL bool has(Cell step) const { return (planes[step.z + max_half_width] & bit(step.x, step.y)) != 0; }

    template <class Visit>
    WT_KERNEL void each(Visit visit) const {
        for (int half = 0; half < 2 * side; ++half) {
            for (auto bits = static_cast<std::uint32_t>(planes[half / 2] >> (32 * (half % 2))); bits != 0;
                 bits &= bits - 1) {
                const int place = lowest_bit(bits) + 32 * (half % 2);
                visit(Cell{place % 8 - max_half_width, place / 8 - max_half_width, half / 2 - max_half_width});
            }
        }
    }
};

/// How a cell is joined to the nodes around it. A node's region is the nodes that it reaches in `half_width` steps
/// from node to node; its box is all cells within `half_width`, joined or not.
struct Links {
    std::uint16_t members = 0;  ///< of its region; zero if it is no node
    /// Exposed squares of four nodes that it is a corner of. Bit 4 a + q lies across axis a, in quadrant q. In 2D they
    /// are the exposed edges instead, and bit 2 a + q lies along axis a, forwards if q is 1.
    std::uint16_t squares = 0;
    bool cut = false;        ///< its region lacks some nodes of its box
    bool in_column = false;  ///< its box has a node straight along z, which will read its plate sums
    bool in_plate = false;   ///< its box has a node of the same x, which will read its row sums
};

struct LatticeViews {
    View<const Lattice> lattices;
    View<const SolidProperties> properties;  ///< per lattice
    View<const Site> sites;
    View<Index> particle;  ///< of each cell, or -1
    View<Links> links;
    View<CellBlock> cut_off;  ///< the nodes in a node's box that are not in its region
    View<Index> piece;        ///< the first of all nodes that a node is joined to, or -1
    bool planar = false;

    WT_KERNEL const Lattice& of(Index cell) const { return lattices[sites[cell].lattice]; }
    WT_KERNEL const SolidProperties& properties_of(Index cell) const { return properties[sites[cell].lattice]; }

    /// Calls `visit(other, steps)` for the cells up to a half-width away along one axis.
    template <class Visit>
    WT_KERNEL void each_along(int axis, Index cell, Visit visit) const {
        const Lattice& lattice = of(cell);
        const int at = sites[cell].along(axis);
        const Index stride = lattice.stride(axis);
        const int last = min(lattice.half_width, lattice.extent(axis) - 1 - at);
        for (int d = -min(lattice.half_width, at); d <= last; ++d) visit(cell + d * stride, static_cast<float>(d));
    }

    /// Calls `visit(other, step)` for the cells up to `reach` away along every axis.
    template <class Visit>
    WT_KERNEL void each_around(Index cell, int reach, Visit visit) const {
        const Lattice& lattice = of(cell);
        const Cell at = sites[cell].cell();
        for (int z = -min(reach, at.z); z <= min(reach, lattice.size.z - 1 - at.z); ++z) {
            for (int y = -min(reach, at.y); y <= min(reach, lattice.size.y - 1 - at.y); ++y) {
                for (int x = -min(reach, at.x); x <= min(reach, lattice.size.x - 1 - at.x); ++x)
                    visit(cell + lattice.offset({x, y, z}), Cell{x, y, z});
            }
        }
    }

    /// Calls `visit(b, c, d)` with the particles at the other corners, in turn, of each of a node's exposed squares.
    /// In 2D all three are the other end of an edge. What has frozen is no node, and has none.
    template <class Visit>
    WT_KERNEL void each_square(Index node, Visit visit) const {
        if (node < 0) return;
        WT_ASSERT(particle[node] >= 0);
        const Lattice& lattice = of(node);
        for (std::uint32_t bits = links[node].squares; bits != 0; bits &= bits - 1) {
            const int bit = lowest_bit(bits);
            if (planar) {
                const Index end = particle[node + ((bit & 1) != 0 ? 1 : -1) * lattice.stride(bit / 2)];
                visit(end, end, end);
                continue;
            }
            const Index u = ((bit & 1) != 0 ? 1 : -1) * lattice.stride((bit / 4 + 1) % 3);
            const Index v = ((bit & 2) != 0 ? 1 : -1) * lattice.stride((bit / 4 + 2) % 3);
            visit(particle[node + u], particle[node + u + v], particle[node + v]);
        }
    }
};

WT_KERNEL bool is_exposed_solid(const MatterRef& matter) {
    return matter.kind == ParticleKind::solid_surface || matter.kind == ParticleKind::cloth;
}

}  // namespace wavetank
