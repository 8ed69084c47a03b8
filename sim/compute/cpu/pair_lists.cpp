#include "sim/compute/cpu/pair_lists.hpp"

#include <oneapi/tbb/enumerable_thread_specific.h>

#include <atomic>
#include <cstring>

#include "sim/compute/backend.hpp"
#include "sim/compute/for_each.hpp"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/compute/cpu/pair_lists.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#ifndef WT_PAIR_BLOCK
#define WT_PAIR_BLOCK
namespace wavetank::cpu {

constexpr Index widest_vector = 16;

/// For each mask of eight lanes, the numbers of the lanes that it keeps.
alignas(32) constexpr auto kept_lanes = [] {
    std::array<std::array<Index, 8>, 256> table{};
    for (int mask = 0; mask < 256; ++mask) {
        for (int lane = 0, count = 0; lane < 8; ++lane) {
            if ((mask >> lane & 1) != 0) table[mask][count++] = lane;
        }
    }
    return table;
}();

/// Where all tasks put their lists. A thread takes room for many at once, so that a pass reads long runs of memory.
struct PairStore {
    struct Room {
        std::size_t next = 0;
        std::size_t end = 0;
    };

    PairLine* lines;
    std::size_t capacity;
    std::size_t lines_per_room;
    std::atomic<std::size_t> used = 0;
    tbb::enumerable_thread_specific<Room> rooms;

    /// Null if the store is too small; `used` then tells by how much.
    PairLine* take(std::size_t count) {
        Room& room = rooms.local();
        if (room.next + count > room.end) {
            const std::size_t size = std::max(count, lines_per_room);
            room.next = used.fetch_add(size);
            room.end = room.next + size;
        }
        room.next += count;
        return room.end <= capacity ? lines + room.next - count : nullptr;
    }
};

/// One task of the search.
struct PairBlock {
    const Pairs& pairs;
    std::array<const float*, 3> coordinates;
    Index begin;
    Index end;
    PairStore& store;
    PairList* lists;
    float* density;
};

/// Words, each with some floats, in arrays that whole vectors may overrun.
template <int Floats>
struct Columns {
    std::vector<Index> words;
    std::array<std::vector<float>, Floats> values;
    std::size_t count = 0;

    void make_room(std::size_t more) {
        const std::size_t needed = count + more + std::size_t{4} * widest_vector;
        if (words.size() >= needed) return;
        words.resize(2 * needed);
        for (auto& column : values) column.resize(2 * needed);
    }
};
/// The points that may be near those of one cell, with their coordinates.
using Candidates = Columns<3>;
/// A task's padded lists end to end, with squared distances that become weights.
using Found = Columns<1>;

}  // namespace wavetank::cpu
#endif

HWY_BEFORE_NAMESPACE();
namespace wavetank::cpu::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)

namespace hn = hwy::HWY_NAMESPACE;
constexpr std::size_t most_lanes = HWY_ARCH_X86 ? widest_vector : PairLine::size;
using FloatTag = hn::CappedTag<float, most_lanes>;
using IndexTag = hn::CappedTag<Index, most_lanes>;
using Floats = hn::Vec<FloatTag>;

HWY_INLINE Floats all(float value) {
    return hn::Set(FloatTag(), value);
}

HWY_INLINE Floats squared_length(Floats x, Floats y, Floats z) {
    return hn::MulAdd(x, x, hn::MulAdd(y, y, hn::Mul(z, z)));
}

/// Moves the lanes that `keep` marks to the front. Without AVX-512, Highway 1.0 copies a table for each such call.
template <class Tag>
HWY_INLINE hn::Vec<Tag> compress(Tag tag, hn::Vec<Tag> values, hn::Mask<FloatTag> keep) {
#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_SSE4 || HWY_TARGET == HWY_SSSE3
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(FloatTag(), keep, bits.data());
    return hn::TableLookupLanes(values, hn::SetTableIndices(tag, kept_lanes[bits[0]].data()));
#else
    return hn::Compress(values, hn::RebindMask(tag, keep));
#endif
}

