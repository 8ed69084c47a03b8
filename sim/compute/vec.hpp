// The vector of all kernels: one SIMD register on the CPU, one 16-byte load on the GPU.
#pragma once

#include <cmath>

#include "sim/compute/kernel.hpp"

namespace wavetank {

inline constexpr float pi = 3.14159265358979323846F;

/// GCC turns the lesser or greater of a number and a constant into a comparison and a blend, not one instruction.
WT_KERNEL float as_variable(float a) {
#if defined(__SSE__) && !defined(__CUDACC__) && !defined(__clang__)
    if (__builtin_constant_p(a)) asm("" : "+x"(a));
#endif
    return a;
}

WT_KERNEL float min(float a, float b) {
    b = as_variable(b);
    return a < b ? a : b;
}
WT_KERNEL float max(float a, float b) {
    b = as_variable(b);
    return a > b ? a : b;
}
WT_KERNEL int min(int a, int b) {
    return a < b ? a : b;
}
WT_KERNEL int max(int a, int b) {
    return a > b ? a : b;
}
WT_KERNEL float clamp(float a, float low, float high) {
    return min(max(a, low), high);
}
WT_KERNEL int clamp(int a, int low, int high) {
    return min(max(a, low), high);
}
WT_KERNEL float square(float a) {
    return a * a;
}
WT_KERNEL float cube(float a) {
    return a * a * a;
}
WT_KERNEL int floor_to_int(float a) {
    const int truncated = static_cast<int>(a);
    return truncated - (a < static_cast<float>(truncated) ? 1 : 0);
}

/// A 3D vector with a spare lane. Arithmetic acts on all four lanes; `dot`, `cross` and `length` ignore w.
#ifdef __CUDACC__
struct alignas(16) Vec4 {
    float x, y, z, w;

    WT_KERNEL Vec4() : x(0), y(0), z(0), w(0) {}
    WT_KERNEL Vec4(float ax, float ay, float az, float aw = 0) : x(ax), y(ay), z(az), w(aw) {}
    WT_KERNEL float operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : axis == 2 ? z : w; }
    WT_KERNEL void set(int axis, float value) { (axis == 0 ? x : axis == 1 ? y : axis == 2 ? z : w) = value; }
};
#define WT_LANEWISE(op) Vec4(a.x op b.x, a.y op b.y, a.z op b.z, a.w op b.w)
#define WT_SELECT(op) Vec4(op(a.x, b.x), op(a.y, b.y), op(a.z, b.z), op(a.w, b.w))
WT_KERNEL Vec4 min(Vec4 a, Vec4 b) {
    return WT_SELECT(min);
}
WT_KERNEL Vec4 max(Vec4 a, Vec4 b) {
    return WT_SELECT(max);
}
#undef WT_SELECT
#else
struct alignas(16) Vec4 {
    using Lanes = float __attribute__((vector_size(16)));
    union {
        Lanes lanes;
        struct {
            float x, y, z, w;
        };
    };

    WT_KERNEL Vec4() : lanes{0, 0, 0, 0} {}
    WT_KERNEL Vec4(float ax, float ay, float az, float aw = 0) : lanes{ax, ay, az, aw} {}
    WT_KERNEL explicit Vec4(Lanes all) : lanes(all) {}
    WT_KERNEL float operator[](int axis) const { return lanes[axis]; }
    WT_KERNEL void set(int axis, float value) { lanes[axis] = value; }
};
#define WT_LANEWISE(op) Vec4(a.lanes op b.lanes)
#ifdef __SSE__
WT_KERNEL Vec4 min(Vec4 a, Vec4 b) {
    return Vec4(__builtin_ia32_minps(a.lanes, b.lanes));
}
WT_KERNEL Vec4 max(Vec4 a, Vec4 b) {
    return Vec4(__builtin_ia32_maxps(a.lanes, b.lanes));
}
#else
WT_KERNEL Vec4 min(Vec4 a, Vec4 b) {
    return Vec4(a.lanes < b.lanes ? a.lanes : b.lanes);
}
WT_KERNEL Vec4 max(Vec4 a, Vec4 b) {
    return Vec4(a.lanes > b.lanes ? a.lanes : b.lanes);
}
#endif
#endif

