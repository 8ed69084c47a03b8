// Each particle's neighbours. How they are stored is the back end's business.
#pragma once

#include <cstddef>

#include "sim/compute/grid.hpp"
#include "sim/compute/spline.hpp"
#include "sim/compute/vector_lanes.hpp"

namespace wavetank {

/// Particle i and a neighbour j. The compiler drops whatever a kernel does not read.
struct Pair {
    Index j;
    Vec4 offset;   ///< x_i - x_j; ignore w
    float factor;  ///< the gradient over the offset; never positive
    float volume;  ///< of j, in cubic spacings
    float inverse_spacing;

    /// V_j grad W_ij; ignore w.
    WT_KERNEL Vec4 gradient() const { return factor * offset; }
    WT_KERNEL float distance_in_spacings() const { return length(offset) * inverse_spacing; }
    /// V_j W_ij.
    WT_KERNEL float weight() const { return volume * spline(distance_in_spacings()); }
};

/// Four pairs side by side, for kernels whose arithmetic per pair would otherwise be scalar. A lane that holds no pair
/// has no factor and no weight.
struct FourPairs {
    Index j[4];  // NOLINT(modernize-avoid-c-arrays)
    VectorLanes offset;
    Vec4 factor;
    Vec4 volume;
    float inverse_spacing;

    WT_KERNEL Vec4 gather(View<const float> values) const {
        return {values[j[0]], values[j[1]], values[j[2]], values[j[3]]};
    }
    /// `own` less each neighbour's value.
    WT_KERNEL VectorLanes difference(Vec4 own, View<const Vec4> values) const {
        Vec4 unused;
        return side_by_side(own - values[j[0]], own - values[j[1]], own - values[j[2]], own - values[j[3]], unused);
    }
    WT_KERNEL Vec4 weight() const { return volume * spline(square_roots(dot(offset, offset)) * inverse_spacing); }
};

/// On the CPU: `count` indices, padded to fours with the particle itself, then as many factors, padded with zero.
struct PairList {
    const Index* words;
    Index count;
};

struct Pairs {
    View<const Vec4> position;  ///< w is the volume in cubic spacings
    float inverse_spacing = 1;
    float reach = 0;
    View<const PairList> lists;
    // On the GPU, neighbour k of particle i is at k * position.size + i, so that a warp reads whole lines.
    // A particle with more neighbours than `capacity` walks the grid instead.
    View<const Index> counts;
    View<const Index> indices;
    Index capacity = 0;
    Grid grid;

    /// Calls `visit(pair)` for each neighbour; a particle is not its own.
    template <class Visit>
    WT_KERNEL void each(Index i, Visit visit) const {
        const Vec4 centre = position[i];
#ifdef __CUDACC__
        const auto visit_index = [&](Index j) {
            const Vec4 other = position[j];
            const float slope = spline_slope(length(centre - other) * inverse_spacing);
            visit(Pair{j, centre - other, other.w * square(inverse_spacing) * slope, other.w, inverse_spacing});
        };
        const Index count = counts[i];
        if (count > capacity) return search(i, visit_index);
        for (Index k = 0; k < count; ++k) visit_index(indices[k * position.size + i]);
#else
        const PairList list = list_of(i);
        for (Index k = 0; k < list.count; ++k) visit(listed(list, k, centre));
#endif
    }

    /// The sum of `term(pair)`, a Vec4 or a struct with +=. Faster than `each`, but `term` must give zero for a pair
    /// whose factor is zero.
    template <class Term>
    WT_KERNEL auto sum(Index i, Term term) const {
        decltype(term(Pair{})) even{};
#ifdef __CUDACC__
        each(i, [&](const Pair& pair) { even += term(pair); });
#else
        decltype(even) odd{};
        const Vec4 centre = position[i];
        const PairList list = list_of(i);
        for (Index k = 0; k < list.count; k += 4) {
            even += term(listed(list, k, centre));
            odd += term(listed(list, k + 1, centre));
            even += term(listed(list, k + 2, centre));
            odd += term(listed(list, k + 3, centre));
        }
        even += odd;
#endif
        return even;
    }

    /// The sum over all lanes of `term(four_pairs)`, which gives VectorLanes. Empty lanes hold the particle itself.
    template <class Term>
    WT_KERNEL Vec4 sum_in_fours(Index i, Term term) const {
        VectorLanes total;
#ifdef __CUDACC__
        // Only one lane is used, and the compiler drops the others.
        each(i, [&](const Pair& pair) {
            const Vec4 r = pair.offset;
            total += term(FourPairs{{pair.j, pair.j, pair.j, pair.j},
                                    {splat(r.x), splat(r.y), splat(r.z)},
                                    splat(pair.factor),
                                    splat(pair.volume),
                                    inverse_spacing});
        });
        return {total.x.x, total.y.x, total.z.x};
#else
        const Vec4 centre = position[i];
        const PairList list = list_of(i);
        const auto* factors = reinterpret_cast<const float*>(list.words + ((list.count + 3) & ~3));
        for (std::ptrdiff_t k = 0; k < list.count; k += 4) {
            const Index* j = list.words + k;
            Vec4 volume;
            const VectorLanes offset = side_by_side(centre - position[j[0]], centre - position[j[1]],
                                                    centre - position[j[2]], centre - position[j[3]], volume);
            const Vec4 factor(factors[k], factors[k + 1], factors[k + 2], factors[k + 3]);
            total += term(FourPairs{{j[0], j[1], j[2], j[3]},
                                    offset,
                                    factor,
                                    where_negative(factor, splat(centre[3]) - volume),
                                    inverse_spacing});
        }
        return {sum4(total.x), sum4(total.y), sum4(total.z)};
#endif
    }

    WT_KERNEL Index count(Index i) const {
        return lists.size > 0 ? lists[i].count : counts[i];
    }

    /// Finds the neighbours of i in the grid.
    template <class Visit>
    WT_KERNEL void search(Index i, Visit visit) const {
        const Vec4 centre = position[i];
        grid.for_each_candidate(centre, [&](Index j) {
            if (j != i && length_squared(centre - position[j]) < reach * reach) visit(j);
        });
    }

private:
#ifndef __CUDACC__
    /// The lists are too large for the cache, and a pass does too little with each line for the hardware to keep ahead.
    WT_KERNEL PairList list_of(Index i) const {
        constexpr std::ptrdiff_t ahead = 256;
        constexpr std::ptrdiff_t line = 16;
        for (std::ptrdiff_t k = 0; k < 5; ++k) __builtin_prefetch(lists[i].words + ahead + k * line);
        return lists[i];
    }
#endif
    WT_KERNEL Pair listed(const PairList& list, std::ptrdiff_t k, Vec4 centre) const {
        const Index j = list.words[k];
        const float factor = reinterpret_cast<const float*>(list.words + ((list.count + 3) & ~3))[k];
        return {j, centre - position[j], factor, position[j].w, inverse_spacing};
    }
};

}  // namespace wavetank
