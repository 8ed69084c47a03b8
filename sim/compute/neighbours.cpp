#include "sim/compute/neighbours.hpp"

#include <array>
#include <limits>

#include "sim/compute/for_each.hpp"
#include "sim/compute/neighbours_kernels.hpp"

namespace wavetank {
namespace {

/// Over the number that fluid at rest has.
constexpr float room_for_neighbours = 1.27F;

/// A point amid the bulk of the particles, wherever a few strays may be.
Vec4 middle_of(View<const Vec4> position) {
    constexpr int samples = 31;
    Vec4 middle;
    for (int axis = 0; axis < 3 && position.size > 0; ++axis) {
        std::array<float, samples> values{};
        for (int k = 0; k < samples; ++k) values[k] = position[position.size / samples * k][axis];
        std::nth_element(values.begin(), values.begin() + samples / 2, values.end());
        middle.set(axis, values[samples / 2]);
    }
    return middle;
}

/// A plane needs one layer of cells. Along a periodic axis the cells repeat as space does.
GridLayout fitted_to_space(GridLayout layout, const Pairs& pairs) {
    std::array cells{layout.cells.x, layout.cells.y, pairs.kernel.is_planar() ? 1 : layout.cells.z};
    for (int axis = 0; axis < 3; ++axis) {
        const float fitting = pairs.period.length[axis] * layout.inverse_cell_size;
        if (fitting == 0) continue;
        cells[axis] = clamp(static_cast<int>(min(fitting, 1e9F)), 3, cells[axis]);
        layout.origin.set(axis, 0);
        layout.narrowing.set(axis, static_cast<float>(cells[axis]) / fitting);
    }
    layout.cells = {cells[0], cells[1], cells[2]};
    return layout;
}

/// Moments do not hold for a pair that meets through a periodic side, so the levers end a reach before it.
/// With points beyond the sides, any pair might.
void place_levers(Pairs& pairs, const Bounds& bounds) {
    pairs.middle = middle_of(pairs.position);
    pairs.longest_lever = splat(Levers::range * pairs.kernel.spacing);
    for (int axis = 0; axis < 3; ++axis) {
        const float half = pairs.period.length[axis] / 2;
        if (half == 0) continue;
        pairs.middle.set(axis, half);
        const bool is_within = bounds.low[axis] >= 0 && bounds.high[axis] <= 2 * half;
        pairs.longest_lever.set(axis, is_within ? min(pairs.longest_lever[axis], half - pairs.reach) : 0);
    }
}

}  // namespace

GridLayout layout_grid(const Bounds& bounds, float cell_size, Index max_cells) {
    if (bounds.empty()) return {Vec4(), 1 / cell_size};
    // A spare cell all round keeps the points away from where the grid repeats.
    std::array<std::int64_t, 3> cells{};
    for (int axis = 0; axis < 3; ++axis) cells[axis] = 3 + static_cast<int>(min(bounds.size()[axis] / cell_size, 1e6F));
    while (cells[0] * cells[1] * cells[2] > max(max_cells, 512)) {
        std::int64_t& longest = *std::max_element(cells.begin(), cells.end());
        longest = longest * 3 / 4;
    }
    // Far from the points, an origin would cost their coordinates digits.
    const bool has_strays = max3(bounds.size()) > 4096 * cell_size;
    return {has_strays ? Vec4() : bounds.padded(cell_size).low,
            1 / cell_size,
            {static_cast<int>(cells[0]), static_cast<int>(cells[1]), static_cast<int>(cells[2])}};
}

View<const Index> Neighbours::sort(const Buffer<Vec4>& position, View<const float> volume, const Bounds& bounds,
                                   const SmoothingKernel& kernel, float reach) {
    const Index count = position.size();
    const Index max_cells = max(2 * count, 32768);
    pairs_.kernel = kernel;
    pairs_.reach = reach * kernel.spacing;
    bounds_ = bounds;
    Bounds whole = bounds;
    if (pairs_.period.repeats && !bounds.empty()) whole.high = max(whole.high, whole.low + pairs_.period.length);
    const GridLayout layout = fitted_to_space(layout_grid(whole, pairs_.reach, max_cells), pairs_);
    // The grid follows the water, and allocating on a GPU would stall it.
    sort_.reserve(max_cells + 1);
    keys_.resize(count);
    for_each(position.backend(), count,
             CellKeys{.layout = layout, .position = position, .volume = volume, .keys = keys_});
    sort_.sort(keys_, layout.cell_count() + 1);
    pairs_.grid = {layout, sort_.starts()};
    return sort_.order();
}

void Neighbours::find_pairs(const Buffer<Vec4>& position, View<const float> volume, bool unit_volumes,
                            View<float> density) {
    pairs_.position = position;
    pairs_.volume = volume;
    pairs_.unit_volumes = unit_volumes;
    if (position.backend() == Backend::cpu) {
        const ScopedTimer timer(kernel_timings(), "PairLists", Backend::cpu, false);
        place_levers(pairs_, bounds_);
        lists_.build(pairs_, density);
        return;
    }
    const float at_rest = pairs_.kernel.particles_within(pairs_.reach * pairs_.kernel.inverse_spacing);
    pairs_.capacity = static_cast<Index>(room_for_neighbours * at_rest);
    // The codes' places must fit an Index. Particles with more neighbours than that leaves room for walk the grid.
    pairs_.capacity = min(pairs_.capacity, std::numeric_limits<Index>::max() / max(position.size(), 1));
    heads_.resize(position.size());
    codes_.resize(position.size() * pairs_.capacity);
    pairs_.heads = heads_;
    pairs_.codes = codes_;
    for_each(Backend::cuda, position.size(),
             ListNeighbours{.pairs = pairs_, .heads = heads_, .codes = codes_, .density = density});
}

}  // namespace wavetank
