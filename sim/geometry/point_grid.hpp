// A growing set of points that answers "is there one near here?".
#pragma once

#include <vector>

#include "sim/compute/vec.hpp"

namespace wavetank {

class PointGrid {
public:
    /// More points than `expected` only make it slower.
    PointGrid(float radius, std::size_t expected) : radius_squared_(square(radius)), per_cell_(0.5F / radius) {
        std::size_t buckets = 64;
        while (buckets < 2 * expected) buckets *= 2;
        heads_.assign(buckets, -1);
    }

    /// Points are numbered as they are added.
    void add(Vec4 point) {
        const Vec4 cell = point * per_cell_;
        Index& head = heads_[bucket(floor_to_int(cell[0]), floor_to_int(cell[1]), floor_to_int(cell[2]))];
        entries_.push_back({point[0], point[1], point[2], head});
        head = static_cast<Index>(entries_.size()) - 1;
    }

    /// A point closer than the radius that `accept(number)` agrees to, or -1.
    template <class Accept>
    Index find(Vec4 point, Accept accept) const {
        // Cells are two radii wide, so the ball touches the point's own and the nearer neighbour on each axis.
        const Vec4 cell = point * per_cell_;
        int cells[3][2];
        for (int axis = 0; axis < 3; ++axis) {
            const int own = floor_to_int(cell[axis]);
            cells[axis][0] = own;
            cells[axis][1] = cell[axis] - static_cast<float>(own) < 0.5F ? own - 1 : own + 1;
        }
        for (int k = 0; k < 8; ++k) {
            for (Index i = heads_[bucket(cells[0][k % 2], cells[1][k / 2 % 2], cells[2][k / 4])]; i >= 0;
                 i = entries_[i].next) {
                const Entry& entry = entries_[i];
                if (length_squared(Vec4(entry.x, entry.y, entry.z) - point) < radius_squared_ && accept(i)) return i;
            }
        }
        return -1;
    }

private:
    struct Entry {
        float x, y, z;
        Index next;
    };

    std::size_t bucket(int x, int y, int z) const {
        const auto bits = [](int value) { return static_cast<std::uint64_t>(static_cast<std::uint32_t>(value)); };
        return ((bits(x) * 0x9E3779B97F4A7C15U + bits(y) * 0xC2B2AE3D27D4EB4FU + bits(z) * 0x165667B19E3779F9U) >>
                33U) &
               (heads_.size() - 1);
    }

    float radius_squared_;
    float per_cell_;
    std::vector<Index> heads_;
    std::vector<Entry> entries_;
};

}  // namespace wavetank
