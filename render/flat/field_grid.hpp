// Particles smoothed onto a grid of the plane. It needs no OpenGL.
#pragma once

#include <span>
#include <vector>

#include "sim/compute/pose.hpp"

namespace wavetank {

/// A particle as the grid takes it.
struct FieldSource {
    Vec4 position;
    Vec4 velocity;
    Vec4 color;
    float value = 0;
    /// If not zero, this is the mirror image of a particle in a wall, and counts only on this side of `wall_point`.
    /// Without those, water would seem to thin out towards a wall as it does at its surface.
    Vec4 wall_normal;
    Vec4 wall_point;
};

class FieldGrid {
public:
    /// The cover from which a place is under water. It is a half at a level surface, but a lone drop is to show too.
    static constexpr float wet_cover = 0.42F;

    struct Node {
        Vec4 color;  ///< w is the cover: about 1 in the bulk, and 0 far outside
        Vec4 flow;   ///< the velocity as x and y, and the value as z
    };

    FieldGrid() = default;
    /// Over the part of `window` that the sources reach. Nodes lie at multiples of `cell`, so that a picture does not
    /// shimmer as the water moves.
    FieldGrid(std::span<const FieldSource> sources, float spacing, const Bounds& window, float cell);

    int columns() const { return columns_; }
    int rows() const { return rows_; }
    float cell() const { return cell_; }
    bool empty() const { return nodes_.empty(); }
    Vec4 place_of(int column, int row) const {
        return corner_ + cell_ * Vec4(static_cast<float>(column), static_cast<float>(row), 0);
    }
    const Node& at(int column, int row) const { return nodes_[row * columns_ + column]; }
    /// Between the nodes. It is all zero beyond them.
    Node sample(Vec4 point) const;

    /// Replaces the value by dv/dx - du/dy.
    void show_vorticity();

private:
    void add(const FieldSource& source, float spacing, std::vector<float>& color_weights);

    Vec4 corner_;
    float cell_ = 1;
    int columns_ = 0;
    int rows_ = 0;
    std::vector<Node> nodes_;
};

}  // namespace wavetank
