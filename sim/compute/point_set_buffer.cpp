#include "sim/compute/point_set_buffer.hpp"

#include <algorithm>
#include <numeric>

#include "sim/compute/sort.hpp"

namespace wavetank {
namespace {

Bounds bounds_of(std::span<const Vec4> points, std::span<const Index> members) {
    Bounds bounds;
    for (const Index k : members) bounds.include(points[k]);
    return bounds;
}

/// Halves them along their widest axis, at a whole number of clusters, until each part is one.
void split(std::span<const Vec4> points, std::span<Index> members, std::vector<Bounds>& boxes) {
    const Bounds bounds = bounds_of(points, members);
    if (members.size() <= Eight::size) return boxes.push_back(bounds);
    const int axis = lane_of(bounds.size(), max3(bounds.size()));
    const std::size_t middle = (members.size() + Eight::size - 1) / Eight::size / 2 * Eight::size;
    std::ranges::nth_element(members, members.begin() + static_cast<std::ptrdiff_t>(middle), {},
                             [&](Index k) { return points[k][axis]; });
    split(points, members.first(middle), boxes);
    split(points, members.subspan(middle), boxes);
}

/// Appends, once each, the keys of the cells that come within `distance` of the box.
void add_cells_near(const GridLayout& layout, const Bounds& box, float distance, std::vector<Index>& keys) {
    // In cells, with a little room for rounding.
    const float reach = distance * layout.inverse_cell_size + 0.01F;
    const Vec4 low = (box.low - layout.origin) * layout.inverse_cell_size;
    const Vec4 high = (box.high - layout.origin) * layout.inverse_cell_size;
    const auto along = [&](int axis, int cells, auto visit) {
        const int first = floor_to_int(low[axis] - reach);
        const int last = floor_to_int(high[axis] + reach);
        // Where the box spans the grid's whole period, every cell holds some part of it.
        const bool spans = last - first >= cells;
        for (int k = first; k <= min(last, first + cells - 1); ++k) {
            const auto start = static_cast<float>(k);
            visit(GridLayout::wrap(k, cells),
                  spans ? 0 : square(max(max(low[axis] - start - 1, start - high[axis]), 0.0F)));
        }
    };
    along(2, layout.cells.z, [&](int z, float gap_z) {
        along(1, layout.cells.y, [&](int y, float gap_y) {
            along(0, layout.cells.x, [&](int x, float gap_x) {
                if (gap_x + gap_y + gap_z <= square(reach)) keys.push_back(layout.key({x, y, z}));
            });
        });
    });
}

ClusterBoxes empty_boxes() {
    // Far away, but with a square that is finite.
    ClusterBoxes boxes{};
    for (int axis = 0; axis < 3; ++axis) {
        std::ranges::fill(boxes.low[axis].values, 1e18F);
        std::ranges::fill(boxes.high[axis].values, 1e18F);
    }
    return boxes;
}

}  // namespace

PointSet::PointSet(std::span<const Vec4> positions, std::span<const float> volumes, float reach)
    : members(positions.size()) {
    std::iota(members.begin(), members.end(), 0);
    std::vector<Bounds> bounds;
    if (!positions.empty()) split(positions, members, bounds);
    const auto count = static_cast<Index>(members.size());
    clusters.resize(bounds.size());
    for (Index k = 0; k < Eight::size * static_cast<Index>(clusters.size()); ++k) {
        const Index point = members[min(k, count - 1)];
        set_part(clusters[cluster_of(k)], k, with_w(positions[point], k < count ? volumes[point] : 0));
    }
    layout = layout_grid(bounds_of(positions, members), reach, max(1 << 20, 4 * count));

    std::vector<Index> keys;
    std::vector<Index> owners;
    for (std::size_t cluster = 0; cluster < bounds.size(); ++cluster) {
        add_cells_near(layout, bounds[cluster], reach, keys);
        owners.resize(keys.size(), static_cast<Index>(cluster));
    }
    BucketSort sort(Backend::cpu);
    sort.sort(Buffer<Index>(Backend::cpu, keys), layout.cell_count());
    for (Index cell = 0; cell < layout.cell_count(); ++cell) {
        starts.push_back(static_cast<Index>(boxes.size()));
        for (Index place = sort.starts()[cell]; place < sort.starts()[cell + 1]; ++place) {
            const Index lane = (place - sort.starts()[cell]) % Eight::size;
            const Index cluster = owners[sort.order()[place]];
            ClusterBoxes& eight = lane == 0 ? boxes.emplace_back(empty_boxes()) : boxes.back();
            eight.clusters[lane] = cluster;
            for (int axis = 0; axis < 3; ++axis) {
                eight.low[axis].values[lane] = bounds[cluster].low[axis];
                eight.high[axis].values[lane] = bounds[cluster].high[axis];
            }
        }
    }
    starts.push_back(static_cast<Index>(boxes.size()));
}

PointSetBuffer::PointSetBuffer(Backend backend, std::vector<std::shared_ptr<const PointSet>> sets, float reach)
    : sets_(std::move(sets)), reach_(reach), grids_(backend), clusters_(backend) {
    std::vector<ClusterGrid> grids;
    for (const auto& set : sets_) {
        const auto count = static_cast<Index>(set->members.size());
        const std::size_t first_given = numbers_.size();
        numbers_.resize(first_given + set->members.size());
        for (Index k = 0; k < Eight::size * static_cast<Index>(set->clusters.size()); ++k) {
            const Index point = set->members[min(k, count - 1)];
            if (k < count) numbers_[first_given + point] = size();
            sources_.push_back({.set = static_cast<Index>(grids.size()), .point = point, .is_filler = k >= count});
        }
        const GridCopy& copy = copies_.try_emplace(set.get(), *set, backend).first->second;
        grids.push_back(
            {.layout = set->layout, .starts = copy.starts, .boxes = copy.boxes, .first_cluster = clusters_.size()});
        clusters_.append(set->clusters);
    }
    grids_.assign(grids);
}

std::vector<Vec4> PointSetBuffer::positions_to_host() const {
    const std::vector<Cluster> clusters = clusters_.to_host();
    std::vector<Vec4> positions(sources_.size());
    for (Index k = 0; k < size(); ++k) positions[k] = xyz(part_of(clusters[cluster_of(k)], k));
    return positions;
}

std::vector<float> PointSetBuffer::volumes_to_host() const {
    const std::vector<Cluster> clusters = clusters_.to_host();
    std::vector<float> volumes(sources_.size());
    for (Index k = 0; k < size(); ++k) volumes[k] = part_of(clusters[cluster_of(k)].w, k);
    return volumes;
}

}  // namespace wavetank
