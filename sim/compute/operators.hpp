// The differential operators of SPH. Each has a plain form, which is its definition and what the GPU runs, and a tuned
// form for batches on the CPU, which a test holds against it.
//
// The tuned forms sum moments. With r = x_i - x_j, a pair's gradient is its factor f times r, so the sum of a_j f r is
// x_i times the sum of f a_j, less the sum of f a_j x_j. With a_j and its moment a_j x_j side by side, a pair takes one
// load and one multiply-add.
#pragma once

#include "sim/compute/pairs.hpp"

namespace wavetank {

/// What the neighbours of a particle exchange with it; see `Operators::exchange`.
template <class Vector>
struct Transfer {
    Tensor<Vector> stress;
    Vector velocity;
    NumberOf<Vector> stickiness;
};

/// Only `TransferField` and `Operators` know this layout.
struct alignas(64) PackedTransfer {
    Vec4 columns[3];  // NOLINT(modernize-avoid-c-arrays): of the stress, each with a component of the velocity
    Vec4 moment;      ///< stickiness v - stress x, with the stickiness
};

/// A pressure or a velocity that the operators can sum quickly. Whatever `set` writes, it also writes the moment of.
template <class T>
struct PairField {
    View<T> values;
    View<Vec4> moments;  ///< empty on the GPU
    Levers levers;

    WT_KERNEL auto operator[](auto i) const { return view()[i]; }
    WT_KERNEL View<const T> view() const { return values; }

    WT_KERNEL void set(auto i, const auto& value) const {
        values[i] = value;
        if constexpr (lane_count == 1) {
            return;
        } else if constexpr (std::is_same_v<T, float>) {
            moments[i] = with_w(value * levers[i], value);
        } else {
            moments[i] = with_w(value, dot(levers[i], value));
        }
    }
};

struct TransferField {
    View<PackedTransfer> packed;
    Levers levers;

    WT_KERNEL Transfer<Vec4> operator[](Index i) const {
        const PackedTransfer& own = packed[i];
        return {{xyz(own.columns[0]), xyz(own.columns[1]), xyz(own.columns[2])},
                {own.columns[0].w, own.columns[1].w, own.columns[2].w},
                own.moment.w};
    }

    template <class At, class Vector>
    WT_KERNEL void set(At i, const Transfer<Vector>& value) const {
        const Vector moment = value.stickiness * value.velocity - value.stress * levers[i];
        put(i, 0, with_w(value.stress.x, value.velocity.x));
        put(i, 1, with_w(value.stress.y, value.velocity.y));
        put(i, 2, with_w(value.stress.z, value.velocity.z));
        put(i, 3, with_w(moment, value.stickiness));
    }

private:
    WT_KERNEL void put(Index i, int part, Vec4 value) const { reinterpret_cast<Vec4*>(&packed[i])[part] = value; }
#ifndef __CUDACC__
    WT_KERNEL void put(EightItems at, int part, const VectorLanes& value) const {
        EightItems::store(value, reinterpret_cast<Vec4*>(&packed[at.first]) + part, 4);
    }
#endif
};

struct Operators {
    Pairs pairs;
    /// sum_j V_j grad W_ij. Every operator holds it once, times the particle's own value.
    View<const Vec4> gradient_sum;

    /// sum_j V_j (p_i + p_j) grad W_ij. Two particles push each other equally, so it conserves momentum.
    WT_KERNEL Vec4 symmetric_gradient(const PairField<float>& p, Index i) const {
        return pairs.sum(i, [&](const Pair& pair) { return (p[i] + p[pair.j]) * pair.gradient(); });
    }

    /// sum_j V_j (v_j - v_i) . grad W_ij.
    WT_KERNEL float divergence(const PairField<Vec4>& v, Index i) const {
        return sum3(pairs.sum(i, [&](const Pair& pair) { return (v[pair.j] - v[i]) * pair.gradient(); }));
    }

    /// sum_j f [(w_i + w_j) (v_i - v_j) - (T_i + T_j) r], with the stickiness w and the stress T: a Laplacian of the
    /// velocity, less the divergence of the stress. Two particles get opposite shares.
    WT_KERNEL Vec4 exchange(const TransferField& field, Index i) const {
        const Transfer<Vec4> own = field[i];
        return pairs.sum(i, [&](const Pair& pair) {
            const Transfer<Vec4> other = field[pair.j];
            return pair.factor * ((own.stickiness + other.stickiness) * (own.velocity - other.velocity) -
                                  (own.stress + other.stress) * pair.offset);
        });
    }

#ifndef __CUDACC__
    WT_KERNEL VectorLanes symmetric_gradient(const PairField<float>& p, EightItems at) const {
        if (!p.levers.are_short(at)) return item_by_item(at, [&](Index i) { return symmetric_gradient(p, i); });
        const VectorLanes sums = factor_sums(at, p.moments);
        return p[at] * gradient_sum[at] + sums.w * p.levers[at] - sums;
    }

    WT_KERNEL Lanes divergence(const PairField<Vec4>& v, EightItems at) const {
        if (!v.levers.are_short(at)) return item_by_item(at, [&](Index i) { return divergence(v, i); });
        const VectorLanes sums = factor_sums(at, v.moments);
        return dot(v.levers[at], sums) - sums.w - dot(v[at], gradient_sum[at]);
    }

    WT_KERNEL VectorLanes exchange(const TransferField& field, EightItems at) const {
        if (!field.levers.are_short(at)) return item_by_item(at, [&](Index i) { return exchange(field, i); });
        return item_by_item(at, [&](Index i) WT_INLINE {
            const auto [first, second, factors] = pairs.wide_factor_sum(i, View<const PackedTransfer>(field.packed));
            const Transfer<Vec4> own = field[i];
            const Tensor<Vec4> stresses{first.low(), first.high(), second.low()};
            const Vec4 velocities(stresses.x.w, stresses.y.w, stresses.z.w);
            const Vec4 moments = second.high();
            return xyz((own.stickiness * factors + moments.w) * own.velocity - own.stickiness * velocities - moments -
                       stresses * field.levers[i] - own.stress * gradient_sum[i]);
        });
    }

private:
    WT_KERNEL VectorLanes factor_sums(EightItems at, View<const Vec4> values) const {
        Vec4::Lanes sums[lane_count];  // NOLINT(modernize-avoid-c-arrays)
        for (int lane = 0; lane < lane_count; ++lane) sums[lane] = pairs.factor_sum(at.first + lane, values).lanes;
        return load_vectors([&](int lane) WT_INLINE { return Vec4(sums[lane]); });
    }
#endif
};

}  // namespace wavetank
