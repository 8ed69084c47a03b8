// Several items side by side, a lane each: eight on the CPU, and one on the GPU, whose threads are its lanes.
// A kernel that uses them should be `hot`.
#pragma once

#include "sim/compute/spline.hpp"

namespace wavetank {

#ifdef __CUDACC__
inline constexpr int lane_count = 1;
using Lanes = float;

WT_KERNEL Lanes where_below(Lanes a, Lanes b, Lanes then, Lanes otherwise) {
    return a < b ? then : otherwise;
}
WT_KERNEL std::uint32_t lanes_below(Lanes a, Lanes b) {
    return a < b ? 1 : 0;
}
WT_KERNEL Lanes square_root(Lanes a) {
    return sqrtf(a);
}
WT_KERNEL float total(Lanes a) {
    return a;
}
template <class Load>
WT_KERNEL Lanes load_lanes(Load load) {
    return load(0);
}
#else
inline constexpr int lane_count = 8;

struct Lanes {
    using Values = float __attribute__((vector_size(32)));
    Values values;

    WT_KERNEL Lanes(float all = 0)  // NOLINT(google-explicit-constructor)
        : values(__builtin_shufflevector(Vec4::Lanes{all}, Vec4::Lanes{all}, 0, 0, 0, 0, 0, 0, 0, 0)) {}
    WT_KERNEL explicit Lanes(const Values& each) : values(each) {}
    WT_KERNEL Lanes(Vec4 first, Vec4 second)
        : values(__builtin_shufflevector(first.lanes, second.lanes, 0, 1, 2, 3, 4, 5, 6, 7)) {}

    WT_KERNEL Vec4 low() const { return Vec4(__builtin_shufflevector(values, values, 0, 1, 2, 3)); }
    WT_KERNEL Vec4 high() const { return Vec4(__builtin_shufflevector(values, values, 4, 5, 6, 7)); }
    WT_KERNEL void operator+=(const Lanes& other) { values += other.values; }
};

WT_KERNEL Lanes operator+(const Lanes& a, const Lanes& b) {
    return Lanes(a.values + b.values);
}
WT_KERNEL Lanes operator-(const Lanes& a, const Lanes& b) {
    return Lanes(a.values - b.values);
}
WT_KERNEL Lanes operator*(const Lanes& a, const Lanes& b) {
    return Lanes(a.values * b.values);
}
WT_KERNEL Lanes operator/(const Lanes& a, const Lanes& b) {
    return Lanes(a.values / b.values);
}
WT_KERNEL Lanes where_below(const Lanes& a, const Lanes& b, const Lanes& then, const Lanes& otherwise) {
    return Lanes(a.values < b.values ? then.values : otherwise.values);
}
WT_KERNEL Lanes min(const Lanes& a, const Lanes& b) {
    return where_below(a, b, a, b);
}
WT_KERNEL Lanes max(const Lanes& a, const Lanes& b) {
    return where_below(b, a, a, b);
}
WT_KERNEL Lanes square(const Lanes& a) {
    return a * a;
}

/// A bit for each lane in which `a` is below `b`.
WT_KERNEL std::uint32_t lanes_below(const Lanes& a, const Lanes& b) {
    const Lanes signs = where_below(a, b, -1, 0);
#ifdef __SSE__
    return __builtin_ia32_movmskps(signs.low().lanes) | __builtin_ia32_movmskps(signs.high().lanes) << 4;
#else
    std::uint32_t bits = 0;
    for (int lane = 0; lane < lane_count; ++lane) bits |= (signs.values[lane] < 0 ? 1U : 0U) << lane;
    return bits;
#endif
}

/// `load(lane)` in each lane.
template <class Load>
WT_KERNEL Lanes load_lanes(Load load) {
    return {Vec4(load(0), load(1), load(2), load(3)), Vec4(load(4), load(5), load(6), load(7))};
}

WT_KERNEL Lanes square_root(const Lanes& a) {
#ifdef __SSE__
    return {Vec4(__builtin_ia32_sqrtps(a.low().lanes)), Vec4(__builtin_ia32_sqrtps(a.high().lanes))};
#else
    return load_lanes([&](int lane) { return sqrtf(a.values[lane]); });
#endif
}
WT_KERNEL float total(const Lanes& a) {
    return sum4(a.low() + a.high());
}

WT_KERNEL Lanes spline(const Lanes& q) {
    const Lanes outer = max(2 - q, 0);
    const Lanes inner = max(1 - q, 0);
    return 0.25F / pi * outer * square(outer) - 1 / pi * inner * square(inner);
}
WT_KERNEL Lanes spline_slope(const Lanes& q) {
    return where_below(q, 1, 2.25F / pi * q - 3 / pi, -0.75F / pi * square(max(2 - q, 0)) / q);
}
#endif

WT_KERNEL Lanes lane_numbers() {
    return load_lanes([](int lane) WT_INLINE { return static_cast<float>(lane); });
}

/// A Vec4 in each lane. Only sums and products with a number touch w.
struct VectorLanes {
    Lanes x = 0, y = 0, z = 0, w = 0;

