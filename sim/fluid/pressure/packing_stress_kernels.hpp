// Particles that pressure packs together resist shear like wet sand, with a few per cent of that pressure: enough to
// stall oil beside water, and to shorten and damp small waves. The cause is that a particle's pressure p acts as the
// stress p L, where L = -sum V grad W (x) r is the identity only in a perfect packing. This takes the shear
// part of p L back out. It is a symmetric stress that commutes with L, so momentum and angular momentum are conserved.
#pragma once

#include "sim/boundary/wall_term.hpp"
#include "sim/compute/pairs.hpp"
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

    WT_KERNEL void operator+=(const Stress& other) {
        diagonal += other.diagonal;
        shear += other.shear;
    }
    WT_KERNEL Vec4 operator*(Vec4 v) const { return diagonal * v + shear * next_axes(v) + previous_axes(shear * v); }
};

/// One pair's share of -L.
WT_KERNEL Stress packing_moments(const Pair& pair) {
    return {pair.gradient() * pair.offset, pair.gradient() * next_axes(pair.offset)};
}

/// A wall's own share of L is unknown, so beside one only the part in its plane counts.
WT_KERNEL Stress moments_along_wall(const Stress& moments, Vec4 normal) {
    const Vec4 across = moments * normal;
    const Vec4 half = across - 0.25F * (sum3(moments.diagonal) + dot(normal, across)) * normal;
    return {moments.diagonal - 2 * half * normal, moments.shear - half * next_axes(normal) - normal * next_axes(half)};
}

/// Minus the false stress of a particle, from the sum of its `packing_moments`.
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
    Pairs pairs;
    View<const PressureRow> rows;
    View<const WallTerm> walls;
    View<const float> mobility;
    View<const Stress> stress;
    View<Vec4> velocity;
    float dt;

    /// The sum of the neighbours' stresses times the gradient, in the parts that need the fewest shuffles.
    struct Sums {
        Vec4 unturned, turned;

        WT_KERNEL void operator+=(const Sums& other) {
            unturned += other.unturned;
            turned += other.turned;
        }
    };

    WT_KERNEL void operator()(Index i) const { finish(i, gather(i)); }

    WT_KERNEL Sums gather(Index i) const {
        return pairs.sum(i, [&](const Pair& pair) {
            const Vec4 gradient = pair.gradient();
            const Stress& other = stress[pair.j];
            return Sums{other.diagonal * gradient + other.shear * next_axes(gradient), other.shear * gradient};
        });
    }

    WT_KERNEL void finish(Index i, const Sums& sums) const {
        const Vec4 force =
            stress[i] * xyz(rows[i].slope - walls[i].gradient) + sums.unturned + previous_axes(sums.turned);
        velocity[i] -= dt * mobility[i] * xyz(force);
    }
};
WT_FOR_EACH(ApplyPackingStress);

}  // namespace wavetank
