// The nodes of all cells lie on one lattice of a third of a cell. The weight is sampled once on that lattice, which
// then serves as the quadrature rule for every node.
#include "sim/boundary/maps/map_builder.hpp"

#include <array>
#include <map>
#include <mutex>
#include <set>
#include <string_view>
#include <unordered_map>

#include "sim/boundary/shape_cache.hpp"
#include "sim/compute/cpu/threads.hpp"
#include "sim/compute/smoothing_kernel.hpp"
#include "sim/geometry/surface.hpp"

namespace wavetank {
namespace {

constexpr int brick_side = MapView::brick_side;
constexpr int brick_points = 3 * brick_side;
constexpr float half_diagonal = 0.8661F;

template <class Visit>
void for_each_in_block(int side, int layers, Visit visit) {
    for (int z = 0; z < layers; ++z) {
        for (int y = 0; y < side; ++y) {
            for (int x = 0; x < side; ++x) visit(x, y, z);
        }
    }
}

Vec4 vector_of(int x, int y, int z) {
    return {static_cast<float>(x), static_cast<float>(y), static_cast<float>(z)};
}

/// A row of the kernel along x, padded to fours.
struct TapRow {
    int y, z, first_x;
    std::vector<Vec4> taps;
};

struct BrickCells {
    std::vector<MapCell> cells;
    std::vector<int> places;
};

/// The cells that a brick needs, and the weights of the bricks around it.
using Surroundings = std::pair<std::vector<int>, std::vector<const std::vector<float>*>>;

class MapBuilder {
public:
    MapBuilder(const Shape& shape, const MapRecipe& recipe)
        : recipe_(recipe),
          surface_(host_view(shape)),
          cell_(recipe.cell_size * recipe.spacing),
          halo_(static_cast<int>(std::lround(3 * SmoothingKernel::support / recipe.cell_size))) {
        // The gradient jumps between cells. With cells that start at the shape's bounds, the first layer on a flat
        // floor lies in the middle of one.
        const float margin =
            cell_ * std::ceil((max(recipe.reach, kept_depth()) + SmoothingKernel::support) / recipe.cell_size);
        const Bounds bounds = shape.bounds.padded(margin);
        const auto count = [&](int axis) { return 1 + static_cast<int>(bounds.size()[axis] / (brick_side * cell_)); };
        bricks_ = {count(0), count(1), count(2)};
        origin_ = bounds.low;
        if (is_planar()) {
            bricks_.z = 1;
            origin_.set(2, -cell_ / 2);
        }
        if (shape.kind == ShapeKind::box) find_plain_bricks(shape.extent);
        make_taps();
    }

    Map build(Progress& progress) {
        const Index count = bricks_.x * bricks_.y * bricks_.z;
        weights_.resize(count);
        std::vector<const BrickCells*> results(count);
        std::vector<Index> originals;
        for (Index brick = 0; brick < count; ++brick) {
            if (original_of(brick) == brick) originals.push_back(brick);
        }
        std::atomic<Index> done = 0;
        const auto for_each_brick = [&](const auto& work) {
            parallel_tasks(static_cast<Index>(originals.size()), [&](Index number) {
                if (progress.cancelled) return;
                work(originals[number], place_of(originals[number]));
                progress.fraction = 0.5F * static_cast<float>(++done) / static_cast<float>(originals.size());
            });
            if (progress.cancelled) throw Cancelled();
        };
        for_each_brick([&](Index brick, Cell place) {
            std::vector<float> weights = sample_weights(place);
            if (weights.empty()) return;
            const std::scoped_lock lock(mutex_);
            weights_[brick] = &*distinct_weights_.insert(std::move(weights)).first;
        });
        for (Index brick = 0; brick < count; ++brick) weights_[brick] = weights_[original_of(brick)];
        for_each_brick([&](Index brick, Cell place) { results[brick] = integrate(place); });
        for (Index brick = 0; brick < count; ++brick) results[brick] = results[original_of(brick)];
        return assemble(results);
    }

private:
    bool is_planar() const { return recipe_.dimensions == 2; }

    /// In 2D, a square.
    template <class Visit>
    void for_each_in_cube(int side, Visit visit) const {
        for_each_in_block(side, is_planar() ? 1 : side, visit);
    }

    Cell place_of(Index brick) const {
        return {brick % bricks_.x, brick / bricks_.x % bricks_.y, brick / bricks_.x / bricks_.y};
    }

