// Four 3D vectors side by side, a lane each.
#pragma once

#include "sim/compute/spline.hpp"

namespace wavetank {

struct VectorLanes {
    Vec4 x, y, z;

    WT_KERNEL void operator+=(const VectorLanes& other) {
        x += other.x;
        y += other.y;
        z += other.z;
    }
};

WT_KERNEL VectorLanes operator-(const VectorLanes& a, const VectorLanes& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}
WT_KERNEL VectorLanes operator*(Vec4 scales, const VectorLanes& v) {
    return {scales * v.x, scales * v.y, scales * v.z};
}
WT_KERNEL Vec4 dot(const VectorLanes& a, const VectorLanes& b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

#ifdef __CUDACC__
WT_KERNEL VectorLanes side_by_side(Vec4 a, Vec4 b, Vec4 c, Vec4 d, Vec4& w) {
    w = {a.w, b.w, c.w, d.w};
    return {{a.x, b.x, c.x, d.x}, {a.y, b.y, c.y, d.y}, {a.z, b.z, c.z, d.z}};
}
WT_KERNEL Vec4 quotient(Vec4 a, Vec4 b) {
    return {a.x / b.x, a.y / b.y, a.z / b.z, a.w / b.w};
}
#else
/// Their fourth lanes go to `w`.
WT_KERNEL VectorLanes side_by_side(Vec4 a, Vec4 b, Vec4 c, Vec4 d, Vec4& w) {
    const auto ab_low = __builtin_shufflevector(a.lanes, b.lanes, 0, 4, 1, 5);
    const auto cd_low = __builtin_shufflevector(c.lanes, d.lanes, 0, 4, 1, 5);
    const auto ab_high = __builtin_shufflevector(a.lanes, b.lanes, 2, 6, 3, 7);
    const auto cd_high = __builtin_shufflevector(c.lanes, d.lanes, 2, 6, 3, 7);
    w = Vec4(__builtin_shufflevector(ab_high, cd_high, 2, 3, 6, 7));
    return {Vec4(__builtin_shufflevector(ab_low, cd_low, 0, 1, 4, 5)),
            Vec4(__builtin_shufflevector(ab_low, cd_low, 2, 3, 6, 7)),
            Vec4(__builtin_shufflevector(ab_high, cd_high, 0, 1, 4, 5))};
}
WT_KERNEL Vec4 quotient(Vec4 a, Vec4 b) {
    return Vec4(a.lanes / b.lanes);
}
/// `values` in the lanes where `test` is negative, and zero in the others.
WT_KERNEL Vec4 where_negative(Vec4 test, Vec4 values) {
    return Vec4(test.lanes < 0 ? values.lanes : Vec4().lanes);
}
#endif

WT_KERNEL Vec4 square_roots(Vec4 a) {
#if defined(__SSE__) && !defined(__CUDACC__)
    return Vec4(__builtin_ia32_sqrtps(a.lanes));
#else
    return {sqrtf(a[0]), sqrtf(a[1]), sqrtf(a[2]), sqrtf(a[3])};
#endif
}

/// `spline` in each lane.
WT_KERNEL Vec4 spline(Vec4 q) {
    const Vec4 outer = max(splat(2) - q, Vec4());
    const Vec4 inner = max(splat(1) - q, Vec4());
    return (0.25F * outer * outer * outer - inner * inner * inner) * (1 / pi);
}

}  // namespace wavetank
