// A sum over a list of items of which most add nothing, many have a short formula, and a few need a long one.
// The CPU judges eight items at once, and lets those with the short formula wait until they make eight.
#pragma once

#include "sim/compute/bits.hpp"
#include "sim/compute/terms.hpp"

namespace wavetank {

/// What an item needs. They are numbers so that `where_below` can choose between them.
struct Triage {
    static constexpr float nothing = 0;
    static constexpr float short_formula = 1;
    static constexpr float long_formula = 2;
    /// This many valid items must follow the end of a list in memory.
    static constexpr Index padding = Eight::size;
};

/// A member of item k, where k is what a generic function of `triaged_sum` is called with.
template <class Item>
WT_KERNEL Vec4 member_of(View<const Item> items, Index k, Vec4 Item::*member) {
    return items[k].*member;
}

/// `judge(k)` gives one of Triage's numbers; it and `short_term(k)` take `auto`. `long_term(Index)` gives what
/// `short_term` gives for one item: a number, a vector, or several as `terms`. This is the definition of `triaged_sum`.
template <class Judge, class Short, class Long>
WT_KERNEL auto plain_triaged_sum(View<const Index> list, Judge judge, Short short_term, Long long_term) {
    decltype(long_term(0)) sum{};
    for (Index place = 0; place < list.size; ++place) {
        const Index k = list[place];
        const float need = judge(k);
        if (need != Triage::nothing) sum = sum + (need == Triage::short_formula ? short_term(k) : long_term(k));
    }
    return sum;
}

#ifndef __CUDACC__
struct EightListed {
    const Index* items;
};

template <class Item>
WT_KERNEL VectorLanes member_of(View<const Item> items, EightListed at, Vec4 Item::*member) {
    return load_vectors([&](int lane) WT_INLINE { return items[at.items[lane]].*member; });
}
#endif

template <class Judge, class Short, class Long>
WT_KERNEL auto triaged_sum(View<const Index> list, Judge judge, Short short_term, Long long_term) {
#ifdef __CUDACC__
    return plain_triaged_sum(list, judge, short_term, long_term);
#else
    Index waiting[lane_count];  // NOLINT(modernize-avoid-c-arrays)
    int count = 0;
    decltype(long_term(0)) long_sum{};
    decltype(short_term(EightListed{})) short_sum{};
    for (Index first = 0; first < list.size; first += lane_count) {
        const Index* items = list.data + first;
        const Lanes need = judge(EightListed{items});
        const std::uint32_t needed =
            lanes_below(Triage::nothing, need) & ((1U << min(list.size - first, lane_count)) - 1);
        const std::uint32_t is_long = lanes_below(Triage::short_formula, need);
        for (std::uint32_t bits = needed & is_long; bits != 0; bits &= bits - 1)
            long_sum = long_sum + long_term(items[lowest_bit(bits)]);
        for (std::uint32_t bits = needed & ~is_long; bits != 0; bits &= bits - 1) {
            waiting[count++] = items[lowest_bit(bits)];
            if (count < lane_count) continue;
            short_sum = short_sum + short_term(EightListed{waiting});
            count = 0;
        }
    }
    if (count > 0) {
        for (int lane = count; lane < lane_count; ++lane) waiting[lane] = waiting[0];
        short_sum = short_sum + map_numbers(short_term(EightListed{waiting}), [&](const Lanes& lanes) WT_INLINE {
                        return where_below(lane_numbers(), static_cast<float>(count), lanes, 0.0F);
                    });
    }
    return long_sum + map_numbers(short_sum, [](const Lanes& lanes) WT_INLINE { return total(lanes); });
#endif
}

}  // namespace wavetank
