// Each particle's neighbours. How they are stored is the back end's business.
#pragma once

#include <cstddef>

#include "sim/compute/batch.hpp"
#include "sim/compute/grid.hpp"
#include "sim/compute/period.hpp"
#include "sim/compute/smoothing_kernel.hpp"
#include "sim/compute/terms.hpp"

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
template <class Neighbour, class Vector>
struct PairOf {
    using Number = NumberOf<Vector>;
    Index i;
    Neighbour j;
    Vector offset;  ///< r = x_i - x_j
    Number factor;  ///< f, the gradient over the offset; never positive
    Number volume;  ///< of j, in unit volumes
    float inverse_spacing;
    Spline spline;

    /// V_j grad W_ij.
    WT_KERNEL Vector gradient() const { return factor * offset; }
    WT_KERNEL Number distance_in_spacings() const { return square_root(dot(offset, offset)) * inverse_spacing; }
    /// V_j W_ij.
    WT_KERNEL Number weight() const { return volume * spline(distance_in_spacings()); }
    /// The same pair once i has moved by `move` against j.
    WT_KERNEL PairOf moved(const Vector& move) const {
        PairOf later{i, j, offset + move, factor, volume, inverse_spacing, spline};
        later.factor = volume * square(inverse_spacing) * spline.slope(later.distance_in_spacings());
        return later;
    }
};
using Pair = PairOf<Index, Vec4>;

#ifndef __CUDACC__
struct EightNeighbours {
    const PairWord* words;

    WT_KERNEL Lanes of(View<const float> values) const {
        return load_lanes([&](int lane) WT_INLINE { return at_word(values, words[lane]); });
    }
    WT_KERNEL VectorLanes of(View<const Vec4> values) const {
        return load_vectors([&](int lane) WT_INLINE { return at_word(values, words[lane]); });
    }
};
using EightPairs = PairOf<EightNeighbours, VectorLanes>;
#endif

/// Each particle's position from a point amid them all, for the moments of operators.hpp.
struct Levers {
    /// In spacings. Sums of moments cancel, which loses as many digits as a float position does that far from zero.
    static constexpr float range = 256;
    View<const Vec4> position;
    Vec4 origin;
    Vec4 longest;  ///< along each axis

    WT_KERNEL auto operator[](auto i) const { return position[i] - origin; }
#ifndef __CUDACC__
    WT_KERNEL bool are_short(EightItems at) const {
        const VectorLanes lever = (*this)[at];
        const Lanes excess = max(max(square(lever.x) - square(longest.x), square(lever.y) - square(longest.y)),
                                 square(lever.z) - square(longest.z));
        return lanes_below(excess, 0) == (1U << lane_count) - 1;
    }
#endif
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
    PairWord words[size];  // NOLINT(bugprone-sizeof-expression)
    float factors[size];   // NOLINT(bugprone-sizeof-expression)
};

struct PairList {
    const PairLine* first;
    Index lines;
    Index count;
};

struct Pairs {
    View<const Vec4> position;
    View<const float> volume;   ///< in unit volumes
    bool unit_volumes = false;  ///< every volume is 1, and so need not be read
    SmoothingKernel kernel;
    Period period;
    float reach = 0;
    Vec4 middle;
    Vec4 longest_lever;
    View<const PairList> lists;
    // On the GPU, neighbour k of particle i is at k * position.size + i, so that a warp reads whole lines.
    View<const PairHead> heads;
    View<const std::uint16_t> codes;
    Index capacity = 0;
    Grid grid;

    WT_KERNEL Levers levers() const { return {position, middle, longest_lever}; }
    /// a - b, through a periodic side if that is nearer.
    WT_KERNEL auto between(const auto& a, const auto& b) const { return period.shortest(a - b); }

    /// Calls `visit(pair)` for each neighbour; a particle is not its own.
    template <class Visit>
    WT_KERNEL void each(Index i, Visit visit) const {
        const Vec4 centre = position[i];
#ifdef __CUDACC__
        const auto visit_index = [&](Index j) {
            visit(
                Pair{i, j, between(centre, position[j]), 0, volume_of(j), kernel.inverse_spacing, kernel.spline}.moved(
                    {}));
        };
        const PairHead head = heads[i];
        if (head.count > capacity) return search(i, visit_index);
        for (Index k = 0; k < head.count; ++k) visit_index(head.decode(codes[code_place(i, k)]));
#else
        const PairList list = lists[i];
        for (std::size_t k = 0; k < static_cast<std::size_t>(list.count); ++k)
            visit(listed(list.first[k / PairLine::size], k % PairLine::size, i, centre));
#endif
    }

