// Each particle's neighbours. How they are stored is the back end's business.
#pragma once

#include <cstddef>

#include "sim/compute/grid.hpp"
#include "sim/compute/lanes.hpp"

namespace wavetank {

/// A neighbour in the CPU's lists: four times its index, from which one address mode reaches a float, a Vec4 or two.
using PairWord = std::uint32_t;
inline constexpr PairWord word_scale = 4;

template <class T>
WT_KERNEL const T& at_word(View<const T> values, PairWord word) {
    static_assert(sizeof(T) % word_scale == 0);
    return *reinterpret_cast<const T*>(reinterpret_cast<const char*>(values.data) + sizeof(T) / word_scale * word);
}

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

/// Pairs side by side, for kernels whose arithmetic per pair would otherwise be scalar. A lane that holds no pair is
/// the particle itself, with no factor and no volume.
struct PairLanes {
    const PairWord* words;
    VectorLanes offset;
    Lanes factor;
    Lanes volume;
    float inverse_spacing;

    WT_KERNEL Lanes gather(View<const float> values) const {
        return load_lanes([&](int lane) WT_INLINE { return at_word(values, words[lane]); });
    }
    WT_KERNEL VectorLanes gather(View<const Vec4> values) const {
        return load_vectors([&](int lane) WT_INLINE { return at_word(values, words[lane]); });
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

/// On the CPU, eight pairs fill a cache line. The last is padded with the particle itself and a factor of zero.
struct alignas(64) PairLine {
    static constexpr int size = 8;
    PairWord words[size];  // NOLINT(modernize-avoid-c-arrays)
    float factors[size];   // NOLINT(modernize-avoid-c-arrays)
};

struct PairList {
    const PairLine* first;
    Index lines;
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
        const PairList list = lists[i];
        for (std::size_t k = 0; k < static_cast<std::size_t>(list.count); ++k)
            visit(listed(list.first[k / PairLine::size], k % PairLine::size, centre));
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
        for_each_line(i, [&](const PairLine& line) WT_INLINE {
            for (int k = 0; k < PairLine::size; k += 4) {
                even += term(listed(line, k, centre));
                odd += term(listed(line, k + 1, centre));
                even += term(listed(line, k + 2, centre));
                odd += term(listed(line, k + 3, centre));
            }
        });
        even += odd;
#endif
        return even;
    }

    /// The sum over all lanes of `term(pair_lanes)`, which gives Lanes, VectorLanes or a struct with += and `total`.
    template <class Term>
    WT_KERNEL auto sum_in_lanes(Index i, Term term) const {
        decltype(term(PairLanes{})) sum{};
#ifdef __CUDACC__
        each(i, [&](const Pair& pair) {
            const Vec4 r = pair.offset;
            const PairWord word = word_scale * pair.j;
            sum += term(PairLanes{&word, {r.x, r.y, r.z}, pair.factor, pair.volume, inverse_spacing});
        });
#else
        const VectorLanes centre = in_all_lanes(position[i]);
        for_each_line(i, [&](const PairLine& line) WT_INLINE {
            PairLanes near{line.words, {}, lanes_at(line.factors), {}, inverse_spacing};
            const VectorLanes other = near.gather(position);
            near.offset = centre - other;
            near.volume = where_below(near.factor, 0, other.w, 0);
            sum += term(near);
        });
#endif
        return total(sum);
    }

#ifndef __CUDACC__
    /// The sum of each pair's factor times the neighbour's value. No other sum takes so few instructions.
    WT_KERNEL Vec4 factor_sum(Index i, View<const Vec4> values) const {
        Lanes even = 0;
        Lanes odd = 0;
        for_each_line(i, [&](const PairLine& line) WT_INLINE {
            const Lanes factors = lanes_at(line.factors);
            const auto two = [&](int k) WT_INLINE {
                return Lanes(at_word(values, line.words[k]), at_word(values, line.words[k + 4]));
            };
            even += spread_in_halves<0>(factors) * two(0);
            odd += spread_in_halves<1>(factors) * two(1);
            even += spread_in_halves<2>(factors) * two(2);
            odd += spread_in_halves<3>(factors) * two(3);
        });
        even += odd;
        return even.low() + even.high();
    }

    /// The same for a struct of eight floats.
    template <class Eight>
    WT_KERNEL Lanes wide_factor_sum(Index i, View<const Eight> values) const {
        static_assert(sizeof(Eight) == sizeof(Lanes));
        Lanes even = 0;
        Lanes odd = 0;
        for_each_line(i, [&](const PairLine& line) WT_INLINE {
            const auto term = [&](int k)
                                  WT_INLINE { return line.factors[k] * lanes_at(&at_word(values, line.words[k])); };
            even = even + term(0) + term(2) + term(4) + term(6);
            odd = odd + term(1) + term(3) + term(5) + term(7);
        });
        return even + odd;
    }
#endif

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
    template <class Visit>
    WT_KERNEL void for_each_line(Index i, Visit visit) const {
        // The lists are too large for the cache, and a pass does too little with a line for the hardware to keep ahead.
        constexpr int ahead = 80;
        for (const PairLine *line = lists[i].first, *end = line + lists[i].lines; line < end; ++line) {
            __builtin_prefetch(line + ahead);
            visit(*line);
        }
    }
#endif
    WT_KERNEL Pair listed(const PairLine& line, std::size_t k, Vec4 centre) const {
        const Vec4& other = at_word(position, line.words[k]);
        return {static_cast<Index>(line.words[k] / word_scale), centre - other, line.factors[k], other.w,
                inverse_spacing};
    }
};

}  // namespace wavetank
