// Work on the few items that a bit marks.
#pragma once

#include "sim/compute/bits.hpp"
#include "sim/compute/lanes.hpp"

namespace wavetank {

/// A word of marks serves this many items.
inline constexpr Index marks_per_word = 32;

WT_KERNEL Index mark_words(Index items) {
    return (items + marks_per_word - 1) / marks_per_word;
}

/// How marked items are shared out. The CPU takes long runs, since atomic additions between two cores are slow, and the
/// GPU gives each item a thread.
struct MarkedItems {
    static constexpr Index cpu_words_per_call = 16;
    View<const std::uint32_t> words;

    Index calls(Backend backend) const {
        return backend == Backend::cpu ? (words.size + cpu_words_per_call - 1) / cpu_words_per_call
                                       : words.size * marks_per_word;
    }

    template <class Visit>
    WT_KERNEL void each(Index call, Visit visit) const {
#ifdef __CUDACC__
        if ((words[call / marks_per_word] >> (call % marks_per_word) & 1) != 0) visit(call);
#else
        for (Index word = call * cpu_words_per_call; word < min((call + 1) * cpu_words_per_call, words.size); ++word) {
            for (std::uint32_t bits = words[word]; bits != 0; bits &= bits - 1)
                visit(word * marks_per_word + lowest_bit(bits));
        }
#endif
    }
};

/// How many sums a call can afford to keep to itself before it adds them to the shared ones.
inline constexpr int private_sums = lane_count > 1 ? 16 : 1;

/// Calls `work(i)` for each marked item. Run it `marks.calls(backend)` times.
template <class Work>
struct ForMarked {
    static constexpr bool hot = true;
    static constexpr Index items_per_task = 1;
    MarkedItems marks;
    Work work;

    WT_KERNEL void operator()(Index call) const { marks.each(call, work); }
};

}  // namespace wavetank
