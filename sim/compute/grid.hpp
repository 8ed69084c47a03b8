// A uniform grid over points sorted by cell (Karrer, appendix A).
#pragma once

#include "sim/compute/pose.hpp"

namespace wavetank {

struct Cell {
    int x, y, z;
};

/// Cells repeat in every direction, so any position has one and a stray point costs no memory.
struct GridLayout {
    Vec4 origin;
    float inverse_cell_size = 1;
    Cell cells{3, 3, 3};      ///< at least three along each axis, or just one along z
    Vec4 narrowing{1, 1, 1};  ///< below 1 along an axis whose cells are widened, so that whole ones fill a period

    WT_KERNEL Index cell_count() const { return cells.x * cells.y * cells.z; }
    WT_KERNEL Cell cell_of(Vec4 point) const {
        const Vec4 scaled = max(min((point - origin) * inverse_cell_size * narrowing, splat(1e9F)), splat(-1e9F));
        return {wrap(floor_to_int(scaled[0]), cells.x), wrap(floor_to_int(scaled[1]), cells.y),
                wrap(floor_to_int(scaled[2]), cells.z)};
    }
    WT_KERNEL Index key(Cell cell) const { return cell.x + cells.x * (cell.y + cells.y * cell.z); }
    WT_KERNEL static int wrap(int i, int count) {
        return static_cast<unsigned>(i) < static_cast<unsigned>(count) ? i : (i % count + count) % count;
    }
};

/// A layout for `bounds` with at most `max_cells` cells.
GridLayout layout_grid(const Bounds& bounds, float cell_size, Index max_cells);

struct Grid {
    GridLayout layout;
    View<const Index> starts;

    /// Calls `visit(begin, end)` for runs that hold every point in `cell` and the 26 around it.
    template <class Visit>
    WT_KERNEL void for_each_run(Cell cell, Visit visit) const {
        const Cell size = layout.cells;
        const int beyond = cell.x == 0 ? size.x - 1 : cell.x == size.x - 1 ? 0 : -1;
        const int depth = size.z > 1 ? 1 : 0;
        for (int dz = -depth; dz <= depth; ++dz) {
            for (int dy = -1; dy <= 1; ++dy) {
                const Index row =
                    layout.key({0, GridLayout::wrap(cell.y + dy, size.y), GridLayout::wrap(cell.z + dz, size.z)});
                for (int part = 0; part < (beyond < 0 ? 1 : 2); ++part) {
                    visit(starts[row + (part == 0 ? max(cell.x - 1, 0) : beyond)],
                          starts[row + (part == 0 ? min(cell.x + 2, size.x) : beyond + 1)]);
                }
            }
        }
    }

    /// Calls `visit(j)` for every point within a cell's size of `point`, and for others besides.
    template <class Visit>
    WT_KERNEL void for_each_candidate(Vec4 point, Visit visit) const {
        for_each_run(layout.cell_of(point), [&](Index begin, Index end) {
            for (Index j = begin; j < end; ++j) visit(j);
        });
    }
};

}  // namespace wavetank
