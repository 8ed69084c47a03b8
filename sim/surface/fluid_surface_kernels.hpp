// Marching cubes on blocks of nodes that exist only near particles.
//
// A block is as large as a cell of the grid, twice the kernel's reach, and sits half a cell further along each axis.
// Block b is therefore reached only from the eight cells b + (0 or 1), and the first of them that holds a particle
// owns it. That numbers the blocks without a hash table, in the same order on every run.
#pragma once

#include "sim/compute/atomic.hpp"
#include "sim/geometry/marching_cubes.hpp"
#include "sim/surface/splat_kernels.hpp"

namespace wavetank {

struct SurfaceVertex {
    Vec4 position;
    Vec4 normal;
};

namespace surface {

/// Of a block: its nodes along one side, its rows of nodes along x, and all its nodes.
inline constexpr int side = 8;
inline constexpr int rows = side * side;
inline constexpr int nodes = side * rows;
/// A block and its neighbours.
inline constexpr int around = 27;
/// The field is an integer, so that the order in which particles add to it cannot matter.
inline constexpr int full = 1 << 20;
/// The surface lies where the field is half of what it is inside the liquid.
inline constexpr int level = full / 2;
/// Of an edge: how near a node a vertex may lie. Kept off the nodes, no two vertices coincide.
inline constexpr float node_clearance = 0.01F;

WT_KERNEL int count_bits(int bits) {
    int count = 0;
    for (; bits != 0; bits &= bits - 1) ++count;
    return count;
}

struct BlockOwners {
    WrappedGridView grid;
    View<const int> owned;  ///< for the first particle of a cell, bit k says that it owns the block at corner k
    View<const Index> starts;

    WT_KERNEL Index find(GridCell block) const {
        for (int k = 0; k < 8; ++k) {
            const Index owner = grid.first_in(block.corner(k));
            if (owner >= 0) return starts[owner] + count_bits(owned[owner] & ((1 << k) - 1));
        }
        return -1;
    }
};

/// Nodes are counted from a block's first, and may lie in the blocks around it.
struct Field {
    View<const Index> links;
    View<const int> values;

    WT_KERNEL Index block_at(Index block, int x, int y, int z) const {
        return links[block * around + (x + side) / side + 3 * ((y + side) / side) + 9 * ((z + side) / side)];
    }
    WT_KERNEL static int row_at(int y, int z) { return (y & (side - 1)) + side * (z & (side - 1)); }
    WT_KERNEL int at(Index block, int x, int y, int z) const {
        const Index holder = block_at(block, x, y, z);
        return holder < 0 ? 0 : values[holder * nodes + side * row_at(y, z) + (x & (side - 1))];
    }
    WT_KERNEL Vec4 outward(Index block, int x, int y, int z) const {
        return {static_cast<float>(at(block, x - 1, y, z) - at(block, x + 1, y, z)),
                static_cast<float>(at(block, x, y - 1, z) - at(block, x, y + 1, z)),
                static_cast<float>(at(block, x, y, z - 1) - at(block, x, y, z + 1))};
    }
    /// A bit for each node along x that is inside, the next block's first included.
    WT_KERNEL int inside(Index block, int y, int z) const {
        const Index holder = block_at(block, 0, y, z);
        int bits = at(block, side, y, z) > level ? 1 << side : 0;
        if (holder < 0) return bits;
        for (int x = 0; x < side; ++x) bits |= values[holder * nodes + side * row_at(y, z) + x] > level ? 1 << x : 0;
        return bits;
    }
};

/// A row of cubes along x, as the four rows of nodes at its edges.
struct CubeRow {
    Index block;
    int y, z;
    int base, above, ahead, opposite;  ///< `Field::inside` of the rows at y and z, one up, one ahead, and both

    WT_KERNEL CubeRow(const Field& field, Index row)
        : block(row / rows),
          y(row % side),
          z(row % rows / side),
          base(field.inside(block, y, z)),
          above(field.inside(block, y + 1, z)),
          ahead(field.inside(block, y, z + 1)),
          opposite(field.inside(block, y + 1, z + 1)) {}

