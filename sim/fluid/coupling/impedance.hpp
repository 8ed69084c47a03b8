// Symmetric 6 x 6 matrices that turn a body's two velocities into an impulse, or back.
#pragma once

#include "sim/boundary/body_wall.hpp"
#include "sim/compute/tensor.hpp"
#include "sim/rigid/constraints.hpp"

namespace wavetank {

/// K: how much less the fluid pushes a body for each unit by which the body gives way. It has the units of a mass.
struct Impedance {
    Symmetric<Vec4> linear;
    Symmetric<Vec4> angular;
    Tensor<Vec4> mixed;  ///< from the angular velocity to the linear impulse

    /// Adds a mass that resists only along `direction`, at `lever` from the centre.
    WT_KERNEL void add(float mass, Vec4 lever, Vec4 direction) {
        const Vec4 turning = cross(lever, direction);
        linear = linear + parallel_product(mass * direction, direction);
        angular = angular + parallel_product(mass * turning, turning);
        mixed = mixed + tensor_product(mass * direction, turning);
    }

    /// Adds a mass that resists in the plane across the unit vector `normal`.
    WT_KERNEL void add_across(float mass, Vec4 lever, Vec4 normal) {
        const Vec4 first = normalized(cross(normal, fabsf(normal.x) < 0.5F ? Vec4(1, 0, 0) : Vec4(0, 1, 0)));
        add(mass, lever, first);
        add(mass, lever, cross(normal, first));
    }

    WT_KERNEL Impulse operator*(const BodyVelocity& u) const {
        const Vec4 turning(dot(mixed.x, u.linear), dot(mixed.y, u.linear), dot(mixed.z, u.linear));
        return {linear * u.linear + mixed * u.angular, turning + angular * u.angular};
    }
};

/// (M + K)^-1, by the Schur complement of the linear block.
WT_KERNEL Impedance mobility_with(const BodyInertia& body, const Impedance& fluid) {
    const auto flipped = [](const Tensor<Vec4>& a) WT_INLINE {
        return Tensor<Vec4>{{a.x.x, a.y.x, a.z.x}, {a.x.y, a.y.y, a.z.y}, {a.x.z, a.y.z, a.z.z}};
    };
    // The inertia of a small body is too small a number to be cubed in a float.
    const auto scaled_inverse = [](const Symmetric<Vec4>& a)
                                    WT_INLINE { return 1 / trace(a) * inverse(1 / trace(a) * a); };
    const Symmetric<Vec4> linear = scaled_inverse(plus_identity(fluid.linear, body.mass));
    const Tensor<Vec4> carried = in_full(linear) * fluid.mixed;
    const Tensor<Vec4> inertia{body.inertia.x, body.inertia.y, body.inertia.z};
    const Symmetric<Vec4> angular =
        scaled_inverse(fluid.angular + symmetric_part(inertia - flipped(fluid.mixed) * carried));
    const Tensor<Vec4> mixed = carried * in_full(angular);
    return {linear + symmetric_part(mixed * flipped(carried)), angular, -1 * mixed};
}

struct FixedImpedance {
    FixedVec linear[2];   // NOLINT(modernize-avoid-c-arrays)
    FixedVec angular[2];  // NOLINT(modernize-avoid-c-arrays)
    FixedVec mixed[3];    // NOLINT(modernize-avoid-c-arrays)
};

/// Sums of each body's impedance, in units that suit any scale.
struct BodyImpedances {
    View<FixedImpedance> sums;
    float mass_unit = 1;
    float length_unit = 1;

    WT_KERNEL void add(int body, const Impedance& k) const {
        FixedImpedance& sum = sums[body];
        sum.linear[0].add(k.linear.diagonal / mass_unit);
        sum.linear[1].add(k.linear.shear / mass_unit);
        sum.angular[0].add(k.angular.diagonal / inertia_unit());
        sum.angular[1].add(k.angular.shear / inertia_unit());
        sum.mixed[0].add(k.mixed.x / mixed_unit());
        sum.mixed[1].add(k.mixed.y / mixed_unit());
        sum.mixed[2].add(k.mixed.z / mixed_unit());
    }

    /// Returns a body's sum and clears it.
    WT_KERNEL Impedance take(int body) const {
        const FixedImpedance sum = sums[body];
        sums[body] = {};
        return {mass_unit * Symmetric<Vec4>{sum.linear[0].value(), sum.linear[1].value()},
                inertia_unit() * Symmetric<Vec4>{sum.angular[0].value(), sum.angular[1].value()},
                mixed_unit() * Tensor<Vec4>{sum.mixed[0].value(), sum.mixed[1].value(), sum.mixed[2].value()}};
    }

    WT_KERNEL float mixed_unit() const { return mass_unit * length_unit; }
    WT_KERNEL float inertia_unit() const { return mass_unit * square(length_unit); }
};

/// What some particles do to one body.
struct FluidLoad {
    Impulse impulse;
    Impedance impedance;
};

struct FluidLoads {
    BodyLoads impulses;
    BodyImpedances impedances;

    WT_KERNEL void add(int body, const FluidLoad& load) const {
        impulses.add(body, load.impulse);
        impedances.add(body, load.impedance);
    }
    /// Returns a body's sums and clears them.
    WT_KERNEL FluidLoad take(int body) const { return {impulses.take(body), impedances.take(body)}; }
};

}  // namespace wavetank
