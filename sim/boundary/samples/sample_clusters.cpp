#include "sim/boundary/samples/sample_clusters.hpp"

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

/// Appends, once each, the keys of the cells that come within `support` of the box.
void add_cells_near(const GridLayout& layout, const Bounds& box, float support, std::vector<Index>& keys) {
    // In cells, with a little room for rounding.
    const float reach = support * layout.inverse_cell_size + 0.01F;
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

SampleClusters cluster_samples(std::span<const Vec4> points, float support) {
    SampleClusters result;
    result.members.resize(points.size());
    std::iota(result.members.begin(), result.members.end(), 0);
    std::vector<Bounds> boxes;
    if (!points.empty()) split(points, result.members, boxes);
    result.layout =
        layout_grid(bounds_of(points, result.members), support, max(1 << 20, 4 * static_cast<Index>(points.size())));

    std::vector<Index> keys;
    std::vector<Index> owners;
    for (std::size_t cluster = 0; cluster < boxes.size(); ++cluster) {
        add_cells_near(result.layout, boxes[cluster], support, keys);
        owners.resize(keys.size(), static_cast<Index>(cluster));
    }
    BucketSort sort(Backend::cpu);
    sort.sort(Buffer<Index>(Backend::cpu, keys), result.layout.cell_count());
    for (Index cell = 0; cell < result.layout.cell_count(); ++cell) {
        result.starts.push_back(static_cast<Index>(result.boxes.size()));
        for (Index place = sort.starts()[cell]; place < sort.starts()[cell + 1]; ++place) {
            const Index lane = (place - sort.starts()[cell]) % Eight::size;
            const Index cluster = owners[sort.order()[place]];
            ClusterBoxes& eight = lane == 0 ? result.boxes.emplace_back(empty_boxes()) : result.boxes.back();
            eight.clusters[lane] = cluster;
            for (int axis = 0; axis < 3; ++axis) {
                eight.low[axis].values[lane] = boxes[cluster].low[axis];
                eight.high[axis].values[lane] = boxes[cluster].high[axis];
            }
        }
    }
    result.starts.push_back(static_cast<Index>(result.boxes.size()));
    return result;
}

}  // namespace wavetank
