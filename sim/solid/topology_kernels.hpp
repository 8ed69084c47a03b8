// Regions, surfaces and pieces. All of it follows from which cells are nodes, so none of it is saved.
#pragma once

#include "sim/compute/shared_int.hpp"
#include "sim/solid/lattice.hpp"

namespace wavetank {

struct IndexNodes {
    MatterViews matter;
    View<Index> particle;

    WT_KERNEL void operator()(Index i) const {
        if (matter[i].node >= 0) particle[matter[i].node] = i;
    }
};
WT_FOR_EACH(IndexNodes);

/// Shao's iterative fill (fig. 7), for the cells near which a node has gone.
struct FillRegions {
    LatticeViews lattice;
    MatterViews matter;
    View<int> up_to_date;  ///< per cell: no node of its box has gone since its links were found

    WT_KERNEL void operator()(Index cell) const {
        const Index i = lattice.particle[cell];
        lattice.piece[cell] = i < 0 ? -1 : cell;
        if (up_to_date[cell] != 0) return;
        up_to_date[cell] = 1;

        const int half_width = lattice.of(cell).half_width;
        // A cell and all its neighbours.
        const int whole_ring = lattice.planar ? 9 : 27;
        CellBlock nodes;
        Links links;
        int ring = 0;
        lattice.each_around(cell, half_width, [&](Index other, Cell step) {
            if (lattice.particle[other] < 0) return;
            nodes.set(step);
            ++links.members;
            links.in_plate = links.in_plate || step.x == 0;
            links.in_column = links.in_column || (step.x == 0 && step.y == 0);
            ring += max3(abs(to_vector(step))) <= 1 ? 1 : 0;
        });
        if (i < 0) {
            links.members = 0;
        } else {
            lattice.cut_off[cell] = out_of_reach(nodes, half_width);
            lattice.cut_off[cell].each([&](Cell) {
                --links.members;
                links.cut = true;
            });
            if (ring < whole_ring) links.squares = lattice.planar ? exposed_edges(nodes) : exposed_squares(nodes);
            if (matter[i].kind != ParticleKind::cloth)
                matter[i].kind = ring < whole_ring ? ParticleKind::solid_surface : ParticleKind::solid_inner;
        }
        lattice.links[cell] = links;
    }

private:
    /// Each round adds the one-ring neighbours of all that the region has so far.
    WT_KERNEL static CellBlock out_of_reach(const CellBlock& nodes, int rounds) {
        CellBlock region;
        region.set({0, 0, 0});
        for (int round = 0; round < rounds; ++round) {
            std::uint64_t below = 0;
            for (int z = 0; z < CellBlock::side; ++z) {
                std::uint64_t grown = below | region.planes[z] | (z + 1 < CellBlock::side ? region.planes[z + 1] : 0);
                grown |= (grown << 1) | (grown >> 1);
                grown |= (grown << 8) | (grown >> 8);
                below = region.planes[z];
                region.planes[z] = grown & nodes.planes[z];
            }
        }
        for (int z = 0; z < CellBlock::side; ++z) region.planes[z] ^= nodes.planes[z];
        return region;
    }

    /// For `Links::squares` in 2D. An edge is exposed unless whole edges lie on both sides of it.
    WT_KERNEL static std::uint16_t exposed_edges(const CellBlock& nodes) {
        unsigned edges = 0;
        for (int bit = 0; bit < 4; ++bit) {
            const auto has = [&](int along, int across) {
                return nodes.has(bit < 2 ? Cell{along, across, 0} : Cell{across, along, 0});
            };
            const auto whole = [&](int row) { return has(0, row) && has((bit & 1) != 0 ? 1 : -1, row); };
            if (whole(0) && !(whole(-1) && whole(1))) edges |= 1U << bit;
        }
        return static_cast<std::uint16_t>(edges);
    }

    /// For `Links::squares`. A square is exposed unless whole squares lie on both sides of it.
    WT_KERNEL static std::uint16_t exposed_squares(const CellBlock& nodes) {
        unsigned squares = 0;
        for (int bit = 0; bit < 12; ++bit) {
            const auto has = [&](int across, int u, int v) {
                return nodes.has(bit < 4 ? Cell{across, u, v} : bit < 8 ? Cell{v, across, u} : Cell{u, v, across});
            };
            const int u = (bit & 1) != 0 ? 1 : -1;
            const int v = (bit & 2) != 0 ? 1 : -1;
            const auto whole = [&](int layer) {
                return has(layer, 0, 0) && has(layer, u, 0) && has(layer, 0, v) && has(layer, u, v);
            };
            if (whole(0) && !(whole(-1) && whole(1))) squares |= 1U << bit;
        }
        return static_cast<std::uint16_t>(squares);
    }
};
WT_FOR_EACH(FillRegions);

WT_KERNEL Index first_of_piece(View<Index> piece, Index node) {
    for (Index next = atomic_load(piece[node]); next != node; next = atomic_load(piece[node])) node = next;
    return node;
}

/// Union-find without locks. Links only ever point to earlier nodes, so the outcome is the same in any order.
struct JoinPieces {
    LatticeViews lattice;

    WT_KERNEL void operator()(Index cell) const {
        if (lattice.particle[cell] < 0) return;
        Index own = cell;
        lattice.each_around(cell, 1, [&](Index other, Cell) {
            if (other >= cell || lattice.particle[other] < 0 || atomic_load(lattice.piece[other]) == own) return;
            own = join(own, other);
        });
    }

private:
    WT_KERNEL Index join(Index a, Index b) const {
        for (;;) {
            a = first_of_piece(lattice.piece, a);
            b = first_of_piece(lattice.piece, b);
            const Index early = min(a, b);
            const Index late = max(a, b);
            if (early == late) return early;
            a = atomic_min(lattice.piece[late], early);
            if (a == late) return early;
            b = early;
        }
    }
};
WT_FOR_EACH(JoinPieces);

struct NamePieces {
    LatticeViews lattice;

    WT_KERNEL void operator()(Index cell) const {
        if (lattice.particle[cell] >= 0) atomic_store(lattice.piece[cell], first_of_piece(lattice.piece, cell));
    }
};
WT_FOR_EACH(NamePieces);

struct MarkUpToDate {
    int* all_up_to_date;

    WT_KERNEL void operator()(Index /*only*/) const { *all_up_to_date = 1; }
};
WT_FOR_EACH(MarkUpToDate);

}  // namespace wavetank
