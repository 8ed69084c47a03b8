// Each particle's neighbours. How they are stored is the back end's business.
#pragma once

#include <cstddef>

#include "sim/compute/grid.hpp"
#include "sim/compute/lanes.hpp"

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

/// Pairs side by side, for kernels whose arithmetic per pair would otherwise be scalar. A lane that holds no pair has
/// no factor and no volume, and is either the particle itself or not `filled`.
struct PairLanes {
    const Index* first_half;
    const Index* second_half;
    VectorLanes offset;
    Lanes factor;
    Lanes volume;
    Lanes filled;  ///< 1 or 0
    float inverse_spacing;

    WT_KERNEL Index neighbour(int lane) const { return lane < 4 ? first_half[lane] : second_half[lane - 4]; }
    WT_KERNEL Lanes gather(View<const float> values) const {
        return load_lanes([&](int lane) WT_INLINE { return values[neighbour(lane)]; });
    }
    WT_KERNEL VectorLanes gather(View<const Vec4> values) const {
        return load_vectors([&](int lane) WT_INLINE { return values[neighbour(lane)]; });
    }
};

/// On the GPU a neighbour takes 16 bits: two choose one of these starts, and the rest count from it. Neighbours lie in
/// three slabs of the grid, and are close together in each.
struct alignas(16) PairHead {
    static constexpr int offset_bits = 14;
    Index count = 0;  ///< above the capacity if they do not fit; the particle then walks the grid instead
    Index first = 0;
    Index second = 0;
    Index third = 0;

    WT_KERNEL Index decode(std::uint16_t code) const {
        const int slab = code >> offset_bits;
        return (slab == 0 ? first : slab == 1 ? second : third) + (code & ((1 << offset_bits) - 1));
    }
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
    View<const PairHead> heads;
    View<const std::uint16_t> codes;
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
        const PairHead head = heads[i];
        if (head.count > capacity) return search(i, visit_index);
        for (Index k = 0; k < head.count; ++k) visit_index(head.decode(codes[k * position.size + i]));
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

    /// The sum over all lanes of `term(pair_lanes)`, which gives Lanes or VectorLanes.
    template <class Term>
    WT_KERNEL auto sum_in_lanes(Index i, Term term) const {
        decltype(term(PairLanes{})) sum{};
#ifdef __CUDACC__
        each(i, [&](const Pair& pair) {
            const Vec4 r = pair.offset;
            sum += term(PairLanes{&pair.j, &pair.j, {r.x, r.y, r.z}, pair.factor, pair.volume, 1, inverse_spacing});
        });
#else
        const Vec4 half_filled[2] = {Vec4(), splat(1)};  // NOLINT(modernize-avoid-c-arrays)
        const Vec4 centre = position[i];
        const PairList list = list_of(i);
        const auto* factors = reinterpret_cast<const Vec4::Lanes*>(list.words + ((list.count + 3) & ~3));
        for (std::ptrdiff_t k = 0; k < list.count; k += lane_count) {
            // Lists are padded to fours. A missing half repeats the first, without its factors.
            const std::ptrdiff_t second = k + 4 < list.count ? 4 : 0;
            PairLanes near{list.words + k, list.words + k + second, {}, {}, {}, {}, inverse_spacing};
            const VectorLanes other = near.gather(position);
            near.offset = centre - other;
            near.filled = {splat(1), half_filled[second / 4]};
            near.factor = near.filled * Lanes(Vec4(factors[k / 4]), Vec4(factors[(k + second) / 4]));
            near.volume = where_below(near.factor, 0, other.w, 0);
            sum += term(near);
        }
#endif
        return total(sum);
    }

    WT_KERNEL Index count(Index i) const {
        return lists.size > 0 ? lists[i].count : heads[i].count;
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