    /// Along each axis of a box, the bricks that feel neither end are all alike, so a wide floor costs no more than a
    /// small one.
    void find_plain_bricks(Vec4 half_size) {
        // Beyond the deepest weight that is sampled, and the kernel that gathers it.
        const float felt = (kept_depth() + 2 * SmoothingKernel::support) * recipe_.spacing + 3 * cell_;
        for (int axis = 0; axis < recipe_.dimensions; ++axis) {
            const auto brick_at = [&](float x) { return static_cast<int>((x - origin_[axis]) / (brick_side * cell_)); };
            plain_[axis] = {brick_at(felt - half_size[axis]) + 1, brick_at(half_size[axis] - felt)};
        }
    }

    Index original_of(Index brick) const {
        const Cell place = place_of(brick);
        const auto first_alike = [&](int axis, int at) {
            return at > plain_[axis].first && at < plain_[axis].second ? plain_[axis].first : at;
        };
        return first_alike(0, place.x) + bricks_.x * (first_alike(1, place.y) + bricks_.y * first_alike(2, place.z));
    }

    /// In spacings: how deep a particle may sink into a solid and still be pushed out. A shifted map is over twice the
    /// rest density by the surface.
    float kept_depth() const { return recipe_.shift > 0 ? 0 : recipe_.depth; }

    /// In spacings and from the fluid's side. With nothing within `reach` it is that, whichever the side.
    float distance(Vec4 point, float reach) const {
        if (is_planar()) point.set(2, 0);
        const SurfacePoint near = surface_.closest(point, reach * recipe_.spacing);
        if (std::abs(near.distance) >= reach * recipe_.spacing) return reach;
        return (recipe_.container ? -near.distance : near.distance) / recipe_.spacing;
    }

    /// Calls `visit(x, y, z, centre, distance)` for the cells of a brick that reach between two signed distances.
    template <class Visit>
    void for_each_cell_between(Cell brick, float low, float high, Visit visit) const {
        const Vec4 corner = origin_ + brick_side * cell_ * vector_of(brick.x, brick.y, brick.z);
        const auto meets = [&](Vec4 centre, float radius, float& found) {
            const float reach = max(-low, high) + radius;
            found = distance(centre, reach);
            return found > low - radius && found < high + radius;
        };
        float found = 0;
        const float radius = half_diagonal * recipe_.cell_size;
        if (!meets(corner + splat(0.5F * brick_side * cell_), brick_side * radius, found)) return;
        for_each_in_cube(brick_side, [&](int x, int y, int z) {
            const Vec4 centre = corner + cell_ * (vector_of(x, y, z) + splat(0.5F));
            if (meets(centre, radius, found)) visit(x, y, z, found);
        });
    }

    std::vector<float> sample_weights(Cell brick) const {
        std::vector<float> weights;
        // The deepest nodes only shape the ends of their cells, so they can do without the rim of the kernel.
        const float deepest = kept_depth() + SmoothingKernel::support + half_diagonal * recipe_.cell_size;
        const auto fill_cell = [&](int x, int y, int z, float centre_distance) {
            weights.resize(std::size_t{brick_points} * brick_points * (is_planar() ? 1 : brick_points));
            const float reach = std::abs(centre_distance) + recipe_.cell_size;
            for_each_in_cube(3, [&](int i, int j, int k) {
                const Cell at{3 * x + i, 3 * y + j, 3 * z + k};
                const Vec4 point = origin_ + cell_ / 3 *
                                                 vector_of(brick.x * brick_points + at.x, brick.y * brick_points + at.y,
                                                           brick.z * brick_points + at.z);
                // Rounded, so that the last digits do not tell equal bricks apart.
                weights[at.x + brick_points * (at.y + brick_points * at.z)] =
                    recipe_.weight(std::round(1024 * distance(point, reach)) / 1024);
            });
        };
        // A cell's far nodes lie in its neighbours.
        const float furthest = recipe_.quantity == MapQuantity::distance
                                   ? recipe_.reach + 2 * half_diagonal * recipe_.cell_size
                                   : SmoothingKernel::support - recipe_.shift + recipe_.cell_size / 6;
        for_each_cell_between(brick, -deepest, furthest, fill_cell);
        return weights;
    }

