// An ellipsoid per particle that follows the shape of its neighbourhood (Yu and Turk 2013).
#pragma once

#include "sim/compute/pose.hpp"
#include "sim/surface/wrapped_grid_kernels.hpp"

namespace wavetank {

/// The support of `surface_weight`, in spacings. Wider than the simulation's kernel, it hides the particles better.
inline constexpr float surface_reach = 2.4F;

/// 315 / (64 pi R^3) (1 - r^2 / R^2)^3 times a particle's volume; in full liquid these add up to 1.
WT_KERNEL float surface_weight(float spacings_squared) {
    return 315 / (64 * pi * cube(surface_reach)) * cube(max(0.0F, 1 - spacings_squared * (1 / square(surface_reach))));
}

struct SplatTuning {
    /// Radii are this many standard deviations of the neighbourhood, so that a flat top ends half a spacing above its
    /// last layer.
    static constexpr float deviations = 1.8F;
    /// In spacings: that of a lone drop, and half the thickness of a sheet.
    static constexpr float smallest_radius = 0.5F;
    /// In spacings. Longer ellipsoids would stick out of a thin jet as spikes.
    static constexpr float largest_radius = 1.55F;
    /// A particle is hidden if its neighbourhood is this full, and their middle is within this many spacings of it. It
    /// then gets a ball of `hidden_radius` spacings, and no eigenvalues are sought.
    static constexpr float hidden_fullness = 0.9F;
    static constexpr float hidden_offset = 0.13F;
    static constexpr float hidden_radius = 1.2F;
    /// Of Jacobi's method, and the off-diagonal entry in square spacings that it neglects. No picture shows more.
    static constexpr int sweeps = 3;
    static constexpr float negligible_entry = 1e-5F;
};

/// An ellipsoid, laid out as the four vectors that shaders/splat.vert reads.
class Splat {
public:
    /// Nothing to draw.
    WT_KERNEL Splat() : centre_() {}
    /// `inward` leads from the particle to the middle of its neighbours, in spacings.
    WT_KERNEL Splat(Vec4 centre, const Mat3& shape, float longest_radius, float fullness, bool hidden, Vec4 inward)
        : centre_(with_w(centre, longest_radius)),
          diagonal_(shape.x.x, shape.y.y, shape.z.z, fullness),
          off_diagonal_(shape.x.y, shape.x.z, shape.y.z, hidden ? 1 : 0),
          inward_(inward) {}

    WT_KERNEL Vec4 centre() const { return xyz(centre_); }
    /// The symmetric matrix, in spacings, that maps the unit ball to the ellipsoid.
    WT_KERNEL Mat3 shape() const {
        return {{diagonal_.x, off_diagonal_.x, off_diagonal_.y},
                {off_diagonal_.x, diagonal_.y, off_diagonal_.z},
                {off_diagonal_.y, off_diagonal_.z, diagonal_.z}};
    }
    /// The sum of `surface_weight` over the neighbourhood: about 1 inside the liquid.
    WT_KERNEL float fullness() const { return diagonal_.w; }
    /// Whether other particles hide this one from all sides.
    WT_KERNEL bool is_hidden() const { return off_diagonal_.w != 0; }

private:
    Vec4 centre_;
    Vec4 diagonal_;
    Vec4 off_diagonal_;
    Vec4 inward_;
};

/// The grid's positions axis by axis, so that four candidates are one load.
struct SplitPositions {
    /// Elements after each axis, which the load of the last candidate runs into.
    static constexpr Index spare = 3;
    /// In metres: keeps the square of a stray particle's offset finite.
    static constexpr float furthest = 1e9F;
    View<const Vec4> positions;
    View<float> coordinates;

    WT_KERNEL void operator()(Index place) const {
        const Vec4 position = is_finite(positions[place]) ? positions[place] : Vec4();
        for (int axis = 0; axis < 3; ++axis) {
            coordinates[axis * (positions.size + spare) + place] = clamp(position[axis], -furthest, furthest);
        }
    }
};
WT_FOR_EACH(SplitPositions);

/// One Jacobi rotation in the plane of axes p and q. `with_p` and `with_q` couple the third axis to them.
WT_KERNEL void jacobi_turn(float& pp, float& qq, float& pq, float& with_p, float& with_q, Vec4& p, Vec4& q) {
    if (fabsf(pq) < SplatTuning::negligible_entry) return;
    const float ratio = (qq - pp) / (2 * pq);
    const float tangent = (ratio < 0 ? -1.0F : 1.0F) / (fabsf(ratio) + sqrtf(1 + ratio * ratio));
    const float cosine = 1 / sqrtf(1 + tangent * tangent);
    const float sine = tangent * cosine;
    pp -= tangent * pq;
    qq += tangent * pq;
    pq = 0;
    const float old_with_p = with_p;
    with_p = cosine * old_with_p - sine * with_q;
    with_q = sine * old_with_p + cosine * with_q;
    const Vec4 old_p = p;
    p = cosine * old_p - sine * q;
    q = sine * old_p + cosine * q;
}

/// The eigenvalues of a symmetric matrix of order 1, whose eigenvectors become the columns of `axes`.
WT_KERNEL Vec4 principal_axes(Vec4 diagonal, Vec4 off_diagonal, Mat3& axes) {
    float xx = diagonal[0], yy = diagonal[1], zz = diagonal[2];
    float xy = off_diagonal[0], xz = off_diagonal[1], yz = off_diagonal[2];
    for (int sweep = 0; sweep < SplatTuning::sweeps; ++sweep) {
        jacobi_turn(xx, yy, xy, xz, yz, axes.x, axes.y);
        jacobi_turn(xx, zz, xz, xy, yz, axes.x, axes.z);
        jacobi_turn(yy, zz, yz, xy, xz, axes.y, axes.z);
    }
    return {xx, yy, zz};
}

struct ShapeSplats {
    static constexpr bool hot = true;
    WrappedGridView grid;  ///< with cells of `surface_reach`
    View<const float> coordinates;
    float spacing;
    View<Splat> splats;