/// Collects the points within reach of `box`, from the cells around `cell`.
HWY_INLINE void collect(const PairBlock& block, Cell cell, const Bounds& box, Candidates& near) {
    const FloatTag floats;
    const IndexTag indices;
    const auto lanes = static_cast<Index>(hn::Lanes(floats));
    std::array<std::array<Index, 2>, 18> runs;
    int run_count = 0;
    Index total = 0;
    block.pairs.grid.for_each_run(cell, [&](Index begin, Index end) {
        runs[run_count++] = {begin, end};
        total += end - begin;
    });
    near.count = 0;
    near.make_room(static_cast<std::size_t>(total));

    const Floats limit = all(square(block.pairs.reach * 1.0001F));
    const auto outside = [&](Floats value, int axis) HWY_ATTR {
        return hn::Sub(value, hn::Min(hn::Max(value, all(box.low[axis])), all(box.high[axis])));
    };
    const Period& period = block.pairs.period;
    const auto nearest_image = [&](int axis, Index j) HWY_ATTR {
        const Floats value = hn::LoadU(floats, block.coordinates[axis] + j);
        if (!period.repeats) return value;
        const Floats turns = hn::Round(hn::Mul(hn::Sub(value, all(box.centre()[axis])), all(period.inverse[axis])));
        return hn::NegMulAdd(turns, all(period.length[axis]), value);
    };
    float* const near_x = near.values[0].data();
    float* const near_y = near.values[1].data();
    float* const near_z = near.values[2].data();
    Index* const near_index = near.words.data();
    static_assert(word_scale == 1 << 2);
    std::size_t count = 0;
    for (int run = 0; run < run_count; ++run) {
        for (Index j = runs[run][0], end = runs[run][1]; j < end; j += lanes) {
            const Floats x = nearest_image(0, j);
            const Floats y = nearest_image(1, j);
            const Floats z = nearest_image(2, j);
            const auto index = hn::Add(hn::Iota(indices, 0), hn::Set(indices, j));
            const auto keep = hn::And(hn::Lt(squared_length(outside(x, 0), outside(y, 1), outside(z, 2)), limit),
                                      hn::RebindMask(floats, hn::Lt(index, hn::Set(indices, end))));
            hn::StoreU(compress(floats, x, keep), floats, near_x + count);
            hn::StoreU(compress(floats, y, keep), floats, near_y + count);
            hn::StoreU(compress(floats, z, keep), floats, near_z + count);
            hn::StoreU(compress(indices, hn::ShiftLeft<2>(index), keep), indices, near_index + count);
            count += hn::CountTrue(floats, keep);
        }
    }
    hn::StoreU(all(INFINITY), floats, near_x + count);
    near.count = count;
}

/// Lists the neighbours of the particles from `begin` to `end`, for all of which `near` holds the candidates.
HWY_INLINE void select_neighbours(const PairBlock& block, Index begin, Index end, const Candidates& near,
                                  Found& found) {
    const FloatTag floats;
    const IndexTag indices;
    const std::size_t candidates = near.count;
    found.make_room(static_cast<std::size_t>(end - begin) * (candidates + PairLine::size));
    const Floats limit = all(square(block.pairs.reach));
    const float* const near_x = near.values[0].data();
    const float* const near_y = near.values[1].data();
    const float* const near_z = near.values[2].data();
    const Index* const near_words = near.words.data();
    Index* const words = found.words.data();
    float* const distances = found.values[0].data();
    std::size_t count = found.count;
    for (Index i = begin; i < end; ++i) {
        const Floats x = all(block.coordinates[0][i]);
        const Floats y = all(block.coordinates[1][i]);
        const Floats z = all(block.coordinates[2][i]);
        const auto own = hn::Set(indices, static_cast<Index>(word_scale) * i);
        const std::size_t first = count;
        for (std::size_t k = 0; k < candidates; k += hn::Lanes(floats)) {
            const Floats distance =
                squared_length(hn::Sub(x, hn::LoadU(floats, near_x + k)), hn::Sub(y, hn::LoadU(floats, near_y + k)),
                               hn::Sub(z, hn::LoadU(floats, near_z + k)));
            const auto word = hn::LoadU(indices, near_words + k);
            const auto keep = hn::And(hn::RebindMask(floats, hn::Ne(word, own)), hn::Lt(distance, limit));
            hn::StoreU(compress(floats, distance, keep), floats, distances + count);
            hn::StoreU(compress(indices, word, keep), indices, words + count);
            count += hn::CountTrue(floats, keep);
        }
        block.lists[i].count = static_cast<Index>(count - first);
        // The padding is the particle itself, at a distance where the spline is zero.
        for (std::size_t k = 0; k < PairLine::size; k += hn::Lanes(floats)) {
            hn::StoreU(own, indices, words + count + k);
            hn::StoreU(hn::Add(limit, limit), floats, distances + count + k);
        }
        count = (count + PairLine::size - 1) / PairLine::size * PairLine::size;
    }
    found.count = count;
}