    WT_KERNEL int case_at(int x) const {
        return (base >> x & 3) | (above >> x & 3) << 2 | (ahead >> x & 3) << 4 | (opposite >> x & 3) << 6;
    }
    /// Bit 8 axis + x says that the surface crosses the edge from node x along that axis.
    WT_KERNEL int crossings() const {
        return ((base ^ base >> 1) & 255) | ((base ^ above) & 255) << 8 | ((base ^ ahead) & 255) << 16;
    }
};

}  // namespace surface

struct ClaimSurfaceBlocks {
    WrappedGridView grid;
    View<int> owned;
    View<Index> counts;

    WT_KERNEL void operator()(Index place) const {
        int bits = 0;
        const GridCell cell = grid.holds(place) ? grid.wrap.cell_of(grid.positions[place]) : GridCell{};
        if (grid.holds(place) && grid.first_in(cell) == place) {
            for (int k = 0; k < 8; ++k) {
                int earlier = 0;
                while (earlier < k && grid.first_in(cell.corner(k, -1).corner(earlier)) < 0) ++earlier;
                if (earlier == k) bits |= 1 << k;
            }
        }
        owned[place] = bits;
        counts[place] = surface::count_bits(bits);
    }
};
WT_FOR_EACH(ClaimSurfaceBlocks);

struct ListSurfaceBlocks {
    surface::BlockOwners owners;
    View<GridCell> blocks;

    WT_KERNEL void operator()(Index place) const {
        Index next = owners.starts[place];
        for (int k = 0; k < 8; ++k) {
            if ((owners.owned[place] >> k & 1) == 0) continue;
            blocks[next++] = owners.grid.wrap.cell_of(owners.grid.positions[place]).corner(k, -1);
        }
    }
};
WT_FOR_EACH(ListSurfaceBlocks);

struct LinkSurfaceBlocks {
    surface::BlockOwners owners;
    View<const GridCell> blocks;
    View<Index> links;

    WT_KERNEL void operator()(Index i) const {
        const GridCell block = blocks[i / surface::around];
        const int k = i % surface::around;
        links[i] = owners.find({block.x + k % 3 - 1, block.y + k / 3 % 3 - 1, block.z + k / 9 - 1});
    }
};
WT_FOR_EACH(LinkSurfaceBlocks);

struct SpreadSurfaceField {
    /// Sparse particles count for more, until the field reaches this at them. A lone drop and a sheet one particle
    /// thick then enclose about their own volume; in the bulk and at a flat top nothing changes.
    static constexpr float least_peak = 0.65F;

    surface::BlockOwners owners;
    View<const Index> links;
    View<const Splat> splats;
    View<int> values;

    WT_KERNEL void operator()(Index place) const {
        using surface::side;
        const WrappedGridView& grid = owners.grid;
        if (!grid.holds(place)) return;
        const GridCell cell = grid.wrap.cell_of(grid.positions[place]);
        const Index block = owners.find(cell);
        WT_ASSERT(block >= 0);
        const Vec4 corner(static_cast<float>(cell.x), static_cast<float>(cell.y), static_cast<float>(cell.z));
        const Vec4 node = (grid.positions[place] * grid.wrap.cells_per_metre - corner - splat(0.5F)) * float{side};
        const float scale = float{surface::full} * max(1.0F, least_peak / splats[grid.order[place]].fullness());
        const surface::Field field{links, values};
        const int x0 = first_node(node[0]), y0 = first_node(node[1]), z0 = first_node(node[2]);
        for (int z = z0; z < z0 + side; ++z) {
            for (int y = y0; y < y0 + side; ++y) {
                const float across = square(static_cast<float>(y) - node[1]) + square(static_cast<float>(z) - node[2]);
                if (across >= square(0.5F * side)) continue;
                const Index row = side * surface::Field::row_at(y, z);
                const Index before = field.block_at(block, -1, y, z) * surface::nodes + row + side;
                const Index here = field.block_at(block, 0, y, z) * surface::nodes + row;
                for (int x = x0; x < x0 + side; ++x) {
                    const float squared = square(static_cast<float>(x) - node[0]) + across;
                    const float weight = surface_weight(squared * square(2 * surface_reach / side));
                    if (weight > 0) atomic_add(values[(x < 0 ? before : here) + x], static_cast<int>(scale * weight));
                }
            }
        }
    }