    /// Each lane sums every fourth candidate. Offsets are in units of the reach.
    struct Moments {
        Vec4 weight, x, y, z, xx, yy, zz, xy, xz, yz;
    };

    WT_KERNEL Vec4 four_offsets(int axis, Index place, Vec4 position) const {
        const float* first = &coordinates[axis * (grid.positions.size + SplitPositions::spare) + place];
        return (Vec4(first[0], first[1], first[2], first[3]) - splat(position[axis])) * grid.wrap.cells_per_metre;
    }

    WT_KERNEL void add_run(Moments& sums, Vec4 position, Index first_bucket, Index buckets) const {
        const Index begin = grid.starts[first_bucket], end = grid.starts[first_bucket + buckets];
        Vec4 left = splat(static_cast<float>(end - begin)) - Vec4(0, 1, 2, 3);
        for (Index other = begin; other < end; other += 4, left -= splat(4)) {
            const Vec4 x = four_offsets(0, other, position);
            const Vec4 y = four_offsets(1, other, position);
            const Vec4 z = four_offsets(2, other, position);
            // Lanes past the end of the run have nothing left, and so no weight.
            const Vec4 inside = max(min(splat(1) - x * x - y * y - z * z, left), Vec4());
            const Vec4 weight = inside * inside * inside;
            const Vec4 wx = weight * x, wy = weight * y, wz = weight * z;
            sums = {sums.weight + weight, sums.x + wx,      sums.y + wy,      sums.z + wz,      sums.xx + wx * x,
                    sums.yy + wy * y,     sums.zz + wz * z, sums.xy + wx * y, sums.xz + wx * z, sums.yz + wy * z};
        }
    }

    WT_KERNEL Moments moments_at(Vec4 position) const {
        const GridCell cell = grid.wrap.cell_of(position);
        const int before_wrap = min(3, grid.wrap.side - ((cell.x - 1) & (grid.wrap.side - 1)));
        Moments sums;
        for (int z = cell.z - 1; z <= cell.z + 1; ++z) {
            for (int y = cell.y - 1; y <= cell.y + 1; ++y) {
                add_run(sums, position, grid.wrap.bucket_of({cell.x - 1, y, z}), before_wrap);
                if (before_wrap < 3) add_run(sums, position, grid.wrap.bucket_of({0, y, z}), 3 - before_wrap);
            }
        }
        return sums;
    }

    WT_KERNEL void operator()(Index place) const {
        Splat& result = splats[grid.order[place]];
        if (!grid.holds(place)) {
            result = {};
            return;
        }
        const Vec4 position = grid.positions[place];
        const Moments sums = moments_at(position);
        const float fullness = surface_weight(0) * sum4(sums.weight);
        // These turn the sums into means of first and second powers, in spacings.
        const float first = surface_reach / sum4(sums.weight), second = surface_reach * first;
        const Vec4 mean = first * Vec4(sum4(sums.x), sum4(sums.y), sum4(sums.z));
        const Vec4 centre = position + spacing * mean;
        if (fullness > SplatTuning::hidden_fullness && length_squared(mean) < square(SplatTuning::hidden_offset)) {
            result = Splat(centre, SplatTuning::hidden_radius * Mat3{}, SplatTuning::hidden_radius, fullness,
                           /*hidden=*/true, mean);
            return;
        }
        Mat3 axes;
        const Vec4 variances = principal_axes(second * Vec4(sum4(sums.xx), sum4(sums.yy), sum4(sums.zz)) - mean * mean,
                                              second * Vec4(sum4(sums.xy), sum4(sums.xz), sum4(sums.yz)) -
                                                  Vec4(mean[0], mean[0], mean[1]) * Vec4(mean[1], mean[2], mean[2]),
                                              axes);
        const Vec4 radii(radius_for(variances[0]), radius_for(variances[1]), radius_for(variances[2]));
        const Mat3 shape = Mat3{radii[0] * axes.x, radii[1] * axes.y, radii[2] * axes.z} * transposed(axes);
        result = Splat(centre, shape, max3(radii), fullness, /*hidden=*/false, mean);
    }

    WT_KERNEL static float radius_for(float variance) {
        return clamp(SplatTuning::deviations * sqrtf(max(variance, 0.0F)), SplatTuning::smallest_radius,
                     SplatTuning::largest_radius);
    }
};
WT_FOR_EACH(ShapeSplats);

}  // namespace wavetank
