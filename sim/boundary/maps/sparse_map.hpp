// A scalar field on the cells near a surface (Koschier and Bender 2017, section 5).
#pragma once

#include "sim/compute/grid.hpp"

namespace wavetank {

/// In spacings. A map of the signed distance adds this, so that zero still means "nothing stored".
inline constexpr float distance_offset = 16;

/// What a map holds at a point.
struct MapReading {
    Vec4 gradient;
    float value = 0;
};

/// The 32-node cubic serendipity element of eq. 9 and 10, in a basis that is quick to evaluate: the trilinear
/// interpolant of the corners, plus t (1 - t) (a + b t) along each of the twelve edges. Each Vec4 holds four parallel
/// edges, in the order 00, 10, 01, 11 of the next two axes.
struct MapCell {
    Vec4 low;  ///< the corners at the start of the edges along z
    Vec4 high;
    Vec4 a[3];  // NOLINT(modernize-avoid-c-arrays)
    Vec4 b[3];  // NOLINT(modernize-avoid-c-arrays)

    /// At a point of the unit cube.
    WT_KERNEL MapReading evaluate(Vec4 point) const {
        Vec4 value;
        Vec4 x;
        Vec4 y;
        Vec4 z;
        add_edges(bubble(0, point[0]), bubble_slope(0, point[0]), point[1], point[2], value, x, y, z);
        add_edges(bubble(1, point[1]), bubble_slope(1, point[1]), point[2], point[0], value, y, z, x);
        add_edges(bubble(2, point[2]) + low + point[2] * (high - low), bubble_slope(2, point[2]) + high - low, point[0],
                  point[1], value, z, x, y);
        return {.gradient = {sum4(x), sum4(y), sum4(z)}, .value = sum4(value)};
    }

private:
    WT_KERNEL Vec4 bubble(int axis, float t) const { return t * (1 - t) * (a[axis] + t * b[axis]); }
    WT_KERNEL Vec4 bubble_slope(int axis, float t) const { return (1 - 2 * t) * a[axis] + t * (2 - 3 * t) * b[axis]; }

    WT_KERNEL static void add_edges(Vec4 edges, Vec4 slopes, float u, float v, Vec4& value, Vec4& along, Vec4& across_u,
                                    Vec4& across_v) {
        const Vec4 sign_u(-1, 1, -1, 1);
        const Vec4 sign_v(-1, -1, 1, 1);
        const Vec4 weight_u = Vec4(1, 0, 1, 0) + u * sign_u;
        const Vec4 weight_v = Vec4(1, 1, 0, 0) + v * sign_v;
        value += edges * weight_u * weight_v;
        along += slopes * weight_u * weight_v;
        across_u += edges * sign_u * weight_v;
        across_v += edges * weight_u * sign_v;
    }
};

struct MapView {
    static constexpr int brick_side = 4;
    static constexpr int brick_cells = brick_side * brick_side * brick_side;

    Vec4 origin;
    float inverse_cell_size = 1;
    Cell bricks{0, 0, 0};
    View<const Index> brick_starts;  ///< into `slots`, or -1 away from the surface
    View<const Index> slots;         ///< into `cells`, or -1; equal cells, as along a flat wall, are stored once
    View<const MapCell> cells;

    /// Zero outside the band.
    WT_KERNEL MapReading at(Vec4 point) const {
        const Vec4 scaled = (point - origin) * inverse_cell_size;
        const Vec4 size =
            Vec4(static_cast<float>(bricks.x), static_cast<float>(bricks.y), static_cast<float>(bricks.z));
        if (!(min3(scaled) >= 0 && max3(scaled - brick_side * size) < 0)) return {};
        const int x = static_cast<int>(scaled[0]);
        const int y = static_cast<int>(scaled[1]);
        const int z = static_cast<int>(scaled[2]);
        const Index start = brick_starts[x / brick_side + bricks.x * (y / brick_side + bricks.y * (z / brick_side))];
        if (start < 0) return {};
        const Index slot =
            slots[start + x % brick_side + brick_side * (y % brick_side + brick_side * (z % brick_side))];
        if (slot < 0) return {};
        const Vec4 corner(static_cast<float>(x), static_cast<float>(y), static_cast<float>(z));
        const MapReading in_cell = cells[slot].evaluate(scaled - corner);
        return {.gradient = inverse_cell_size * in_cell.gradient, .value = in_cell.value};
    }
};

}  // namespace wavetank