WT_KERNEL Vec4 splat(float a) {
    return {a, a, a, a};
}
WT_KERNEL Vec4 operator+(Vec4 a, Vec4 b) {
    return WT_LANEWISE(+);
}
WT_KERNEL Vec4 operator-(Vec4 a, Vec4 b) {
    return WT_LANEWISE(-);
}
WT_KERNEL Vec4 operator*(Vec4 a, Vec4 b) {
    return WT_LANEWISE(*);
}
#undef WT_LANEWISE
WT_KERNEL Vec4 operator*(float a, Vec4 b) {
    return splat(a) * b;
}
WT_KERNEL Vec4 operator*(Vec4 a, float b) {
    return a * splat(b);
}
WT_KERNEL Vec4 operator/(Vec4 a, float b) {
    return a * (1.0F / b);
}
WT_KERNEL Vec4 operator-(Vec4 a) {
    return Vec4() - a;
}
WT_KERNEL Vec4& operator+=(Vec4& a, Vec4 b) {
    return a = a + b;
}
WT_KERNEL Vec4& operator-=(Vec4& a, Vec4 b) {
    return a = a - b;
}
WT_KERNEL Vec4& operator*=(Vec4& a, float b) {
    return a = a * b;
}
WT_KERNEL bool operator==(Vec4 a, Vec4 b) {
    return a[0] == b[0] && a[1] == b[1] && a[2] == b[2] && a[3] == b[3];
}

WT_KERNEL Vec4 with_w(Vec4 a, float w) {
    a.set(3, w);
    return a;
}
WT_KERNEL Vec4 xyz(Vec4 a) {
    return with_w(a, 0);
}
WT_KERNEL Vec4 abs(Vec4 a) {
    return max(a, -a);
}
WT_KERNEL float sum3(Vec4 a) {
    return a[0] + a[1] + a[2];
}
WT_KERNEL float sum4(Vec4 a) {
    return (a[0] + a[1]) + (a[2] + a[3]);
}
WT_KERNEL float max3(Vec4 a) {
    return max(a[0], max(a[1], a[2]));
}
WT_KERNEL float min3(Vec4 a) {
    return min(a[0], min(a[1], a[2]));
}
WT_KERNEL float min4(Vec4 a) {
    const Vec4 two = min(a, Vec4(a[2], a[3], a[0], a[1]));
    return min(two[0], two[1]);
}
WT_KERNEL Vec4 square_root(Vec4 a) {
#if defined(__SSE__) && !defined(__CUDACC__)
    return Vec4(__builtin_ia32_sqrtps(a.lanes));
#else
    return {sqrtf(a[0]), sqrtf(a[1]), sqrtf(a[2]), sqrtf(a[3])};
#endif
}
/// The first lane that equals `value`, or the last if none does.
WT_KERNEL int lane_of(Vec4 a, float value) {
#if defined(__SSE__) && !defined(__CUDACC__)
    return __builtin_ctz(__builtin_ia32_movmskps(reinterpret_cast<Vec4::Lanes>(a.lanes == splat(value).lanes)) | 8);
#else
    return a[0] == value ? 0 : a[1] == value ? 1 : a[2] == value ? 2 : 3;
#endif
}
/// Like `set`, for a lane that is not known when compiling.
WT_KERNEL Vec4 with_lane(Vec4 a, int lane, float value) {
#ifdef __CUDACC__
    a.set(lane, value);
    return a;
#else
    using Numbers = int __attribute__((vector_size(16)));
    return Vec4(Numbers{0, 1, 2, 3} == lane ? splat(value).lanes : a.lanes);
#endif
}
WT_KERNEL float dot(Vec4 a, Vec4 b) {
    return sum3(a * b);
}
WT_KERNEL float length_squared(Vec4 a) {
    return dot(a, a);
}
WT_KERNEL float length(Vec4 a) {
    return sqrtf(dot(a, a));
}
WT_KERNEL Vec4 cross(Vec4 a, Vec4 b) {
    const Vec4 turned = a * Vec4(b[1], b[2], b[0], b[3]) - Vec4(a[1], a[2], a[0], a[3]) * b;
    return {turned[1], turned[2], turned[0], 0};
}
/// The unit vector along `a`, or zero if `a` has no length.
WT_KERNEL Vec4 normalized(Vec4 a) {
    const float size = length(a);
    return size > 1e-30F ? xyz(a) / size : Vec4();
}
WT_KERNEL bool is_finite(Vec4 a) {
    return sum3(a * 0.0F) == 0.0F;
}

}  // namespace wavetank
