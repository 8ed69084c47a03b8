// Several items side by side, a lane each: eight on the CPU, and one on the GPU, whose threads are its lanes.
// A kernel that uses them should be `hot`.
#pragma once

#include <type_traits>
#include <utility>

#include "sim/compute/pose.hpp"

namespace wavetank {

/// The type of a vector's components.
template <class Vector>
using NumberOf = decltype(Vector::x);

/// A choice that needs no branch, and so also serves several items at once.
WT_KERNEL float where_below(float a, float b, float then, float otherwise) {
    return a < b ? then : otherwise;
}
WT_KERNEL float square_root(float a) {
    return sqrtf(a);
}
/// The sum and the greatest over the items that a number stands for.
WT_KERNEL float total(float a) {
    return a;
}
WT_KERNEL float greatest(float a) {
    return a;
}

#ifdef __CUDACC__
inline constexpr int lane_count = 1;
using Lanes = float;

WT_KERNEL std::uint32_t lanes_below(Lanes a, Lanes b) {
    return a < b ? 1 : 0;
}
WT_KERNEL Lanes lanes_at(const float* first) {
    return *first;
}
WT_KERNEL void store_lanes(Lanes a, float* first) {
    *first = a;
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

// Clang lowers the alignment only for a typedef, and not for this written with `using`.
typedef float UnalignedLanes __attribute__((vector_size(32), aligned(4)));

/// Eight floats from memory, however it is aligned.
WT_KERNEL Lanes lanes_at(const void* first) {
    return Lanes(Lanes::Values(*static_cast<const UnalignedLanes*>(first)));
}
WT_KERNEL void store_lanes(const Lanes& a, float* first) {
    *reinterpret_cast<UnalignedLanes*>(first) = a.values;
}

/// Lane `K` of each half, all over that half.
template <int K>
WT_KERNEL Lanes spread_in_halves(const Lanes& a) {
    return Lanes(__builtin_shufflevector(a.values, a.values, K, K, K, K, K + 4, K + 4, K + 4, K + 4));
}

WT_KERNEL Lanes square_root(const Lanes& a) {
    return {square_root(a.low()), square_root(a.high())};
}
WT_KERNEL float total(const Lanes& a) {
    return sum4(a.low() + a.high());
}

WT_KERNEL float greatest(const Lanes& a) {
    return -min4(-max(a.low(), a.high()));
}
WT_KERNEL Lanes clamp(const Lanes& a, const Lanes& low, const Lanes& high) {
    return min(max(a, low), high);
}

/// To within rounding, and sooner than a root and a division.
WT_KERNEL Lanes inverse_square_root(const Lanes& a) {
#ifdef __SSE__
    const Lanes guess(Vec4(__builtin_ia32_rsqrtps(a.low().lanes)), Vec4(__builtin_ia32_rsqrtps(a.high().lanes)));
    return guess * (1.5F - 0.5F * a * square(guess));
#else
    return 1 / square_root(a);
#endif
}

/// Lane k is the sum of all lanes of `rows[k]`.
WT_KERNEL Lanes totals_of_eight(const Lanes::Values* rows) {
    using Values = Lanes::Values;
    const auto add_pairs = [](const Values& a, const Values& b) WT_INLINE {
        return Lanes(__builtin_shufflevector(a, b, 0, 2, 8, 10, 4, 6, 12, 14) +
                     __builtin_shufflevector(a, b, 1, 3, 9, 11, 5, 7, 13, 15));
    };
    const Lanes first = add_pairs(add_pairs(rows[0], rows[1]).values, add_pairs(rows[2], rows[3]).values);
    const Lanes second = add_pairs(add_pairs(rows[4], rows[5]).values, add_pairs(rows[6], rows[7]).values);
    return {first.low() + first.high(), second.low() + second.high()};
}
#endif

WT_KERNEL Lanes lane_numbers() {
    return load_lanes([](int lane) WT_INLINE { return static_cast<float>(lane); });
}

/// A Vec4 in each lane. Only sums and products with a number touch w.
struct VectorLanes {
    Lanes x = 0, y = 0, z = 0, w = 0;

    WT_KERNEL void add_xyz(const VectorLanes& other) {
        x += other.x;
        y += other.y;
        z += other.z;
    }
    WT_KERNEL void operator+=(const VectorLanes& other) {
        add_xyz(other);
        w += other.w;
    }
};

WT_KERNEL VectorLanes in_all_lanes(Vec4 a) {
#ifdef __CUDACC__
    return {a.x, a.y, a.z, a.w};
#else
    const Lanes twice(a, a);
    return {spread_in_halves<0>(twice), spread_in_halves<1>(twice), spread_in_halves<2>(twice),
            spread_in_halves<3>(twice)};
#endif
}
WT_KERNEL VectorLanes operator+(const VectorLanes& a, const VectorLanes& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w};
}
WT_KERNEL VectorLanes operator-(const VectorLanes& a, const VectorLanes& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z, 0};
}
WT_KERNEL VectorLanes operator-(Vec4 a, const VectorLanes& b) {
    return in_all_lanes(a) - b;
}
WT_KERNEL VectorLanes operator-(const VectorLanes& a, Vec4 b) {
    return a - in_all_lanes(b);
}
WT_KERNEL VectorLanes operator+(const VectorLanes& a, Vec4 b) {
    return a + in_all_lanes(b);
}
WT_KERNEL VectorLanes with_w(const VectorLanes& a, const Lanes& w) {
    return {a.x, a.y, a.z, w};
}
WT_KERNEL VectorLanes operator*(const Lanes& scales, const VectorLanes& v) {
    return {scales * v.x, scales * v.y, scales * v.z, scales * v.w};
}
#ifndef __CUDACC__
WT_KERNEL VectorLanes operator*(const Lanes& scales, Vec4 v) {
    return scales * in_all_lanes(v);
}
#endif
WT_KERNEL VectorLanes operator*(const Mat3& m, const VectorLanes& v) {
    return v.x * in_all_lanes(m.x) + v.y * in_all_lanes(m.y) + v.z * in_all_lanes(m.z);
}
WT_KERNEL VectorLanes cross(const VectorLanes& a, const VectorLanes& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x, 0};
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
    return in_all_lanes(load(0));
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

/// Eight numbers in memory, which a kernel reads `lane_count` at a time.
struct alignas(32) Eight {
    static constexpr int size = 8;
    float values[size] = {};  // NOLINT(modernize-avoid-c-arrays)

    WT_KERNEL Lanes from(int first) const { return lanes_at(values + first); }
    WT_KERNEL void store(int first, const Lanes& lanes) { store_lanes(lanes, values + first); }
};

struct EightVectors {
    Eight x, y, z, w;

    WT_KERNEL VectorLanes from(int first) const { return {x.from(first), y.from(first), z.from(first), w.from(first)}; }
    WT_KERNEL void store(int first, const VectorLanes& lanes) {
        x.store(first, lanes.x);
        y.store(first, lanes.y);
        z.store(first, lanes.z);
        w.store(first, lanes.w);
    }
    WT_KERNEL Vec4 at(int k) const { return {x.values[k], y.values[k], z.values[k], w.values[k]}; }
    WT_KERNEL void set(int k, Vec4 vector) {
        x.values[k] = vector[0];
        y.values[k] = vector[1];
        z.values[k] = vector[2];
        w.values[k] = vector[3];
    }
};

}  // namespace wavetank