    void make_taps() {
        if (recipe_.quantity == MapQuantity::distance) return rows_.push_back({0, 0, 0, {Vec4(1, 0, 0, 0)}});
        const float step = recipe_.cell_size / 3;
        const Spline spline = SmoothingKernel::of(1, recipe_.dimensions).spline;
        const float point_volume = is_planar() ? square(step) : cube(step);
        const auto tap = [&](int x, int y, int z) {
            const float r = step * length(vector_of(x, y, z));
            return recipe_.quantity == MapQuantity::density
                       ? spline(r)
                       : clamp((SmoothingKernel::support - r) / step + 0.5F, 0.0F, 1.0F);
        };
        for (int z = -halo_along_z(); z <= halo_along_z(); ++z) {
            for (int y = -halo_; y <= halo_; ++y) {
                int first = -halo_;
                while (first <= 0 && tap(first, y, z) == 0) ++first;
                TapRow row{y, z, first, {}};
                for (int x = first; x <= -first; x += 4) {
                    row.taps.push_back(point_volume *
                                       Vec4(tap(x, y, z), tap(x + 1, y, z), tap(x + 2, y, z), tap(x + 3, y, z)));
                }
                if (!row.taps.empty()) rows_.push_back(row);
            }
        }
    }

    int halo_along_z() const { return is_planar() ? 0 : halo_; }
    int block_side() const { return brick_points + 1 + 2 * halo_; }

    /// The weights of a brick and of its surroundings, in one block.
    std::vector<float> gather_weights(Cell brick) const {
        const int side = block_side();
        const int layers = is_planar() ? 1 : side;
        std::vector<float> block(static_cast<std::size_t>(side) * side * layers + 4);
        const Cell first{brick.x * brick_points - halo_, brick.y * brick_points - halo_,
                         brick.z * brick_points - halo_along_z()};
        for (int z = max(first.z, 0); z < min(first.z + layers, bricks_.z * brick_points); ++z) {
            for (int y = max(first.y, 0); y < min(first.y + side, bricks_.y * brick_points); ++y) {
                const int end = min(first.x + side, bricks_.x * brick_points);
                for (int x = max(first.x, 0), run = 0; x < end; x += run) {
                    run = min(brick_points - x % brick_points, end - x);
                    const std::vector<float>* from =
                        weights_[x / brick_points + bricks_.x * (y / brick_points + bricks_.y * (z / brick_points))];
                    if (from == nullptr) continue;
                    std::copy_n(&(*from)[x % brick_points +
                                         brick_points * (y % brick_points + brick_points * (z % brick_points))],
                                run, &block[x - first.x + side * (y - first.y + side * (z - first.z))]);
                }
            }
        }
        return block;
    }

    float convolve(const std::vector<float>& block, const std::array<int, 3>& node) const {
        const int side = block_side();
        Vec4 sum;
        for (const TapRow& row : rows_) {
            const float* weights = &block[node[0] + halo_ + row.first_x +
                                          side * (node[1] + halo_ + row.y + side * (node[2] + halo_along_z() + row.z))];
            Vec4 row_sum;
            for (const Vec4& taps : row.taps) {
                row_sum += taps * Vec4(weights[0], weights[1], weights[2], weights[3]);
                weights += 4;
            }
            sum += row_sum;
        }
        return recipe_.stores_roots() ? std::sqrt(sum4(sum)) : sum4(sum);
    }

    Surroundings surroundings(Cell brick) const {
        Surroundings around;
        for_each_cell_between(brick, -kept_depth(), recipe_.reach, [&](int x, int y, int z, float /*distance*/) {
            around.first.push_back(x + brick_side * (y + brick_side * z));
        });
        const int radius = 1 + halo_ / brick_points;
        for_each_in_cube(around.first.empty() ? 0 : 2 * radius + 1, [&](int x, int y, int z) {
            const Cell at{brick.x + x - radius, brick.y + y - radius, is_planar() ? 0 : brick.z + z - radius};
            const bool exists =
                min(at.x, min(at.y, at.z)) >= 0 && at.x < bricks_.x && at.y < bricks_.y && at.z < bricks_.z;
            around.second.push_back(exists ? weights_[at.x + bricks_.x * (at.y + bricks_.y * at.z)] : nullptr);
        });
        return around;
    }

    /// Null for a brick with no cells. Another thread may still be filling what is returned.
    const BrickCells* integrate(Cell brick) {
        const Surroundings around = surroundings(brick);
        if (around.first.empty()) return nullptr;
        std::unique_lock lock(mutex_);
        const auto [entry, is_new] = distinct_cells_.try_emplace(around);
        lock.unlock();
        BrickCells& result = entry->second;
        if (!is_new) return &result;

        constexpr int side = brick_points + 1;
        const std::vector<float> block = gather_weights(brick);
        std::vector<float> nodes(std::size_t{side} * side * side, -1);
        const auto node = [&](std::array<int, 3> at) {
            if (is_planar()) at[2] = 0;
            float& value = nodes[at[0] + side * (at[1] + side * at[2])];
            if (value < 0) value = convolve(block, at);
            return value;
        };
        result.places = around.first;
        for (const int place : result.places) {
            result.cells.push_back(fit_cell({3 * (place % brick_side), 3 * (place / brick_side % brick_side),
                                             3 * (place / brick_side / brick_side)},
                                            node));
        }
        return &result;
    }

