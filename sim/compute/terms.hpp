// Several sums in one pass over the pairs: `const auto [first, second] = pairs.sum(i, ... return terms(a, b) ...)`.
#pragma once

#include "sim/compute/tensor.hpp"

namespace wavetank {

template <class... Parts>
struct Terms;
template <class A, class B>
struct Terms<A, B> {
    A first;
    B second;
};
template <class A, class B, class C>
struct Terms<A, B, C> {
    A first;
    B second;
    C third;
};

template <class... Parts>
WT_KERNEL Terms<Parts...> terms(const Parts&... parts) {
    return {parts...};
}

template <class A, class B>
WT_KERNEL Terms<A, B> operator+(const Terms<A, B>& a, const Terms<A, B>& b) {
    return {a.first + b.first, a.second + b.second};
}
template <class A, class B, class C>
WT_KERNEL Terms<A, B, C> operator+(const Terms<A, B, C>& a, const Terms<A, B, C>& b) {
    return {a.first + b.first, a.second + b.second, a.third + b.third};
}

#ifndef __CUDACC__
/// A value of the same shape, with `convert(number)` for each number, called in a fixed order.
template <class Convert>
WT_KERNEL auto map_numbers(const Lanes& a, Convert&& convert) {
    return convert(a);
}
template <class Convert>
WT_KERNEL auto map_numbers(const VectorLanes& a, Convert&& convert) {
    using Vector = std::conditional_t<std::is_same_v<decltype(convert(a.x)), float>, Vec4, VectorLanes>;
    return Vector{convert(a.x), convert(a.y), convert(a.z)};
}
template <class Convert>
WT_KERNEL auto map_numbers(const Tensor<VectorLanes>& a, Convert&& convert) {
    using Vector = decltype(map_numbers(a.x, convert));
    return Tensor<Vector>{map_numbers(a.x, convert), map_numbers(a.y, convert), map_numbers(a.z, convert)};
}
template <class Convert>
WT_KERNEL auto map_numbers(const Symmetric<VectorLanes>& a, Convert&& convert) {
    using Vector = decltype(map_numbers(a.shear, convert));
    return Symmetric<Vector>{map_numbers(a.diagonal, convert), map_numbers(a.shear, convert)};
}
template <class... Parts, class Convert>
WT_KERNEL auto map_numbers(const Terms<Parts...>& a, Convert&& convert) {
    using Mapped = Terms<decltype(map_numbers(std::declval<Parts>(), convert))...>;
    if constexpr (sizeof...(Parts) == 2) {
        return Mapped{map_numbers(a.first, convert), map_numbers(a.second, convert)};
    } else {
        return Mapped{map_numbers(a.first, convert), map_numbers(a.second, convert), map_numbers(a.third, convert)};
    }
}
#endif

}  // namespace wavetank
