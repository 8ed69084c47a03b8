// Lattice shape matching (Rivers and James 2007; Shao section 3.4.1). Lengths are in spacings.
// A sum over a region is the sum over its box, taken one axis at a time, less the few nodes of the box that the fill
// did not reach. Rest positions enter only as steps from the cell at hand, which are small and exact.
#pragma once

#include "sim/solid/lattice.hpp"
#include "sim/solid/rotation.hpp"

namespace wavetank {

/// A sum, and two more that the passes along the remaining axes need.
struct PartialSums {
    Vec4 plain;
    Vec4 first;
    Vec4 second;
};

struct MatchingViews {
    LatticeViews lattice;
    /// A node's position, with 1 for w, over the number of regions that share it; zero for an empty cell.
    View<Vec4> shares;
    View<PartialSums> rows;
    View<PartialSums> plates;
    View<Pose> frames;  ///< each region's rotation, and its goal for its own centre; zero for an empty cell

    /// The mean of the goals that a node's regions have for it.
    WT_KERNEL Vec4 goal(Index node) const {
        Vec4 sum;
        lattice.each_along(2, node,
                           [&](Index other, float d) { sum += plates[other].plain - d * plates[other].first; });
        const Links links = lattice.links[node];
        if (links.cut) {
            lattice.strangers[node].each(
                [&](Cell step) { sum -= frames[node + lattice.of(node).offset(step)].to_world(-to_vector(step)); });
        }
        return sum / static_cast<float>(links.members);
    }
};

struct SumRows {
    static constexpr bool hot = true;
    MatchingViews m;

    WT_KERNEL void operator()(Index cell) const {
        if (!m.lattice.links[cell].in_plate) return;
        PartialSums sums;
        m.lattice.each_along(0, cell, [&](Index other, float d) {
            sums.plain += m.shares[other];
            sums.first += d * m.shares[other];
        });
        m.rows[cell] = sums;
    }
};
WT_FOR_EACH(SumRows);

struct SumPlates {
    static constexpr bool hot = true;
    MatchingViews m;

    WT_KERNEL void operator()(Index cell) const {
        if (!m.lattice.links[cell].in_column) return;
        PartialSums sums;
        m.lattice.each_along(1, cell, [&](Index other, float d) {
            sums.plain += m.rows[other].plain;
            sums.first += m.rows[other].first;
            sums.second += d * m.rows[other].plain;
        });
        m.plates[cell] = sums;
    }
};
WT_FOR_EACH(SumPlates);

struct MatchRegions {
    static constexpr bool hot = true;
    MatchingViews m;
    View<const Vec4> guesses;
    View<Vec4> turns;

    WT_KERNEL void operator()(Index cell) const {
        const Links links = m.lattice.links[cell];
        if (links.members == 0) return;
        Vec4 total;
        Mat3 moments = zero_matrix();
        m.lattice.each_along(2, cell, [&](Index other, float d) {
            const PartialSums& plate = m.plates[other];
            total += plate.plain;
            moments = moments + Mat3{plate.first, plate.second, d * plate.plain};
        });
        if (links.cut) {
            m.lattice.strangers[cell].each([&](Cell step) {
                const Vec4 share = m.shares[cell + m.lattice.of(cell).offset(step)];
                const Vec4 d = to_vector(step);
                total -= share;
                moments = moments + Mat3{-d[0] * share, -d[1] * share, -d[2] * share};
            });
        }
        const Vec4 centre = xyz(total / total[3]);
        const Vec4 rest_moment(moments.x[3], moments.y[3], moments.z[3]);
        const Vec4 turn = best_turn(Mat3{xyz(moments.x), xyz(moments.y), xyz(moments.z)} + outer(centre, -rest_moment),
                                    guesses[cell]);
        const Mat3 rotation = matrix_of_turn(turn);
        turns[cell] = turn;
        m.frames[cell] = {rotation, centre - rotation * (rest_moment / total[3])};
    }
};
WT_FOR_EACH(MatchRegions);

struct SpreadRows {
    static constexpr bool hot = true;
    MatchingViews m;

    WT_KERNEL void operator()(Index cell) const {
        if (!m.lattice.links[cell].in_plate) return;
        PartialSums sums;
        m.lattice.each_along(0, cell, [&](Index other, float d) {
            const Pose& frame = m.frames[other];
            sums.plain += frame.position - d * frame.rotation.x;
            sums.first += frame.rotation.y;
            sums.second += frame.rotation.z;
        });
        m.rows[cell] = sums;
    }
};
WT_FOR_EACH(SpreadRows);

struct SpreadPlates {
    static constexpr bool hot = true;
    MatchingViews m;

    WT_KERNEL void operator()(Index cell) const {
        if (!m.lattice.links[cell].in_column) return;
        PartialSums sums;
        m.lattice.each_along(1, cell, [&](Index other, float d) {
            sums.plain += m.rows[other].plain - d * m.rows[other].first;
            sums.first += m.rows[other].second;
        });
        m.plates[cell] = sums;
    }
};
WT_FOR_EACH(SpreadPlates);

}  // namespace wavetank
