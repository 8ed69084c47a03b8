// Lattice shape matching (Rivers and James 2007; Shao section 3.4.1). Lengths are in spacings.
// A sum over a region is the sum over its box, taken one axis at a time, less the few nodes of the box that the fill
// did not reach. Rest positions enter only as steps from the cell at hand, which are small and exact.
#pragma once

#include "sim/solid/lattice.hpp"
#include "sim/solid/rotation.hpp"

namespace wavetank {

/// A sum of weighted positions, and the sum of their weights, which share a vector so that one addition serves both.
struct WeightedSum {
    Vec4 packed;

    WT_KERNEL static WeightedSum of(Vec4 position, float divisor) { return {with_w(position, 1) / divisor}; }
    WT_KERNEL Vec4 positions() const { return xyz(packed); }
    WT_KERNEL float weight() const { return packed.w; }
    WT_KERNEL Vec4 mean() const { return xyz(packed / weight()); }
    WT_KERNEL void add(const WeightedSum& other) { packed += other.packed; }
    WT_KERNEL void add(float factor, const WeightedSum& other) { packed += factor * other.packed; }
};

/// Over a row or a plate of cells: their shares, and the same times each one's step from the cell at hand.
struct ShareSums {
    WeightedSum total;
    WeightedSum times_x;
    WeightedSum times_y;
};

/// Over a row or a plate of regions: their goals for the cell at hand, and what a step along y or z adds to those.
struct GoalSums {
    Vec4 goal;
    Vec4 per_y;
    Vec4 per_z;
};

/// The shares are summed to match the regions, and the goals afterwards, so the two use the same memory.
union PartialSums {
    ShareSums shares;
    GoalSums goals;
};

struct MatchingViews {
    LatticeViews lattice;
    /// A node's position, weighted by one over the number of regions that share it; zero for an empty cell.
    View<WeightedSum> shares;
    View<PartialSums> rows;    ///< summed along x
    View<PartialSums> plates;  ///< summed along x and y
    View<Pose> frames;         ///< each region's rotation, and its goal for its own centre; zero for an empty cell

    /// g_i = the mean over i's regions r of c_r + R_r (x0_i - c0_r), with the centres c now and c0 at rest.
    WT_KERNEL Vec4 goal(Index node) const {
        const Links links = lattice.links[node];
        WT_ASSERT(links.members > 0);
        Vec4 sum;
        lattice.each_along(
            2, node, [&](Index other, float z) { sum += plates[other].goals.goal - z * plates[other].goals.per_z; });
        if (links.cut) {
            lattice.cut_off[node].each(
                [&](Cell step) { sum -= frames[node + lattice.of(node).offset(step)].to_world(-to_vector(step)); });
        }
        return sum / static_cast<float>(links.members);
    }
};

struct SumRows {
    static constexpr bool hot = true;
    MatchingViews matching;

    WT_KERNEL void operator()(Index cell) const {
        if (!matching.lattice.links[cell].in_plate) return;
        ShareSums sums;
        matching.lattice.each_along(0, cell, [&](Index other, float x) {
            sums.total.add(matching.shares[other]);
            sums.times_x.add(x, matching.shares[other]);
        });
        matching.rows[cell].shares = sums;
    }
};
WT_FOR_EACH(SumRows);

struct SumPlates {
    static constexpr bool hot = true;
    MatchingViews matching;

    WT_KERNEL void operator()(Index cell) const {
        if (!matching.lattice.links[cell].in_column) return;
        ShareSums sums;
        matching.lattice.each_along(1, cell, [&](Index other, float y) {
            const ShareSums& row = matching.rows[other].shares;
            sums.total.add(row.total);
            sums.times_x.add(row.times_x);
            sums.times_y.add(y, row.total);
        });
        matching.plates[cell].shares = sums;
    }
};
WT_FOR_EACH(SumPlates);

/// Each region's best rotation R, from A = sum_i w_i (x_i - c) (x0_i - c0)^T.
struct MatchRegions {
    static constexpr bool hot = true;
    MatchingViews matching;
    View<const Vec4> guesses;
    View<Vec4> turns;

    WT_KERNEL void operator()(Index cell) const {
        const Links links = matching.lattice.links[cell];
        if (links.members == 0) return;
        ShareSums box;
        WeightedSum times_z;
        matching.lattice.each_along(2, cell, [&](Index other, float z) {
            const ShareSums& plate = matching.plates[other].shares;
            box.total.add(plate.total);
            box.times_x.add(plate.times_x);
            box.times_y.add(plate.times_y);
            times_z.add(z, plate.total);
        });
        if (links.cut) {
            matching.lattice.cut_off[cell].each([&](Cell step) {
                const WeightedSum share = matching.shares[cell + matching.lattice.of(cell).offset(step)];
                const Vec4 rest = to_vector(step);
                box.total.add(-1, share);
                box.times_x.add(-rest.x, share);
                box.times_y.add(-rest.y, share);
                times_z.add(-rest.z, share);
            });
        }
        const Vec4 centre = box.total.mean();
        const Vec4 rest_moment(box.times_x.weight(), box.times_y.weight(), times_z.weight());
        const Mat3 moments{box.times_x.positions(), box.times_y.positions(), times_z.positions()};
        const Vec4 turn = best_turn(moments + outer(centre, -rest_moment), guesses[cell]);
        const Mat3 rotation = matrix_of_turn(turn);
        turns[cell] = turn;
        matching.frames[cell] = {rotation, centre - rotation * (rest_moment / box.total.weight())};
    }
};
WT_FOR_EACH(MatchRegions);

struct SpreadRows {
    static constexpr bool hot = true;
    MatchingViews matching;

    WT_KERNEL void operator()(Index cell) const {
        if (!matching.lattice.links[cell].in_plate) return;
        GoalSums sums;
        matching.lattice.each_along(0, cell, [&](Index other, float x) {
            const Pose& frame = matching.frames[other];
            sums.goal += frame.position - x * frame.rotation.x;
            sums.per_y += frame.rotation.y;
            sums.per_z += frame.rotation.z;
        });
        matching.rows[cell].goals = sums;
    }
};
WT_FOR_EACH(SpreadRows);

struct SpreadPlates {
    static constexpr bool hot = true;
    MatchingViews matching;

    WT_KERNEL void operator()(Index cell) const {
        if (!matching.lattice.links[cell].in_column) return;
        GoalSums sums;
        matching.lattice.each_along(1, cell, [&](Index other, float y) {
            const GoalSums& row = matching.rows[other].goals;
            sums.goal += row.goal - y * row.per_y;
            sums.per_z += row.per_z;
        });
        matching.plates[cell].goals = sums;
    }
};
WT_FOR_EACH(SpreadPlates);

}  // namespace wavetank
