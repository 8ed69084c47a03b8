#include "sim/compute/cpu/pair_lists.hpp"

#include <atomic>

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

/// One task of the search.
struct PairBlock {
    const Pairs& pairs;
    std::array<const float*, 3> coordinates;
    bool equal_volumes;
    Index begin;
    Index end;
    std::vector<Index>& words;
    PairList* lists;
    float* density;
};

/// The points that may be near those of one cell, and the squared distances of one particle's neighbours.
struct Candidates {
    std::array<std::vector<float>, 3> coordinates;
    std::vector<Index> index;
    std::vector<float> distances;
    Index count = 0;

    void make_room(Index more) {
        const auto needed = static_cast<std::size_t>(count + more) + std::size_t{2} * widest_vector;
        if (index.size() >= needed) return;
        for (auto& axis : coordinates) axis.resize(2 * needed);
        index.resize(2 * needed);
        distances.resize(2 * needed);
    }
};

}  // namespace wavetank::cpu
#endif

HWY_BEFORE_NAMESPACE();
namespace wavetank::cpu::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)

namespace hn = hwy::HWY_NAMESPACE;
using FloatTag = hn::CappedTag<float, widest_vector>;
using IndexTag = hn::CappedTag<Index, widest_vector>;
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
    near.make_room(total);

    const Floats limit = all(square(block.pairs.reach * 1.0001F));
    const auto outside = [&](Floats value, int axis) HWY_ATTR {
        return hn::Sub(value, hn::Min(hn::Max(value, all(box.low[axis])), all(box.high[axis])));
    };
    float* const near_x = near.coordinates[0].data();
    float* const near_y = near.coordinates[1].data();
    float* const near_z = near.coordinates[2].data();
    Index* const near_index = near.index.data();
    std::size_t count = 0;
    for (int run = 0; run < run_count; ++run) {
        for (Index j = runs[run][0], end = runs[run][1]; j < end; j += lanes) {
            const Floats x = hn::LoadU(floats, block.coordinates[0] + j);
            const Floats y = hn::LoadU(floats, block.coordinates[1] + j);
            const Floats z = hn::LoadU(floats, block.coordinates[2] + j);
            const auto index = hn::Add(hn::Iota(indices, 0), hn::Set(indices, j));
            const auto keep = hn::And(hn::Lt(squared_length(outside(x, 0), outside(y, 1), outside(z, 2)), limit),
                                      hn::RebindMask(floats, hn::Lt(index, hn::Set(indices, end))));
            hn::StoreU(compress(floats, x, keep), floats, near_x + count);
            hn::StoreU(compress(floats, y, keep), floats, near_y + count);
            hn::StoreU(compress(floats, z, keep), floats, near_z + count);
            hn::StoreU(compress(indices, index, keep), indices, near_index + count);
            count += hn::CountTrue(floats, keep);
        }
    }
    hn::StoreU(all(INFINITY), floats, near_x + count);
    near.count = static_cast<Index>(count);
}

/// Writes the indices of i's neighbours to `words` and their squared distances to `near`, and counts them.
HWY_INLINE Index select_neighbours(const PairBlock& block, Index i, Candidates& near, Index* words) {
    const FloatTag floats;
    const IndexTag indices;
    const Vec4 centre = block.pairs.position[i];
    const Floats limit = all(square(block.pairs.reach));
    const float* const near_x = near.coordinates[0].data();
    const float* const near_y = near.coordinates[1].data();
    const float* const near_z = near.coordinates[2].data();
    const Index* const near_index = near.index.data();
    float* const distances = near.distances.data();
    std::size_t count = 0;
    for (std::size_t k = 0, end = near.count; k < end; k += hn::Lanes(floats)) {
        const Floats distance = squared_length(hn::Sub(all(centre[0]), hn::LoadU(floats, near_x + k)),
                                               hn::Sub(all(centre[1]), hn::LoadU(floats, near_y + k)),
                                               hn::Sub(all(centre[2]), hn::LoadU(floats, near_z + k)));
        const auto index = hn::LoadU(indices, near_index + k);
        const auto keep =
            hn::AndNot(hn::RebindMask(floats, hn::Eq(index, hn::Set(indices, i))), hn::Lt(distance, limit));
        hn::StoreU(compress(floats, distance, keep), floats, distances + count);
        hn::StoreU(compress(indices, index, keep), indices, words + count);
        count += hn::CountTrue(floats, keep);
    }
    // The padding is the particle itself, at a distance where the spline is zero.
    for (int k = 0; k < 4; ++k) words[count + k] = i;
    for (std::size_t k = 0; k < 4; k += hn::Lanes(floats))
        hn::StoreU(hn::Add(limit, limit), floats, distances + count + k);
    return static_cast<Index>(count);
}