    template <class Node>
    MapCell fit_cell(const std::array<int, 3>& corner, const Node& node) const {
        const auto along = [&](int axis, int third) {
            Vec4 values;
            for (int edge = 0; edge < 4; ++edge) {
                std::array<int, 3> at = corner;
                at[axis] += third;
                at[(axis + 1) % 3] += 3 * (edge % 2);
                at[(axis + 2) % 3] += 3 * (edge / 2);
                values.set(edge, node(at));
            }
            return values;
        };
        MapCell cell{along(2, 0), along(2, 3), {}, {}};
        for (int axis = 0; axis < 3 && recipe_.cells == MapCells::cubic; ++axis) {
            const Vec4 start = along(axis, 0);
            const Vec4 rise = along(axis, 3) - start;
            const Vec4 first = along(axis, 1) - start - rise / 3;
            const Vec4 second = along(axis, 2) - start - 2 * rise / 3;
            cell.a[axis] = 4.5F * (2 * first - second);
            cell.b[axis] = 13.5F * (second - first);
        }
        return cell;
    }

    Map assemble(const std::vector<const BrickCells*>& results) const {
        Map map;
        map.layout = {origin_, 1 / cell_, bricks_};
        std::unordered_map<const BrickCells*, Index> starts{{nullptr, -1}};
        std::unordered_map<std::string_view, Index> known;
        for (const BrickCells* brick : results) {
            const auto [start, is_new_brick] = starts.try_emplace(brick, static_cast<Index>(map.slots.size()));
            map.brick_starts.push_back(start->second);
            if (!is_new_brick) continue;
            map.slots.resize(map.slots.size() + MapView::brick_cells, -1);
            for (std::size_t k = 0; k < brick->cells.size(); ++k) {
                const std::string_view bytes(reinterpret_cast<const char*>(&brick->cells[k]), sizeof(MapCell));
                const auto [entry, is_new] = known.try_emplace(bytes, static_cast<Index>(map.cells.size()));
                if (is_new) map.cells.push_back(brick->cells[k]);
                map.slots[start->second + brick->places[k]] = entry->second;
            }
        }
        return map;
    }

    MapRecipe recipe_;
    SurfaceView surface_;
    float cell_;
    int halo_;
    Cell bricks_{};
    Vec4 origin_;
    std::array<std::pair<int, int>, 3> plain_{};  ///< per axis: the first of the bricks that are alike, and the end
    std::vector<TapRow> rows_;
    std::vector<const std::vector<float>*> weights_;  ///< per brick; null where all are zero
    // Along a flat wall, most bricks are alike.
    std::mutex mutex_;
    std::set<std::vector<float>> distinct_weights_;
    std::map<Surroundings, BrickCells> distinct_cells_;
};

}  // namespace

float MapRecipe::weight(float distance) const {
    if (quantity == MapQuantity::distance) return distance + distance_offset;
    const float shifted = distance + shift;
    if (quantity == MapQuantity::volume) return Spline{}(max(shifted, 0.0F)) / Spline{}(0.0F);
    const float beneath = SmoothingKernel::support - shifted;
    // Shifted, only the tail is left outside the wall. It feels where the kink falls between the points of the
    // quadrature, so the kink is rounded over one step.
    const float rounding = shift > 0 ? cell_size / 6 : 0;
    return (std::abs(beneath) < rounding ? square(beneath + rounding) / (4 * rounding) : max(beneath, 0.0F)) /
           SmoothingKernel::support;
}

MapView Map::view() const {
    MapView result = layout;
    result.brick_starts = {brick_starts.data(), static_cast<Index>(brick_starts.size())};
    result.slots = {slots.data(), static_cast<Index>(slots.size())};
    result.cells = {cells.data(), static_cast<Index>(cells.size())};
    return result;
}

Map build_map(const Shape& shape, const MapRecipe& recipe, Progress& progress) {
    return MapBuilder(shape, recipe).build(progress);
}

}  // namespace wavetank