    /// The sum of `term(pair)` over the neighbours: a number, a vector, a tensor, or several as `terms`. It must give
    /// zero for a particle paired with itself, with no factor and no volume. A term that takes `const auto& pair` is
    /// summed several pairs at a time; if the kernel takes `auto i`, it must read its own values at `pair.i`.
    template <class Term>
    WT_KERNEL auto sum(Index i, Term term) const {
#ifndef __CUDACC__
        if constexpr (std::is_invocable_v<Term, EightPairs>) {
            return map_numbers(sum_in_lanes(i, term), [](const Lanes& lanes) WT_INLINE { return total(lanes); });
        } else {
            return sum_unrolled(i, term);
        }
#else
        return plain_sum(i, term);
#endif
    }

    /// The definition of `sum`.
    template <class Term>
    WT_KERNEL auto plain_sum(Index i, Term term) const {
        decltype(term(Pair{})) result{};
        each(i, [&](const Pair& pair) { result = result + term(pair); });
        return result;
    }

#ifndef __CUDACC__
    template <class Term>
    WT_KERNEL auto sum(EightItems at, Term term) const {
        using Sum = decltype(term(EightPairs{}));
        // For each number of the sum, the lanes of each particle.
        Lanes::Values rows[sizeof(Sum) / sizeof(Lanes)][lane_count];  // NOLINT(bugprone-sizeof-expression)
        for (int lane = 0; lane < lane_count; ++lane) {
            int number = 0;
            map_numbers(sum_in_lanes(at.first + lane, term), [&](const Lanes& lanes) WT_INLINE {
                rows[number++][lane] = lanes.values;
                return lanes;
            });
        }
        int number = 0;
        return map_numbers(Sum{}, [&](const Lanes& /*shape*/) WT_INLINE { return totals_of_eight(rows[number++]); });
    }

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

    /// The same for a struct of sixteen floats: its two halves, and the sum of the factors alone.
    template <class Wide>
    WT_KERNEL Terms<Lanes, Lanes, float> wide_factor_sum(Index i, View<const Wide> values) const {
        static_assert(sizeof(Wide) == 2 * sizeof(Lanes));
        Terms<Lanes, Lanes> even;
        Terms<Lanes, Lanes> odd;
        Lanes factors = 0;
        for_each_line(i, [&](const PairLine& line) WT_INLINE {
            const auto term = [&](int k) WT_INLINE {
                const auto* numbers = reinterpret_cast<const float*>(&at_word(values, line.words[k]));
                return terms(line.factors[k] * lanes_at(numbers), line.factors[k] * lanes_at(numbers + lane_count));
            };
            even = even + term(0) + term(2) + term(4) + term(6);
            odd = odd + term(1) + term(3) + term(5) + term(7);
            factors += lanes_at(line.factors);
        });
        return {even.first + odd.first, even.second + odd.second, total(factors)};
    }
#endif

    WT_KERNEL Index count(Index i) const {
        return lists.size > 0 ? lists[i].count : heads[i].count;
    }

    WT_KERNEL float volume_of(Index j) const {
        return unit_volumes ? 1 : volume[j];
    }
    WT_KERNEL Index code_place(Index i, Index k) const {
        return k * position.size + i;
    }

    /// Finds the neighbours of i in the grid.
    template <class Visit>
    WT_KERNEL void search(Index i, Visit visit) const {
        const Vec4 centre = position[i];
        grid.for_each_candidate(centre, [&](Index j) {
            if (j != i && length_squared(between(centre, position[j])) < reach * reach) visit(j);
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

    template <class Term>
    WT_KERNEL auto sum_in_lanes(Index i, Term term) const {
        decltype(term(EightPairs{})) result{};
        const VectorLanes centre = in_all_lanes(position[i]);
        for_each_line(i, [&](const PairLine& line) WT_INLINE {
            const EightNeighbours j{line.words};
            const Lanes factor = lanes_at(line.factors);
            const Lanes volumes = where_below(factor, 0, unit_volumes ? Lanes(1) : volume[j], 0);
            result = result + term(EightPairs{i, j, between(centre, position[j]), factor, volumes,
                                              kernel.inverse_spacing, kernel.spline});
        });
        return result;
    }

    template <class Term>
    WT_KERNEL auto sum_unrolled(Index i, Term term) const {
        decltype(term(Pair{})) even{};
        decltype(even) odd{};
        const Vec4 centre = position[i];
        for_each_line(i, [&](const PairLine& line) WT_INLINE {
            for (int k = 0; k < PairLine::size; k += 4) {
                even = even + term(listed(line, k, i, centre)) + term(listed(line, k + 2, i, centre));
                odd = odd + term(listed(line, k + 1, i, centre)) + term(listed(line, k + 3, i, centre));
            }
        });
        return even + odd;
    }

    WT_KERNEL Pair listed(const PairLine& line, std::size_t k, Index i, Vec4 centre) const {
        const PairWord word = line.words[k];
        const auto j = static_cast<Index>(word / word_scale);
        return {i,
                j,
                between(centre, at_word(position, word)),
                line.factors[k],
                j == i ? 0 : at_word(volume, word),
                kernel.inverse_spacing,
                kernel.spline};
    }
#endif
};

}  // namespace wavetank
