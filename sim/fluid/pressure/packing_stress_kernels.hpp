// Particles that pressure packs together resist shear like wet sand, with a few per cent of that pressure: enough to
// stall oil beside water, and to shorten and damp small waves. The cause is that a particle's pressure p acts as the
// stress p L, where L = -sum V grad W (x) r is the identity only in a perfect packing. This takes the shear
// part of p L back out. It is a symmetric stress that commutes with L, so momentum and angular momentum are conserved.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/fluid/pressure/moments.hpp"
#include "sim/fluid/pressure/pressure_row.hpp"

namespace wavetank {

WT_KERNEL Vec4 next_axes(Vec4 a) {
    return {a[1], a[2], a[0], a[3]};
}
WT_KERNEL Vec4 previous_axes(Vec4 a) {
    return {a[2], a[0], a[1], a[3]};
}

/// A symmetric tensor.
struct Stress {
    Vec4 diagonal;
    Vec4 shear;  ///< xy, yz, zx

    WT_KERNEL Vec4 operator*(Vec4 v) const { return diagonal * v + shear * next_axes(v) + previous_axes(shear * v); }
};

/// A stress without a trace, and its product with the particle's lever in the three lanes that this leaves free.
struct PackedStress {
    Vec4 first;   ///< xx, yy, and the product's x and y
    Vec4 second;  ///< xy, yz, zx, and the product's z

    WT_KERNEL static PackedStress of(const Stress& stress, Vec4 lever) {
        const Vec4 product = stress * lever;
        return {{stress.diagonal[0], stress.diagonal[1], product[0], product[1]}, with_w(stress.shear, product[2])};
    }
    WT_KERNEL Stress stress() const { return {{first[0], first[1], -first[0] - first[1]}, second}; }
    WT_KERNEL Vec4 product() const { return {first[2], first[3], second[3]}; }
};

/// A wall's own share of L is unknown, so beside one only the part in its plane counts.
WT_KERNEL Stress moments_along_wall(const Stress& moments, Vec4 normal) {
    const Vec4 across = moments * normal;
    const Vec4 half = across - 0.25F * (sum3(moments.diagonal) + dot(normal, across)) * normal;
    return {moments.diagonal - 2 * half * normal, moments.shear - half * next_axes(normal) - normal * next_axes(half)};
}

/// Minus the false stress of a particle, from its `moments`, which are -L.
WT_KERNEL Stress packing_stress(Stress moments, const WallTerm& wall, float pressure) {
    // Wall densities: below the first a wall hides next to nothing, and above the second there are two walls.
    constexpr float beside_wall = 0.02F;
    constexpr float in_corner = 0.22F;
    // Larger departures from the identity come from a free surface, not from the packing.
    constexpr float largest_departure = 0.15F;
    if (wall.density() > beside_wall) moments = moments_along_wall(moments, normalized(wall.gradient));
    const Vec4 diagonal = moments.diagonal - splat(sum3(moments.diagonal) * (1.0F / 3));
    const float size = sqrtf(sum3(diagonal * diagonal + 2 * moments.shear * moments.shear));
    const float scale = wall.density() < in_corner ? pressure * largest_departure / max(size, largest_departure) : 0;
    return {scale * xyz(diagonal), scale * xyz(moments.shear)};
}

struct ApplyPackingStress {
    static constexpr bool hot = true;
    Moments moments;
    View<const PressureRow> rows;
    View<const WallTerm> walls;
    View<const float> mobility;
    View<const PackedStress> stress;
    View<Vec4> velocity;
    float dt;

    WT_KERNEL void operator()(Index i) const {
        apply(i, moments.pairs.sum(i, [&](const Pair& pair) { return stress[pair.j].stress() * pair.gradient(); }));
    }

    WT_KERNEL bool suits_eight(Index first) const { return moments.serve({first}); }
    template <class Batch = LaneItems>
    WT_KERNEL void eight(Index first) const {
        for_each_factor_sum(moments.pairs, Batch{first}, stress, [&](Index i, const PackedStress& sum) WT_INLINE {
            apply(i, sum.stress() * moments.lever(OneItem{i}) - sum.product());
        });
    }

    /// `others` is the sum of the neighbours' stresses times the gradient.
    WT_KERNEL void apply(Index i, Vec4 others) const {
        velocity[i] -= dt * mobility[i] * xyz(stress[i].stress() * (rows[i].slope - walls[i].gradient) + others);
    }
};
WT_FOR_EACH(ApplyPackingStress);

}  // namespace wavetank
