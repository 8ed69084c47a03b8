// Which particles touch bodies, and sums over them for each body.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/marks.hpp"

namespace wavetank {

/// Marks each particle that touches a body, and each that touches one that yields.
struct MarkContacts {
    static constexpr Index items_per_task = 32;
    WallViews walls;
    View<std::uint32_t> touching;
    View<std::uint32_t> yielding;

    WT_KERNEL void operator()(Index word) const {
        std::uint32_t touches = 0;
        std::uint32_t yields = 0;
        for (Index k = 0; k < min(marks_per_word, walls.terms.size - word * marks_per_word); ++k) {
            const WallTerm& term = walls.terms[word * marks_per_word + k];
            const bool is_near = term.nearest_body >= 0;
            touches |= (term.count > 0 || is_near ? 1U : 0U) << k;
            yields |= (term.yields || (is_near && walls.bodies[term.nearest_body].yields) ? 1U : 0U) << k;
        }
        touching[word] = touches;
        yielding[word] = yields;
    }
};
WT_FOR_EACH(MarkContacts);

/// Calls `source(i, sum_of)` for each marked particle, which adds to `sum_of(body)`, a `Source::Sum`. The totals go to
/// `source.sums`. Neighbouring particles mostly touch one body, so a call sums for itself as long as it can.
template <class Source>
struct SumOnBodies {
    static constexpr bool hot = true;
    static constexpr Index items_per_task = 1;
    using Sum = typename Source::Sum;
    MarkedItems marks;
    Source source;

    WT_KERNEL void operator()(Index call) const {
        int owners[private_sums];  // NOLINT(modernize-avoid-c-arrays)
        Sum sums[private_sums];    // NOLINT(modernize-avoid-c-arrays)
        for (int& owner : owners) owner = -1;
        const auto sum_of = [&](int body) WT_INLINE -> Sum& {
            const int slot = body % private_sums;
            if (body != owners[slot]) {
                if (owners[slot] >= 0) source.sums.add(owners[slot], sums[slot]);
                owners[slot] = body;
                sums[slot] = {};
            }
            return sums[slot];
        };
        marks.each(call, [&](Index i) WT_INLINE { source(i, sum_of); });
        for (int slot = 0; slot < private_sums; ++slot) {
            if (owners[slot] >= 0) source.sums.add(owners[slot], sums[slot]);
        }
    }
};

}  // namespace wavetank