    WT_KERNEL void operator+=(const VectorLanes& other) {
        x += other.x;
        y += other.y;
        z += other.z;
        w += other.w;
    }
};

WT_KERNEL VectorLanes operator+(const VectorLanes& a, const VectorLanes& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w};
}
WT_KERNEL VectorLanes operator-(Vec4 a, const VectorLanes& b) {
    return {a[0] - b.x, a[1] - b.y, a[2] - b.z, 0};
}
WT_KERNEL VectorLanes operator*(const Lanes& scales, const VectorLanes& v) {
    return {scales * v.x, scales * v.y, scales * v.z, scales * v.w};
}
WT_KERNEL Lanes dot(const VectorLanes& a, const VectorLanes& b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

#ifdef __CUDACC__
WT_KERNEL Vec4 total(const VectorLanes& a) {
    return {a.x, a.y, a.z, a.w};
}
template <class Load>
WT_KERNEL VectorLanes load_vectors(Load load) {
    const Vec4 only = load(0);
    return {only.x, only.y, only.z, only.w};
}
#else
/// Transposes the four by four in each half.
WT_KERNEL VectorLanes transposed(const Lanes& a, const Lanes& b, const Lanes& c, const Lanes& d) {
    const Lanes::Values ab_low = __builtin_shufflevector(a.values, b.values, 0, 8, 1, 9, 4, 12, 5, 13);
    const Lanes::Values cd_low = __builtin_shufflevector(c.values, d.values, 0, 8, 1, 9, 4, 12, 5, 13);
    const Lanes::Values ab_high = __builtin_shufflevector(a.values, b.values, 2, 10, 3, 11, 6, 14, 7, 15);
    const Lanes::Values cd_high = __builtin_shufflevector(c.values, d.values, 2, 10, 3, 11, 6, 14, 7, 15);
    return {Lanes(__builtin_shufflevector(ab_low, cd_low, 0, 1, 8, 9, 4, 5, 12, 13)),
            Lanes(__builtin_shufflevector(ab_low, cd_low, 2, 3, 10, 11, 6, 7, 14, 15)),
            Lanes(__builtin_shufflevector(ab_high, cd_high, 0, 1, 8, 9, 4, 5, 12, 13)),
            Lanes(__builtin_shufflevector(ab_high, cd_high, 2, 3, 10, 11, 6, 7, 14, 15))};
}
WT_KERNEL Vec4 total(const VectorLanes& a) {
    const VectorLanes rows = transposed(a.x, a.y, a.z, a.w);
    const Lanes halves = (rows.x + rows.y) + (rows.z + rows.w);
    return halves.low() + halves.high();
}
/// The Vec4 `load(lane)` in each lane.
template <class Load>
WT_KERNEL VectorLanes load_vectors(Load load) {
    return transposed({load(0), load(4)}, {load(1), load(5)}, {load(2), load(6)}, {load(3), load(7)});
}
#endif

}  // namespace wavetank