    /// The first of the `side` nodes along an axis that a particle reaches. It lies within half a block of its block's
    /// first node, but for rounding.
    WT_KERNEL static int first_node(float node) {
        constexpr int half = surface::side / 2;
        return clamp(floor_to_int(node), -half, half - 1) - (half - 1);
    }
};
WT_FOR_EACH(SpreadSurfaceField);

struct CountSurfaceRows {
    surface::Field field;
    View<const CubeCase> cases;
    View<int> crossings;
    View<Index> vertices;
    View<Index> triangles;

    WT_KERNEL void operator()(Index i) const {
        const surface::CubeRow row(field, i);
        Index count = 0;
        for (int x = 0; x < surface::side; ++x) count += cases[row.case_at(x)].triangles;
        crossings[i] = row.crossings();
        vertices[i] = surface::count_bits(row.crossings());
        triangles[i] = count;
    }
};
WT_FOR_EACH(CountSurfaceRows);

struct PlaceSurfaceVertices {
    surface::Field field;
    View<const GridCell> blocks;
    float node_spacing;
    View<const int> crossings;
    View<const Index> starts;
    View<SurfaceVertex> vertices;

    WT_KERNEL void operator()(Index i) const {
        using surface::side;
        const Index block = i / surface::rows;
        Index next = starts[i];
        for (int bit = 0; crossings[i] >> bit != 0; ++bit) {
            if ((crossings[i] >> bit & 1) == 0) continue;
            const GridCell from{bit % side, i % side, i % surface::rows / side};
            const GridCell to = from.corner(1 << bit / side);
            const int first = field.at(block, from.x, from.y, from.z);
            const int second = field.at(block, to.x, to.y, to.z);
            WT_ASSERT((first > surface::level) != (second > surface::level));
            const float share = clamp(static_cast<float>(surface::level - first) / static_cast<float>(second - first),
                                      surface::node_clearance, 1 - surface::node_clearance);
            const Vec4 outward = (1 - share) * field.outward(block, from.x, from.y, from.z) +
                                 share * field.outward(block, to.x, to.y, to.z);
            vertices[next++] = {(1 - share) * position_of(block, from) + share * position_of(block, to),
                                normalized(outward)};
        }
    }

    WT_KERNEL Vec4 position_of(Index block, GridCell node) const {
        const GridCell cell = blocks[block];
        const Vec4 whole(static_cast<float>(surface::side * cell.x + node.x),
                         static_cast<float>(surface::side * cell.y + node.y),
                         static_cast<float>(surface::side * cell.z + node.z));
        return node_spacing * xyz(whole + splat(0.5F * surface::side));
    }
};
WT_FOR_EACH(PlaceSurfaceVertices);

struct JoinSurfaceTriangles {
    surface::Field field;
    View<const CubeCase> cases;
    View<const int> crossings;
    View<const Index> vertex_starts;
    View<const Index> triangle_starts;
    View<Index> corners;

    WT_KERNEL void operator()(Index i) const {
        if (triangle_starts[i] == triangle_starts[i + 1]) return;
        const surface::CubeRow row(field, i);
        Index next = 3 * triangle_starts[i];
        for (int x = 0; x < surface::side; ++x) {
            const CubeCase& cube = cases[row.case_at(x)];
            for (int k = 0; k < 3 * cube.triangles; ++k) {
                const GridCell node = GridCell{x, row.y, row.z}.corner(cube_edge_corner(cube.edges[k]));
                const Index holder = field.block_at(row.block, node.x, node.y, node.z) * surface::rows +
                                     surface::Field::row_at(node.y, node.z);
                const int bit = surface::side * cube_edge_axis(cube.edges[k]) + node.x % surface::side;
                corners[next++] = vertex_starts[holder] + surface::count_bits(crossings[holder] & ((1 << bit) - 1));
            }
        }
    }
};
WT_FOR_EACH(JoinSurfaceTriangles);

}  // namespace wavetank