/// Stores the words and the factors, and turns the squared distances into weights.
HWY_INLINE void evaluate_spline(const PairBlock& block, Found& found, PairLine* lines) {
    const float to_spacings = square(block.pairs.kernel.inverse_spacing);
    const Spline spline = block.pairs.kernel.spline;
    const Index* words = found.words.data();
    float* values = found.values[0].data();
    for (PairLine *line = lines, *end = lines + found.count / PairLine::size; line < end; ++line) {
        const Lanes q_squared = lanes_at(values) * to_spacings + 1e-20F;
        const Lanes inverse_q = inverse_square_root(q_squared);
        const Lanes q = q_squared * inverse_q;
        std::memcpy(line->words, words, sizeof(line->words));
        const Lanes volume = block.pairs.unit_volumes ? Lanes(1) : block.pairs.volume[EightNeighbours{line->words}];
        store_lanes(volume * to_spacings * spline.slope(q, inverse_q), line->factors);
        store_lanes(volume * spline(q), values);
        words += PairLine::size;
        values += PairLine::size;
    }
}

/// Points each particle to its list, and sums its weights.
HWY_INLINE void hand_out_lists(const PairBlock& block, const float* weights, const PairLine* lines) {
    for (Index i = block.begin; i < block.end; ++i) {
        PairList& list = block.lists[i];
        list.first = lines;
        list.lines = (list.count + PairLine::size - 1) / PairLine::size;
        Lanes sum = 0;
        for (Index k = 0; k < list.lines; ++k, ++lines, weights += PairLine::size) sum += lanes_at(weights);
        block.density[i] = block.pairs.volume[i] * block.pairs.kernel.spline(0.0F) + total(sum);
    }
}

void search_block(const PairBlock& block) {
    thread_local Candidates near;
    thread_local Found found;
    const GridLayout& layout = block.pairs.grid.layout;
    const View<const Vec4> position = block.pairs.position;
    found.count = 0;
    for (Index i = block.begin; i < block.end;) {
        const Cell cell = layout.cell_of(position[i]);
        const Index cell_end = clamp(block.pairs.grid.starts[layout.key(cell) + 1], i + 1, block.end);
        Bounds box;
        for (Index k = i; k < cell_end; ++k) box.include(position[k]);
        collect(block, cell, box, near);
        select_neighbours(block, i, cell_end, near, found);
        i = cell_end;
    }
    PairLine* const lines = block.store.take(found.count / PairLine::size);
    if (lines == nullptr && found.count > 0) return;
    evaluate_spline(block, found, lines);
    hand_out_lists(block, found.values[0].data(), lines);
}

}  // namespace wavetank::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wavetank::cpu {

HWY_EXPORT(search_block);

void PairLists::build(Pairs& pairs, View<float> density) {
    const Index count = pairs.position.size;
    const Index blocks = block_count(count);
    for (auto& axis : coordinates_) axis.resize(static_cast<std::size_t>(count) + widest_vector);
    lists_.resize(static_cast<std::size_t>(count));

    parallel_tasks(blocks, [&](Index block) {
        for (Index i = block * block_size; i < min((block + 1) * block_size, count); ++i) {
            for (int axis = 0; axis < 3; ++axis) coordinates_[axis][i] = pairs.position[i][axis];
        }
    });
    while (true) {
        PairStore store{static_cast<PairLine*>(store_.get()), capacity_,
                        std::min<std::size_t>(count / thread_count(), 32768)};
        parallel_tasks(blocks, [&](Index block) {
            HWY_DYNAMIC_DISPATCH(search_block)
            ({pairs,
              {coordinates_[0].data(), coordinates_[1].data(), coordinates_[2].data()},
              block * block_size,
              min((block + 1) * block_size, count),
              store,
              lists_.data(),
              density.data});
        });
        if (store.used <= capacity_) break;
        // Room that stays unused is never touched, and so costs no memory.
        const std::size_t wanted = store.used + store.used / 2;
        capacity_ = 0;
        store_.reset();
        store_ = allocate_large_block(wanted * sizeof(PairLine));
        capacity_ = wanted;
    }
    pairs.lists = {lists_.data(), count};
}

}  // namespace wavetank::cpu
#endif