/// `spline_slope` and `spline` on vectors: writes the factors after the indices, and returns the sum of the weights.
HWY_INLINE float evaluate_spline(const PairBlock& block, const float* distances, Index padded, Index* words) {
    const FloatTag floats;
    const Floats to_spacings = all(square(block.pairs.inverse_spacing));
    auto* const factors = reinterpret_cast<float*>(words + padded);
    Floats sum = hn::Zero(floats);
    for (Index k = 0; k < padded; k += static_cast<Index>(hn::Lanes(floats))) {
        const Floats q_squared = hn::Max(hn::Mul(hn::LoadU(floats, distances + k), to_spacings), all(1e-20F));
        const Floats guess = hn::ApproximateReciprocalSqrt(q_squared);
        const Floats inverse_q =
            hn::Mul(guess, hn::NegMulAdd(hn::Mul(all(0.5F), q_squared), hn::Mul(guess, guess), all(1.5F)));
        const Floats q = hn::Mul(q_squared, inverse_q);
        const Floats outer = hn::Max(hn::Sub(all(2), q), all(0));
        const Floats inner = hn::Max(hn::Sub(all(1), q), all(0));
        const Floats outer_squared = hn::Mul(outer, outer);
        Floats weight = hn::MulSub(hn::Mul(all(0.25F), outer), outer_squared, hn::Mul(inner, hn::Mul(inner, inner)));
        Floats slope = hn::IfThenElse(hn::Lt(q, all(1)), hn::MulSub(all(2.25F), q, all(3)),
                                      hn::Mul(hn::Mul(all(-0.75F), outer_squared), inverse_q));
        if (!block.equal_volumes) {
            std::array<float, widest_vector> volumes{};
            for (Index lane = 0; lane < min(padded - k, static_cast<Index>(hn::Lanes(floats))); ++lane) {
                volumes[lane] = block.pairs.position[words[k + lane]].w;
            }
            weight = hn::Mul(weight, hn::LoadU(floats, volumes.data()));
            slope = hn::Mul(slope, hn::LoadU(floats, volumes.data()));
        }
        sum = hn::Add(sum, weight);
        hn::StoreU(hn::Mul(slope, hn::Mul(to_spacings, all(1 / pi))), floats, factors + k);
    }
    return hn::GetLane(hn::SumOfLanes(floats, sum)) * (1 / pi);
}

void search_block(const PairBlock& block) {
    thread_local Candidates near;
    const GridLayout& layout = block.pairs.grid.layout;
    const View<const Vec4> position = block.pairs.position;
    std::array<std::size_t, block_size> offsets;
    std::size_t used = 0;
    for (Index i = block.begin; i < block.end;) {
        const Cell cell = layout.cell_of(position[i]);
        const Index cell_end = clamp(block.pairs.grid.starts[layout.key(cell) + 1], i + 1, block.end);
        Bounds box;
        for (Index k = i; k < cell_end; ++k) box.include(position[k]);
        collect(block, cell, box, near);
        for (; i < cell_end; ++i) {
            const std::size_t needed = used + 2 * static_cast<std::size_t>(near.count + 2 * widest_vector);
            if (block.words.size() < needed) block.words.resize(needed + needed / 8);
            Index* const words = block.words.data() + used;
            const Index count = select_neighbours(block, i, near, words);
            const Index padded = (count + 3) & ~3;
            block.density[i] = position[i].w * spline(0) + evaluate_spline(block, near.distances.data(), padded, words);
            block.lists[i].count = count;
            offsets[i - block.begin] = used;
            used += 2 * static_cast<std::size_t>(padded);
        }
    }
    for (Index i = block.begin; i < block.end; ++i)
        block.lists[i].words = block.words.data() + offsets[i - block.begin];
}

}  // namespace wavetank::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wavetank::cpu {

HWY_EXPORT(search_block);

View<const PairList> PairLists::build(const Pairs& pairs, View<float> density) {
    const Index count = pairs.position.size;
    const Index blocks = block_count(count);
    for (auto& axis : coordinates_) axis.resize(static_cast<std::size_t>(count) + widest_vector);
    lists_.resize(static_cast<std::size_t>(count));
    blocks_.resize(static_cast<std::size_t>(blocks));

    std::atomic<bool> equal_volumes = true;
    parallel_tasks(blocks, [&](Index block) {
        bool equal = true;
        for (Index i = block * block_size; i < min((block + 1) * block_size, count); ++i) {
            for (int axis = 0; axis < 3; ++axis) coordinates_[axis][i] = pairs.position[i][axis];
            equal = equal && pairs.position[i].w == 1;
        }
        if (!equal) equal_volumes = false;
    });
    parallel_tasks(blocks, [&](Index block) {
        HWY_DYNAMIC_DISPATCH(search_block)
        ({pairs,
          {coordinates_[0].data(), coordinates_[1].data(), coordinates_[2].data()},
          equal_volumes,
          block * block_size,
          min((block + 1) * block_size, count),
          blocks_[block],
          lists_.data(),
          density.data});
    });
    return {lists_.data(), count};
}

}  // namespace wavetank::cpu
#endif
