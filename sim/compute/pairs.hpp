// Each particle's neighbours. How they are stored is the back end's business.
#pragma once

#include <cstddef>

#include "sim/compute/grid.hpp"
#include "sim/compute/spline.hpp"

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
#ifdef __CUDA_ARCH__
        const auto visit_index = [&](Index j) {
            const Vec4 other = position[j];
            const float slope = spline_slope(length(centre - other) * inverse_spacing);
            visit(Pair{j, centre - other, other.w * square(inverse_spacing) * slope, other.w, inverse_spacing});
        };
        const Index count = counts[i];
        if (count > capacity) return search(i, visit_index);
        for (Index k = 0; k < count; ++k) visit_index(indices[k * position.size + i]);
#else
        const PairList list = lists[i];
        for (Index k = 0; k < list.count; ++k) visit(listed(list, k, centre));
#endif
    }

    /// The sum of `term(pair)`, a Vec4 or a struct with +=. Faster than `each`, but `term` must give zero for a pair
    /// whose factor is zero.
    template <class Term>
    WT_KERNEL auto sum(Index i, Term term) const {
        decltype(term(Pair{})) even{};
#ifdef __CUDA_ARCH__
        each(i, [&](const Pair& pair) { even += term(pair); });
#else
        decltype(even) odd{};
        const Vec4 centre = position[i];
        const PairList list = lists[i];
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
    WT_KERNEL Pair listed(const PairList& list, std::ptrdiff_t k, Vec4 centre) const {
        const Index j = list.words[k];
        const float factor = reinterpret_cast<const float*>(list.words + ((list.count + 3) & ~3))[k];
        return {j, centre - position[j], factor, position[j].w, inverse_spacing};
    }
};

}  // namespace wavetank
