#include "render/flat/field_grid.hpp"

namespace wavetank {
namespace {

/// In spacings: how far a particle reaches. The surface and the colours are to be sharp, and the fields smooth.
constexpr float sharp_reach = 1.6F;
constexpr float smooth_reach = 2.5F;
/// In cells: the least of the first, so that no particle falls between the nodes.
constexpr float least_reach = 1.5F;
/// In cells: how far behind a wall a mirror image counts, so that the surface's edge lies under the wall.
constexpr float wall_overlap = 0.4F;
/// What the smooth weight adds to a colour's. It gives a colour to the nodes just outside the surface.
constexpr float color_bleed = 1e-4F;

float reach_factor(float spacing, float cell) {
    return max(spacing, least_reach * cell / sharp_reach);
}

/// (1 - r^2 / R^2)^3, whose integral over the plane is pi R^2 / 4.
float bell(float share_squared) {
    return cube(max(1 - share_squared, 0.0F));
}

}  // namespace

FieldGrid::FieldGrid(std::span<const FieldSource> sources, float spacing, const Bounds& window, float cell)
    : cell_(cell) {
    Bounds reached;
    for (const FieldSource& source : sources) reached.include(source.position);
    if (reached.empty()) return;
    reached = reached.padded(sharp_reach * reach_factor(spacing, cell));
    const Vec4 low = max(reached.low, window.low), high = min(reached.high, window.high);
    if (!(low.x < high.x && low.y < high.y)) return;
    corner_ = cell * Vec4(std::floor(low.x / cell) - 1, std::floor(low.y / cell) - 1, 0);
    columns_ = static_cast<int>((high.x - corner_.x) / cell) + 3;
    rows_ = static_cast<int>((high.y - corner_.y) / cell) + 3;
    nodes_.resize(static_cast<std::size_t>(columns_) * rows_);
    std::vector<float> color_weights(nodes_.size());
    for (const FieldSource& source : sources) add(source, spacing, color_weights);

    const float to_cover = 4 / pi * square(spacing / (sharp_reach * reach_factor(spacing, cell)));
    for (std::size_t k = 0; k < nodes_.size(); ++k) {
        Node& node = nodes_[k];
        if (!(color_weights[k] > 0 && node.flow.w > 0)) continue;
        node = {with_w(node.color / color_weights[k], to_cover * node.color.w), node.flow / node.flow.w};
    }
}

void FieldGrid::add(const FieldSource& source, float spacing, std::vector<float>& color_weights) {
    const Vec4 place = (source.position - corner_) / cell_;
    const float reach = smooth_reach * reach_factor(spacing, cell_) / cell_;
    const auto span = [](float middle, float half, int count) {
        const auto limit = static_cast<float>(count);
        return std::pair(static_cast<int>(std::ceil(clamp(middle - half, 0.0F, limit))),
                         static_cast<int>(clamp(middle + half + 1, 0.0F, limit)));
    };
    const bool is_image = source.wall_normal != Vec4();
    const Vec4 flow(source.velocity.x, source.velocity.y, source.value, 1);
    const float per_reach_squared = 1 / square(reach);
    const auto [first_row, end_row] = span(place.y, reach, rows_);
    for (int row = first_row; row < end_row; ++row) {
        const float above_squared = square(static_cast<float>(row) - place.y);
        const auto [first, end] = span(place.x, std::sqrt(max(square(reach) - above_squared, 0.0F)), columns_);
        for (int column = first; column < end; ++column) {
            if (is_image && dot(place_of(column, row) - source.wall_point, source.wall_normal) < -wall_overlap * cell_)
                continue;
            const float share_squared =
                (square(static_cast<float>(column) - place.x) + above_squared) * per_reach_squared;
            const float smooth = bell(share_squared);
            const float sharp = bell(share_squared * square(smooth_reach / sharp_reach));
            const float color_weight = square(sharp) + color_bleed * smooth;
            const int k = row * columns_ + column;
            nodes_[k].color += with_w(color_weight * source.color, sharp);
            color_weights[k] += color_weight;
            if (!is_image) nodes_[k].flow += smooth * flow;
        }
    }
}

FieldGrid::Node FieldGrid::sample(Vec4 point) const {
    const Vec4 place = (point - corner_) / cell_;
    const bool is_within = place.x >= 0 && place.y >= 0 && place.x < static_cast<float>(columns_ - 1) &&
                           place.y < static_cast<float>(rows_ - 1);
    if (!is_within) return {};
    const int column = static_cast<int>(place.x), row = static_cast<int>(place.y);
    const float right = place.x - static_cast<float>(column), up = place.y - static_cast<float>(row);
    const auto blended = [&](Vec4 Node::*part) {
        return (1 - up) * ((1 - right) * (at(column, row).*part) + right * (at(column + 1, row).*part)) +
               up * ((1 - right) * (at(column, row + 1).*part) + right * (at(column + 1, row + 1).*part));
    };
    return {blended(&Node::color), blended(&Node::flow)};
}

void FieldGrid::show_vorticity() {
    // From whichever neighbours have a velocity.
    const auto slope = [&](int column, int row, int across, int up) {
        const auto counts = [&](int side) {
            const int x = column + side * across, y = row + side * up;
            return x >= 0 && y >= 0 && x < columns_ && y < rows_ && at(x, y).flow.w > 0 ? 1 : 0;
        };
        const int before = counts(-1), after = counts(1);
        return (at(column + after * across, row + after * up).flow -
                at(column - before * across, row - before * up).flow) /
               (cell_ * static_cast<float>(max(before + after, 1)));
    };
    for (int row = 0; row < rows_; ++row) {
        for (int column = 0; column < columns_; ++column) {
            Vec4& flow = nodes_[row * columns_ + column].flow;
            if (flow.w > 0) flow.set(2, slope(column, row, 1, 0).y - slope(column, row, 0, 1).x);
        }
    }
}

}  // namespace wavetank
