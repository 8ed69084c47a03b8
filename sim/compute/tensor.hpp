// Tensors of second order, for formulas that serve one particle or several at once. `Vector` is Vec4 or its like.
#pragma once

#include "sim/compute/lanes.hpp"

namespace wavetank {

/// By columns; zero by default.
template <class Vector>
struct Tensor {
    Vector x, y, z;
};

template <class Vector>
struct Symmetric {
    Vector diagonal;
    Vector shear;  ///< xy, yz, zx
};

template <class V>
WT_KERNEL Tensor<V> operator+(const Tensor<V>& a, const Tensor<V>& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}
template <class V>
WT_KERNEL Tensor<V> operator-(const Tensor<V>& a, const Tensor<V>& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}
template <class V>
WT_KERNEL Tensor<V> operator*(const NumberOf<V>& scale, const Tensor<V>& a) {
    return {scale * a.x, scale * a.y, scale * a.z};
}
template <class V>
WT_KERNEL V operator*(const Tensor<V>& a, const V& v) {
    return v.x * a.x + v.y * a.y + v.z * a.z;
}
template <class V>
WT_KERNEL Tensor<V> operator*(const Tensor<V>& a, const Tensor<V>& b) {
    return {a * b.x, a * b.y, a * b.z};
}
/// a (x) b.
template <class V>
WT_KERNEL Tensor<V> tensor_product(const V& a, const V& b) {
    return {b.x * a, b.y * a, b.z * a};
}
/// The tensor that turns v into `axis` x v.
template <class V>
WT_KERNEL Tensor<V> cross_with(const V& axis) {
    return {{0, axis.z, 0 - axis.y}, {0 - axis.z, 0, axis.x}, {axis.y, 0 - axis.x, 0}};
}
/// For a (x) b this is b x a: the torque of a force a at a lever b.
template <class V>
WT_KERNEL V twist_of(const Tensor<V>& a) {
    return {a.y.z - a.z.y, a.z.x - a.x.z, a.x.y - a.y.x};
}

template <class V>
WT_KERNEL Tensor<V> in_full(const Symmetric<V>& a) {
    const V& d = a.diagonal;
    const V& s = a.shear;
    return {{d.x, s.x, s.z}, {s.x, d.y, s.y}, {s.z, s.y, d.z}};
}
template <class V>
WT_KERNEL Symmetric<V> symmetric_part(const Tensor<V>& a) {
    return {{a.x.x, a.y.y, a.z.z}, 0.5F * V{a.x.y + a.y.x, a.y.z + a.z.y, a.z.x + a.x.z}};
}
/// a (x) b, for two vectors that are parallel.
template <class V>
WT_KERNEL Symmetric<V> parallel_product(const V& a, const V& b) {
    return {{a.x * b.x, a.y * b.y, a.z * b.z}, {a.x * b.y, a.y * b.z, a.z * b.x}};
}
template <class V>
WT_KERNEL Symmetric<V> operator+(const Symmetric<V>& a, const Symmetric<V>& b) {
    return {a.diagonal + b.diagonal, a.shear + b.shear};
}
template <class V>
WT_KERNEL Symmetric<V> operator*(const NumberOf<V>& scale, const Symmetric<V>& a) {
    return {scale * a.diagonal, scale * a.shear};
}
template <class V>
WT_KERNEL V operator*(const Symmetric<V>& a, const V& v) {
    return in_full(a) * v;
}
/// a + scale I.
template <class V>
WT_KERNEL Symmetric<V> plus_identity(const Symmetric<V>& a, const NumberOf<V>& scale) {
    return {a.diagonal + V{scale, scale, scale}, a.shear};
}
/// The same in the plane or in space: `axes` is the diagonal of I.
template <class V>
WT_KERNEL Symmetric<V> plus_identity(const Symmetric<V>& a, const NumberOf<V>& scale, Vec4 axes) {
    return {a.diagonal + V{scale, scale, axes.z * scale}, a.shear};
}
template <class V>
WT_KERNEL NumberOf<V> trace(const Symmetric<V>& a) {
    return a.diagonal.x + a.diagonal.y + a.diagonal.z;
}
/// The root of the sum of all nine squares.
template <class V>
WT_KERNEL NumberOf<V> norm(const Symmetric<V>& a) {
    return square_root(dot(a.diagonal, a.diagonal) + 2 * dot(a.shear, a.shear));
}
template <class V>
WT_KERNEL Symmetric<V> inverse(const Symmetric<V>& a) {
    const V& d = a.diagonal;
    const V& s = a.shear;
    const Symmetric<V> cofactors{{d.y * d.z - s.y * s.y, d.z * d.x - s.z * s.z, d.x * d.y - s.x * s.x},
                                 {s.y * s.z - s.x * d.z, s.z * s.x - s.y * d.x, s.x * s.y - s.z * d.y}};
    return 1 / (d.x * cofactors.diagonal.x + s.x * cofactors.shear.x + s.z * cofactors.shear.z) * cofactors;
}

}  // namespace wavetank
